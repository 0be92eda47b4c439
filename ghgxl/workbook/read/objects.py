"""Reading an openpyxl workbook that a program hands over."""

from collections.abc import Iterator
from datetime import date, time, timedelta
from decimal import Decimal
from numbers import Real
from typing import Any

from ghgxl.parsing.grid import DATE, Grid, Unreadable, Value, date_value, error_value, text_value
from ghgxl.workbook.read import formats

_FORMULA = Unreadable(
    "is a formula, and openpyxl has no value for it. Pass the file's path in place of the workbook"
)


def is_workbook(source: object) -> bool:
    """Without importing openpyxl, which is slow to load."""
    return any(
        kind.__module__.startswith("openpyxl.") and kind.__name__ == "Workbook"
        for kind in type(source).__mro__
    )


def grids(workbook: Any) -> Iterator[Grid]:
    for sheet in workbook.worksheets:
        rows: dict[int, dict[int, Value]] = {}
        for cell in _cells(sheet):
            if cell.value is not None and cell.value != "":
                rows.setdefault(cell.row - 1, {})[cell.column - 1] = _value(cell)
        ranges = getattr(getattr(sheet, "merged_cells", None), "ranges", ())
        yield Grid(
            sheet.title,
            rows,
            {(r.min_row - 1, r.min_col - 1): (r.max_row - 1, r.max_col - 1) for r in ranges},
        )


def _cells(sheet: Any) -> Iterator[Any]:
    if hasattr(sheet, "reset_dimensions"):
        sheet.reset_dimensions()  # a read-only sheet otherwise trusts its stated size
        return (cell for row in sheet.iter_rows() for cell in row)
    # `iter_rows` would create every empty cell in the caller's workbook.
    return (cell for _, cell in sorted(sheet._cells.items()))


def _value(cell: Any) -> Value:
    value = cell.value
    if cell.data_type == "f":
        return _FORMULA
    if cell.data_type == "e":
        return error_value(str(value))
    plain = plain_value(value)
    return (
        formats.as_shown(plain, formats.meaning(cell.number_format or ""))
        if isinstance(plain, float)
        else plain
    )


def plain_value(value: object) -> Value:
    """Of a Python object that stands for a cell."""
    if isinstance(value, date | time | timedelta):
        return date_value(value) if isinstance(value, date) else DATE
    if isinstance(value, Real | Decimal) and not isinstance(value, bool):
        return float(value)
    return text_value(str(value))
