"""Finding the columns of a table of daily weather, and the day of each of its rows."""

import re
from collections import Counter
from collections.abc import Mapping
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from ghgxl.farm import units
from ghgxl.farm.findings import Cell, fault
from ghgxl.farm.names import is_blank, key, listing, says_total
from ghgxl.parsing.dates import month_of, read_dates, valid_day
from ghgxl.parsing.grid import Grid, Unreadable, Value, quote
from ghgxl.parsing.labels import split_unit
from ghgxl.parsing.numbers import parse_number

_TEMP = r"(air)?t(emp(erature)?)?"
_HEADINGS = {
    "date": r"date(time)?|datum|time|yyyymmdd",
    "year": r"year|yr|yyyy",
    "month": r"month|mo|mon",
    "day": r"day|dy|dd|dayofyear|dayofmonth|doy",
    "high": rf"(daily)?({_TEMP})?(max(imum)?|high)({_TEMP})?",
    "low": rf"(daily)?({_TEMP})?(min(imum)?|low)({_TEMP})?",
    "mean": rf"(daily)?(({_TEMP})?(mean|avg|average)({_TEMP})?|(air)?temp(erature)?)",
    "rain": r"(daily|total)?(precip(itation)?|prcp|rain(fall)?)(sum|amount|total)?",
}
_DIMENSIONS = dict.fromkeys(("high", "low", "mean"), units.TEMPERATURE) | {"rain": units.RAINFALL}
_UNIT_AT_END = re.compile(
    r"(.*?)[_ ,]*(°[cf]|(?<=[_ ])(?:in|inch|inches)|(?:deg[_ ]?)?[cf]|mm|cm)", re.IGNORECASE
)
_HOW = (
    "It needs the headings Date (or Year, Month and Day), Max temperature (°C), Min temperature (°C) and "
    "Rain (mm)."
)
# A negative, as (2.5) or 2.5-. Not so on a farm's sheet, where brackets may only mark a guess.
_AS_IN_ACCOUNTS = re.compile(r"^\(([\d.,]+)\)$|^([\d.,]*\d)-$")
_HEAD_ROWS = 60  # a weather service's notes come before the headings


class Column(NamedTuple):
    heading: Cell
    unit: units.Unit | None  # None where the heading gives none


def _heading(value: Value) -> tuple[str, str] | None:
    """What the column holds, and its unit."""
    name, symbol = split_unit(str(value))
    spellings = [(name, symbol.partition("/")[0])]
    if not symbol and (found := _UNIT_AT_END.fullmatch(name)):
        spellings.append((found[1], found[2]))
    for text, unit in spellings:
        for what, pattern in _HEADINGS.items():
            if re.fullmatch(pattern, key(text)):
                return what, unit
    return None


def _lacking(found: Mapping[str, object]) -> list[str]:
    lacking = []
    if "date" not in found and not {"year", "day"} <= found.keys():
        lacking.append("Day" if "year" in found else "Date")
    if "mean" not in found:
        names = {"high": "Max temperature", "low": "Min temperature"}
        lacking += [name for what, name in names.items() if what not in found]
    return lacking if "rain" in found else [*lacking, "Rain"]


def count_headings(grid: Grid) -> int:
    """The most that one row has."""
    rows = list(grid.rows.values())[:_HEAD_ROWS]
    return max((len(set(filter(None, map(_heading, cells.values())))) for cells in rows), default=0)


def find_columns(grid: Grid) -> dict[str, Column]:
    nearest: tuple[int, dict[str, tuple[int, str]]] = 0, {}
    for row, cells in list(grid.rows.items())[:_HEAD_ROWS]:
        found: dict[str, tuple[int, str]] = {}
        for column, value in cells.items():
            if heading := _heading(value):
                found.setdefault(heading[0], (column, heading[1]))
        if not _lacking(found):
            return {
                what: _column(grid, what, Cell(grid.name, row, c), unit) for what, (c, unit) in found.items()
            }
        nearest = max(nearest, (row, found), key=lambda each: len(each[1]))
    row, found = nearest
    if len(found) < 2:
        raise fault(f"This is not a table of daily weather. {_HOW}", Cell(grid.name, 0, 0))
    raise fault(
        f"This table of weather has no column {listing(_lacking(found), 'or')}. {_HOW}",
        Cell(grid.name, row, 0),
    )


