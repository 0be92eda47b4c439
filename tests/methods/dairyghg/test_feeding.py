import numpy as np
import pytest
from pytest import approx

from ghgxl.farm import choices
from ghgxl.methods.dairyghg import feeding, program
from ghgxl.methods.dairyghg.feeds import column
from ghgxl.methods.dairyghg.groups import LACTATING, curve_mean
from tests.support import PENNSYLVANIA, PLAIN, SMALL, assessed, edit, errors

STEADY = "Settings\nMethod,dairyghg\nSoil carbon,Steady\n"
CONFINED = PLAIN + STEADY + "Simulation\n"


def simulated(text):
    return assessed(text, "dairyghg").ledger.simulation


def fed(run):
    kinds = {}
    for offer, kg in zip(run.feeding.stocks.offers, run.feed_used(), strict=True):
        kinds[offer.feed.name] = kinds.get(offer.feed.name, 0) + kg
    return kinds


@pytest.mark.parametrize(
    ("trait", "parity", "intercept", "means"),
    [
        ("milk", 0, 24.1, (1.1348, 1.1705, 0.9053)),
        ("milk", 1, 34.0, (1.1302, 1.0796, 0.6800)),
        ("fat", 0, 1, (0.8271, 0.6688, 0.7518)),
        ("weight", 1, 690, (0.9123, 0.9023, 0.9770)),
        ("capacity", 0, 0.00564, (1.5877, 1.9978, 1.8504)),
    ],
)
def test_means_of_the_lactation_curves(trait, parity, intercept, means):
    weeks = ((0, 9), (9, 22), (22, 48))
    assert [curve_mean(trait, parity, *span) / intercept for span in weeks] == approx(means, abs=2e-4)


def test_six_groups_come_from_the_herd():
    run = simulated(PENNSYLVANIA + STEADY)
    heads = {key: run.herd.mean_head(key) for key in run.outputs}
    assert heads == approx({"early": 16, "mid": 23, "late": 46, "dry": 15, "older": 38, "young": 42})
    assert run.yearly("milk") == approx(900_000)


@pytest.mark.parametrize(
    "text", [PENNSYLVANIA + STEADY, SMALL + "\nSimulation\nCalving,Spring\n"], ids=["confined", "grazing"]
)
def test_each_ration_meets_table_2_3(text, monkeypatch):
    """The constraints are written out again here, as the manual has them."""
    solved, solve = [], program.solve

    def noting(case, needs):
        solved.append((case, needs, *solve(case, needs)))
        return solved[-1][2:]

    monkeypatch.setattr(feeding.program, "solve", noting)
    simulated(text)
    checked = 0
    for case, needs, amounts, broken in solved:
        for year in np.flatnonzero(~broken.any(axis=1)):
            x, diet = amounts[year], amounts[year] @ case.values[year]
            microbial, degraded, bypass = (
                0.13 * column(diet, "fermented"),
                column(diet, "degraded"),
                column(diet, "bypass"),
            )
            excess = degraded + 0.87 * bypass - needs.protein[year] - 0.4711 * microbial
            assert column(diet, "fill") <= case.fill + 1e-5
            assert column(diet, "roughage") >= 0.21 * x.sum() - 1e-5
            assert column(diet, "nem") == approx(
                (needs.energy[year] + 0.7 * excess) * needs.adjustment[year], rel=1e-4
            )
            assert degraded >= microbial / 0.9 - 1e-5
            assert 0.87 * bypass >= needs.protein[year] - 0.64 * microbial - 1e-5
            assert (x <= case.limits[year] + 1e-6).all()
            checked += 1
    assert checked >= 6 * 15


def test_minimum_forage_feeds_grain_in_its_place_and_not_protein():
    least, most = (
        fed(simulated(edit(PENNSYLVANIA, "rations,As stocks allow", f"rations,{level}") + STEADY))
        for level in ("Minimum", "Maximum")
    )
    assert least["Maize grain"] > most["Maize grain"] and least["Lucerne hay"] < most["Lucerne hay"]
    assert least["Soybean meal"] + least["Soybean meal, expeller"] < 0.1 * sum(least.values())


