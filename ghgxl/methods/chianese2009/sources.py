"""Animals, stored manure and cropland, in the review's classes."""

from typing import NamedTuple

from ghgxl.equations import manure
from ghgxl.equations.base import product, share_of
from ghgxl.estimate.farm import FarmEstimate
from ghgxl.estimate.herd import Animals
from ghgxl.estimate.routes import Route, Routes
from ghgxl.farm.choices import System
from ghgxl.farm.findings import fault
from ghgxl.farm.inputs.manure import TREATABLE
from ghgxl.ledger import Flow, Ledger
from ghgxl.terms import Calculator, Term

GASES = ("CO2", "CH4", "N2O")
ANIMAL_SOURCES = {"CO2": "respiration", "CH4": "enteric", "N2O": "housing"}
# The review's rows for a crop, the nearest first. After them comes that of all cropland.
_CROPS = {
    "grass": ("grass",),
    "grass_clover": ("grass",),
    "lucerne": ("alfalfa",),
    "clover": ("alfalfa",),
    "maize_silage": ("corn",),
    "maize_grain": ("corn_grain", "corn"),
    "soybean": ("soybean",),
    "other_forage": (),
}


def class_of(kind: str) -> str:
    return {"lactating": "lactating", "dry": "dry", "bulls": "dry"}.get(kind, "heifers")


def add_animals(ledger: Ledger) -> None:
    for animals in ledger.estimate.herd:
        for gas, source in ANIMAL_SOURCES.items():
            table = f"review.animals.{gas.lower()}"
            factor = animals.calc.factor(f"{table}.{class_of(animals.kind)}", table)
            mass = animals.calc.step(gas, "kg/year", product, animals.livestock_units, factor)
            ledger.flows.append(Flow(source, gas, mass, animals.name))


class Part(NamedTuple):
    """A group's manure in one system."""

    animals: Animals
    route: Route
    kinds: tuple[str, ...]  # the review's rows, the nearest first; none where it is not stored
    volume: Term  # m³ a year

    @property
    def content(self) -> Term:
        return self.route.calc.step(
            "Mean content", "m³", manure.mean_content, self.volume, self.route.row.months
        )


def _kinds(system: System) -> tuple[str, ...]:
    if system.key in ("slurry_crust", "slurry_covered"):
        return "covered", "slurry"
    if system.key in TREATABLE or system.key.startswith("aerobic") or system.like == "digester":
        return ("slurry",)
    return () if system.key in ("daily_spread", "dry_lot", "burned") else ("stack",)


class Manure:
    def __init__(self, estimate: FarmEstimate) -> None:
        self.routes = Routes(estimate)
        self.parts: list[Part] = []
        self.exported: list[Term] = []  # in livestock units
        for animals in estimate.herd:
            for route in self.routes.of(animals):
                calc, kinds = route.calc, _kinds(route.system)
                units = calc.step("Livestock units", "LU", product, animals.livestock_units, route.share)
                per_unit = calc.factor(f"review.manure.{'stack' if 'stack' in kinds else 'slurry'}")
                self.parts.append(
                    Part(animals, route, kinds, calc.step("Manure", "m³/year", product, units, per_unit))
                )
                if route.row.exported:
                    self.exported.append(
                        calc.step("Of which exported", "LU", share_of, units, route.row.exported)
                    )

    def add_storage(self, ledger: Ledger) -> None:
        for part in (part for part in self.parts if part.kinds):
            calc, content = part.route.calc, part.content
            for gas in GASES:
                factor = calc.factor(*(f"review.storage.{gas.lower()}.{kind}" for kind in part.kinds))
                mass = calc.step(gas, "kg/year", product, content, factor)
                ledger.flows.append(Flow("storage", gas, mass, part.animals.name, part.route.system.name))


class Land(NamedTuple):
    calc: Calculator
    area: Term
    kinds: tuple[str, ...]

    def factor(self, table: str) -> Term:
        return self.calc.factor(*(f"{table}.{kind}" for kind in (*self.kinds, "all")))


def lands(estimate: FarmEstimate) -> list[Land]:
    fields = [(estimate.calc.on(field.title), field) for field in estimate.farm.cropland if field.area_ha]
    if fields:
        return [
            Land(calc, calc.required(f, "area_ha"), _CROPS.get(f.crop.key, ("wheat",))) for calc, f in fields
        ]
    if estimate.area is None:
        raise fault(
            "Method chianese2009 needs the land. Fill in Fields, or at least Area.",
            estimate.profile.cell("area_ha"),
        )
    estimate.findings.note(
        estimate.area.cell, "Fields is empty, so chianese2009 takes the mean of all cropland."
    )
    return [Land(estimate.calc.on("All cropland"), estimate.area, ())]


def add_land(ledger: Ledger, found: list[Land]) -> None:
    for land in found:
        for gas in GASES:
            mass = land.calc.step(
                gas, "kg/year", product, land.area, land.factor(f"review.land.{gas.lower()}")
            )
            ledger.flows.append(Flow("land", gas, mass, land.calc.owner))
