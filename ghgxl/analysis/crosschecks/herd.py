"""Whether the animals reared, bought and sold fit the number of cows, and the milk the country."""

from collections.abc import Iterator

from ghgxl.analysis.crosschecks.check import CrossCheck
from ghgxl.equations.base import DAYS
from ghgxl.estimate.farm import FarmEstimate
from ghgxl.estimate.gaps import YOUNG_STOCK
from ghgxl.estimate.typical import MIXED_REGIONS
from ghgxl.farm import units
from ghgxl.farm.findings import show
from ghgxl.ledger import Ledger

_BY_CHANCE = 3  # head, by which a small herd's year may differ from any rule
_LARGE_ENOUGH = 20  # cows, for a herd to need heifers every year
_NEWBORN_KG = 45
# IPCC 2019, Table 10.12, gives 4 % for a feedlot, and 3 % for one that feeds steam-flaked maize.
_LEAST_YM_OF_COWS_PCT, _LEAST_YM_PCT = 4, 3
_LEAST_YIELD_KG = 1500  # per cow and year, where all herds are commercial


def checks(ledger: Ledger) -> Iterator[CrossCheck]:
    estimate = ledger.estimate
    yield from _yield(estimate)
    yield from _methane(estimate)
    if YOUNG_STOCK in ledger.from_sheet:
        yield from _replacements(estimate)
    if estimate.farm.sales:
        yield _sold(estimate)
        yield _weight_sold(estimate)


def _yield(estimate: FarmEstimate) -> Iterator[CrossCheck]:
    farm, milk = estimate.farm, estimate.milk.produced
    if estimate.site.region in MIXED_REGIONS or not farm.profile.known_country or farm.buffalo:
        return
    kg, question = milk.value / farm.cows, ""
    if kg < _LEAST_YIELD_KG:
        question = (
            f"This is only {farm.in_units(kg, units.WEIGHT)} of milk per cow in a year. Is a zero missing, "
            "or is it milksolids, or the milk of one month? It should be the whole herd's for the year."
        )
    reason = "Check the milk, its unit and the Head."
    yield CrossCheck("Milk per cow", kg, "kg/year", 2500, 15_000, milk.cell, reason=reason, question=question)


def _methane(estimate: FarmEstimate) -> Iterator[CrossCheck]:
    """Of each group with a Ym of its own. A calf on milk makes no methane."""
    for group in estimate.farm.groups:
        if group.ym_pct is None or group.kind.key == "calves":
            continue
        question = ""
        if group.ym_pct < (_LEAST_YM_OF_COWS_PCT if group.is_cow else _LEAST_YM_PCT):
            question = (
                f"A Ym of {group.ym_pct:g} % is far below the 5.7 to 7 % of IPCC's dairy herds. Unless it "
                "was measured on this farm, clear the cell."
            )
        yield CrossCheck(
            f"Ym of {group.name}",
            group.ym_pct,
            "%",
            5,
            8.5,
            group.cell("ym_pct"),
            reason="Keep the measurements that show it.",
            question=question,
        )


