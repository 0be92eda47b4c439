"""The same farm in the units of its own records gives the same result. The conversions are done by hand."""

import io

import openpyxl
import pytest

import ghgxl
from ghgxl.workbook.template import template
from tests.support import (
    PLAIN,
    SMALL,
    assessed,
    edit,
    errors,
    farm,
    find,
    notes,
    result,
    rows_of,
    total,
    warnings,
)

SMALL_KG = 728_896.32
RATION = "Amount (kg DM/day)\nMilkers,Grazed grass,9.5\nMilkers,Grass silage,4.5\nMilkers,Dairy nuts,3"
FRESH = f"Amount (kg fresh/day)\nMilkers,Grazed grass,{9.5 / 0.18}\nMilkers,Grass silage,{4.5 / 0.28}\nMilkers,Dairy nuts,{3 / 0.88}"
FERTILIZER = "Amount (t/year),N (%)\nCalcium ammonium nitrate,22,27\nUrea,9,46\nLimestone,40,"
IN_NITROGEN = "Amount (kg N/year)\nCAN,5940\nUrea,4140\nLime,40 t product"
MILK = "Milk produced (kg/year),620000"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (MILK, "Milk produced (kg MS/year),48670"),  # 620,000 × (4.3 + 3.55) %
        (MILK, "Milk produced (kgMS),48670"),
        (MILK, 'Milk produced (kg/year),"48,670 kg MS"'),
        (MILK, "Milk produced,48670,kg milksolids"),
        (MILK, "Milk solids (kg),48670"),
        (MILK, "Milk produced (t MS/season),48.67"),
        (MILK, f"Milk produced (L/day),{620000 / 1.03 / 365}"),
        (MILK, f"Milk produced (litres per day),{620000 / 1.03 / 365} L"),
        (MILK, f"Milk produced (lb/day),{620000 / 0.45359237 / 365}"),
        (MILK, f"Milk produced (kg/month),{620000 / 12}"),
        ("Milk protein (%),3.55", f"SNF (%),{3.55 * 24 / 9}"),
        (RATION, FRESH),
        (RATION, FRESH.replace("kg fresh/day", "kg/cow/day as fed")),
        (RATION, FRESH.replace("Amount (kg fresh/day)", "Fresh weight (kg/day)")),
        ("Dairy nuts,3", f"Dairy nuts,{3 / 0.88} kg fresh"),
        (FERTILIZER, IN_NITROGEN),
        (FERTILIZER, IN_NITROGEN.replace("kg N/year", "kg of N").replace("5940", "5940 kg")),
        (FERTILIZER, "Amount (t/year),N (kg)\nCAN,,5940\nUrea,,4140\nLime,40,"),
        ("Urea,9,46", "Urea,4.14 t N,"),
        ("7,105", "7,92.4 t DM"),
        ("Year,2025", "Year,2024/25"),
    ],
)
def test_the_small_farm_in_other_units(old, new):
    text = edit(SMALL, old, new)
    assert total(text) == pytest.approx(SMALL_KG, abs=0.01)
    assert result(text).per_kg_milk == pytest.approx(0.9987, abs=5e-5)
    assert warnings(text) == {}


RECORDED = edit(SMALL, MILK, "Milk produced (kg MS/year),48670", RATION, FRESH, FERTILIZER, IN_NITROGEN)


@pytest.mark.parametrize("method", ["reinecke2017", "liang2017", "chianese2009", "dairyghg"])
def test_every_method_reads_them_alike(method):
    assert result(RECORDED, method).per_kg_milk == pytest.approx(result(SMALL, method).per_kg_milk)


def test_the_measures_save_as_much():
    recorded, usual = ({s.name: s.kg for s in assessed(text).what_if.savings} for text in (RECORDED, SMALL))
    assert recorded == pytest.approx(usual)


