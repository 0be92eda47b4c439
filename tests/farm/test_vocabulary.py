"""Farmers' own words, and the grades in them."""

import string
from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ghgxl
from ghgxl.farm import choices, grades
from ghgxl.farm.vocabulary import Choices, Unclear
from tests.support import (
    PLAIN,
    SMALL,
    assessed,
    edit,
    errors,
    farm,
    find,
    kg,
    notes,
    result,
    rows_of,
    total,
    typed_in,
    warnings,
)

LISTS = {name: found for name, found in vars(choices).items() if isinstance(found, Choices) and found.words}


@pytest.mark.parametrize("name", LISTS)
def test_each_word_means_what_its_file_says(name):
    """It fails where two words come to the same key, or one names a choice that does not exist."""
    listed = LISTS[name]
    for word, entry in listed.spellings():
        if word in ("Punjab", "reared", "mature"):
            continue  # a state of two countries, and keys of two choices
        for codes, means in entry.get("by_country", {}).items():
            assert listed.get(word, codes[:2]).name == means, word
            assert set(codes.split()) <= {choices.COUNTRIES[n].code for n in choices.COUNTRIES.names}
        if "means" in entry:
            assert listed.get(word).name == entry["means"], word
        else:
            with pytest.raises(Unclear, match=entry["ask"][:15]):
                listed.understand(word)
    assert {*listed.words.get("contains", ()), *listed.words.get("grades", ())} <= set(listed.names)


@pytest.mark.parametrize(
    ("name", "typed", "means"),
    [
        ("COUNTRIES", "Nederland", "Netherlands"),
        ("COUNTRIES", "ÉIRE", "Ireland"),
        ("COUNTRIES", "Österreich", "Austria"),
        ("COUNTRIES", "भारत", "India"),
        ("COUNTRIES", "中国", "China"),
        ("COUNTRIES", "Brasil", "Brazil"),
        ("COUNTRIES", "Aotearoa", "New Zealand"),
        ("CLASSES", "Cows (dry)", "Dry cows"),
        ("CLASSES", "dry dairy cow", "Dry cows"),
        ("CLASSES", "R2's", "Heifers"),
        ("CLASSES", "First-calf heifers", "Lactating cows"),
        ("FEEDS", "Silage, corn", "Maize silage"),
        ("FEEDS", "1st cut grass silage", "Grass silage"),
        ("FEEDS", "Snijmais", "Maize silage"),
        ("FEEDS", "Wet distillers grain", "Distillers grains, wet"),
        ("FEEDS", "Paddy straw", "Rice straw"),
        ("CROPS", "Whole crop wheat", "Cereal silage"),
        ("SYSTEMS", "F.Y.M.", "Solid storage"),
        ("PRODUCTS", "Granular urea", "Urea"),
        ("ENERGY_SOURCES", "Aardgas", "Natural gas"),
        ("SOLD", "Choppers", "Cull cows"),
    ],
)
def test_words(name, typed, means):
    assert LISTS[name][typed].name == means


@pytest.mark.parametrize(
    ("typed", "means"),
    [
        ("Heifers 0-1", "Calves"),
        ("Heifers <1 yr", "Calves"),
        ("Heifers >1 yr", "Heifers"),
        ("1-2 year old heifers", "Heifers"),
        ("Heifers 6-12 months", "Calves"),
        ("Youngstock 13 to 24 mo", "Heifers"),
        ("Young stock under one year", "Calves"),
        ("Jongvee > 1 jaar", "Heifers"),
        ("Bullocks 1-2 yrs", "Steers"),
    ],
)
def test_ages(typed, means):
    assert grades.animal_class(typed, "").choice.name == means


@pytest.mark.parametrize(
    ("typed", "key", "n_pct"),
    [
        ("18-6-12", "npk", 18),
        ("NPK 17:17:17", "npk", 17),
        ("27-2.5-5 + 3S", "npk", 27),
        ("Yara Mila 24–4–8", "npk", 24),
        ("0-7-30", "pk", None),
        ("46-0-0", "urea", 46),
        ("46% N", "urea", 46),
        ("Urea 46%", "urea", 46),
        ("Urea (46 % N)", "urea", 46),
        ("Protected urea 38% N + 7% S", "protected_urea", 38),
        ("UN-32", "uan", 32),
        ("UAN 28", "uan", 28),
        ("KAS 27", "can", 27),
        ("CAN + S", "can", None),
        ("34,5% N", "ammonium_nitrate", 34.5),
        ("Nitram", "ammonium_nitrate", 34.5),
        ("DAP 18-46-0", "dap", 18),
        ("Potash 60", "potash", None),
        ("Superphosphate 0-9-0-11", "ssp", None),
        ("Sweetgrass 23% N", "other", 23),
    ],
)
def test_grades_of_fertilizer(typed, key, n_pct):
    (row,) = farm(f'{PLAIN}Fertilizer\nProduct,Amount (t/year)\n"{typed}",10\n').fertilizers
    assert (row.taken_as.key, row.n_pct) == (key, n_pct)


