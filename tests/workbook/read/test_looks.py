"""What the eye sees is what is read, in every format."""

import datetime
import io
import struct

import openpyxl
import pytest
import python_calamine
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from openpyxl.utils.datetime import CALENDAR_MAC_1904

import ghgxl
from ghgxl.parsing.grid import Percent, Unreadable
from ghgxl.workbook.read.book import open_book
from tests.support import (
    CASES,
    EXAMPLES,
    SMALL,
    edit,
    errors,
    find,
    rows_of,
    run,
    saved,
    shared,
    total,
    typed_in,
    warnings,
)
from tests.workbook.packages import changed
from tests.workbook.read.binary import record, xlsb

CLEAN = pytest.approx(728_896, abs=0.5)
WITH_OLD_ROW = edit(SMALL, "Diesel,6200,L", "Diesel,9000,L\nDiesel,6200,L")
SHEET = "xl/worksheets/sheet1.xml"


def marked_up():
    """With one of each: a struck row, a hidden row and column, a unit in a format, and a raised mark."""
    book = typed_in(WITH_OLD_ROW)
    sheet = book.active
    for cell in sheet[44]:
        cell.font = Font(strike=True)
    sheet.row_dimensions[39].hidden = sheet.column_dimensions["H"].hidden = True
    sheet["B8"], sheet["B8"].number_format = 620_000 / 1.03, '#,##0 "litres"'
    sheet["B46"] = CellRichText("26000", TextBlock(InlineFont(vertAlign="superscript"), "2"))
    sheet["C17"].number_format = ";;;"
    return book


MARKED_UP = {
    "Farm!A44": "struck through, so it was not counted",
    "Farm!A39": "hidden",
    "Farm!H20": "column Purchased is hidden",
    "Farm!B8": "read as it shows",
    "Farm!B46": "footnote",
    "Farm!C17": "looks empty",
}


def assert_seen(source):
    found = warnings(source)
    assert total(source) == CLEAN and found.keys() == MARKED_UP.keys()
    assert all(words in found[cell] for cell, words in MARKED_UP.items())


def test_in_a_file_and_in_an_openpyxl_workbook():
    assert_seen(marked_up())
    assert_seen(saved(marked_up()))


@pytest.mark.parametrize("target", ["xlsx", "xls", "ods"])
def test_as_libreoffice_saves_it_and_in_the_results_made_from_that(convert, tmp_path, target):
    marked_up().save(tmp_path / "marked.xlsx")
    path = convert(tmp_path / "marked.xlsx", target)
    assert_seen(path)
    assert_seen(io.BytesIO(run(path.read_bytes())))


@pytest.mark.parametrize("target", ["", "xls", "ods"])
def test_a_partly_struck_cell_is_refused(convert, tmp_path, target):
    book = typed_in()
    book.active["B44"] = CellRichText(
        TextBlock(InlineFont(strike=True), "6"), TextBlock(InlineFont(), " 580")
    )
    book.save(path := tmp_path / "partly.xlsx")
    assert "partly struck" in errors(convert(path, target) if target else path)["Farm!B44"]


def test_in_a_binary_workbook():
    rows = rows_of(WITH_OLD_ROW)
    rows[43] = [(value, 3) for value in rows[43]]
    data = xlsb(rows, hidden_rows=[38], before_cells=record(60, struct.pack("<4IH", 7, 7, 2048, 0, 1)))
    assert total(io.BytesIO(data)) == CLEAN
    assert list(warnings(io.BytesIO(data))) == ["Farm!H20", "Farm!A39", "Farm!A44"]


@pytest.mark.parametrize(
    ("name", "cell", "is_clean"),
    [
        ("hidden-row.xlsx", "A44", False),
        ("struck-row.xlsx", "A44", True),
        ("format-unit-litres.xlsx", "B8", True),
        ("footnote-unicode.csv", "B44", True),
        ("row-in-one-cell.csv", "A39", False),
    ],
)
def test_the_cases(name, cell, is_clean):
    path = CASES / "misread" / name
    assert list(warnings(path)) == [f"Farm!{cell}"]
    assert (total(path) == pytest.approx(728_896, rel=1e-5)) == is_clean


