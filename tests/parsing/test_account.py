"""Every filled cell is used or named, and a row is a total only if it sums others."""

import random
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ghgxl
from ghgxl.farm.findings import Cell
from ghgxl.farm.model import SECTIONS
from ghgxl.parsing.grid import DATE, Grid, Percent
from ghgxl.parsing.parse import parse_farms
from ghgxl.workbook.read.book import open_book
from tests.support import (
    CASES,
    EXAMPLES,
    FULL,
    ROOT,
    SMALL,
    edit,
    errors,
    farm,
    notes,
    rows_of,
    total,
    warnings,
)

CLEAN = pytest.approx(728_896, abs=0.5)
SHEETS = {
    "small": {r: {c: v for c, v in enumerate(row) if v is not None} for r, row in enumerate(rows_of(SMALL))},
    "full": {r: {c: v for c, v in enumerate(row) if v is not None} for r, row in enumerate(rows_of(FULL))},
    "template": next(
        grid.rows for grid in open_book(EXAMPLES / "small-farm.xlsx").grids if grid.name == "Farm"
    ),
}
SCATTERED = [
    7.0,
    1234.5,
    Percent(0.2),
    DATE,
    "17",
    "Urea 9 t",
    "Diesel,6200,L",
    "Heifers",
    "Milk fat 4.1",
    "ask Jo",
    "Total",
    "x",
]


def parsed(rows):
    """None for a sheet that is refused."""
    filled = {r: dict(sorted(rows[r].items())) for r in sorted(rows) if rows[r]}
    try:
        return parse_farms([Grid("Farm", filled)])[0]
    except ghgxl.InputError:
        return None


def remarks(read):
    held = (getattr(read, s.attribute) if s.is_table else [getattr(read, s.attribute)] for s in SECTIONS)
    return [dict(record.notes) for records in held for record in records]


def is_named(cell, read, clean):
    """By a new finding: at it, with its address, or of its whole row or column."""
    for finding in set(read.findings) - set(clean.findings):
        if finding.place == cell or re.search(rf"\b{cell.address}\b", finding.message):
            return True
        if (
            finding.place
            and finding.place.row == cell.row
            and re.search("not (read|counted)", finding.message)
        ):
            return True
        if finding.place and finding.place.column == cell.column and "column was not read" in finding.message:
            return True
    return False


def is_meant_for_remarks(cell, value, rows):
    """Judged from the sheet alone: above the sections, under Notes, or to the right of a label's value."""
    titles = {r: s for r, row in rows.items() for s in SECTIONS if row.get(0) == s.title and r != cell.row}
    start = max((r for r in titles if r <= cell.row), default=None)
    if start is None:
        return not isinstance(value, float | Percent) and value not in (
            "Urea 9 t",
            "Diesel,6200,L",
            "Milk fat 4.1",
        )
    if titles[start].is_table:
        return any(rows.get(r, {}).get(cell.column) == "Notes" for r in range(start, cell.row))
    return isinstance(value, str) and cell.column > 1 and 0 in rows.get(cell.row, {})


@settings(max_examples=400)
@given(st.sampled_from(sorted(SHEETS)), st.integers(0, 10**9))
def test_a_cell_put_anywhere_is_read_or_named(sheet, seed):
    chance, rows = random.Random(seed), {r: dict(row) for r, row in SHEETS[sheet].items()}
    clean, value = parsed(rows), chance.choice(SCATTERED)
    cell = Cell(
        "Farm", chance.randrange(max(rows) + 3), chance.choice([0, 0, 1, 1, 2, 3, chance.randrange(22)])
    )
    if cell.column in rows.get(cell.row, {}):
        return
    is_remark = is_meant_for_remarks(cell, value, rows)
    rows.setdefault(cell.row, {})[cell.column] = value
    read = parsed(rows)
    is_kept = read and remarks(read) != remarks(clean)
    assert read is None or read != clean or is_kept or is_remark or is_named(cell, read, clean), (cell, value)


@settings(max_examples=250)
@given(st.sampled_from(["small", "full"]), st.integers(0, 10**9))
def test_a_mangled_row_gives_the_same_farm_or_a_warning(sheet, seed):
    chance, rows = random.Random(seed), {r: dict(row) for r, row in SHEETS[sheet].items()}
    clean, number = parsed(rows), chance.choice([r for r, row in rows.items() if len(row) > 1])
    row = rows[number]
    texts = [f"{value:g}" if isinstance(value, float) else value for value in row.values()]
    name = chance.choice([column for column, value in row.items() if isinstance(value, str)])
    figure = chance.choice([column for column, value in row.items() if isinstance(value, float)] or [name])
    rows[number] = chance.choice(
        [
            {0: chance.choice([" ", ",", ";", "\t", ": "]).join(texts)},
            {column + 25: value for column, value in row.items()},
            row | {name: row[name] + chance.choice([" average", " (total)", "¹", "*"])},
            row | {figure: texts[list(row).index(figure)] + chance.choice(["¹", "²", "*", " [1]", "①"])},
        ]
    )
    read = parsed(rows)
    # A feed under a name of the farm's own borrows no lignin from the library, which moves the total a little.
    is_renamed = read and total_of(read) == pytest.approx(total_of(clean), rel=1e-3)
    assert (
        read is None
        or is_renamed
        or any(f.level == "warning" for f in set(read.findings) - set(clean.findings))
    )