def test_a_grade_gives_what_its_product_and_content_give():
    assert total(edit(SMALL, "Urea,9,46", "18-6-12,9,")) == total(
        edit(SMALL, "Urea,9,46", "NPK compound,9,18")
    )
    assert "says 18" in warnings(edit(SMALL, "Urea,9,46", "18-6-12,9,12"))["Farm!C39"]


def test_a_grade_that_excel_made_a_date_is_explained():
    book = typed_in()
    find(book.active, "Urea").value = date(2012, 6, 18)
    assert "NPK 18-6-12" in errors(book)["Farm!A39"]


@pytest.mark.parametrize(
    ("unknown", "stand_in"),
    [
        ("Ammo 36,9,35.6", "Other nitrogen fertilizer,9,35.6"),
        ("Brand X,9,46", "Urea,9,46"),
        ("Turkey muck,9,3", "Imported manure or compost,9,3"),
        ("Brand Y,9,0", "Fertilizer without nitrogen,9,"),
    ],
)
def test_an_unknown_fertilizer_with_its_nitrogen_runs_on_a_stated_stand_in(unknown, stand_in):
    text = edit(SMALL, "Urea,9,46", unknown)
    assert total(text) == total(edit(SMALL, "Urea,9,46", stand_in))
    assert f"counts as {stand_in.partition(',')[0]}" in notes(text)["Farm!A39"]


def test_an_unknown_fertilizer_without_it_is_asked_for_it():
    assert "Give its N (%)" in errors(edit(SMALL, "Urea,9,46", "Ammo 36,9,"))["Farm!C39"]


def test_protected_urea_loses_less_ammonia_and_is_otherwise_urea():
    protected, inhibited = (
        result(f"{PLAIN}Fertilizer\nProduct,Amount (kg N/year),Inhibitor\n{row}\n")
        for row in ("Protected urea,1000,", "Urea,1000,Yes")
    )
    n2o = 44 / 28 * 1000
    assert kg(protected, "fertilizer", "N2O") == pytest.approx(n2o * 0.016)
    assert kg(protected, "fertilizer.indirect", "N2O") == pytest.approx(
        n2o * (0.15 * 0.215 * 0.014 + 0.24 * 0.011)
    )
    assert kg(protected, "fertilizer.urea", "CO2") == kg(inhibited, "fertilizer.urea", "CO2") > 0
    assert kg(protected, "purchases.fertilizer", "CO2e") == pytest.approx(1910)
    assert kg(inhibited, "fertilizer.indirect", "N2O") > n2o * (0.15 * 0.014 + 0.24 * 0.011)


@pytest.mark.parametrize(
    ("typed", "part", "value"),
    [
        ("Dairy ration 16%", "cp_pct", 16 / 0.884),
        ("18% dairy nuts", "cp_pct", 18 / 0.884),
        ("Dairy 21 cake", "cp_pct", 21 / 0.884),
        ("Soybean meal (44 % CP)", "cp_pct", 44 / 0.893),
        ("Grass silage 25% DM", "dm_pct", 25),
        ("Grass silage 2024", "cp_pct", 13.4),
    ],
)
def test_grades_of_feed(typed, part, value):
    estimate = assessed(f"{PLAIN}Feeds\nFeed,Purchased (t/year)\n{typed},10\n").estimate
    assert estimate.feeds[typed].part(part).value == pytest.approx(value)


@pytest.mark.parametrize(
    ("typed", "stand_in", "kg_co2e"),
    [
        ("Supreme 500", "Compound dairy feed", 8840 * 0.656),
        ("Sulla hay", "Grass hay", 8830 * 0.15),
        ("Hi-Mag mineral bucket", "Minerals", 9800 * 1.62),
        ("Shine once-a-day replacer", "Milk replacer", 9500 * 12.1),
    ],
)
def test_an_unknown_feed_that_is_only_bought_runs_on_a_stated_stand_in(typed, stand_in, kg_co2e):
    text = f"{PLAIN}Feeds\nFeed,Purchased (t/year)\n{typed},10\n"
    assert kg(result(text), "purchases.feed", "CO2e") == pytest.approx(kg_co2e)
    assert stand_in in warnings(text)["Farm!A18"]


@pytest.mark.parametrize("typed", ["Total extras", "Soybaen meal", "Cake"])
def test_a_stand_in_does_not_hide_a_total_a_slip_or_a_question(typed):
    assert list(
        errors(edit(PLAIN, "Ireland", "India") + f"Feeds\nFeed,Purchased (t/year)\n{typed},10\n")
    ) == ["Farm!A18"]


