import pytest
from pytest import approx

from tests.support import PLAIN, SMALL, assessed, edit, errors, kg, result

N2O = 44 / 28
BARE = edit(PLAIN, "600,0,20,70,15.625", "625,0,,,")


def under(text, option):
    return result(f"{text}Settings\nMethod,reinecke2017\nOption,{option}\n")


def test_options_3_to_5_by_hand():
    options = result(PLAIN).options
    me_mj = 20 * (1.01 * 0.70 * 18.45 - 0.45 * 4.184)
    assert options["3"]["enteric_ch4_kg"] == approx(36_500 * 0.018 * (8.25 + 0.07 * me_mj))
    assert options["4"]["enteric_ch4_kg"] == approx(36_500 * 0.018 * 19.41)
    assert result(BARE).options["5"]["enteric_ch4_kg"] == approx(36_500 * 0.295)
    assert [options[n]["manure_ch4_kg"] for n in "345"] == approx([100 * 600 / 650 * 21] * 3)


def test_option_2_by_hand():
    maintenance = 0.386 * 600**0.75
    gross = (maintenance * 1.09 + 20 * 3.07) / (1.123 - 0.28644 + 0.055174 - 25.4 / 70) / 0.7
    dmi = gross / 18.45
    excreted = 36_500 * (dmi * 0.025 - 0.1)
    outcome = under(PLAIN, 2)
    assert kg(outcome, "enteric", "CH4") == approx(36_500 * (3.23 + 0.809 * dmi) / 55.65)
    assert kg(outcome, "storage", "CH4") == approx(36_500 * dmi * 0.34 * 0.92 * 0.24 * 0.67 * 0.02)
    assert kg(outcome, "storage", "N2O") == approx(excreted * 0.005 * N2O)
    assert kg(outcome, "storage.indirect", "N2O") == approx(excreted * (0.30 * 0.01 + 0.02 * 0.0075) * N2O)


def test_option_4_over_option_2_is_the_ratio_of_the_papers_table_4():
    options = result(edit(PLAIN, ",20,70,", ",,70,")).options
    assert options["4"]["enteric_ch4_kg"] / options["2"]["enteric_ch4_kg"] == approx(1.0017, abs=1e-4)


def test_young_stock_by_the_papers_classes():
    outcome = under(edit(BARE, "625,0,,,\n", "625,0,,,\nA,Heifers,10,350\nB,Calves,10,175\n"), 5)
    assert [kg(outcome, "storage", "CH4", group=name) for name in "AB"] == approx([105, 52.5])
    assert [kg(outcome, "storage", "N2O", group=name) for name in "AB"] == approx(
        [470 * 0.0125, 220 * 0.0125]
    )


def test_option_1_reads_the_ration_and_option_2_the_stated_diet():
    before, after = (result(text).options for text in (SMALL, edit(SMALL, "90,60,,,,,", "90,60,,,75,18,")))
    assert after["1"]["enteric_ch4_kg"] == before["1"]["enteric_ch4_kg"]
    assert after["2"]["enteric_ch4_kg"] < 0.95 * before["2"]["enteric_ch4_kg"]
    assert before["1"]["lower_options"] == {"Dry cows": 2, "Heifers": 2, "Calves": 2}


@pytest.mark.parametrize(
    ("cells", "available"), [(",,", "5"), ("18,,", "45"), (",70,", "345"), (",70,16", "2345")]
)
def test_richer_data_unlock_options(cells, available):
    text = edit(PLAIN, "20,70,15.625", cells)
    assert "".join(n for n, option in result(text).options.items() if "missing" not in option) == available
    assert assessed(text, "reinecke2017").ledger.title.endswith(available[0])


def test_an_unavailable_option_names_its_cells():
    options = result(BARE).options
    assert options["2"]["missing"] == ["Digestibility of Cows (Farm!G11)", "Crude protein of Cows (Farm!H11)"]
    assert "ME intake (MJ/day)" in options["3"]["missing"][0]
    assert "Farm!F11" in errors(BARE + "Settings\nMethod,reinecke2017\nOption,4\n")["Farm!B18"]


def test_supplies_by_table_3():
    outcome = result(edit(SMALL, "Ireland", "South Africa"), "reinecke2017")
    assert kg(outcome, "fuel", "CO2") == approx(6200 * 2.677)
    assert kg(outcome, "electricity", "CO2") == approx(26_000 * 0.98)
    assert kg(outcome, "purchases.fertilizer", "CO2") == approx(10_080 * 0.61)
    assert kg(outcome, "purchases.feed", "CO2") == approx(92_400 * (0.6 * 0.445 + 0.3 * 0.224 + 0.1 * 0.111))
    assert kg(outcome, "fertilizer", "N2O") == approx(10_080 * 0.9 * 0.01 * N2O)
    assert kg(outcome, "fertilizer.indirect", "N2O") == approx(10_080 * (0.1 * 0.01 + 0.3 * 0.0075) * N2O)


def test_the_methods_own_conventions_apply_where_settings_are_blank():
    outcome = result(SMALL.partition("Settings")[0], "reinecke2017")
    data = outcome.as_dict()
    assert (data["gwp"], outcome.milk_allocation) == ("AR4", 1)
    assert data["corrected_milk_kg"] == approx(620_000 * (0.337 + 0.116 * 4.3 + 0.06 * 3.55))
    assert outcome.total_kg_co2e == outcome.options["1"]["total_kg_co2e"]
