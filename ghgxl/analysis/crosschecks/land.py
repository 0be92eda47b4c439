"""Whether the animals, the fertilizer and the lime fit the land."""

from collections.abc import Iterator

from ghgxl.analysis.crosschecks.check import CrossCheck, slip_in_tonnes
from ghgxl.equations import manure
from ghgxl.equations.base import DAYS
from ghgxl.estimate import supplies
from ghgxl.estimate.farm import FarmEstimate
from ghgxl.factors.tables import factors
from ghgxl.farm import units
from ghgxl.farm.findings import show
from ghgxl.ledger import Ledger

# Kg per hectare of the whole farm: the most that is usual, and the most that is possible.
_RATES = {
    "Nitrogen fertilizer": (400, 650),
    "Lime": (2500, 10_000),  # a first dressing of acid land may be 7.5 t
    "Fertilizer without nitrogen": (1000, 3000),
    "Manure brought in": (30_000, 100_000),
}
_AMPLE_HA_PER_COW = 2  # where the sheet gives no area


def checks(ledger: Ledger) -> Iterator[CrossCheck]:
    estimate = ledger.estimate
    spreads = supplies.fertilizers(estimate)
    yield from _rates(estimate, spreads)
    if estimate.area:
        yield _stocking(estimate, estimate.area.value)
        if spreads or estimate.purchased_feeds:
            yield _surplus(ledger, spreads, estimate.area.value)


def _kind(spread: supplies.Spread) -> str:
    if spread.product.key in ("limestone", "dolomite"):
        return "Lime"
    if spread.product.form == "organic":
        return "Manure brought in"
    return "Nitrogen fertilizer" if spread.nitrogen else "Fertilizer without nitrogen"


def _rates(estimate: FarmEstimate, spreads: list[supplies.Spread]) -> Iterator[CrossCheck]:
    farm = estimate.farm
    known_ha = max(
        estimate.area.value if estimate.area else 0, sum(field.area_ha or 0 for field in farm.cropland)
    )
    area_ha = known_ha or _AMPLE_HA_PER_COW * farm.cows
    kinds: dict[str, list[tuple[float, supplies.Spread]]] = {}
    for spread in spreads:
        kind = _kind(spread)
        amount = spread.nitrogen if kind == "Nitrogen fertilizer" and spread.nitrogen else spread.mass
        kinds.setdefault(kind, []).append((amount.value, spread))
    for kind, amounts in kinds.items():
        (usual, most), rate = _RATES[kind], sum(kg for kg, _ in amounts) / area_ha
        row = max(amounts, key=lambda each: each[0])[1].row
        unit, question = "kg N/ha" if kind == "Nitrogen fertilizer" else "kg/ha", ""
        if rate > most:
            where = (
                f"on {farm.in_units(area_ha, units.AREA)}" if known_ha else f"for {show(farm.cows, 4)} cows"
            )
            if row.amount_t is None:
                typed, slip = (
                    farm.in_units(row.nitrogen_kg or 0, units.NITROGEN),
                    "is that the product's weight, and not its nitrogen?",
                )
            else:
                typed, slip = farm.in_units(row.amount_t, units.TONNAGE), slip_in_tonnes(farm, rate / most)
            question = f"{typed} of {row.product.name} {where}: {slip}"
            question += (
                f" {kind} comes to {rate:,.0f} {unit}, and few farms pass {usual:,}." if known_ha else ""
            )
        if known_ha or question:
            cell = row.cell("nitrogen_kg" if row.amount_t is None else "amount_t")
            yield CrossCheck(
                kind, rate, unit, 0, usual, cell, reason="Check the amount and the area.", question=question
            )


def _stocking(estimate: FarmEstimate, area_ha: float) -> CrossCheck:
    """A dry lot has no upper limit. Whether the land can feed the herd is checked with the feed."""
    farm, question = estimate.farm, ""
    rate = sum(a.livestock_units.value * a.group.home_fraction for a in estimate.herd) / area_ha
    if rate < 0.02:
        question = (
            f"{farm.in_units(area_ha, units.AREA)} for {show(farm.cows, 4)} cows: is that in another unit, "
            "such as square metres? Give only the land of the dairy."
        )
    return CrossCheck(
        "Stocking rate",
        rate,
        "livestock units/ha",
        low=0.2,
        high=5,
        cell=(estimate.area and estimate.area.cell) or farm.titles.get("fields"),
        reason="Check the area, and whether feed is bought and manure exported to match.",
        question=question,
    )


def _surplus(ledger: Ledger, spreads: list[supplies.Spread], area_ha: float) -> CrossCheck:
    estimate, farm = ledger.estimate, ledger.estimate.farm
    weight_kg = sum(
        item.amount * (item.weight_kg or 0) for item in farm.purchases if item.supply.key == "cattle"
    )
    weight_kg -= sum(sale.head * sale.weight_kg for sale in farm.sales)
    # What the animals gain away comes home with them.
    weight_kg += sum(a.head.value * a.gain.value * DAYS * (1 - a.group.home_fraction) for a in estimate.herd)
    surplus_kg = (
        sum(spread.nitrogen.value for spread in spreads if spread.nitrogen)
        + sum(
            float(manure.n_intake(feed.purchased_dm.value, feed.part("cp_pct").value))
            for feed in estimate.purchased_feeds
            if feed.library or feed.feed.cp_pct is not None
        )
        + weight_kg * factors()["dairyghg.nitrogen.tissue"].value
        - float(manure.n_in_milk(estimate.milk.produced.value, estimate.milk.crude_protein.value))
        - (ledger.nitrogen.outputs["exported"].value if ledger.nitrogen else 0)
    )
    return CrossCheck(
        "Nitrogen surplus",
        surplus_kg / area_ha,
        "kg N/ha",
        low=-40,
        high=350,
        cell=farm.titles.get("fertilizers") or farm.titles.get("feeds"),
        reason="It leaves out what legumes fix. Too low suggests that fertilizer or feed is missing; too "
        "high, that manure leaves the farm, which belongs under Exported.",
    )
