import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from ghgxl.factors.tables import factors
from ghgxl.farm import choices
from ghgxl.soil import pools
from ghgxl.soil.moisture import rain_and_melt
from tests.support import PENNSYLVANIA, PLAIN, assessed, edit, errors, result, warnings, with_soil

HEADINGS = (
    "Crop,Area (ha),Yield (t DM/ha),Residue removed (%),Tillage,Organic matter (%),Sand (%),Clay "
    "(%),pH,Slope (%),Drainage,Followed by\n"
)
MAIZE = "Maize grain,100,8,50,Plough,3.3,16,25,6.5,2"


def field(row=MAIZE, *changes, **more):
    return assessed(edit(with_soil(HEADINGS + row, **more), *changes)).carbon.soils.fields[0]


def _one_of(listed):
    return st.sampled_from(listed.names)


@settings(max_examples=30)
@given(
    st.tuples(
        _one_of(choices.CROPS),
        st.integers(1, 500),
        st.integers(0, 20),
        st.sampled_from([0, 40, 100]),
        _one_of(choices.TILLAGES),
        st.integers(1, 20),
        st.integers(2, 60),
        st.integers(2, 40),
        st.integers(4, 9),
        st.integers(0, 40),
        _one_of(choices.DRAINAGES),
        st.sampled_from(["", "Barley", "Grass x3; Soybean"]),
    ),
    _one_of(choices.LOCATIONS),
    st.sampled_from(["100,,100", "100,,"]),
)
def test_carbon_is_conserved_on_random_fields(row, location, exported):
    course = field(
        ",".join(map(str, row)), "100,,100", exported, location=f'"{location}"', settings="Soil years,8"
    ).course
    gained = course.inputs - course.respired - course.leached - course.eroded
    assert course.stock[1:] == approx(course.stock[0] + np.cumsum(gained), rel=1e-9)
    assert (course.humus >= 0).all() and (course.respired >= 0).all()


def test_the_pools_reach_the_analytic_steady_state():
    """Metabolic roots alone, 1 kg a day, at half the best rate and a pH at which nothing is slowed."""
    plot = field(edit(MAIZE, "Plough", "None", "6.5", "10")).plot
    for series in (plot.surface_metabolic, plot.surface_structural, plot.root_structural):
        series[:] = 0
    plot.root_metabolic[:] = 1
    ones = np.ones_like(plot.tilled)
    conditions = pools.Conditions(np.full((4, *ones.shape), 0.5), np.zeros((4, *ones.shape)), ones, 0 * ones)
    litter, years = pools.yearly_steps(plot, conditions, lambda name: factors()[name].value)
    reached = np.linalg.matrix_power(years[-1], 30_000)[:, -1]

    to_passive, slow_to_passive = 0.003 + 0.032 * 0.25, 0.003 + 0.009 * 0.25
    to_slow = 1 - (0.17 + 0.68 * 0.16) - to_passive
    returning = to_slow * (0.45 - slow_to_passive) + 0.45 * (to_passive + to_slow * slow_to_passive)
    through = 0.45 * 365 / (1 - returning)
    assert litter.stock[-1] == approx(365 / (0.5 * 18.5))
    assert reached[:4].sum() == approx(through / (0.5 * 7.3 * (0.25 + 0.75 * 0.16)))
    assert reached[4] == approx(through * to_slow / (0.5 * 0.2))
    assert reached[5] == approx(through * (to_passive + to_slow * slow_to_passive) / (0.5 * 0.0045))


@pytest.mark.parametrize(
    "change",
    [
        ("100,,100", "100,,"),
        ("8,50", "8,0"),
        ("Maize grain", "Grass"),
        ("Plough", "None"),
        ("6.5,2", "6.5,0"),
        ("6.5,2", "6.5,2,,Lucerne x4"),
    ],
    ids=["manure", "residue", "perennial", "no tillage", "level", "rotation"],
)
def test_what_raises_the_stock(change):
    usual, better = field().course, field(MAIZE, *change).course
    assert better.humus[0].sum() == approx(usual.humus[0].sum())
    assert better.humus[-1].sum() > usual.humus[-1].sum() + 100
    assert better.stock[-1] > usual.stock[-1]


def test_warmth_speeds_the_loss():
    cool, warm = (
        field(MAIZE, "Milk fat", f"Mean temperature (°C),{c}\nMilk fat").changes.mean() for c in (6, 14)
    )
    assert warm < cool < 0


@pytest.mark.parametrize("row", [MAIZE, "Grass,100,8", "Maize silage,100,13"])
def test_the_first_years_are_like_the_same_weather_later(row):
    """The weather repeats after 15 years, and so does the reseeding of grass after 5."""
    changes = field(row, settings="Soil years,30").changes
    assert changes[:3].mean() == approx(changes[15:18].mean(), abs=80)


def test_snow_holds_water_until_it_melts():
    arriving, is_covered = rain_and_melt(np.array([[-5.0, -1, 2, 5, 5]]), np.array([[10.0, 4, 1, 0, 3]]))
    assert arriving[0] == approx([0, 0, 7, 8, 3])
    assert list(is_covered[0]) == [True, True, True, False, False]


@pytest.mark.parametrize("method", ["dairyghg", "ipcc2019"])
def test_what_comes_in_and_does_not_go_out_is_the_soils_change(method):
    balance = result(PENNSYLVANIA + "Settings\nSoil carbon,Simulate\n", method).carbon_balance
    assert abs(balance["soil_change"]) > 1000
    assert sum(balance["inputs"].values()) - sum(balance["outputs"].values()) == approx(
        balance["soil_change"]
    )


def test_the_change_enters_the_footprint_only_when_asked():
    steady, simulated, counted = (
        result(PENNSYLVANIA + f"Settings\nSoil carbon,{mode}\n")
        for mode in ("", "Simulate", "Simulate and count")
    )
    assert steady.as_dict()["soil_carbon"] is None and steady.total_kg_co2e == simulated.total_kg_co2e
    assert counted.total_kg_co2e - steady.total_kg_co2e == approx(
        -simulated.carbon_balance["soil_change"] * 44 / 12
    )


def test_two_estimates_of_manure_carbon_that_disagree_are_reported():
    assert "carbon" not in " ".join(warnings(with_soil(HEADINGS + MAIZE)).values())
    assert any(
        "by difference" in text
        for text in warnings(edit(with_soil(HEADINGS + MAIZE), "20,70,", "20,88,")).values()
    )


def test_asking_for_the_soil_without_fields_is_reported():
    assert "Fields" in warnings(PLAIN + "Settings\nSoil carbon,Simulate\n")["Farm!B17"]


@pytest.mark.parametrize(
    ("change", "cell", "words"),
    [
        (("16,25", "70,45"), "H17", "add up to 115"),
        ((",8,", ",-8,"), "C17", "0 "),
        (("16,25", "16,"), "H17", "Give both"),
        (("6.5,2", "6.5,2,,Barly"), "L17", "Barley"),
    ],
)
def test_impossible_soil_names_its_cell(change, cell, words):
    assert words in errors(with_soil(HEADINGS + edit(MAIZE, *change)))[f"Farm!{cell}"]
