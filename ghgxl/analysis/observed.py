"""Any method's results against the ranges that the review of Chianese et al. 2009 found measured.

So few studies give ranges that sound farms often miss, and so these are never more than notes.
"""

from collections.abc import Iterator

from ghgxl.analysis.assessment import Assessment
from ghgxl.analysis.crosschecks import CrossCheck
from ghgxl.factors.tables import factors
from ghgxl.farm.findings import Cell
from ghgxl.ledger import Flow
from ghgxl.methods.chianese2009 import sources

_CLASSES = {"lactating": "lactating cows", "dry": "dry cows", "heifers": "young stock"}
_REASON = "The range is what Chianese et al. 2009 found measured, in few studies and temperate climates."
_ON_LAND = ("grazing", "spreading", "fertilizer", "residues", "land")


def _check(
    what: str, flows: list[Flow], per: float, unit: str, factor_id: str, cell: Cell | None
) -> Iterator[CrossCheck]:
    """Only for what the method counts."""
    if flows and per:
        factor, value = factors()[factor_id], sum(flow.mass.value for flow in flows) / per
        assert factor.low is not None and factor.high is not None
        yield CrossCheck(what, value, unit, low=factor.low, high=factor.high, cell=cell, reason=_REASON)


def observed_checks(assessment: Assessment) -> Iterator[CrossCheck]:
    ledger, estimate, titles = assessment.ledger, assessment.estimate, assessment.farm.titles
    if assessment.farm.buffalo:
        return  # the review measured cattle
    on_farm = [flow for flow in ledger.flows if flow.scope == 1]
    classes = {animals.name: sources.class_of(animals.kind) for animals in estimate.herd} | ledger.classes
    units = {
        key: sum(a.livestock_units.value for a in estimate.herd if sources.class_of(a.kind) == key)
        for key in _CLASSES
    }
    for gas in ("CH4", "CO2"):
        for key, name in _CLASSES.items():
            flows = [
                flow
                for flow in ledger.flows_of(gas, sources.ANIMAL_SOURCES[gas])
                if classes.get(flow.group) == key
            ]
            yield from _check(
                f"{gas} of {name}",
                flows,
                units[key],
                "kg/500 kg unit",
                f"review.animals.{gas.lower()}.{key}",
                titles.get("herd"),
            )
    yield from _check(
        "N2O of housing",
        ledger.flows_of("N2O", "housing"),
        sum(units.values()),
        "kg/500 kg unit",
        "review.animals.n2o",
        titles.get("herd"),
    )
    stored_m3 = sum(
        part.content.value * part.animals.group.home_fraction
        for part in sources.Manure(estimate).parts
        if part.kinds
    )
    area = assessment.footprint.area
    for gas in sources.GASES:
        flows = [flow for flow in on_farm if flow.gas == gas and flow.source == "storage"]
        table = "review.storage.n2o.slurry" if gas == "N2O" else f"review.storage.{gas.lower()}.all"
        yield from _check(f"{gas} of stored manure", flows, stored_m3, "kg/m³", table, titles.get("stores"))
        flows = [f for f in on_farm if f.gas == gas and f.source in (_ON_LAND if gas == "N2O" else ("land",))]
        yield from _check(
            f"{gas} of the land",
            flows,
            area.value if area else 0,
            "kg/ha",
            f"review.land.{gas.lower()}.all",
            titles.get("fields"),
        )