def _replacements(estimate: FarmEstimate) -> Iterator[CrossCheck]:
    farm, cows = estimate.farm, estimate.farm.cows
    young = [group for group in farm.groups if group.kind.key in ("heifers", "calves")]
    cattle = [item for item in farm.purchases if item.supply.key == "cattle" and item.amount]
    kept = sum(item.amount for item in cattle) - sum(each.head for each in estimate.traded)
    # A heifer takes two years to rear.
    reared = sum(group.head for group in young) / 2
    joining, cell, question = reared + kept, farm.titles.get("herd"), ""
    if cows >= _LARGE_ENOUGH and joining < 0.08 * cows:
        question = (
            f"{show(cows, 4)} cows need about {cows / 4:,.0f} heifers a year, but the sheet "
            f"has {joining:,.0f}, "
            "which makes the footprint too low. Give heifers reared elsewhere under Herd, with their time "
            "Away, and those bought under Purchases."
        )
    elif kept > 0.8 * cows + _BY_CHANCE:
        cell = max(cattle, key=lambda item: item.amount).cell("amount")
        question = (
            f"The rearing of {show(kept, 4)} cattle bought is charged to the milk of "
            f"{show(cows, 4)} cows. If some "
            "were sold again, give them under Sales, and their number here in a column “Sold on”."
        )
    elif reared > 1.25 * cows + _BY_CHANCE:
        cell = max(young, key=lambda group: group.head).cell("head")
        question = (
            f"{show(2 * reared, 4)} young stock are more than {show(cows, 4)} cows bear in two "
            "years. Is there a "
            "zero too many, or are some not the dairy's? Head is the mean number over the year."
        )
    yield CrossCheck(
        "Heifers reared or bought a year",
        100 * joining / cows,
        "% of cows",
        low=12,
        high=70,
        cell=cell,
        reason="Heifers reared elsewhere belong under Herd too, and animals that are not the dairy's do not.",
        question=question,
    )
    if culls := [sale for sale in farm.sales if sale.kind.name == "Cull cows" and sale.head]:
        head, is_told = sum(sale.head for sale in culls), bool(question)
        question = ""
        if not is_told and head > max(1.75 * joining, 0.4 * cows) + _BY_CHANCE:
            question = (
                f"{show(head, 4)} cows are sold, but only about {joining:,.0f} heifers join "
                "the herd. Check the "
                "number. If the herd is shrinking, this year's sales make the milk look better than it is."
            )
        yield CrossCheck(
            "Cull cows sold",
            100 * head / max(joining, 1),
            "% of those heifers",
            low=0,
            high=140,
            cell=culls[0].cell("head"),
            reason=""
            if is_told
            else "More cows sold than replaced shrinks the herd, and flatters the allocation.",
            question=question,
        )


def _sold(estimate: FarmEstimate) -> CrossCheck:
    farm, cows = estimate.farm, estimate.farm.cows
    bought = sum(item.amount for item in farm.purchases if item.supply.key == "cattle")
    net, question = sum(sale.head for sale in farm.sales) - bought, ""
    if net > 1.3 * cows + _BY_CHANCE:
        question = (
            f"{show(net, 4)} more animals are sold than bought, but {show(cows, 4)} cows bear "
            "only about as many "
            "calves as there are cows. Is there a zero too many, or are cattle bought missing under "
            "Purchases? Too many sales make the milk look better than it is."
        )
    return CrossCheck(
        "Animals sold less bought",
        100 * net / cows,
        "% of cows",
        low=-50,
        high=110,
        cell=max(farm.sales, key=lambda sale: sale.head).cell("head"),
        reason="A cow has one calf a year, so a steady herd cannot sell more. It flatters the allocation.",
        question=question,
    )


def _weight_sold(estimate: FarmEstimate) -> CrossCheck:
    """Against what is born and gained. The culls of a herd whose heifers are left out count as grown."""
    farm, cows = estimate.farm, estimate.farm.cows
    cow_kg = estimate.cow_weight.value
    gained_kg = sum(animals.head.value * animals.gain.value * DAYS for animals in estimate.herd)
    grown_kg = _NEWBORN_KG * cows + max(gained_kg, 0.25 * cows * cow_kg)
    net_kg = sum(sale.head * sale.weight_kg for sale in farm.sales) - sum(
        item.amount * (item.weight_kg or cow_kg) for item in farm.purchases if item.supply.key == "cattle"
    )
    others = [sale for sale in farm.sales if sale.kind.name != "Cull cows"] or farm.sales
    question = ""
    if net_kg > 2 * grown_kg + _BY_CHANCE * cow_kg:
        question = (
            f"The animals sold weigh {net_kg / grown_kg:.1f} times what this herd bears and gains in a year. "
            "Check their Head and Body weight. Animals that you fatten belong under Herd too."
        )
    return CrossCheck(
        "Live weight sold less bought",
        100 * net_kg / grown_kg,
        "% of that grown",
        low=-50,
        high=150,
        cell=max(others, key=lambda sale: sale.head * sale.weight_kg).cell("weight_kg"),
        reason="A steady herd sells what it grows. More flatters the allocation.",
        question=question,
    )