def test_one_struck_cell_is_read_and_a_struck_label_with_its_value_is_not():
    book = typed_in(edit(SMALL, "Milk fat (%),4.3", "Milk fat (%),3.9\nMilk fat (%),4.3"))
    for address in ("A9", "B9", "C15"):
        book.active[address].font = Font(strike=True)
    found = warnings(book)
    assert total(book) == CLEAN and "not counted" in found["Farm!A9"] and "was read" in found["Farm!C15"]


def test_the_templates_folds_are_not_hidden_rows():
    book = openpyxl.load_workbook(EXAMPLES / "small-farm.xlsx")
    sheet = book["Farm"]
    find(sheet, "Mature cow weight (kg)").offset(0, 1).value = 600
    find(sheet, "Ym (%)").offset(1).value = 6.3
    factor = find(sheet, "Factor").offset(1)
    factor.value, factor.offset(0, 1).value = "grid.ie", 0.25
    assert sheet.row_dimensions[factor.row].hidden and warnings(saved(book)) == {}
    for label in ("Milk fat (%)", "Urea"):
        sheet.row_dimensions[find(sheet, label).row].hidden = True
    assert len(warnings(saved(book))) == 2


def test_a_hidden_farm_sheet_is_questioned():
    book = typed_in()
    book.create_sheet("Other")
    book["Farm"].sheet_state = "hidden"
    assert "sheet is hidden" in warnings(saved(book))["Farm!A1"]


@pytest.mark.parametrize(
    ("cell", "value", "code", "is_questioned"),
    [
        ("B8", 620_000, '#,##0 "kg"', False),
        ("B8", 620_000, '#,##0, "t"', False),
        ("B8", 620_000, '"€"#,##0', False),
        ("B8", 620, "0\\ \\t", True),
        ("D14", 570 / 0.45359237, '0 "lbs";-0 "lbs"', True),
        ("B5", 60 / 0.40468564224, "0.0 [$acres]", True),
        ("B44", 6.2, '0.0 "m³"', True),
        ("C14", 85, '0 "cows"', False),
        ("C14", 85, '0 "kg"', True),
    ],
)
def test_a_unit_in_the_number_format(cell, value, code, is_questioned):
    book = typed_in()
    book.active[cell], book.active[cell].number_format = value, code
    assert total(saved(book)) == CLEAN and ghgxl.read_farms(book)[0].profile.area_ha == pytest.approx(60)
    assert list(warnings(book)) == ([f"Farm!{cell}"] if is_questioned else [])


@pytest.mark.parametrize(
    "typed", ["6200²", "6200*", "6200 †", "6200[1]", "6200①", "¹6200", "6200⁽¹⁾", "6200 L¹"]
)
def test_footnote_marks(typed):
    text = edit(SMALL, "6200,L", f"{typed},L")
    assert total(text) == CLEAN and "footnote" in warnings(text)["Farm!B44"]


def test_what_is_no_footnote_and_a_mark_on_a_name():
    text = edit(SMALL, "6200,L", "6.2 m³,m³", "Urea", "Urea¹", "Head", "Head*")
    assert total(text) == CLEAN and warnings(text) == {}
    assert "power of ten" in errors(edit(SMALL, "6200,L", "10³,L"))["Farm!B44"]


def with_formula(formula, value, settings):
    data = saved(typed_in()).getvalue()
    data = changed(data, SHEET, rb'(<c r="C16"[^>]*>)<v>22</v>', rb"\1<f>%b</f><v>%b</v>" % (formula, value))
    return io.BytesIO(changed(data, "xl/workbook.xml", rb"<calcPr[^>]*/>", b"<calcPr %b/>" % settings))


