"""The values of a range as a grid.

A worksheet function gets values without their formats, so the workbook's VBA marks what they do not tell: see
GhgxlCells in vba/Ghgxl.bas.
"""

from collections.abc import Sequence
from typing import Any

from ghgxl.parsing.grid import DATE, Grid, Value, error_value
from ghgxl.workbook.read import formats
from ghgxl.workbook.read.objects import plain_value

Rows = tuple[tuple[Any, ...], ...]
_MERGED = "##MERGED"
_COM_ERRORS = range(
    -2146826300, -2146826200
)  # xlwings knows the older ones only, and passes #SPILL! as a number


def as_rows(argument: Any) -> Rows:
    """A single value is one cell, and a flat list one row."""
    if not isinstance(argument, list | tuple):
        return ((argument,),)
    return (
        tuple(map(tuple, argument))
        if argument and isinstance(argument[0], list | tuple)
        else (tuple(argument),)
    )


def split_place(rows: Rows) -> tuple[Rows, str, int, int]:
    """The cells, with their sheet and first row and column."""
    first = rows[0][0] if rows and rows[0] else None
    if isinstance(first, str) and first.startswith("##AT "):
        _, row, column, sheet = first.split(" ", 3)
        return rows[1:], sheet, int(row) - 1, int(column) - 1
    return rows, "Farm", 0, 0


def value_of(cell: Any) -> Value | None:
    if cell is None or cell in ("", _MERGED):
        return None
    if isinstance(cell, int) and cell in _COM_ERRORS:
        return error_value("value")
    if cell == "##DATE":
        return DATE
    if isinstance(cell, str) and cell.startswith("##NUMBER "):
        _, number, code = cell.split(" ", 2)
        return formats.as_shown(float(number), formats.meaning(code))
    return plain_value(cell)


def grid_of(cells: Sequence[Sequence[Any]], sheet: str, top: int = 0, left: int = 0) -> Grid:
    rows: dict[int, dict[int, Value]] = {}
    merged: dict[tuple[int, int], tuple[int, int]] = {}
    for row, values in enumerate(cells, top):
        for column, cell in enumerate(values, left):
            if cell is None or cell == "":
                continue
            if cell == _MERGED:
                first = next(
                    (start for start, end in merged.items() if end == (row - 1, column)), (row - 1, column)
                )
                merged[first] = row, column
            elif (value := value_of(cell)) is not None:
                rows.setdefault(row, {})[column] = value
    return Grid(sheet, rows, merged)
