"""What a verifier would check: whether the parts of a farm's story fit each other.

The ranges are ghgxl's own, and wide. A figure outside one is a question to ask, not a proof of error.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ghgxl.analysis.assessment import Assessment
from ghgxl.equations import manure
from ghgxl.equations.base import DAYS
from ghgxl.estimate import supplies
from ghgxl.estimate.checks import intake_cell, usual_share_of_need
from ghgxl.factors.tables import factors
from ghgxl.farm.findings import Cell


class CrossCheck(NamedTuple):
    what: str
    value: float
    unit: str
    low: float
    high: float
    cell: Cell | None
    reason: str  # why a figure outside the range matters; empty where the run itself warns
    is_decisive: bool = True  # else a figure outside the range is only noted

    @property
    def is_usual(self) -> bool:
        return self.low <= self.value <= self.high


def cross_checks(assessment: Assessment) -> list[CrossCheck]:
    return [check for group in (_intake, _feed, _land, _herd, _energy) for check in group(assessment)]


def _intake(assessment: Assessment) -> Iterator[CrossCheck]:
    for animals in assessment.estimate.herd:
        if stated := animals.stated_intake:
            share_pct = 100 * stated.value / animals.intake_needed(animals.digestibility).value
            low, high = (100 * share for share in usual_share_of_need(animals))
            yield CrossCheck(
                f"Intake of {animals.name}",
                share_pct,
                "% of need",
                low=low,
                high=high,
                cell=intake_cell(animals),
                reason="",
            )


def _feed(assessment: Assessment) -> Iterator[CrossCheck]:
    estimate, farm, eaten_kg = assessment.estimate, assessment.farm, assessment.ledger.home_dry_matter.value
    bought_kg = sum(feed.purchased_dm.value for feed in estimate.purchased_feeds)
    cell = farm.titles.get("feeds") or farm.titles.get("herd")
    if crops := supplies.crops(estimate):
        share_pct = 100 * (bought_kg + sum(crop.harvest.value for crop in crops)) / eaten_kg
        reason = (
            "Too little means feed bought is missing; too much, that crops are sold or yields overstated."
        )
        yield CrossCheck(
            "Feed bought and grown",
            share_pct,
            "% of eaten",
            low=80,
            high=150,
            cell=farm.titles.get("fields"),
            reason=reason,
        )
    else:
        yield CrossCheck(
            "Feed bought",
            100 * bought_kg / eaten_kg,
            "% of eaten",
            low=0,
            high=110,
            cell=cell,
            reason="The herd cannot eat it all.",
        )
        if estimate.area:
            per_ha = max(eaten_kg - bought_kg, 0) / 1000 / estimate.area.value
            reason = "Few farms grow that much, so feed bought may be missing."
            yield CrossCheck(
                "Feed that the land must grow", per_ha, "t DM/ha", low=0, high=18, cell=cell, reason=reason
            )
    fed_kg: dict[str, float] = {}
    for animals in estimate.herd:
        for amount, value in animals.ration.lines if animals.ration else ():
            name = value.feed.name
            if home_head := animals.head.value * animals.group.home_fraction:
                fed_kg[name] = fed_kg.get(name, 0) + amount.value * home_head * DAYS
    for value in (estimate.feeds[name] for name in fed_kg):
        # Forage and grain may be home-grown.
        library = value.feed.library
        if library is None or (library.kind != "forage" and library.footprint != "grain"):
            share_pct = (
                100 * (value.purchased_dm.value if value.feed.is_bought else 0) / fed_kg[value.feed.name]
            )
            reason = "The rations use more of it than was bought, which understates the footprint."
            place = value.feed.cell("purchased_t") or farm.titles.get("rations")
            yield CrossCheck(
                f"{value.feed.name} bought",
                share_pct,
                "% of that fed",
                low=80,
                high=math.inf,
                cell=place,
                reason=reason,
            )


def _land(assessment: Assessment) -> Iterator[CrossCheck]:
    estimate, farm = assessment.estimate, assessment.farm
    if estimate.area is None:
        return
    area_ha, cell = estimate.area.value, estimate.area.cell or farm.titles.get("fields")
    units = sum(animals.livestock_units.value * animals.group.home_fraction for animals in estimate.herd)
    reason = "Check the area, and whether feed is bought and manure exported to match."
    yield CrossCheck(
        "Stocking rate", units / area_ha, "500 kg units/ha", low=0.2, high=5, cell=cell, reason=reason
    )
    if not farm.fertilizers and not estimate.purchased_feeds:
        return
    bought = (supplies.live_weight_bought(item) for item in supplies.bought(estimate, farm.purchases))
    weight_kg = sum(term.value for term in bought if term) - sum(
        sale.head * sale.weight_kg for sale in farm.sales
    )
    # What the animals gain away comes home with them.
    weight_kg += sum(a.head.value * a.gain.value * DAYS * (1 - a.group.home_fraction) for a in estimate.herd)
    exported = assessment.ledger.nitrogen.outputs["exported"].value if assessment.ledger.nitrogen else 0
    surplus_kg = (
        sum(spread.nitrogen.value for spread in supplies.fertilizers(estimate) if spread.nitrogen)
        + sum(
            float(manure.n_intake(feed.purchased_dm.value, feed.part("cp_pct").value))
            for feed in estimate.purchased_feeds
            if feed.library or feed.feed.cp_pct is not None
        )
        + weight_kg * factors()["dairyghg.nitrogen.tissue"].value
        - float(manure.n_in_milk(estimate.milk.produced.value, estimate.milk.crude_protein.value))
        - exported
    )
    reason = (
        "It leaves out fixation by legumes. Too low suggests fertilizer or feed is missing; too high, a slip "
        "of units."
    )
    yield CrossCheck(
        "Nitrogen surplus",
        surplus_kg / area_ha,
        "kg N/ha",
        low=-40,
        high=350,
        cell=farm.titles.get("fertilizers") or cell,
        reason=reason,
    )


def _herd(assessment: Assessment) -> Iterator[CrossCheck]:
    farm = assessment.farm
    cows = sum(group.head for group in farm.groups if group.is_cow)
    young = sum(group.head for group in farm.groups if group.kind.key in ("heifers", "calves"))
    bought = sum(item.amount for item in farm.purchases if item.supply.key == "cattle")
    # A heifer takes two years to rear.
    joining = young / 2 + bought
    reason = (
        "A herd needs replacements. Give heifers reared elsewhere under Herd, with Away, and those bought "
        "under Purchases, or their emissions are missed."
    )
    yield CrossCheck(
        "Heifers reared or bought a year",
        100 * joining / cows,
        "% of cows",
        low=12,
        high=70,
        cell=farm.titles.get("herd"),
        reason=reason,
    )
    if culls := [sale for sale in farm.sales if sale.kind.name == "Cull cows" and sale.head]:
        head, reason = (
            sum(sale.head for sale in culls),
            "More cows sold than replaced shrinks the herd, and flatters the allocation.",
        )
        yield CrossCheck(
            "Cull cows sold",
            100 * head / max(joining, 1),
            "% of those heifers",
            low=0,
            high=140,
            cell=culls[0].cell("head"),
            reason=reason,
        )
    if farm.sales:
        share_pct = 100 * (sum(sale.head for sale in farm.sales) - bought) / cows
        reason = "A cow has one calf a year, so a steady herd cannot sell more. It flatters the allocation."
        yield CrossCheck(
            "Animals sold less bought",
            share_pct,
            "% of cows",
            low=-50,
            high=110,
            cell=farm.titles.get("sales"),
            reason=reason,
        )


def _energy(assessment: Assessment) -> Iterator[CrossCheck]:
    farm = assessment.farm
    cows = sum(group.head for group in farm.groups if group.is_cow)
    for what, keys, unit, low, high in (
        ("Fuel", ("diesel", "gas_oil", "petrol"), "L/cow", 10, 400),
        ("Electricity", ("electricity",), "kWh/cow", 80, 1600),
    ):
        if rows := [row for row in farm.energy if row.supply.key in keys]:
            reason = "Check the unit and the period, and that contractors are in and the farmhouse is out."
            yield CrossCheck(
                what,
                sum(row.amount for row in rows) / cows,
                unit,
                low=low,
                high=high,
                cell=rows[0].cell("amount"),
                reason=reason,
            )
