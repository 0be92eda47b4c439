"""The land that the cows' feed needs, wherever it is grown."""

from collections import defaultdict
from collections.abc import Iterator

from ghgxl.equations import carbon
from ghgxl.equations.base import in_proportion, product, ratio, remainder, total, weighted_mean
from ghgxl.estimate.diet import FeedValue
from ghgxl.estimate.farm import FarmEstimate
from ghgxl.ledger import Flow, Ledger
from ghgxl.terms import Calculator, Term

_LEGUMES, _GRASSES = ("lucerne", "clover"), ("grass", "grass_clover")
# The paper's crops: their land in its Table 5, and the crops of Fields for them, the nearest first.
_CROPS: dict[str, tuple[str, list[tuple[str, ...]]]] = {
    "corn_grain": ("corn", [("maize_grain",), ("barley", "oats", "winter_wheat", "spring_wheat")]),
    "corn_silage": ("corn", [("maize_silage",), ("cereal_silage", "other_forage")]),
    "soybean": ("soybean", [("soybean",)]),
    "hay": ("alfalfa", [_LEGUMES, _GRASSES]),
    "haylage": ("alfalfa", [_LEGUMES, _GRASSES]),
    "pasture": ("pasture", [_GRASSES]),
}
_OF_FORAGE = {"pasture": "pasture", "grain_silage": "corn_silage", "hay": "hay", "silage": "haylage"}
_SOURCES = {"residues": "residues", "fertilizer": "fertilizer", "indirect": "fertilizer.indirect"}
_PAPERS_GWP = 298


def _crops_of(feed: FeedValue, mass: Term, calc: Calculator) -> Iterator[tuple[str, Term]]:
    """Minerals, fat, urea and animal meals need no land."""
    if feed.kind == "forage":
        yield _OF_FORAGE[feed.forage_form], mass
    elif feed.kind == "compound":
        soy = calc.step(
            f"Soybean in {feed.feed.name}", "kg/year", product, mass, calc.factor("liang.soy_in_compound")
        )
        yield "soybean", soy
        yield "corn_grain", calc.step(f"Corn in {feed.feed.name}", "kg/year", remainder, mass, soy)
    elif feed.kind in ("energy", "protein"):
        yield "corn_grain" if feed.kind == "energy" else "soybean", mass


def _own(estimate: FarmEstimate, crop: str, attribute: str, calc: Calculator) -> Term | None:
    """The mean of the farm's fields of this crop that give the input."""
    for keys in _CROPS[crop][1]:
        fields = [
            f
            for f in estimate.farm.cropland
            if f.crop.key in keys and f.area_ha and getattr(f, attribute) is not None
        ]
        pairs = [calc.on(f.title).required(f, name) for f in fields for name in ("area_ha", attribute)]
        if pairs:
            return calc.step(f"{pairs[1].label} of your fields", pairs[1].unit, weighted_mean, *pairs)
    return None


def add_land(ledger: Ledger, eaten: list[tuple[Term, FeedValue]]) -> tuple[Term | None, Term]:
    """Returns its area, and the CO2 of the soil carbon that it loses."""
    estimate, needs = ledger.estimate, defaultdict(list)
    for mass, feed in eaten:
        for crop, needed in _crops_of(feed, mass, estimate.calc.on("Land")):
            needs[crop].append(needed)
    areas, losses = [], []
    for crop, parts in needs.items():
        land, calc = _CROPS[crop][0], estimate.calc.on(f"Land for {crop.replace('_', ' ')}")
        per_ha = _own(estimate, crop, "yield_t_ha", calc)
        if not (per_ha and per_ha.value):
            per_ha = calc.assumption(
                "Yield",
                "t DM/ha",
                calc.factor(f"liang.yield.{crop}"),
                "Wisconsin's, organic",
                estimate.farm.titles.get("fields"),
            )
        tonnes = calc.step(
            "Harvest", "t DM/year", ratio, calc.step("Dry matter needed", "kg/year", total, *parts), 1000
        )
        areas.append(area := calc.step("Area", "ha", ratio, tonnes, per_ha))
        for part, source in _SOURCES.items():
            n2o = calc.step(
                f"N2O, {part}",
                "kg/year",
                in_proportion,
                area,
                calc.factor(f"liang.land.{part}.{land}"),
                _PAPERS_GWP,
            )
            ledger.flows += [Flow(source, "N2O", n2o, detail=calc.owner)] if n2o.value else []
        measured = _own(estimate, crop, "measured_t_ha", calc)
        lost = (
            calc.step("CO2 per hectare", "kg/year", carbon.co2_from_carbon, measured, -1000)
            if measured
            else calc.factor(f"liang.soil.{land}")
        )
        losses.append(calc.step("CO2 of the soil carbon lost", "kg/year", product, area, lost))
    calc = estimate.calc.on("Land")
    return calc.step("Area needed", "ha", total, *areas) if areas else None, calc.step(
        "CO2 of the soil carbon lost", "kg/year", total, *losses
    )
