"""Each fault names its cell and the remedy."""

import pytest

from tests.support import FULL, SMALL, edit, errors, farm, result, total, warnings


@pytest.mark.parametrize(
    ("old", "new", "cell", "words"),
    [
        ("Ireland", "Irland", "B4", "Did you mean “Ireland”"),
        ("620000", "", "B8", "is blank"),
        ("620000", "620", "B8", "whole herd's milk"),
        ("620000", "62000000", "B8", "whole herd's milk"),
        ("(kg/year),620000", "(gal/year),620000", "A8", "not the same in every country"),
        ("(kg/year),620000", "(kg/cow/year),6200", "A8", "amount of the whole farm"),
        ("(%),4.3", "(%),0.043", "B9", "Type 4.3"),
        ("(%),4.3", "(%),4,3", "C9", "split at its comma"),
        ("(%),4.3", "(%),,4.3", "C9", "Move it to B9"),
        ("(%),4.3", "(%),#DIV/0!", "B9", "shows the error #DIV/0!"),
        ("Milk protein (%),3.55", "Milk fat (%),3.55", "A10", "also given at B9"),
        ("Milkers,Lactating cows", "Milkers,Lactatin cows", "B14", "Did you mean “Lactating cows”"),
        ("Milkers,Lactating cows", "Milkers,Dry cows", "A12", "no lactating cows"),
        ("85,570", "-85,570", "C14", "cannot be negative"),
        ("85,570", ",570", "C14", "is blank"),
        ("85,570", "85,1250", "D14", "weigh between"),
        ("90,60", "0.9,60", "F14", "looks like a fraction"),
        ("90,60", "90,1", "G14", "looks like a fraction"),
        ("Calves,Calves", "heifers,Calves", "A17", "also at A16"),
        ("Class,Head", "Class,Haed", "C13", "Did you mean “Head”"),
        ("Ym (%)", "Head", "L13", "also the heading"),
        ("Grass silage,28,14,52,31", "Grass silage,28,0.14,52,31", "C22", "Type 14"),
        ("Grass silage,28,14,52,31", "Grass silage,28,14,31,52", "E22", "part of NDF"),
        ("Milkers,Grass silage", "Milkers,Grass silgae", "B28", "Did you mean “Grass silage”"),
        ("Milkers,Grass silage", "Milker,Grass silage", "A28", "Did you mean “Milkers”"),
        ("Milkers,Grass silage", "Milkers,Grazed grass", "B28", "Join the two rows"),
        ("Milkers,Grazed grass,9.5\nMilkers,Grass silage,4.5\n", "", "C27", "all forage and grazing"),
        ("Slurry with crust", "Slury with crust", "B33", "Did you mean “Slurry with crust”"),
        ("crust,85", "crust,80", "C33", "add up to 95"),
        ("Fertilizer\n", "Fertilzer\n", "A36", "Did you mean “Fertilizer”"),
        ("Fertilizer\n", "", "A36", "Type “Fertilizer”"),
        ("Urea,9,46", "Urea,9,0.46", "C39", "Type 27 for 27"),
        ("Urea,9,46", "Urea,9,5,46", "D39", "no heading above it"),
        ("6200,L", "6200,kWh", "C44", "does not fit"),
        ("6200,L", "6200,", "C44", "has no unit"),
        ("GWP,AR6", "GWP,AR7", "B54", "not a known choice"),
        ("GWP,AR6", "Format version,99", "B54", "newer ghgxl"),
        ("Settings", "Sales\nAnimals,Head,Body weight (kg)\nBulls,1,900\nSettings", "A52", "also at A47"),
        ("Settings", "Factors\nFactor,Value\nmcf.pasture,470\nSettings", "B54", "at most 100"),
        ("Settings", "Factors\nFactor,Value\nmcf.pastur,1\nSettings", "A54", "Did you mean “mcf.pasture”"),
    ],
)
def test_one_fault_gives_one_message(old, new, cell, words):
    found = errors(edit(SMALL, old, new))
    assert list(found) == [f"Farm!{cell}"]
    assert words in found[f"Farm!{cell}"]


def test_all_faults_come_at_once():
    text = edit(
        SMALL,
        "Ireland",
        "Irland",
        "85,570",
        "x,570",
        "crust,85",
        "crust,70",
        "Urea",
        "Urae",
        "6200,L",
        "-1,L",
    )
    assert list(errors(text)) == ["Farm!B4", "Farm!C14", "Farm!C33", "Farm!A39", "Farm!B44"]


@pytest.mark.parametrize(
    ("old", "new", "cell", "words"),
    [
        ("Milk fat", "Milk fatt", "A9", "Did you mean “Milk fat”"),
        ("Body weight", "Body wieght", "D13", "Did you mean “Body weight”"),
        ("Milk produced (kg/year)", "Milk produced", "A8", "was read in kg/year"),
        ("Country,Ireland", "Country,", "B4", "Country is blank"),
        ("Year,2025", "GWP,AR4", "A3", "Move it to section Settings"),
        ("Diesel,6200", "Diesel,", "B44", "not counted"),
        ("Urea,9,46", "Urea,9,20", "C39", "usually holds 46"),
        ("grass,9.5", "grass,5", "C27", "Check it"),
        ("Settings", "Factors\nFactor,Value\nmcf.burned,5\nSettings", "B54", "does not use mcf.burned"),
    ],
)
def test_warnings(old, new, cell, words):
    assert words in warnings(edit(SMALL, old, new))[f"Farm!{cell}"]


def test_the_clean_farm_has_no_warning():
    assert warnings(SMALL) == {}


def test_an_unknown_feed_needs_a_likeness_or_an_analysis():
    assert (
        "Similar to"
        in errors(edit(FULL.replace("Home blend", "Recipe B"), "B,,20,90,16", "B,,20,90,"))["Farm!A35"]
    )


def test_a_ration_takes_the_analysis_given_under_another_name_of_the_feed():
    assert total(edit(SMALL, "Milkers,Dairy nuts", "Milkers,Concentrate")) == total(SMALL)


def test_a_country_that_is_not_listed_is_asked_for_its_climate():
    text = edit(SMALL, "Ireland", "Other", "9.8", "")
    assert "Climate location" in errors(text)["Farm!B6"]


def test_sections_left_out_are_reported():
    gaps = " ".join(result(SMALL.partition("Feeds")[0]).as_dict()["not_counted"])
    assert all(
        word in gaps
        for word in ("Purchased feed", "Fertilizer", "Fuel", "Electricity", "Fields", "Sales", "Manure")
    )


def test_zero_is_an_answer_and_blank_is_not():
    zero, blank = (farm(edit(SMALL, "90,60", f"90,{value}")).herd[0].grazing_pct for value in ("0", "n/a"))
    assert (zero, blank) == (0, None)