def test_a_herd_fed_as_stocks_allow_eats_its_own_forage_and_buys_next_to_none():
    used = fed(simulated(PENNSYLVANIA + STEADY))
    assert used["Grass silage"] + used["Lucerne silage"] + used["Maize silage"] == approx(522_000, rel=0.04)
    assert used["Lucerne hay"] < 0.03 * 522_000


def test_stocks_are_never_overdrawn_and_hay_is_bought_when_they_run_out():
    used = fed(simulated(CONFINED + "Feeds\nFeed,Grown (t DM/year)\nMaize silage,100\nGrass silage,50\n"))
    assert (
        used["Maize silage"] <= 100_001 and used["Grass silage"] <= 50_001 and used["Lucerne hay"] > 200_000
    )


def test_a_feeding_limit_holds():
    run = simulated(CONFINED + "Feeds\nFeed,Price (per t DM),Feeding limit (kg DM/day)\nBarley,20,1.5\n")
    barley = [offer.feed.name for offer in run.feeding.stocks.offers].index("Barley")
    assert 1.3 < max(meal.kg[:, barley].max() for meal in run.feeding.meals) <= 1.5


def test_milk_that_cannot_be_fed_for_is_lowered_and_the_reason_given():
    assessment = assessed(edit(CONFINED, "730000", "1350000", "100,600,0,20,70,15.625", "100,480,0,,,"))
    assert assessment.ledger.milk.value < 1_300_000
    (warning,) = (f for f in assessment.findings if "simulated herd" in f.message)
    assert (warning.level, warning.cell) == ("warning", "Farm!B5")
    assert "Early lactation" in warning.message and "rumen fill" in warning.message


@pytest.mark.parametrize(
    ("calving", "location", "dry_months"),
    [("Spring", "Ireland", [0, 1]), ("Fall", "Ireland", [7, 8]), ("Spring", "New Zealand", [6, 7])],
)
def test_seasonal_herds_are_dry_for_two_months(calving, location, dry_months):
    run = simulated(edit(CONFINED, "Ireland", location) + f"Calving,{calving}\n")
    assert [
        month for month, stages in enumerate(run.herd.by_month) if stages[0].key not in LACTATING
    ] == dry_months
    assert run.yearly("milk") == approx(730_000, rel=0.03)


@pytest.mark.parametrize("breed", choices.BREEDS.names)
def test_every_breed_eats_a_cows_share_of_her_weight(breed):
    run = simulated(
        edit(CONFINED, "730000", "550000", "100,600,0,20,70,15.625", "100,,0,,,") + f"Breed,{breed}\n"
    )
    assert 0.02 < run.yearly("intake") / run.yearly("weight") < 0.04


@pytest.mark.parametrize(
    ("strategy", "grazers"),
    [
        ("No grazing", ""),
        ("Older heifers", "older"),
        ("Older heifers and dry cows", "dry older"),
        ("Lactating cows", "early late mid"),
        ("Older heifers and all cows", "dry early late mid older"),
        ("All animals, in season", "dry early late mid older young"),
        ("All animals, all year", "dry early late mid older young"),
    ],
)
def test_every_grazing_strategy_sends_its_groups_out(strategy, grazers):
    run = simulated(PENNSYLVANIA + f'Grazing strategy,"{strategy}"\n' + STEADY)
    pasture = [offer.feed.form == "pasture" for offer in run.feeding.stocks.offers]
    assert {meal.stage.key for meal in run.feeding.meals if meal.kg[:, pasture].any()} == set(grazers.split())
    assert run.outside["mid"].all() == strategy.endswith("all year")


def test_a_farm_without_forage_is_told_the_group_and_the_constraint():
    (message,) = errors(
        CONFINED + "Forage bought when short,None\nFeeds\nFeed,Grown (t DM/year)\nGrass silage,5\n"
    ).values()
    assert "Dry cows" in message or "Early lactation" in message
    assert "roughage" in message and "no forage is left" in message


def test_a_ration_that_cannot_be_made_names_the_group_and_the_constraint():
    limits = "".join(f'"{name}",,0\n' for name in ("Maize grain", "Soybean meal", "Soybean meal, expeller"))
    text = CONFINED + (
        "Forage bought when short,None\nFeeds\nFeed,Grown (t DM/year),Feeding limit (kg DM/day)\nWheat "
        f"straw,900,\n{limits}"
    )
    assert "No ration for the group “Dry cows” meets the constraint on" in errors(text)["Farm!A11"]
