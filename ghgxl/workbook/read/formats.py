"""What a number format does to the meaning of a cell."""

import re
from datetime import date, timedelta
from functools import lru_cache
from typing import Literal

from ghgxl.parsing.grid import DATE, Percent, Value, date_value

Meaning = Literal["number", "percent", "date"]

_DAY_ZERO = date(1899, 12, 30)
_BUILT_IN_DATES = frozenset([*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82)])
_BUILT_IN_PERCENTS = frozenset([9, 10, 67, 68])
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard|e[+-]', re.IGNORECASE)


@lru_cache(maxsize=1024)
def meaning(code: str) -> Meaning:
    """A percent sign in quotes is only a label, and does not scale the number."""
    bare = _LITERALS.sub("", code).partition(";")[0]
    if "%" in bare:
        return "percent"
    return "date" if re.search("[dmyhs]", bare, re.IGNORECASE) else "number"


def meaning_of_id(number: int, custom: dict[int, str]) -> Meaning:
    if number in custom:
        return meaning(custom[number])
    if number in _BUILT_IN_DATES:
        return "date"
    return "percent" if number in _BUILT_IN_PERCENTS else "number"


def as_shown(number: float, kind: Meaning) -> Value:
    if kind == "date":
        return date_value(_DAY_ZERO + timedelta(number)) if 0 < number < 1e6 else DATE
    return Percent(number) if kind == "percent" else number
