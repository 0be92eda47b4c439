"""The small farm sells 11,800 kg of cull cows and 68 calves of 45 kg."""

import pytest
from pytest import approx

from tests.support import PLAIN, SMALL, assessed, edit, errors, notes, result

FPCM = 620_000 * (0.1226 * 4.3 + 0.0776 * 3.36 + 0.2534)
ECM = 620_000 * (0.383 * 4.3 + 0.242 * 3.55 + 0.7832) / 3.14


@pytest.mark.parametrize(
    ("name", "share"),
    [
        ("IDF 2022", 3.1 * FPCM / (3.1 * FPCM + 15 * 11_800 + 27.5 * 3060)),
        ("IDF 2015", 1 - 6.04 * 14_860 / FPCM),
        ("IDF 2010", 1 - 5.7717 * 14_860 / FPCM),
        ("Economic", 620_000 / (620_000 + 2.8 * 11_800 + 6.5 * 3060)),
        ("None", 1),
    ],
)
def test_allocation(name, share):
    outcome = result(edit(SMALL, "IDF 2022", name))
    assert outcome.milk_allocation == approx(share)
    assert outcome.per_kg_milk == approx(outcome.total_kg_co2e * share / FPCM)
    assert [outcome.per_head, outcome.per_ha] == approx(
        [outcome.total_kg_co2e / 146, outcome.total_kg_co2e / 60]
    )


def test_economic_allocation_with_the_farms_prices():
    text = edit(
        SMALL,
        "IDF 2022",
        "Economic",
        "Head,Body weight (kg)\nCull cows,20,590\nCalves,68,45",
        "Head,Body weight (kg),Price\nCull cows,20,590,1000\nCalves,68,45,100",
    )
    assert "Milk price" in errors(text)["Farm!A1"]
    assert result(edit(text, "Year,2025", "Milk price (per kg),0.5")).milk_allocation == approx(
        310_000 / 336_800
    )


def test_a_negative_share_is_refused():
    assert (
        "choose IDF 2022" in errors(edit(SMALL, "IDF 2022", "IDF 2015", "cows,20,", "cows,200,"))["Farm!B55"]
    )


@pytest.mark.parametrize(("weight_kg", "mj_per_kg"), [(80, 27.5), (81, 11), (179, 11)])
def test_a_calf_over_80_kg_is_a_reared_animal(weight_kg, mj_per_kg):
    text = edit(SMALL, "Calves,68,45", f"Calves,68,{weight_kg}")
    animals_mj = 15 * 11_800 + mj_per_kg * 68 * weight_kg
    assert result(text).milk_allocation == approx(3.1 * FPCM / (3.1 * FPCM + animals_mj))
    assert ("this heavy count as reared" in notes(text).get("Farm!C50", "")) == (mj_per_kg == 11)


def test_animals_without_a_price_take_their_usual_ratio_to_the_farms_milk_price():
    text = edit(SMALL, "IDF 2022", "Economic", "Year,2025", "Milk price (per kg),0.4")
    text = edit(
        text, "Head,Body weight (kg)\nCull cows,20,590", "Head,Body weight (kg),Price\nCull cows,20,590,900"
    )
    assessment = assessed(text)
    assert assessment.footprint.milk_share.value == approx(248_000 / (248_000 + 18_000 + 6.5 * 0.4 * 3060))
    (ratio,) = (term for term in assessment.assumed if term.label == "Price over that of milk")
    assert str(ratio.cell) == "Farm!D50"


def test_a_method_that_corrects_for_energy_allocates_by_its_own_milk():
    text = edit(SMALL, "IDF 2022", "IDF 2010")
    assert result(text, "liang2017").milk_allocation == approx(1 - 5.7717 * 14_860 / ECM)


@pytest.mark.parametrize(
    ("more", "is_told"),
    [
        ("", True),
        ("Settings\nAllocation,None\n", False),
        ("Sales\nAnimals,Head,Body weight (kg)\nCalves,0,40\n", False),
    ],
)
def test_without_sales_the_milk_bears_all_and_a_blank_section_is_named(more, is_told):
    outcome = assessed(PLAIN + more)
    assert outcome.footprint.milk_share.value == 1
    assert any(text.startswith("Animals sold") for text in outcome.not_counted) == is_told
