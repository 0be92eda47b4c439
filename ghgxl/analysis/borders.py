"""How far a result steps at each border between classes that the farm lies near."""

from collections.abc import Sequence
from typing import NamedTuple

from ghgxl import methods
from ghgxl.analysis.footprint import Footprint
from ghgxl.estimate.classes import Border
from ghgxl.estimate.farm import FarmEstimate
from ghgxl.farm.findings import Finding, InputError

_LEAST_STEP = 0.002  # of the footprint; less does not show in it


class Step(NamedTuple):
    """What the result would be beyond the border, less what it is."""

    border: Border
    kg_co2e: float
    per_kg_milk: float
    fraction: float  # of the footprint

    @property
    def finding(self) -> Finding:
        way = "higher" if self.fraction > 0 else "lower"
        message = (
            f"{self.border.told} The footprint would then be {abs(self.fraction):.1%} {way}, and its range "
            f"is widened by that. {self.border.remedy}"
        )
        return Finding("note", self.border.cell, message.strip())


def steps_of(footprint: Footprint) -> list[Step]:
    """The farm is run again on the other side of each border."""
    ledger, estimate = footprint.ledger, footprint.ledger.estimate
    # A simulated change in the soil is added after the method has run, and no class moves it.
    soil_kg = sum(line.co2e.value for line in footprint.lines if line.flow.source == "land.soil")
    found = []
    for border in estimate.site.classes.borders.values():
        beyond = FarmEstimate(estimate.farm.changed(held=border.beyond))
        try:
            other = Footprint(methods.apply(beyond, ledger.method))
        except InputError:
            continue
        total_kg = other.total.value + soil_kg
        per_kg_milk = total_kg * other.per_kg_of_total - footprint.per_kg_milk.value
        fraction = per_kg_milk / abs(footprint.per_kg_milk.value)
        if abs(fraction) >= _LEAST_STEP:
            found.append(Step(border, total_kg - footprint.total.value, per_kg_milk, fraction))
    return found


def widening(steps: Sequence[Step], figure: str) -> tuple[float, float]:
    """What to add to the low and the high end of the range of `kg_co2e` or of `per_kg_milk`."""
    by_subject: dict[str, list[float]] = {}
    for step in steps:
        by_subject.setdefault(step.border.subject, [0.0]).append(getattr(step, figure))
    return sum(map(min, by_subject.values())), sum(map(max, by_subject.values()))
