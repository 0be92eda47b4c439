"""Daily weather from a table: a sheet named Weather, or a file read into the same form."""

import re
from collections import Counter
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from ghgxl.equations.series import Array
from ghgxl.farm import units
from ghgxl.farm.findings import Cell, Findings, fault
from ghgxl.farm.names import is_blank, key
from ghgxl.farm.weather import Weather
from ghgxl.parsing.grid import Grid, Unreadable, Value
from ghgxl.parsing.labels import split_unit
from ghgxl.parsing.numbers import parse_number

MOST_YEARS = 30
_LEAST_DAYS = 300  # of a year that is worth filling in
_HEADINGS = {
    "date": r"date",
    "year": r"year",
    "day": r"day|dayofyear|doy",
    "high": r"t?max(imum)?(temp(erature)?)?[cf]?",
    "low": r"t?min(imum)?(temp(erature)?)?[cf]?",
    "mean": r"(t?(mean|avg|average)(temp(erature)?)?|temp(erature)?)[cf]?",
    "rain": r"(precip(itation)?|prcp|rain(fall)?)(mm|in)?",
}
_POSSIBLE = {"high": (-65, 58), "low": (-70, 45), "mean": (-65, 48), "rain": (0, 900)}
_USUAL_RANGE_C = 11  # between a day's lowest and highest
_HOW = (
    "It needs the headings Date (or Year and Day), Max temperature (°C), Min temperature (°C) and Rain (mm)."
)


class WeatherSheet(NamedTuple):
    """A `WeatherTable` on a sheet."""

    grid: Grid

    @property
    def sheet(self) -> str:
        return self.grid.name

    def read(self, findings: Findings) -> Weather:
        return read_weather(self.grid, findings)


def _columns(grid: Grid) -> tuple[int, dict[str, tuple[int, units.Unit]]]:
    for row, cells in list(grid.rows.items())[:30]:
        found = {}
        for column, value in cells.items():
            name, symbol = split_unit(str(value))
            if what := next(
                (what for what, pattern in _HEADINGS.items() if re.fullmatch(pattern, key(name))), None
            ):
                dimension = units.RAINFALL if what == "rain" else units.TEMPERATURE
                suffix = re.search(r"[_ ](f|in)$", name.lower())
                symbol = (
                    (symbol.partition("/")[0] or (suffix[1] if suffix else "")) if what in _POSSIBLE else ""
                )
                if (unit := dimension.get(symbol) if symbol else dimension.metric) is None:
                    raise fault(
                        f"The unit “{symbol}” does not fit here. {_HOW}", Cell(grid.name, row, column)
                    )
                found[what] = column, unit
        has_days = "date" in found or {"year", "day"} <= found.keys()
        if has_days and "rain" in found and ("mean" in found or {"high", "low"} <= found.keys()):
            return row, found
    raise fault(f"This is not a table of daily weather. {_HOW}", Cell(grid.name, 0, 0))


def _number(value: Value | None) -> float:
    """Not a number where it is missing or unreadable. Three decimals are decimals."""
    if isinstance(value, str) and not is_blank(value):
        try:
            return float(value)
        except ValueError:
            typed = parse_number(value)
            return min(typed.readings.values(), key=abs) if typed and not typed.unit else np.nan
    return value if isinstance(value, float) else np.nan


def _date(cells: dict[str, Value | None], leap_years: set[float], place: Cell) -> date:
    try:
        if "date" not in cells:
            year, day = int(_number(cells["year"])), int(_number(cells["day"]))
            found = date(2000 if year in leap_years else 2001, 1, 1) + timedelta(day - 1)
            return found.replace(year=year if 1 <= day <= 366 else 0)
        value = cells["date"]
        if isinstance(value, Unreadable) and value.day:
            return value.day
        return date.fromisoformat(str(value).strip().replace("/", "-")[:10].removesuffix(".0"))
    except (ValueError, OverflowError):
        raise fault(
            "This is not a date that can be read in only one way. Write it as 2025-03-31.", place
        ) from None


