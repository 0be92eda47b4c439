"""What became of each filled cell of a farm sheet, so that none is passed over in silence.

The readers of sections say which cells they have used. Whatever they leave is named in a finding here, so a
cell that a reader forgets cannot be lost.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from typing import Literal

from ghgxl.farm.declare import Section
from ghgxl.farm.findings import Cell, Findings
from ghgxl.farm.model import SECTIONS
from ghgxl.farm.names import is_blank, listing
from ghgxl.parsing.grid import Grid, Unreadable, Value, quote
from ghgxl.parsing.labels import is_remark, starts_with_name

Use = Literal["read", "remark", "template", "named"]
_LONGEST_ROW = 60  # characters of a row that was typed into one cell; above the sections, more is a heading


class Account:
    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.uses: dict[tuple[int, int], Use] = {}

    def enter(self, use: Use, row: int, columns: Iterable[int]) -> None:
        for column in columns:
            self.uses.setdefault((row, column), use)

    def close(self, titles: Mapping[int, Section], findings: Findings) -> None:
        """Name the cells that are left. `titles` are the sections, by the row in which each starts."""
        remarks: list[Cell] = []
        for cell, value in self._left():
            section = titles.get(max((row for row in titles if row <= cell.row), default=-1))
            if isinstance(value, str) and is_remark(value):
                self.enter("remark", cell.row, [cell.column])
            elif message := _question(value, section):
                findings.warning(cell, message)
            elif section is None and isinstance(value, str | Unreadable):
                self.enter("remark", cell.row, [cell.column])  # the sheet's own heading, or its date
            else:
                remarks.append(cell)
            self.enter("named", cell.row, [cell.column])
        for _, group in groupby(remarks, lambda cell: sum(row <= cell.row for row in titles)):
            _note_remarks(list(group), self.grid, findings)

    def _left(self) -> Iterator[tuple[Cell, Value]]:
        for row, cells in self.grid.rows.items():
            for column, value in cells.items():
                if (row, column) not in self.uses and not (isinstance(value, str) and is_blank(value)):
                    yield Cell(self.grid.name, row, column), value


def _question(value: Value, section: Section | None) -> str:
    """What to say of a cell that may be data. Empty for one that is surely a remark."""
    if not isinstance(value, str):
        if section is None or (isinstance(value, Unreadable) and value.day):
            return ""
        return f"{quote(value)} has no label or heading, and was not read. Give it one, or delete it."
    has_figure = re.search(r"\d", value) is not None
    if section is None:
        homes = (each for each in SECTIONS if len(value) <= _LONGEST_ROW and starts_with_name(value, each))
        if has_figure and (home := next(homes, None)):
            return f"{quote(value)} is above every section and was not read. Move it to {home.title}."
        return ""
    if not (has_figure or starts_with_name(value, section)):
        return ""
    where = "under its own heading" if section.is_table else "in a cell of its own, with the label first"
    return (
        f"{quote(value)} was not read. If it belongs to {section.title}, put each name and figure {where}. "
        "If it is a remark, start it with “Note:”."
    )


def _note_remarks(cells: list[Cell], grid: Grid, findings: Findings) -> None:
    first, *others = cells
    message = f"{quote(grid.rows[first.row][first.column])} was taken as a remark, and not read."
    if others:
        message += f" So {'were' if len(others) > 1 else 'was'} {listing(cell.address for cell in others)}."
    findings.note(first, f"{message} Remarks belong in a column headed Notes, or after “Note:”.")
