"""What a verifier would check: whether the parts of a farm's story fit each other.

The ranges are ghgxl's own, and wide. A figure outside one is a question to ask, not a proof of error.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ghgxl.analysis.assessment import Assessment
from ghgxl.equations import manure
from ghgxl.equations.base import DAYS
from ghgxl.factors.tables import factors
from ghgxl.farm.findings import Cell
from ghgxl.methods import supplies
from ghgxl.methods.intake_checks import intake_cell, usual_share_of_need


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
    for animals in assessment.scene.herd:
        if stated := animals.stated_intake:
            share_pct = 100 * stated.value / animals.intake_needed(animals.digestibility).value
            low, high = (100 * share for share in usual_share_of_need(animals))
            yield CrossCheck(
                f"Intake of {animals.name}", share_pct, "% of need", low, high, intake_cell(animals), ""
            )


def _feed(assessment: Assessment) -> Iterator[CrossCheck]:
    scene, farm, eaten_kg = assessment.scene, assessment.farm, assessment.book.home_dry_matter.value
    bought_kg = sum(feed.purchased_dm.value for feed in scene.purchased_feeds)
    cell = farm.titles.get("feeds") or farm.titles.get("herd")
    if crops := supplies.crops(scene):
        share_pct = 100 * (bought_kg + sum(crop.harvest.value for crop in crops)) / eaten_kg
        reason = (
            "Too little means feed bought is missing; too much, that crops are sold or yields overstated."
        )
        yield CrossCheck(
            "Feed bought and grown", share_pct, "% of eaten", 80, 150, farm.titles.get("fields"), reason
        )
    else:
        yield CrossCheck(
            "Feed bought",
            100 * bought_kg / eaten_kg,
            "% of eaten",
            0,
            110,
            cell,
            "The herd cannot eat it all.",
        )
        if scene.area:
            per_ha = max(eaten_kg - bought_kg, 0) / 1000 / scene.area.value
            reason = "Few farms grow that much, so feed bought may be missing."
            yield CrossCheck("Feed that the land must grow", per_ha, "t DM/ha", 0, 18, cell, reason)
    fed_kg: dict[str, float] = {}
    for animals in scene.herd:
        for amount, value in animals.ration.lines if animals.ration else ():
            name = value.feed.name
            if home_head := animals.head.value * animals.group.home_fraction:
                fed_kg[name] = fed_kg.get(name, 0) + amount.value * home_head * DAYS
    for value in map(scene.feed, fed_kg):
        # Forage and grain may be home-grown.
        library = value.feed.library
        if library is None or (library.kind != "forage" and library.footprint != "grain"):
            share_pct = (
                100 * (value.purchased_dm.value if value.feed.is_bought else 0) / fed_kg[value.feed.name]
            )
            reason = "The rations use more of it than was bought, which understates the footprint."
            place = value.feed.cell("purchased_t") or farm.titles.get("rations")
            yield CrossCheck(
                f"{value.feed.name} bought", share_pct, "% of that fed", 80, math.inf, place, reason
            )


def _land(assessment: Assessment) -> Iterator[CrossCheck]:
    scene, farm = assessment.scene, assessment.farm
    if scene.area is None:
        return
    area_ha, cell = scene.area.value, scene.area.cell or farm.titles.get("fields")
    units = sum(animals.livestock_units.value * animals.group.home_fraction for animals in scene.herd)
    reason = "Check the area, and whether feed is bought and manure exported to match."
    yield CrossCheck("Stocking rate", units / area_ha, "500 kg units/ha", 0.2, 5, cell, reason)
    if not farm.fertilizers and not scene.purchased_feeds:
        return
    bought = (supplies.live_weight_bought(item) for item in supplies.bought(scene, farm.purchases))
    weight_kg = sum(term.value for term in bought if term) - sum(
        sale.head * sale.weight_kg for sale in farm.sales
    )
    # What the animals gain away comes home with them.
    weight_kg += sum(a.head.value * a.gain.value * DAYS * (1 - a.group.home_fraction) for a in scene.herd)
    exported = assessment.book.nitrogen.outputs["exported"].value if assessment.book.nitrogen else 0
    surplus_kg = (
        sum(spread.nitrogen.value for spread in supplies.fertilizers(scene) if spread.nitrogen)
        + sum(
            float(manure.n_intake(feed.purchased_dm.value, feed.part("cp_pct").value))
            for feed in scene.purchased_feeds
            if feed.library or feed.feed.cp_pct is not None
        )
        + weight_kg * factors()["dairyghg.nitrogen.tissue"].value
        - float(manure.n_in_milk(scene.milk.value, scene.crude_protein.value))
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
        -40,
        350,
        farm.titles.get("fertilizers") or cell,
        reason,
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
        12,
        70,
        farm.titles.get("herd"),
        reason,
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
            0,
            140,
            culls[0].cell("head"),
            reason,
        )
    if farm.sales:
        share_pct = 100 * (sum(sale.head for sale in farm.sales) - bought) / cows
        reason = "A cow has one calf a year, so a steady herd cannot sell more. It flatters the allocation."
        yield CrossCheck(
            "Animals sold less bought", share_pct, "% of cows", -50, 110, farm.titles.get("sales"), reason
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
                what, sum(row.amount for row in rows) / cows, unit, low, high, rows[0].cell("amount"), reason
            )
