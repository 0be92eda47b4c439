"""Checks of the herd and its milk."""

import re

from ghgxl.equations.base import DAYS
from ghgxl.farm import choices, units
from ghgxl.farm.declare import inputs_of
from ghgxl.farm.findings import Findings, show
from ghgxl.farm.inputs.herd import Group
from ghgxl.farm.inputs.manure import ALL_GROUPS
from ghgxl.farm.inputs.profile import Profile
from ghgxl.farm.model import Farm
from ghgxl.farm.names import listing, own_key, words_of
from ghgxl.parsing.checks.common import unique

_YIELD_LIMITS_KG_D = (0.3, 75)
_USUAL_YIELD_KG_D = (1, 52)
# A calf is under a year old, and nothing else is that light.
_WEIGHT_LIMITS_KG = {"calves": (15, 550), "heifers": (60, 900), "steers": (60, 1200), "bulls": (60, 1400)}
_COW_LIMITS_KG = (100, 1100)  # India's Vechur cow weighs 130 kg
# Of milk, in %: the usual range and the most that is possible.
_SOLIDS_PCT: dict[str, dict[str, tuple[float, float, float]]] = {
    "cattle": {"fat_pct": (3, 6.5, 9), "protein_pct": (2.7, 4.6, 6), "snf_pct": (7.5, 10.2, 12)},
    "buffalo": {"fat_pct": (5, 9.5, 12), "protein_pct": (3, 5.5, 7), "snf_pct": (8, 11.5, 13)},
}
_SAYS_AWAY = re.compile(
    r"\b(grazed off|off.farm|away|contract.reared|custom.raised|agist\w*|at the graziers?)\b"
)


def check_herd(farm: Farm, findings: Findings, whole: bool) -> None:
    unique(((g.name, g) for g in farm.herd), "name", "Give each group a name of its own.", findings)
    for group in farm.herd:
        if own_key(group.name) == own_key(ALL_GROUPS) and len(farm.herd) > 1:
            findings.error(
                group.cell("name"), "“All” stands for every group under Manure. Choose another name."
            )
        low, high = _WEIGHT_LIMITS_KG.get(group.kind.key, _COW_LIMITS_KG)
        if group.weight_kg is not None and not low <= group.weight_kg <= high:
            findings.error(
                group.cell("weight_kg"),
                f"{group.kind.name} weigh between {farm.in_units(low, units.WEIGHT)} and "
                f"{farm.in_units(high, units.WEIGHT)}. Check the weight, its unit and the class.",
            )
        if group.milk_kg_d and not group.is_lactating:
            findings.error(
                group.cell("milk_kg_d"), f"{group.kind.name} give no milk. Clear this, or change the class."
            )
        if group.pregnant_pct and group.kind.key in ("bulls", "steers"):
            findings.error(
                group.cell("pregnant_pct"), f"{group.kind.name} cannot be pregnant. Clear this cell."
            )
    _species(farm, findings)
    _away(farm, findings)
    if not whole or "herd" not in farm.titles:
        return
    milking = [group for group in farm.groups if group.is_lactating]
    if not milking:
        findings.error(
            farm.titles["herd"],
            "Herd has no lactating cows. Give the Head of a group of class “Lactating cows”.",
        )
        return
    _solids(farm, milking, findings)
    if milk_kg := farm.profile.rough_milk_kg:
        _milk(farm, milk_kg, milking, findings)


def _species(farm: Farm, findings: Findings) -> None:
    blank = [group for group in farm.groups if group.species is None]
    for group in blank:
        words = set(words_of(group.name))
        if words & {"buffalo", "buffaloe"} and farm.species_of(group).key == "cattle":
            findings.warning(
                group.cells.get("species") or group.cell("name"),
                f"“{group.name}” is taken as cattle. If they are buffalo, type Buffalo in a column Species.",
            )
        elif words & {"goat", "sheep", "ewe", "lamb"}:
            findings.warning(
                group.cell("name"),
                f"“{group.name}” is taken as {farm.species_of(group).key}. Sheep and goats are not covered: "
                "if that is what they are, leave them out.",
            )
    if blank and farm.buffalo:
        species = farm.species_of(blank[0])
        other = next(name for name in choices.SPECIES.names if name != species.name)
        findings.note(
            blank[0].cells.get("species") or blank[0].first,
            f"No Species is given for {listing(group.name for group in blank)}, so they are taken as "
            f"{species.key}. For any that are not, type {other} in a column Species.",
        )


