"""A sheet as plain cells: what every reader hands to the parser."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple, TypeAlias

# The start of cell A2 on every sheet that ghgxl writes. Unlike hidden metadata it survives any program.
RESULT_MARK = "Written by ghgxl"
WEATHER_SHEET = "Weather"


class Percent(NamedTuple):
    """A number shown as a percentage: 4.3 % has the fraction 0.043."""

    fraction: float


class Unreadable(NamedTuple):
    """A cell that holds something, but no usable value. It must never pass for blank."""

    problem: str
    day: date | None = None  # of a date, for a table of weather


DATE = Unreadable("holds a date or time. Set the cell's format to General and type the value again")
UNSAVED_FORMULA = Unreadable(
    "is a formula with no saved value. Open the workbook in Excel or LibreOffice and save it, or type the "
    "value"
)


def date_value(day: date) -> Unreadable:
    return DATE._replace(day=date(day.year, day.month, day.day))


def is_weather(sheet: str) -> bool:
    return sheet.strip().casefold() == WEATHER_SHEET.casefold()


def error_value(shown: str) -> Unreadable:
    return Unreadable(f"shows the error {shown}. Mend the formula, or type the value")


Value: TypeAlias = str | float | Percent | Unreadable


def text_value(text: str) -> Value:
    """For sources that give an error value as its text."""
    return error_value(text) if re.fullmatch(r"#(N/A|DIV/0!|[A-Z]{3,8}[!?])|Err:\d{3}", text) else text


@dataclass(frozen=True)
class Grid:
    name: str
    rows: Mapping[int, Mapping[int, Value]]  # the filled cells by row and column, from zero, in order
    merged: Mapping[tuple[int, int], tuple[int, int]] = field(default_factory=dict)  # first cell -> last
    from_text: bool = False  # a CSV file, where a stray separator shifts cells
    is_cut: bool = False  # too large to read: these are only its first rows

    @property
    def is_result(self) -> bool:
        mark = self.rows.get(1, {}).get(0)
        return isinstance(mark, str) and mark.startswith(RESULT_MARK)
