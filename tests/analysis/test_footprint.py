import pytest
from hypothesis import given
from pytest import approx

from tests.farms import farm_texts
from tests.support import PLAIN, SMALL, edit, kg, result

FPCM = 620_000 * (0.1226 * 4.3 + 0.0776 * 3.36 + 0.2534)


@pytest.mark.parametrize(
    ("name", "biogenic", "fossil", "n2o"),
    [
        ("AR4", 25, 25, 298),
        ("AR5", 28, 30, 265),
        ("AR5 with feedback", 34, 36, 298),
        ("AR6", 27, 29.8, 273),
        ("20-year", 79.7, 82.5, 273),
        ("", 27, 29.8, 273),
    ],
)
def test_warming_potentials(name, biogenic, fossil, n2o):
    used = {(f["gas"], f["fossil"]): f["kg_co2e"] / f["kg"] for f in result(edit(SMALL, "AR6", name)).flows}
    assert [used["CH4", False], used["CH4", True], used["N2O", False], used["CO2", True]] == approx(
        [biogenic, fossil, n2o, 1]
    )


def test_true_protein_is_not_taken_for_crude():
    as_true = edit(SMALL, "(%),3.55", "(%),3.36\nMilk protein is,True protein")
    assert result(as_true).per_kg_milk == approx(result(SMALL).per_kg_milk)
    in_the_us = result(edit(SMALL, "Ireland", "United States", "3.55", "3.36")).as_dict()
    assert in_the_us["corrected_milk_kg"] == approx(FPCM)


def test_defaults_are_listed_and_inputs_are_not():
    def assumed(text):
        return {(entry["for"], entry["input"]) for entry in result(text).as_dict()["assumed"]}

    assert assumed(edit(SMALL, "(%),4.3", "(%),", "22,400", "22,")) - assumed(SMALL) == {
        ("Farm", "Milk fat"),
        ("Heifers", "Body weight"),
    }


def test_carbon_balance_by_hand():
    text = PLAIN + (
        "Feeds\nFeed,Dry matter (%),Purchased (t/year)\nBarley,90,100\nSales\nAnimals,Head,Body weight "
        "(kg)\nCull cows,20,600\n"
    )
    outcome = result(text)
    inputs, outputs = outcome.carbon_balance["inputs"], outcome.carbon_balance["outputs"]
    assert [inputs["crops"], inputs["purchased_feed"]] == approx([256_000, 36_000])
    assert outputs["respiration"] == approx(36_500 * (7 + 0.045 * 600**0.75) * 12 / 44)
    assert outputs["enteric"] == approx(kg(outcome, "enteric", "CH4") * 0.75)
    assert [outputs["milk"], outputs["animals"]] == approx([3650 * 12, 12_000 * 0.228])
    floor_kg = (0.0065 + 0.0192 * 8) * 350 * 365
    assert outputs["manure"] == approx(floor_kg * 12 / 44 + kg(outcome, "storage", "CH4") * 0.75)


@given(farm_texts())
def test_no_carbon_flow_is_negative_on_a_sound_farm(text):
    balance = result(text).carbon_balance
    assert min(*balance["inputs"].values(), *balance["outputs"].values()) >= -1e-6
    assert sum(balance["inputs"].values()) - sum(balance["outputs"].values()) == approx(
        balance["soil_change"], abs=1e-3
    )
