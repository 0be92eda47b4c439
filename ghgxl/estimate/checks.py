"""The faults that show only once the blanks are filled in, such as an intake that cannot meet the need."""

from ghgxl.estimate.farm import FarmEstimate
from ghgxl.estimate.herd import Animals
from ghgxl.farm.findings import Cell, Findings, InputError

_OF_BODY_WEIGHT_PCT = (0.8, 6)
# Stated over needed intake. IPCC gives its energy chain about ± 20 %.
_USUAL_SHARE_OF_NEED, _LEAST_SHARE_OF_NEED = (0.8, 1.25), 0.5
# The chain knows nothing of regaining condition, of late pregnancy or of cold, for which dry cows are fed.
_DRY_COWS_USUAL_PCT = 2.8  # of body weight


def check_estimate(estimate: FarmEstimate) -> None:
    """Raises InputError with the faults of all groups at once."""
    findings = estimate.findings
    for animals in estimate.herd:
        try:
            _check_intake(animals, findings)
        except InputError as error:
            findings.extend(error.findings)
    try:
        _ = estimate.site.temperature, estimate.site.rainfall
    except InputError as error:
        findings.extend(error.findings)
    findings.raise_errors()


def usual_share_of_need(animals: Animals) -> tuple[float, float]:
    low, high = _USUAL_SHARE_OF_NEED
    if animals.kind == "dry":
        usual_kg_d = animals.weight.value * _DRY_COWS_USUAL_PCT / 100
        high = max(high, usual_kg_d / animals.intake_needed(animals.digestibility).value)
    return low, high


def _check_intake(animals: Animals, findings: Findings) -> None:
    stated, name = animals.stated_intake, animals.name
    if stated is None:
        _check_need(animals, findings)
        return
    cell = intake_cell(animals)
    share_pct = 100 * stated.value / animals.weight.value
    ratio = stated.value / animals.intake_needed(animals.digestibility).value
    # Calves on milk eat little dry matter, which the energy chain does not know.
    too_little = animals.kind != "calves" and (
        share_pct < _OF_BODY_WEIGHT_PCT[0] or ratio < _LEAST_SHARE_OF_NEED
    )
    told = (
        f"The intake of {name} is {share_pct:.1f} % of body weight, and {ratio:.0%} of what their weight, "
        "growth and milk need."
    )
    remedy = "It should be dry matter per head and day, with all forage and grazing."
    low, high = usual_share_of_need(animals)
    # An animal can eat far more than it needs, but not more than it can hold.
    if too_little or share_pct > _OF_BODY_WEIGHT_PCT[1]:
        findings.error(cell, f"{told} {remedy} Correct it, or leave it out.")
    elif not low <= ratio <= high:
        findings.warning(cell, f"{told} {remedy} Check it.")
    group, ration = animals.group, animals.ration
    if ration and group.dmi_kg_d and abs(ration.total.value / group.dmi_kg_d - 1) > 0.1:
        findings.warning(
            cell,
            f"The ration of {name} adds up to {ration.total.value / group.dmi_kg_d:.0%} of this intake. "
            "Check both.",
        )
    if group.me_mj_d and not 6 <= (content := group.me_mj_d / stated.value) <= 16:
        findings.error(
            group.cell("me_mj_d"),
            f"This is {content:.1f} MJ per kg of the dry matter eaten; diets hold 8 to 13. Give ME per head "
            "and day.",
        )


def _check_need(animals: Animals, findings: Findings) -> None:
    share_pct = 100 * animals.intake.value / animals.weight.value
    if share_pct > 5:
        report = findings.error if share_pct > 10 else findings.warning
        report(
            animals.group.cell("de_pct"),
            f"{animals.name} would have to eat {share_pct:.1f} % of their weight a day for this milk and "
            "growth. Check their weight, daily gain and digestibility.",
        )


def intake_cell(animals: Animals) -> Cell | None:
    group = animals.group
    if group.dmi_kg_d is None and animals.ration:
        return animals.ration.first.cell(animals.ration.first.amount_attribute)
    return group.cell("me_mj_d" if group.dmi_kg_d is None else "dmi_kg_d")
