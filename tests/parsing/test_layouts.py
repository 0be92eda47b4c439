"""A sheet as people really lay it out gives the clean sheet's result."""

import datetime
import random

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ghgxl
from ghgxl.analysis.assessment import assess_all
from ghgxl.parsing.grid import DATE, Grid, Percent
from ghgxl.parsing.parse import parse_farms
from tests.support import FULL, SMALL, errors, rows_of, saved, total, typed_in, warnings

CLEAN = pytest.approx(total(SMALL))


def sheet_of(rows):
    book = openpyxl.Workbook()
    book.active.title = "Farm"
    for row in rows:
        book.active.append(row)
    return book


def sections():
    return [rows_of(part) for part in SMALL.strip().split("\n\n")]


def joined(parts, gap=()):
    return [row for part in parts for row in (*part, *gap)]


def each_text(change):
    return [[change(cell) if isinstance(cell, str) else cell for cell in row] for row in rows_of(SMALL)]


def is_table(part):
    return part[0][0] not in ("Farm", "Settings")


def padded(part):
    return [[*row, *[None] * (len(part[1]) - len(row))] for row in part[1:]]


def total_row(part):
    """With the sum of every column of numbers, as AutoSum gives it."""
    columns = list(zip(*padded(part)[1:], strict=True))[1:]
    return ["Total", *(sum(cell for cell in column if isinstance(cell, float)) or None for column in columns)]