def _column(grid: Grid, what: str, heading: Cell, symbol: str) -> Column:
    """The unit may also stand in the row under the heading."""
    if (dimension := _DIMENSIONS.get(what)) is None:
        return Column(heading, None)
    under = grid.rows.get(heading.row + 1, {}).get(heading.column)
    if not symbol:
        return Column(
            heading,
            dimension.get(under) if isinstance(under, str) and under.strip("()[] °").isalpha() else None,
        )
    if (unit := dimension.get(symbol)) is None:
        raise fault(
            f"The unit “{symbol}” does not fit here. Use {listing(dimension.choices(), 'or')}.", heading
        )
    return Column(heading, unit)


def number(value: Value | None) -> float:
    """Not a number where it is missing or unreadable. Three decimals are decimals."""
    if isinstance(value, str) and not is_blank(value):
        try:
            return float(value)
        except ValueError:
            typed = parse_number(_AS_IN_ACCOUNTS.sub(r"-\1\2", value.strip()))
            return min(typed.readings.values(), key=abs) if typed and not typed.unit else np.nan
    return value if isinstance(value, float) else np.nan


def measurement(value: Value | None, what: str, column: Column) -> float:
    """In °C or mm."""
    dimension, figure = _DIMENSIONS[what], number(value)
    unit = column.unit or dimension.metric
    if isinstance(value, str) and np.isnan(figure):
        if what == "rain" and key(value) in ("t", "tr", "trace"):
            return 0.0
        if (typed := parse_number(value)) and (own := dimension.get(typed.unit)):
            figure, unit = min(typed.readings.values(), key=abs), own
    return unit.to_metric(figure)


def days_of_rows(grid: Grid, columns: Mapping[str, Column], mended: Counter[str]) -> dict[int, date]:
    """By row. Rows of totals, and those without a date, are counted in `mended`."""
    dated = columns["date" if "date" in columns else "year"].heading
    measured = [column.heading.column for what, column in columns.items() if what in _DIMENSIONS]
    values: dict[Cell, Value] = {}
    for row, cells in grid.rows.items():
        value = cells.get(dated.column)
        has_figures = any(re.search(r"\d", str(cells.get(column, ""))) for column in measured)
        if row <= dated.row or not (has_figures or isinstance(value, float | Unreadable)):
            continue  # a remark, a row of units, or the headings again
        if any(says_total(text) for text in list(cells.values())[:3] if isinstance(text, str)):
            mended["rows of totals left out"] += 1
        elif value is None or (isinstance(value, str) and is_blank(value)):
            mended["rows without a date left out"] += 1
        else:
            values[dated._replace(row=row)] = value
    if "date" not in columns:
        return _by_year_and_day(grid, columns, list(values))
    days, were_swapped = read_dates(values)
    if were_swapped:
        mended["dates with day and month swapped back"] = sum(
            isinstance(v, Unreadable) for v in values.values()
        )
    return {cell.row: day for cell, day in days.items()}


def _by_year_and_day(grid: Grid, columns: Mapping[str, Column], years: list[Cell]) -> dict[int, date]:
    def part(row: int, what: str) -> int:
        value = grid.rows[row].get(columns[what].heading.column)
        if what == "month" and isinstance(value, str) and (month := month_of(value)):
            return month
        if not 0 <= (figure := number(value)) < 10_000:
            raise fault(
                f"{quote(value) if value else 'A blank'} is not a {what}. Type its number.",
                columns[what].heading._replace(row=row),
            )
        return int(figure)

    parts = {cell: (part(cell.row, "year"), part(cell.row, "day")) for cell in years}
    is_of_month = "month" in columns and all(day <= 31 for _, day in parts.values())
    # Numbered days skip 29 February, unless there are 366 of them.
    leap_years = {year for year, day in parts.values() if day == 366}
    days = {}
    for cell, (year, day) in parts.items():
        if is_of_month:
            found = valid_day(year, part(cell.row, "month"), day)
        else:
            like = date(2000 if year in leap_years else 2001, 1, 1) + timedelta(day - 1)
            found = valid_day(year, like.month, like.day) if 1 <= day <= 366 else None
        if found is None:
            raise fault("There is no such day. Check the year, month and day of this row.", cell)
        days[cell.row] = found
    return days
