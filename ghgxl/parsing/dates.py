"""A column of dates. One date such as 01/02/2024 has two readings, but a column of days has only one."""

import re
from collections.abc import Mapping
from datetime import date, timedelta
from itertools import pairwise
from typing import NamedTuple

from ghgxl.farm.findings import Cell, fault
from ghgxl.farm.names import key
from ghgxl.parsing.grid import Unreadable, Value, quote

# How each month's name starts in English, Dutch, German, French, Spanish, Portuguese and Italian.
_MONTHS = (
    "jan|ene|gen", "feb|fev", "mar|maa|mrt|mrz", "apr|avr|abr", "may|mei|mai|mag", "jun|juin|giu",
    "jul|juil|lug", "aug|aou|ago", "sep|set", "oct|okt|out|ott", "nov", "dec|dez|dic",
)  # fmt: skip
_ORDERS = {"ymd": "year first", "dmy": "day first", "mdy": "month first"}
_TIME = re.compile(r"[T ,]\s*\d\d?:\d\d.*")
_EXCEL_DAY_ZERO = date(1899, 12, 30)
_SERIALS = (367, 80_000)  # Excel's numbers for the days of 1901 to 2119
_LAST_OF_THIS_CENTURY = 50  # of a year in two digits


class Dates(NamedTuple):
    days: dict[Cell, date]
    were_swapped: bool  # by a spreadsheet that took 01/02 for 2 January, and left 13/02 as text


def month_of(word: str) -> int | None:
    return next((n for n, starts in enumerate(_MONTHS, 1) if re.match(starts, key(word))), None)


def read_dates(values: Mapping[Cell, Value]) -> Dates:
    """In the reading under which all are dates, and the most of them follow each other day by day."""
    parts = {cell: _parts(value) for cell, value in values.items()}
    has_text = any(isinstance(each, tuple) for each in parts.values())
    has_dates = any(isinstance(value, Unreadable) for value in values.values())
    readings = {
        (order, swap): {cell: _day(each, order, swap) for cell, each in parts.items()}
        for order in (_ORDERS if has_text else ["ymd"])
        for swap in ((False, True) if has_text and has_dates else (False,))
    }
    scores = {reading: _score(list(days.values())) for reading, days in readings.items()}
    order, swap = best = max(scores, key=lambda reading: scores[reading])
    for cell, day in readings[best].items():
        if day is None:
            how = f" with the {_ORDERS[order]}, as the others are" if has_text else ""
            raise fault(f"{quote(values[cell])} is not a date{how}. Write it as 2025-03-31.", cell)
    for rival in (other for other in scores if scores[other] == scores[best]):
        for cell in (cell for cell in values if readings[rival][cell] != readings[best][cell]):
            raise fault(
                f"{quote(values[cell])} could have its day or its month first, and no other date tells "
                "which. Write the dates as 2025-03-31.",
                cell,
            )
    return Dates({cell: day for cell, day in readings[best].items() if day}, swap)


def _score(days: list[date | None]) -> tuple[int, int, int]:
    """How many are dates, how many follow the one before, and how few days they span."""
    found = [day for day in days if day]
    following = sum(abs((later - day).days) == 1 for day, later in pairwise(found))
    return len(found), following, (min(found) - max(found)).days if following == 0 and len(found) > 31 else 0


def _parts(value: Value) -> date | tuple[int, ...] | None:
    """A date where the cell has only one reading, and else its three numbers."""
    if isinstance(value, Unreadable):
        return value.day
    text = _TIME.sub("", f"{value:.15g}" if isinstance(value, float) else str(value)).strip().lstrip("'")
    if re.fullmatch(r"\d+([.,]\d+)?", text):
        return _of_number(int(re.split("[.,]", text)[0]))
    numbers = re.findall(r"\d{1,8}", text)
    if len(numbers) == 3:
        return tuple(map(int, numbers))
    # The last such word, since a day of the week comes before the month.
    months = [month for word in re.findall(r"[^\W\d_]{3,}", text) if (month := month_of(word))]
    if len(numbers) != 2 or not months:
        return None
    day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    return valid_day(int(year), months[-1], int(day))


def _of_number(number: int) -> date | None:
    if _SERIALS[0] <= number <= _SERIALS[1]:
        return _EXCEL_DAY_ZERO + timedelta(number)
    return valid_day(number // 10_000, number // 100 % 100, number % 100) if number > 10**7 else None


def _day(parts: date | tuple[int, ...] | None, order: str, swap: bool) -> date | None:
    if isinstance(parts, tuple):
        return valid_day(*(parts[order.index(letter)] for letter in "ymd"))
    return valid_day(parts.year, parts.day, parts.month) if parts and swap else parts


def valid_day(year: int, month: int, day: int) -> date | None:
    if year < 100:
        year += 2000 if year <= _LAST_OF_THIS_CENTURY else 1900
    try:
        return date(year, month, day)
    except (ValueError, OverflowError):
        return None