LAYOUTS = {
    "titles above": lambda: [
        ["Carbon audit 2025"],
        ["Farm"],
        ["Prepared for the co-op", datetime.date(2026, 1, 5)],
        [],
        *rows_of(SMALL),
    ],
    "no gaps": lambda: joined(sections()),
    "wide gaps": lambda: joined([[row] for row in rows_of(SMALL)], [[], []]),
    "moved": lambda: [[]] * 7 + [[None] * 3 + row for row in rows_of(SMALL)],
    "sections reversed": lambda: joined(sections()[::-1]),
    "rows reversed": lambda: joined([*p[: 1 + is_table(p)], *p[: is_table(p) : -1]] for p in sections()),
    "columns reversed": lambda: joined(
        [p[0], *(row[::-1] for row in padded(p))] if is_table(p) else p for p in sections()
    ),
    "spacer column": lambda: [[row[0], None, *row[1:]] if row else row for row in rows_of(SMALL)],
    "notes column": lambda: joined(
        [p[0], [*p[1], "Notes"], *([*row, "ask Pat, 2 May"] for row in padded(p)[1:])]
        if is_table(p)
        else [p[0], *([*row, "from the statement"] for row in p[1:])]
        for p in sections()
    ),
    "notes in the margin": lambda: [
        ["checked" if len(row) == 1 or 85 in row or 4.3 in row else None, *row] for row in rows_of(SMALL)
    ],
    "note rows": lambda: joined([*p, ["Note: counted in March"]] for p in sections()),
    "total rows": lambda: joined([*p, total_row(p)] if is_table(p) else p for p in sections()),
    "upper case": lambda: each_text(str.upper),
    "spaces": lambda: each_text(lambda text: f" {text.replace(' ', chr(160) + ' ')}\u200b "),
    "colons": lambda: joined(
        [[p[0][0] + ":"], *([f"{row[0]}:", *row[1:]] for row in p[1:])]
        if not is_table(p)
        else [[p[0][0] + ":"], [f"{c}:" for c in p[1]], *p[2:]]
        for p in sections()
    ),
    "numbered titles": lambda: joined([[f"{n}. {p[0][0]}"], *p[1:]] for n, p in enumerate(sections(), 1)),
    "n/a and dashes": lambda: [
        [("n/a", "-")[c % 2] if cell is None else cell for c, cell in enumerate(row)]
        for row in rows_of(SMALL)
    ],
    "numbers as text": lambda: [
        [f"{cell:g}".replace(".", ",") if isinstance(cell, float) else cell for cell in row]
        for row in rows_of(SMALL)
    ],
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layout(name):
    book = sheet_of(LAYOUTS[name]())
    assert total(saved(book)) == total(book) == CLEAN
    assert warnings(book) == {}


def test_other_sheets_hidden_cells_and_any_sheet_name():
    book = typed_in(title="2025 data")
    book.active.row_dimensions[15].hidden = book.active.column_dimensions["C"].hidden = True
    book.active.sheet_state = "hidden"
    other = book.create_sheet("Farm", 0)
    for row in (["Farm"], ["Owner", "Ann"], ["Herd"], ["=1/0"]):
        other.append(row)
    assert total(saved(book)) == CLEAN


def test_a_table_on_a_sheet_of_its_own_is_not_silently_lost():
    book = typed_in(SMALL.partition("Energy")[0])
    book.create_sheet("Power")
    for row in rows_of("Energy\nSource,Amount,Unit\nDiesel,1,L"):
        book["Power"].append(row)
    assert "was not read" in warnings(book)["Power!A1"]


def test_sections_side_by_side_are_refused():
    book = typed_in(SMALL.partition("Settings")[0])
    book.active["E1"], book.active["E2"], book.active["F2"] = "Settings", "GWP", "AR4"
    assert "beside another" in errors(book)["Farm!E1"]


def test_merged_cells():
    book = typed_in()
    book.active.merge_cells("A27:A29")
    book.active.merge_cells("A12:F12")
    assert total(saved(book)) == CLEAN
    book.active.merge_cells("G16:G17")
    assert "merged" in errors(saved(book))["Farm!G17"]


@pytest.mark.parametrize(
    ("value", "code"),
    [(0.043, "0.0%"), (4.3, '0.0"%"'), (4.3, "0.0\\%"), (4.3, '0.0 "dm" [Red]'), (4.3, "0.00E+00")],
)
def test_a_formatted_cell_means_what_it_shows(value, code):
    book = typed_in()
    book.active["B9"], book.active["B9"].number_format = value, code
    assert total(saved(book)) == total(book) == CLEAN


@pytest.mark.parametrize(
    ("cell", "value", "code", "words"),
    [
        ("B9", datetime.date(2025, 3, 4), "d.m", "date"),
        ("E16", 0.7, "h:mm", "date"),
        ("E16", "#REF!", "General", "#REF!"),
        ("E16", "=0.5+0.2", "General", "no saved value"),
        ("E16", 0.7, "0%", "not a percentage"),
        ("B9", 4.3, "0%", "430"),
    ],
)
def test_what_must_never_pass_for_blank(cell, value, code, words):
    book = typed_in()
    book.active[cell], book.active[cell].number_format = value, code
    assert words in errors(saved(book))[f"Farm!{cell}"]
    assert list(errors(book)) == [f"Farm!{cell}"]


@given(st.integers(0, 10**9))
def test_any_damage_to_a_grid_gives_a_result_or_a_message(seed):
    chance = random.Random(seed)
    rows = [list(row) for row in rows_of(FULL)]
    words = [cell for row in rows for cell in row]
    oddities = [
        None,
        0.0,
        -1.0,
        1e300,
        1e-300,
        float("inf"),
        float("nan"),
        DATE,
        Percent(0.5),
        "1,200",
        "Total",
        "Herd",
        "%",
        "()",
        "kg",
        100.0,
        1.0,
    ]
    for _ in range(chance.randint(1, 4)):
        row = chance.choice([row for row in rows if row])
        action = chance.random()
        if action < 0.15:
            rows.remove(row)
        elif action < 0.3:
            rows.insert(chance.randrange(len(rows)), list(row))
        elif action < 0.4:
            row.insert(chance.randrange(len(row)), None)
        else:
            row[chance.randrange(len(row))] = chance.choice(oddities if action < 0.75 else words)
    cells = ({c: value for c, value in enumerate(row) if value is not None} for row in rows)
    try:
        for assessment in assess_all(
            parse_farms([Grid("Farm", {r: row for r, row in enumerate(cells) if row})])
        ):
            assert 0 < ghgxl.assess(assessment.farm).per_kg_milk < float("inf")
    except ghgxl.InputError as error:
        assert str(error)