@pytest.mark.parametrize(
    ("formula", "value", "settings"),
    [
        (b"10+12", b"0", b'calcId="191029"'),
        (b"SUM(M1:M2)", b"0", b'fullCalcOnLoad="1"'),
        (b"SUM(M1:M2)", b"0.0", b'calcId="191029" calcCompleted="0"'),
    ],
)
def test_a_formula_that_was_never_calculated(formula, value, settings):
    assert "no saved value" in errors(with_formula(formula, value, settings))["Farm!C16"]


def test_a_true_zero_is_read_and_a_value_that_may_be_old_is_questioned():
    assert "no saved value" in errors(CASES / "misread" / "formula-zero-head.xlsx")["Farm!C16"]
    for formula in (b"22-22", b"SUM(M1:M2)"):
        assert ghgxl.read_farms(with_formula(formula, b"0", b'calcId="191029"'))[0].herd[2].head == 0
    manual = with_formula(b"M1", b"22", b'calcMode="manual" calcOnSave="0"')
    assert total(manual) == CLEAN and "out of date" in warnings(manual)["Farm!C16"]


@pytest.mark.parametrize("how", ["1900", "1904", "iso", "xls", "ods", "object"])
def test_a_date_is_the_same_day_however_it_is_kept(convert, tmp_path, how):
    book = typed_in(edit(SMALL, "Ym (%)", "Grazing from,Grazing until", "90,60,", "90,,"))
    book.active["L14"], book.active["M14"] = datetime.date(2025, 3, 15), datetime.datetime(2025, 10, 31, 18)
    book.iso_dates = how == "iso"
    if how != "1900":
        book.epoch = CALENDAR_MAC_1904
    book.save(path := tmp_path / "dates.xlsx")
    source = convert(path, how) if how in ("xls", "ods") else path
    group = ghgxl.read_farms(book if how == "object" else source)[0].herd[0]
    assert (group.grazing_from, group.grazing_until) == ("15 Mar", "31 Oct")


def test_the_cases_of_dates_agree():
    first, second = (
        ghgxl.read_farms(CASES / "misread" / f"dates-{name}.xlsx") for name in ("1904", "strict")
    )
    assert first == second


@pytest.mark.parametrize(
    "data",
    [
        (CASES / "misread" / "xml2003.xls").read_bytes(),
        b"<html><body><TABLE><tr><td>Farm</td></tr></TABLE></body></html>",
        "\ufeff <table><tr><td>Farm</td></tr></table>".encode("utf-16-le"),
        b'MIME-Version: 1.0\nX-Document-Type: Workbook\n\n<html xmlns:x=3D"urn:schemas-microsoft-com:office:excel">',
    ],
    ids=["xml", "html", "utf-16", "mht"],
)
def test_markup_named_xls_says_how_to_save_it(data):
    assert "Save As" in errors(io.BytesIO(data))[None]


@pytest.mark.parametrize(
    "name",
    [
        "any_sheets.xlsb", "capitalized_wbook_stream.xls", "date.xlsb", "date_1904.xls", "date_1904.xlsb",
        "date_iso.xlsx", "gh548_incorrect_sst_unique_count.xls", "issues.xlsb",
    ],
)  # fmt: skip
def test_other_peoples_files_read_as_calamine_reads_them(name):
    path, compared = shared(f"outside/readers/{name}"), 0
    theirs = python_calamine.CalamineWorkbook.from_path(path)
    for grid in open_book(path).grids:
        for r, row in enumerate(theirs.get_sheet_by_name(grid.name).to_python(skip_empty_area=False)):
            for c, value in enumerate(row):
                ours, compared = grid.rows.get(r, {}).get(c, ""), compared + 1
                if isinstance(value, datetime.date):
                    assert ours.day.timetuple()[:3] == value.timetuple()[:3]
                elif isinstance(value, bool):
                    assert ours == str(value).upper()
                elif not isinstance(ours, Unreadable):
                    assert (ours.fraction if isinstance(ours, Percent) else ours) == value
    assert compared or name == "capitalized_wbook_stream.xls"  # its one sheet is empty
