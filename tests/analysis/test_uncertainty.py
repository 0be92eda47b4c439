import json
import math
import pickle
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from pytest import approx

import ghgxl
from ghgxl.analysis.uncertainty import Interval
from ghgxl.analysis.uncertainty.draws import DRAWS, Sampler, evaluate, in_order, scores_for
from ghgxl.equations.base import total
from ghgxl.factors.tables import factors
from ghgxl.report.shown import between
from tests.farms import farm_texts
from tests.support import EXAMPLES, FULL, PLAIN, SMALL, assessed, edit, farm, result


def drawn(*terms):
    return evaluate(terms, Sampler(assessed(PLAIN).estimate.calc), DRAWS)


def test_a_linear_case_agrees_with_analytic_propagation():
    """Four independent factors of ± 20, 15, 10 and 40 %."""
    work = assessed(PLAIN).estimate.calc
    terms = [work.factor(name) for name in ("ym.medium_yield", "bo.cows", "cf.lactating", "purchase.cattle")]
    half = math.hypot(6.3 * 0.2, 0.24 * 0.15, 0.386 * 0.1, 11 * 0.4)
    assert Interval.of(drawn(work.step("", "", total, *terms))[0]) == approx(
        (17.926 - half, 17.926 + half), abs=0.02 * half
    )


def test_a_farms_enteric_methane_agrees_with_analytic_propagation():
    """It is head (± 3 %) times intake (± 8 %) times Ym (± 20 %)."""
    found = assessed(PLAIN).uncertainty
    assert found.by_source["enteric"].width / 2 / found.sources["enteric"].value == approx(
        math.hypot(0.03, 0.08, 0.2), rel=0.02
    )


@pytest.mark.parametrize(
    "name",
    ["soil.ef3_grazing.wet", "soil.gas.organic", "soil.leach", "soil.carbon.urea", "ipcc2006.soil.ef1"],
)
def test_a_skewed_factor_keeps_its_median_its_published_range_and_its_bounds(name):
    factor, (values,) = factors()[name], drawn(assessed(PLAIN).estimate.calc.factor(name))
    assert np.quantile(values, [0.025, 0.5, 0.975]) == approx(
        [factor.low, factor.value, factor.high], abs=0.003 * factor.high
    )
    assert factor.least <= values.min() and values.max() <= factor.most


def test_different_keys_are_drawn_independently():
    scores = np.array([scores_for(f"factor {n}", DRAWS) for n in range(150)])
    assert np.abs(np.corrcoef(scores) - np.eye(150)).max() < 0.06


def test_splitting_a_group_does_not_average_its_factors_away():
    rest = "600,0,20,70,15.625\n"
    split = edit(
        PLAIN,
        f"Cows,Lactating cows,100,{rest}",
        "".join(f"Pen {n},Lactating cows,10,{rest}" for n in range(10)),
    )
    whole, parts = (assessed(text).uncertainty.total.width for text in (PLAIN, split))
    assert 0.85 < parts / whole < 1


def test_an_assumed_input_widens_the_interval_and_is_named_as_worth_measuring():
    """Western Europe's typical cow has these very figures."""
    given, assumed = (
        assessed(edit(PLAIN, "600,0,20,70,15.625", row)) for row in ("600,0,,71,16.1", "600,0,,,16.1")
    )
    assert given.footprint.total.value == approx(assumed.footprint.total.value)
    narrowing = 1 - given.uncertainty.per_kg_milk.width / assumed.uncertainty.per_kg_milk.width
    (found,) = (each for each in assumed.uncertainty.measurements if each.label == "Cows: Digestibility")
    assert (
        narrowing > 0.05 and found.narrowing == approx(narrowing, abs=0.03) and str(found.cell) == "Farm!G11"
    )


def test_the_tornado_moves_one_factor_to_each_end_of_its_range():
    top = assessed(PLAIN).uncertainty.drivers[0]
    ends = (
        result(PLAIN + f"Factors\nFactor,Value\nym.medium_yield,{ym}\n").per_kg_milk
        - result(PLAIN).per_kg_milk
        for ym in (5.04, 7.56)
    )
    assert "Ym" in top.label and top[1:] == approx(tuple(ends))


def test_another_process_another_name_and_a_batch_give_the_same_interval():
    command = [sys.executable, "-m", "ghgxl", "run", EXAMPLES / "small-farm.xlsx", "--json"]
    theirs = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["farms"][0][
        "uncertainty"
    ]
    (row,) = ghgxl.summarize([EXAMPLES / "small-farm.xlsx"], uncertainty=True)
    assert (
        theirs["low_kg_co2e"]
        == row["low_kg_co2e"]
        == result(edit(SMALL, "Brook", "Beck")).uncertainty["low_kg_co2e"]
    )


@pytest.mark.parametrize("method", ["ipcc2019", "reinecke2017"])
def test_without_any_range_the_draws_are_the_result(method):
    root = assessed(FULL, method).footprint.per_kg_milk
    assert len(in_order([root])) > 200
    assert evaluate([root], lambda term, value: value * np.ones(3), 3)[0] == approx([root.value] * 3)


@settings(max_examples=25)
@given(farm_texts())
def test_the_interval_of_a_random_farm_holds_its_result(text):
    for method in ("ipcc2019", "reinecke2017"):
        assessment = assessed(text, method)
        total_kg, (low, high) = assessment.footprint.total.value, assessment.uncertainty.total
        assert 0.4 * total_kg < low < 0.97 * total_kg < 1.03 * total_kg < high < 2.5 * total_kg


def test_the_other_methods():
    assert ghgxl.assess(farm(SMALL), "dairyghg").uncertainty is None
    own = result(SMALL, "chianese2009")
    assert (own.uncertainty["low_kg_co2e"] + own.uncertainty["high_kg_co2e"]) / 2 == approx(own.total_kg_co2e)


@pytest.mark.parametrize(
    ("ends", "text"),
    [
        ((0.8637, 1.1901), "0.86 to 1.19"),
        ((631.2, 867.2), "630 to 870"),
        ((-24.42, 10.74), "-24 to 11"),
        ((5.63, 7.74), "5.6 to 7.7"),
    ],
)
def test_an_interval_is_shown_to_the_digits_that_it_can_bear(ends, text):
    assert between(Interval(*ends)) == text


def test_a_farm_and_its_result_can_go_to_another_process():
    copied = pickle.loads(pickle.dumps(ghgxl.assess(pickle.loads(pickle.dumps(farm(SMALL))))))
    assert (copied.as_dict(), copied.uncertainty) == (result(SMALL).as_dict(), result(SMALL).uncertainty)