@pytest.mark.parametrize("us", [False, True])
def test_the_template_keeps_the_units_of_the_records(us):
    data = template([farm(edit(RECORDED, "Year,2025", "Year,2024/25"))], us)
    sheet = openpyxl.load_workbook(io.BytesIO(data))["Farm"]
    assert find(sheet, "Milk produced (kg MS/year)").offset(0, 1).value == 48670
    assert find(sheet, "Year").offset(0, 1).value == "2024/25"
    assert total(io.BytesIO(data)) == pytest.approx(SMALL_KG, abs=0.01)


def test_each_unit_that_the_template_offers_is_read():
    book = openpyxl.load_workbook(io.BytesIO(template([farm(SMALL)])))
    offered = set()
    for rule in book["Farm"].data_validations.dataValidation:
        if rule.promptTitle == "Unit" and rule.formula1.startswith('"'):
            offered |= set(rule.formula1.strip('"').split(","))
    offered |= {cell.value for row in book["Lists"].iter_rows() for cell in row}
    assert offered >= {
        "Milk produced (kg MS/year)",
        "Milk produced (L/day)",
        "Amount (kg fresh/day)",
        "Amount (kg N/year)",
        "Purchased (t DM/year)",
        "Area (acres)",
        "Grazing (days/year)",
    }
    find(book["Farm"], "Milk produced (kg/year)").offset(0, 1).value = 48670
    find(book["Farm"], "Milk produced (kg/year)").value = "Milk produced (kg MS/year)"
    assert total(book) == pytest.approx(SMALL_KG, abs=0.01)


def test_a_kg_of_milksolids_is_13_kg_of_corrected_milk():
    text = edit(PLAIN, "(kg/year),730000", "(kg MS/year),50000", "fat (%),4", "fat (%),4.9", "3.19", "3.9")
    # 11.36 kg of milk at 4.9 % fat and 3.7 % true protein, by IDF's equation.
    assert result(text).as_dict()["corrected_milk_kg"] / 50000 == pytest.approx(12.97, abs=0.01)


def test_a_plan_in_milksolids_replaces_the_milk_of_its_base():
    book = openpyxl.Workbook()
    plan = "Farm\nBased on,Sheet\nMilk produced (kg MS/year),51103.5\nRations\nGroup,Feed,Amount (kg fresh/day)\nMilkers,Grazed grass,50"
    for sheet, text in ((book.active, SMALL), (book.create_sheet("Plan"), plan)):
        for row in rows_of(text):
            sheet.append(row)
    expected = total(edit(SMALL, "620000", "651000", "grass,9.5", "grass,9"))
    assert ghgxl.assess(ghgxl.read_farms(book)[1]).total_kg_co2e == pytest.approx(expected)


@pytest.mark.parametrize("typed", ["2024/25", "2024-25", "2024/2025", "2024–25", "24/25", "2024/25 season"])
def test_a_season_is_shown_as_typed_and_counts_as_the_year_it_ends(typed, cli, tmp_path):
    text = edit(SMALL, "Year,2025", f"Year,{typed}")
    assert result(text).as_dict()["year"] == 2025
    (tmp_path / "farm.csv").write_text(text, encoding="utf-8")
    assert f"Brook Farm, {typed}:" in cli("run", "farm.csv").output


@pytest.mark.parametrize(
    ("fuel", "kg_co2e"),
    [
        ("LPG,1,t", 2939.4),  # the UK government's 2024 factors, which use AR5
        ("Cooking gas,1000,kg", 2939.4),
        ("Propane,2204.62,lb", 2939.4),
        ("Natural gas,1000,kg", 2575.5),
        ("Natural gas,1000,kWh gross", 184.9),
        ("Natural gas,100,therms", 542.0),
        ("Natural gas,10,GJ", 513.7),
    ],
)
def test_gas_by_weight_and_by_energy(fuel, kg_co2e):
    flows = result(f"{PLAIN}Energy\nSource,Amount,Unit\n{fuel}\n").flows
    assert sum(f["kg_co2e"] for f in flows if f["source"] == "fuel") == pytest.approx(kg_co2e, rel=0.003)