def read_weather(grid: Grid, findings: Findings) -> Weather:
    header, columns = _columns(grid)
    names = list(_POSSIBLE)
    by_year: dict[int, Array] = {}
    seen: set[date] = set()
    mended: Counter[str] = Counter()
    # Numbered days skip 29 February, unless there are 366 of them.
    year_column, day_column = (columns.get(what, (-1,))[0] for what in ("year", "day"))
    leap_years = {
        _number(c.get(year_column)) for c in grid.rows.values() if _number(c.get(day_column)) == 366
    }
    for row, cells in grid.rows.items():
        values = {what: cells.get(column) for what, (column, _) in columns.items()}
        if row <= header or all(values.get(what) is None for what in ("date", "year")):
            continue
        day = _date(
            values, leap_years, Cell(grid.name, row, columns.get("date", columns.get("year", (0,)))[0])
        )
        if (day.month, day.day) == (2, 29) or day in seen:
            mended["repeated days left out" if day in seen else "leap days left out"] += 1
            continue
        seen.add(day)
        if day.year not in by_year:
            by_year[day.year] = np.full((365, len(names)), np.nan)
        by_year[day.year][day.replace(year=2001).timetuple().tm_yday - 1] = [
            _number(values.get(what)) for what in names
        ]
    data = np.array([by_year[year] for year in sorted(by_year)]).reshape(-1, 365, len(names))
    for place, what in enumerate(names):
        if what in columns:
            unit, (least, most) = columns[what][1], _POSSIBLE[what]
            series = (data[..., place] - unit.offset) * unit.size
            mended["impossible values taken as gaps"] += int(np.sum((series < least) | (series > most)))
            data[..., place] = np.where((series < least) | (series > most), np.nan, series)
    return _tidied(data, sorted(by_year), mended, Cell(grid.name, header, 0), findings)


def _tidied(data: Array, years: list[int], mended: Counter[str], place: Cell, findings: Findings) -> Weather:
    high, low, mean, rain = np.moveaxis(data, -1, 0)
    mended["days with maximum and minimum swapped back"] = int(np.sum(high < low))
    high, low = np.maximum(high, low), np.minimum(high, low)
    is_outside = (mean > high) | (mean < low)
    mended["means outside the day's range replaced"] = int(is_outside.sum())
    mean = np.where(np.isnan(mean) | is_outside, (high + low) / 2, mean)
    is_known = ~(np.isnan(mean) | np.isnan(rain))
    usable = np.flatnonzero(is_known.sum(axis=1) >= _LEAST_DAYS)
    if not len(usable):
        raise fault(
            f"No year here has {_LEAST_DAYS} days of usable weather. Check the units, and give whole "
            "calendar years.",
            place,
        )
    mended["years with too few days left out"] = len(years) - len(usable)
    usable = usable[:MOST_YEARS]
    mended["days of gaps filled"] = int(np.sum(~is_known[usable]))
    if report := "; ".join(f"{what}: {count}" for what, count in mended.items() if count):
        findings.note(place, f"The weather was tidied ({report}).")
    ranges = (high - low)[usable]
    ranges = np.full_like(ranges, _USUAL_RANGE_C) if np.isnan(ranges).all() else _filled(ranges)
    weather = Weather(
        _filled(mean[usable]), ranges, _filled(rain[usable]), f"your record, from {years[usable[0]]}"
    )
    if not -15 <= weather.mean_c.mean() <= 33:
        raise fault(
            "These temperatures are not those of a dairy farm. If they are in °F, say so in the headings.",
            place,
        )
    return weather


def _filled(series: Array) -> Array:
    """A gap takes the same date of a following year, or else a line between its neighbours."""
    filled = series
    for shift in range(1, len(series)):
        filled = np.where(np.isnan(filled), np.roll(series, -shift, axis=0), filled)
    flat = filled.ravel()
    known = np.flatnonzero(~np.isnan(flat))
    return np.interp(np.arange(flat.size), known, flat[known]).reshape(series.shape)
