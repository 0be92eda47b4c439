"""The land that the cows' feed needs, wherever it is grown."""

from collections import defaultdict
from collections.abc import Iterator

from ghgxl.equations import carbon
from ghgxl.equations.base import in_proportion, product, ratio, remainder, total, weighted_mean
from ghgxl.methods.diet import FeedValue
from ghgxl.methods.ledger import Flow, Ledger
from ghgxl.methods.scene import Scene
from ghgxl.methods.terms import Term, Work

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


def _crops_of(feed: FeedValue, mass: Term, work: Work) -> Iterator[tuple[str, Term]]:
    """Minerals, fat, urea and animal meals need no land."""
    if feed.kind == "forage":
        yield _OF_FORAGE[feed.forage_form], mass
    elif feed.kind == "compound":
        soy = work.step(
            f"Soybean in {feed.feed.name}", "kg/year", product, mass, work.factor("liang.soy_in_compound")
        )
        yield "soybean", soy
        yield "corn_grain", work.step(f"Corn in {feed.feed.name}", "kg/year", remainder, mass, soy)
    elif feed.kind in ("energy", "protein"):
        yield "corn_grain" if feed.kind == "energy" else "soybean", mass


def _own(scene: Scene, crop: str, attribute: str, work: Work) -> Term | None:
    """The mean of the farm's fields of this crop that give the input."""
    for keys in _CROPS[crop][1]:
        fields = [
            f
            for f in scene.farm.cropland
            if f.crop.key in keys and f.area_ha and getattr(f, attribute) is not None
        ]
        pairs = [work.on(f.title).required(f, name) for f in fields for name in ("area_ha", attribute)]
        if pairs:
            return work.step(f"{pairs[1].label} of your fields", pairs[1].unit, weighted_mean, *pairs)
    return None


def add_land(book: Ledger, eaten: list[tuple[Term, FeedValue]]) -> tuple[Term | None, Term]:
    """Returns its area, and the CO2 of the soil carbon that it loses."""
    scene, needs = book.scene, defaultdict(list)
    for mass, feed in eaten:
        for crop, needed in _crops_of(feed, mass, scene.work.on("Land")):
            needs[crop].append(needed)
    areas, losses = [], []
    for crop, parts in needs.items():
        land, work = _CROPS[crop][0], scene.work.on(f"Land for {crop.replace('_', ' ')}")
        per_ha = _own(scene, crop, "yield_t_ha", work)
        if not (per_ha and per_ha.value):
            per_ha = work.assumption(
                "Yield",
                "t DM/ha",
                work.factor(f"liang.yield.{crop}"),
                "Wisconsin's, organic",
                scene.farm.titles.get("fields"),
            )
        tonnes = work.step(
            "Harvest", "t DM/year", ratio, work.step("Dry matter needed", "kg/year", total, *parts), 1000
        )
        areas.append(area := work.step("Area", "ha", ratio, tonnes, per_ha))
        for part, source in _SOURCES.items():
            n2o = work.step(
                f"N2O, {part}",
                "kg/year",
                in_proportion,
                area,
                work.factor(f"liang.land.{part}.{land}"),
                _PAPERS_GWP,
            )
            book.flows += [Flow(source, "N2O", n2o, detail=work.owner)] if n2o.value else []
        measured = _own(scene, crop, "measured_t_ha", work)
        lost = (
            work.step("CO2 per hectare", "kg/year", carbon.co2_from_carbon, measured, -1000)
            if measured
            else work.factor(f"liang.soil.{land}")
        )
        losses.append(work.step("CO2 of the soil carbon lost", "kg/year", product, area, lost))
    work = scene.work.on("Land")
    return work.step("Area needed", "ha", total, *areas) if areas else None, work.step(
        "CO2 of the soil carbon lost", "kg/year", total, *losses
    )