def _away(farm: Farm, findings: Findings) -> None:
    for group in farm.groups:
        if group.away_pct is None and _SAYS_AWAY.search(group.name.lower()):
            findings.note(
                group.cells.get("away_pct") or group.cell("name"),
                f"“{group.name}” is counted as on this farm. For animals on another's land, give the time in "
                "a column “Away (% of year)”: their feed there then counts too.",
            )
    reared = [
        group.name for group in farm.groups if group.away_pct and group.kind.key in ("heifers", "calves")
    ]
    for item in farm.purchases if reared else ():
        if item.supply.key == "cattle" and item.amount:
            findings.warning(
                item.cell("amount"),
                f"Cattle are bought in, and {listing(reared)} are reared away. If these are the same animals "
                "coming back, their rearing is counted twice: keep them under Herd, and take them out of "
                "Purchases and Sales.",
            )


def _solids(farm: Farm, milking: list[Group], findings: Findings) -> None:
    profile, inputs = farm.profile, inputs_of(Profile)
    ranges = [_SOLIDS_PCT[farm.species_of(group).key] for group in milking]
    for name in _SOLIDS_PCT["cattle"]:
        low, (high, most) = min(each[name][0] for each in ranges), max(each[name][1:] for each in ranges)
        if (value := getattr(profile, name)) is None or low <= value <= high:
            continue
        hint = " For buffalo, give Species under Herd." if value > high and not farm.buffalo else ""
        report = findings.error if value > most else findings.warning
        report(
            profile.cell(name),
            f"{inputs[name].label} is {show(value, 4)} %, which is "
            f"{'not possible' if value > most else 'unusual'}: most farms are between {low:g} and {high:g} "
            f"%. Check it.{hint}",
        )
    if profile.snf_pct and profile.protein_pct:
        findings.note(profile.cell("snf_pct"), "SNF was not needed, since Milk protein is given.")
    if profile.milk_kg and profile.milksolids_kg and profile.fat_pct and profile.protein_pct:
        solids_kg = profile.milk_kg * (profile.fat_pct + profile.protein_pct) / 100
        if abs(profile.milksolids_kg / solids_kg - 1) > 0.05:
            findings.warning(
                profile.cell("milksolids_kg"),
                f"Milk produced, with its fat and protein, gives {solids_kg:,.0f} kg of milksolids. Check "
                "all four.",
            )


def _milk(farm: Farm, milk_kg: float, milking: list[Group], findings: Findings) -> None:
    cell = farm.profile.cell("milksolids_kg" if farm.profile.milk_kg is None else "milk_kg")
    stated_kg = sum(group.head * group.milk_kg_d * DAYS for group in milking if group.milk_kg_d)
    other_head = sum(group.head for group in milking if not group.milk_kg_d)
    if not other_head:
        if (gap := abs(stated_kg / milk_kg - 1)) > 0.05:
            report = findings.error if gap > 0.25 else findings.warning
            total = farm.in_units(stated_kg, units.MILK)
            report(
                cell, f"The milk yields under Herd add up to {total}, {gap:.0%} off this figure. Check both."
            )
        return
    daily_kg = (milk_kg - stated_kg) / other_head / DAYS
    if not _USUAL_YIELD_KG_D[0] <= daily_kg <= _USUAL_YIELD_KG_D[1]:
        report = (
            findings.warning if _YIELD_LIMITS_KG_D[0] <= daily_kg <= _YIELD_LIMITS_KG_D[1] else findings.error
        )
        cows = "each lactating cow without a yield of her own" if stated_kg else "each lactating cow"
        report(
            cell,
            f"This is {farm.in_units(daily_kg, units.DAILY_MILK)} for {cows}. It should be the whole herd's "
            "milk: check it, the unit in its label, and the Head.",
        )