def test_a_base_named_in_a_workbook_of_one_sheet():
    assert "No farm sheet here is named" in errors(edit(SMALL, "Year,2025", "Based on,Last year"))["Farm!B3"]


def total_of(read):
    try:
        outcome = ghgxl.assess(read)
    except ghgxl.InputError:
        return None
    return outcome.total_kg_co2e, outcome.per_kg_milk


@pytest.mark.parametrize(
    "path", [*(ROOT / "tests" / "frozen").glob("*.xls?"), *EXAMPLES.glob("*.xlsx")], ids=lambda p: p.name
)
def test_the_templates_own_text_is_never_questioned(path):
    found = [f.message for read in ghgxl.read_farms(path) for f in read.findings]
    assert not [message for message in found if re.search("not read|remark|hidden", message)]


@pytest.mark.parametrize("name", ["average-in-class", "total-only-urea", "subtotal-with-class"])
def test_the_cases_of_totals(name):
    path = CASES / "misread" / f"{name}.csv"
    assert total(path) == CLEAN and warnings(path) == {}


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Milkers,Lactating cows", "Milkers,Average lactating cows"),
        ("Dry cows,Dry cows", "Dry cows (mean),Dry cows"),
        ("Diesel,6200", "Total diesel,6200"),
        ("Calves,68", "Calves - total,68"),
        ("Dairy nuts,88", "Dairy nuts (total),88"),
    ],
)
def test_a_real_row_may_have_such_a_word_in_its_name(old, new):
    text = edit(SMALL, old, new)
    assert total(text) == pytest.approx(728_896, rel=1e-4) and warnings(text) == {}


@pytest.mark.parametrize(
    ("after", "row", "words"),
    [
        ("66,12.5,", "Total cows,Lactating cows,100,575", "rows 14 to 15"),
        ("73,17,", "Totaal,,146", "rows 14 to 17"),
        ("73,17,", "Average,,,450", "sums up"),
        ("Milkers,Dairy nuts,3", "Milkers,Total,17", "rows 27 to 29"),
        ("Urea,9,46", "Total nitrogen,31", "rows 38 to 39"),
        ("Product,Amount (t/year),N (%)", "TOTAL:,71", "rows 39 to 41"),
        ("Calves,68,45", "Sum,88,", "rows 49 to 50"),
        ("4,7,105", "Total concentrates,,,,,,,105", "sums up"),
    ],
)
def test_a_row_that_sums_others_is_left_out_and_noted(after, row, words):
    text = edit(SMALL, after, f"{after}\n{row}")
    assert total(text) == CLEAN and warnings(text) == {}
    assert words in " ".join(notes(text).values())


@pytest.mark.parametrize(
    ("after", "row", "cell", "words", "is_counted"),
    [
        ("73,17,", "Total,,171", "A18", "not the sums", False),
        ("70,16,", "Subtotal,Heifers,23", "A17", "counted as a row of its own", True),
        ("Limestone,40,", "Total urea,12,46", "A41", "counted as a row of its own", True),
        ("Urea,9,46", "Ammonium nitrate (total),31,34", "A40", "counted as a row of its own", True),
    ],
)
def test_a_doubtful_total_is_questioned(after, row, cell, words, is_counted):
    text = edit(SMALL, after, f"{after}\n{row}")
    assert words in warnings(text)[f"Farm!{cell}"]
    assert (total(text) != CLEAN) == is_counted


@pytest.mark.parametrize(
    ("old", "new", "cell"),
    [
        ("Urea,9,46", "Urea 9 t", "A39"),
        ("Urea,9,46", "Urea nine tonnes", "A39"),
        ("Diesel,6200,L", '"Diesel,6200,L"', "A44"),
        ("Calves,68,45", "68 calves at 45 kg", "A50"),
        ("Milk fat (%),4.3", "Milk fat: 4.3 %", "A9"),
        ("GWP,AR6", "GWP AR4", "A54"),
        ("Farm\n", "Urea,9\nFarm\n", "A1"),
        ("Fertilizer\n", "Fertilizer\nDAP 4 t\n", "A37"),
    ],
)
def test_a_row_in_one_cell_or_out_of_place_is_questioned(old, new, cell):
    assert "not read" in warnings(edit(SMALL, old, new))[f"Farm!{cell}"]


def test_remarks_are_noted_unless_they_say_what_they_are():
    text = edit(SMALL, "Urea,9,46", "Urea,9,46\nas on the invoices\nNote: 2 t left in the shed\n* see page 3")
    assert total(text) == CLEAN and warnings(text) == {}
    assert [cell for cell, message in notes(text).items() if "remark" in message] == ["Farm!A40"]


def test_a_unit_beside_the_amount_that_contradicts_its_column():
    text = edit(SMALL, "6200,L", "6200 L,US gal")
    assert total(text) == CLEAN and "Farm!C44" in warnings(text)


@pytest.mark.parametrize(
    "typed",
    [
        "Fertilizer\nNone",
        "Fertilizer,none",
        "Fertilizer\nProduct,Amount (t/year)\nNil,0",
        "Fertilizer\nNone used.\nProduct,Amount (t/year)",
    ],
)
def test_ways_to_say_none(typed):
    read = farm(re.sub(r"Fertilizer\n.*?\n\n", f"{typed}\n\n", SMALL, flags=re.DOTALL))
    assert (read.says_none, read.fertilizers, read.findings) == ({"fertilizers"}, (), ())
