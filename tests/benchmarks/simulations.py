from ghgxl import methods, soil
from ghgxl.estimate.farm import FarmEstimate
from tests.benchmarks import peers
from tests.benchmarks.measure import baseline, ratio, seconds
from tests.support import PENNSYLVANIA, SMALL, farm, with_soil

_FIELDS = "Grass,20\nLucerne,20\nMaize silage,20\nMaize grain,30\nBarley,10\n"


def _herd(text):
    read = farm(text)
    return seconds(lambda: methods.apply(FarmEstimate(read), "dairyghg"))


def _soil(times, years):
    estimate = FarmEstimate(
        farm(with_soil(f"Crop,Area (ha)\n{_FIELDS * times}", settings=f"Soil years,{years}"))
    )
    manure = estimate.calc.constant("Manure", "kg C/year", 1e5, "")
    return seconds(lambda: soil.simulate(estimate, manure))


def figures(folder):
    yield ratio("dairyghg, 15 years of a confined herd, over B", _herd(PENNSYLVANIA), baseline(), 0.5)
    yield ratio("dairyghg, 15 years of a grazing herd, over B", _herd(SMALL), baseline(), 2)
    usual = _soil(1, 25)
    yield ratio(
        "Soil, 5 fields daily for 25 years, over pyRothC's one field monthly for 100", usual, peers.rothc(), 3
    )
    yield ratio("Soil, 100 years over 25", _soil(1, 100), usual, 4.4)
    yield ratio("Soil, 20 fields over 5", _soil(4, 25), usual, 4.4)
