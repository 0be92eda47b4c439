"""Buffalo, by IPCC 2019."""

import pytest

import ghgxl
from tests.support import assessed, edit, errors, farm, kg, notes, result, warnings

BUFFALO = """Farm
Country,India
State or province,Haryana
Milk produced (kg/day),48
Herd
Group,Class,Species,Head,Grazing (% of year)
Milch,Lactating cows,Buffalo,10,0
Manure
Group,System
All,Solid storage
"""
MIXED = edit(BUFFALO, "48", "96", ",10,0\n", ",10,0\nCows,Lactating cows,,10,0\nYoung,Heifers,Buffalo,4,0\n")


def test_the_regional_buffalo_by_hand():
    """IPCC's Indian buffalo: 480 kg, 4.8 kg of milk at 7.3 % fat, half of them pregnant, 55 % digestibility."""
    net_mj = 0.386 * 480**0.75 * (1 + 0.1 * 0.5) + 4.8 * (1.47 + 0.4 * 7.3)
    gross_mj = net_mj / (1.123 - 0.004092 * 55 + 0.00001126 * 55**2 - 25.4 / 55) / 0.55
    solids_kg = gross_mj * (1 - 0.55 + 0.04) * (1 - 0.08) / 18.45
    outcome = result(BUFFALO)
    assert kg(outcome, "enteric", "CH4") == pytest.approx(3650 * gross_mj * 0.065 / 55.65, rel=1e-4)
    assert kg(outcome, "storage", "CH4") == pytest.approx(3650 * solids_kg * 0.10 * 0.67 * 0.05, rel=1e-4)
    assert assessed(BUFFALO).estimate.milk.crude_protein.value == 3.5


def test_beside_cattle_each_species_has_its_own_defaults():
    estimate = assessed(MIXED).estimate
    assert [a.weight.value for a in estimate.herd] == pytest.approx([480, 285, 0.723 * 480])
    assert estimate.milk.fat.value == pytest.approx((7.3 + 4.2) / 2)
    assert "taken as cattle" in notes(MIXED)["Farm!C8"]


def test_the_class_may_name_the_species_and_the_group_may_narrow_the_class():
    rows = "Milch,Buffalo,,10,0\nDry ones,Buffalo,,3,0\nHeifers,Heifers,,2,0\nBull,Buffalo bull,,1,0"
    found = farm(edit(BUFFALO, "Milch,Lactating cows,Buffalo,10,0", rows))
    assert [group.kind.key for group in found.buffalo] == ["lactating", "dry", "heifers", "bulls"]
    assert (
        "says Buffalo" in errors(edit(BUFFALO, "Lactating cows,Buffalo", "Milch buffalo,Cattle"))["Farm!C7"]
    )


def test_rich_milk_is_usual_only_for_buffalo():
    rich = edit(BUFFALO, "Herd", "Milk fat (%),7.5\nHerd")
    assert warnings(rich) == {}
    assert "give Species" in warnings(edit(rich, ",Buffalo,", ",,"))["Farm!B5"]
    assert "not possible" in errors(edit(rich, ",Buffalo,", ",,", "7.5", "9.5"))["Farm!B5"]


@pytest.mark.parametrize("method", ["reinecke2017", "liang2017", "chianese2009", "dairyghg"])
def test_the_other_methods_say_that_they_are_for_cattle(method):
    with pytest.raises(ghgxl.InputError, match="is for cattle"):
        result(MIXED, method)
    data = result(MIXED).as_dict()
    assert "is for cattle" in data["methods"][method]["missing"][0]
    assert all("cattle" in option["missing"][0] for option in data["options"].values())


@pytest.mark.parametrize("species", ["Sheep", "goat"])
def test_sheep_and_goats_are_not_covered(species):
    assert "not covered" in errors(edit(BUFFALO, ",Buffalo,", f",{species},"))["Farm!C7"]


@pytest.mark.parametrize(("name", "words"), [("Milking goats", "not covered"), ("Buffaloes", "type Buffalo")])
def test_a_name_of_another_species_is_questioned(name, words):
    assert words in " ".join(
        warnings(edit(BUFFALO, "Milch,Lactating cows,Buffalo", f"{name},Milkers,")).values()
    )
