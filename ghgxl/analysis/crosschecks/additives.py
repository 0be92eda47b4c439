"""Whether the fat and the 3-NOP for which a farm claims credit show among its feeds."""

from ghgxl.analysis.crosschecks.feed import fed_kg
from ghgxl.equations.base import DAYS
from ghgxl.estimate.diet import FeedValue
from ghgxl.estimate.farm import FarmEstimate
from ghgxl.estimate.herd import Animals
from ghgxl.farm import units
from ghgxl.farm.findings import Findings, show
from ghgxl.farm.names import key
from ghgxl.methods.ipcc2019.mitigation import objection_to_nop

_PLAIN_FAT_PCT = 3  # of the dry matter of forage and grain
_RICH_FAT_PCT = 6  # a feed with more is a source of added fat
_LEAST_SHOWN = 0.5  # of what is claimed


def check_claims(estimate: FarmEstimate, findings: Findings) -> None:
    with_fat = [animals for animals in estimate.herd if animals.group.added_fat_pct]
    with_nop = [animals for animals in estimate.herd if _earns_credit(animals)]
    if not with_fat and not with_nop:
        return
    supplied = fed_kg(estimate)
    for value in estimate.purchased_feeds:
        supplied[value] = max(supplied.get(value, 0), value.purchased_dm.value)
    if with_fat:
        _fat(with_fat, supplied, findings)
    if with_nop:
        _nop(with_nop, supplied, findings)


def _earns_credit(animals: Animals) -> bool:
    dose = animals.group.nop_mg_kg
    return bool(dose and not objection_to_nop(animals, dose))


def _eaten_kg(animals: Animals) -> float:
    return animals.head.value * animals.group.home_fraction * animals.intake.value * DAYS


def _fat_pct(value: FeedValue) -> float:
    return value.part("fat_pct").value if value.is_described else value.feed.fat_pct or 0


def _fat(groups: list[Animals], supplied: dict[FeedValue, float], findings: Findings) -> None:
    claimed_kg = sum(_eaten_kg(animals) * (animals.group.added_fat_pct or 0) / 100 for animals in groups)
    rich = {value: fat_pct for value in supplied if (fat_pct := _fat_pct(value)) > _RICH_FAT_PCT}
    shown_kg = sum(supplied[value] * (fat_pct - _PLAIN_FAT_PCT) / 100 for value, fat_pct in rich.items())
    if shown_kg < _LEAST_SHOWN * claimed_kg:
        first = groups[0]
        claimed, shown = (first.farm.in_units(kg / 1000, units.TONNAGE) for kg in (claimed_kg, shown_kg))
        findings.warning(
            first.group.cell("added_fat_pct"),
            f"Fat added lowers the methane, and would take {claimed} of fat. But the feeds bought and fed "
            f"hold {f'only {shown}' if shown_kg else 'none'} beyond what plain feed has. Give the fat under "
            "Feeds, or clear this cell: it is for fat that you add, not for the fat of the whole ration.",
        )


def _nop(groups: list[Animals], supplied: dict[FeedValue, float], findings: Findings) -> None:
    """It is sold as Bovaer, at a tenth of its strength, and mostly comes in a mineral or a compound feed."""
    cell = groups[0].group.cell("nop_mg_kg")
    needed_kg = sum(
        _eaten_kg(a) * (1 - a.grazing.value / 100) * (a.group.nop_mg_kg or 0) / 1e6 for a in groups
    )
    named = [
        kg for value, kg in supplied.items() if "bovaer" in (name := key(value.feed.name)) or "3nop" in name
    ]
    if named and sum(named) < _LEAST_SHOWN * needed_kg:
        findings.warning(
            cell,
            f"This dose takes {show(needed_kg, 3)} kg of 3-NOP a year, but the feeds show only "
            f"{show(sum(named), 3)} kg of the product. Check the dose, and the amount under Feeds.",
        )
    elif not named:
        has_carrier = any(value.feed.taken_as.kind in ("mineral", "compound") for value in supplied)
        carrier = "" if has_carrier else ", nor any mineral or compound feed that could carry it"
        (findings.note if has_carrier else findings.warning)(
            cell,
            f"3-NOP is claimed here, but the feeds show no Bovaer{carrier}. Name the product that holds it "
            "under Feeds, or clear this cell.",
        )