def test_a_feed_takes_no_analysis_from_one_that_only_shares_its_stand_in():
    text = f"{PLAIN}Feeds\nFeed,Crude protein (%)\nMustard cake,33\nDairy nuts 16%,\nSnijmais,6.5\n"
    found = farm(text)
    assert [found.feed(name).name for name in ("Rapeseed meal", "Dairy nuts 21%", "Corn silage")] == [
        "Rapeseed meal",
        "Dairy nuts 21%",
        "Snijmais",
    ]


@pytest.mark.parametrize(
    ("country", "typed", "means"),
    [
        ("England", "Slurry lagoon", "Slurry without crust"),
        ("New Zealand", "Slurry lagoon", "Lagoon"),
        ("USA", "Covered lagoon", "Digester, open store"),
        ("Ireland", "Lagoon (covered)", "Slurry with cover"),
        ("Kenya", "Biogas", "Leaky digester, open store"),
        ("Germany", "Biogas", "Digester, open store"),
    ],
)
def test_the_country_settles_a_word_with_a_note(country, typed, means):
    text = edit(PLAIN, "Ireland", country, "Solid storage", typed)
    assert farm(text).stores[0].system.name == means
    assert f"taken as {means}." in notes(text)["Farm!B15"]


def test_a_plan_speaks_the_language_of_its_base():
    book = typed_in(edit(PLAIN, "Ireland", "Wales"), "Now")
    plan = book.create_sheet("Plan")
    for row in rows_of("Farm\nBased on,Now\nManure\nGroup,System,Share (%)\nAll,Slurry lagoon,100"):
        plan.append(row)
    assert [store.system.name for store in ghgxl.read_farms(book)[1].stores] == ["Slurry without crust"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("Solid storage", "Covered lagoon", ["Digester, open store", "Slurry with cover"]),
        ("Solid storage", "Slurry", ["Slurry with crust", "Pit under animals"]),
        ("Solid storage", "Pasture", ["Grazing under Herd"]),
        ("Lactating cows", "Young stock", ["Calves", "Heifers"]),
        ("Lactating cows", "Heifers 6-18 months", ["under a year"]),
        ("Lactating cows", "Goats", ["not covered"]),
        ("Lactating cows", "Milking ewes", ["not covered"]),
    ],
)
def test_an_unclear_word_is_asked_about_with_the_choices_explained(old, new, words):
    (message,) = errors(edit(PLAIN, "Ireland", "France", old, new)).values()
    assert all(word in message for word in words)
    assert "Did you mean" not in message


@pytest.mark.parametrize(("country", "system"), [("Scotland", "Lagoon"), ("India", "Pit")])
def test_a_listed_name_that_means_something_else_there_is_questioned(country, system):
    assert "far more" in warnings(edit(PLAIN, "Ireland", country, "Solid storage", system))["Farm!B15"]


@pytest.mark.parametrize(
    ("name", "typed"),
    [
        ("CLASSES", "Dairy heifer cows"),
        ("SYSTEMS", "Lagoon with floating cover"),
        ("SYSTEMS", "Slurry, uncovered"),
        ("SYSTEMS", "Unsealed digester"),
        ("COUNTRIES", "Niger"),
        ("COUNTRIES", "Gambia"),
        ("FEEDS", "Wheat gluten"),
        ("PRODUCTS", "Potassium nitrate"),
        ("GWP_SETS", "AR7"),
    ],
)
def test_no_suggestion_changes_the_meaning(name, typed):
    assert getattr(choices, name).close_to(typed) == []


@given(st.sampled_from([*choices.SYSTEMS.names, *choices.CLASSES.names, *choices.FEEDS.names]), st.data())
def test_a_slip_in_a_long_word_is_mended_to_its_own_name(name, data):
    listed = next(each for each in (choices.SYSTEMS, choices.CLASSES, choices.FEEDS) if name in each.names)
    places = [i for i in range(5, len(name)) if name[i - 5 : i + 1].isalpha()]
    if places:
        place = data.draw(st.sampled_from(places))
        assert name in listed.close_to(f"{name[:place]}q{name[place:]}")


@given(st.text(string.digits + "-:.,%/ +<>NSureaCAN()", min_size=1, max_size=16))
def test_no_name_breaks_the_rules(text):
    assert (grades.feed(text, "IE").dm_pct or 3) >= 3
    try:
        assert 0 <= grades.fertilizer(text, "IE").also.get("n_pct", 0) < 100
        grades.animal_class(text, "IE")
    except Unclear as unclear:
        assert str(unclear).endswith(".")
