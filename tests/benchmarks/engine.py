"""The small farm, from parsed inputs."""

from ghgxl import methods
from ghgxl.analysis.assessment import Assessment
from ghgxl.analysis.measures import WhatIf
from ghgxl.analysis.uncertainty import Uncertainty
from ghgxl.estimate.farm import FarmEstimate
from tests.benchmarks import peers
from tests.benchmarks.measure import baseline, memory, ratio, seconds
from tests.support import SMALL, farm

_DRAWING = "import ghgxl; ghgxl.assess(*ghgxl.read_farms('tests/full-farm.csv')).as_dict()"


def checks():
    def alone():
        return Assessment(farm(SMALL))

    def checked():
        outcome = alone()
        outcome.steps = []
        return outcome.findings

    def with_range(steps):
        outcome = alone()
        return (outcome.findings, outcome.intervals) if steps else Uncertainty(outcome.footprint).per_kg_milk

    yield ratio(
        "Cells to footprint with all checks, over without", seconds(checked, 500), seconds(alone, 500), 1.2
    )
    yield ratio(
        "The same to the 95 % range, with the second run for a border",
        seconds(lambda: with_range(steps=True), 60),
        seconds(lambda: with_range(steps=False), 60),
        1.2,
    )


def figures(folder):
    read = farm(SMALL)
    footprint = Assessment(read).footprint
    ledger = seconds(lambda: methods.apply(FarmEstimate(read), "ipcc2019"), 2000)
    yield ratio(
        "One farm to its ledger, over cattle-lca loading and totalling three groups",
        ledger,
        peers.cattle_lca(True),
        1,
    )
    yield from checks()
    drawing = seconds(lambda: Uncertainty(footprint), 15)
    yield ratio("10,000 draws, over one total by cattle-lca", drawing, peers.cattle_lca(False), 100)
    yield from memory("All draws and measures on a farm with every input", 200, "-c", _DRAWING)
    yield ratio(
        "All measures with their intervals, over B",
        seconds(lambda: [s.interval for s in WhatIf(read).savings]),
        baseline(),
        0.5,
    )