def _with_silage(heading, value):
    feeds = f"Feeds\nFeed,{heading}\nGrass silage,{value}\nRations\nGroup,Feed,Amount (kg DM/day)\nCows,Grass silage,20\n"
    return edit(PLAIN, "20,70,15.625", ",,") + feeds


@pytest.mark.parametrize(
    ("heading", "value"),
    [
        ("ME (MJ/kg DM)", 11.2),
        ("ME (Mcal/lb)", 11.2 / 4.184 * 0.45359237),
        ("D value (%)", 70),
        ("D-value (g/kg DM)", 700),
        ("DMD (%)", (11.2 + 1.707) / 0.172),
    ],
)
def test_a_laboratorys_energy_sets_the_digestibility(heading, value):
    # 11.2 MJ of ME is 3.096 Mcal of DE and 70.2 % TDN. At 3.31 times maintenance NRC keeps 92.3 % of that.
    (cows,) = assessed(_with_silage(heading, value)).estimate.herd
    assert cows.digestibility.value == pytest.approx(100 * 3.096 * 0.923 * 4.184 / 18.45, abs=0.03)


def test_a_laboratorys_energy_moves_dairyghg_too():
    poor, good = (result(_with_silage("ME (MJ/kg DM)", me), "dairyghg") for me in (10, 11.5))
    assert good.dry_matter_intake_kg != pytest.approx(poor.dry_matter_intake_kg, rel=0.005)


def test_zero_hours_at_pasture_is_housed():
    text = edit(PLAIN, "Grazing (% of year)", "Hours at pasture (h/day)")
    assert total(text) == total(PLAIN)
    assert result(text, "dairyghg").total_kg_co2e == result(PLAIN, "dairyghg").total_kg_co2e


@pytest.mark.parametrize(
    ("text", "cell", "words"),
    [
        (edit(SMALL, "Year,2025", "Year,2023/25"), "B3", "one season"),
        (edit(SMALL, "(kg/year),620000", "(kg MS/cow),487"), "A8", "whole farm"),
        (edit(SMALL, "(kg/year),620000", "(L/day),20"), "B8", "whole herd's milk"),
        (edit(SMALL, "(kg/year),620000", "(kg MS/year),620000"), "B8", "whole herd's milk"),
        (edit(SMALL, "Purchased (t/year)", "Purchased (kg/cow)"), "H20", "whole farm"),
        (edit(SMALL, "Amount (t/year)", "Amount (kg N/ha)"), "B37", "whole farm"),
        (edit(SMALL, "(kg DM/day)", "(kg/day)"), "C26", "kg fresh/day"),
        (edit(RECORDED, "40 t product", "40"), "B40", "“40 t product”"),
        (edit(RECORDED, "4140", "9 t"), "B39", "“9 t product” or “9 t N”"),
        (_with_silage("ME (Mcal/kg DM)", 5), "B18", "only fats"),
    ],
    ids=lambda value: value if len(value) < 30 else "",
)
def test_a_unit_that_could_mislead_is_refused(text, cell, words):
    assert words in errors(text)[f"Farm!{cell}"]


def test_fresh_forage_without_its_dry_matter_is_questioned():
    assert "library's 39 %" in warnings(edit(RECORDED, "Grass silage,28", "Grass silage,"))["Farm!B22"]


def test_milksolids_beside_the_milk_are_checked_against_it():
    agreeing = edit(SMALL, MILK, f"{MILK}\nMilksolids (kg),48670")
    assert total(agreeing) == total(SMALL)
    assert "not needed" in notes(agreeing)["Farm!B9"]
    assert "48,670" in warnings(edit(agreeing, "48670", "58670"))["Farm!B9"]


@pytest.mark.parametrize(("kg_d", "level"), [(11, None), (13, None), (17, "warning"), (31, "error")])
def test_only_an_impossible_intake_is_refused(kg_d, level):
    text = edit(PLAIN, "15.625\n", f"15.625\nDry,Dry cows,20,490,100,{kg_d},75,15\nYoung,Heifers,30\n")
    found = errors(text) if level == "error" else warnings(text)
    assert list(found) == (["Farm!F12"] if level else [])
