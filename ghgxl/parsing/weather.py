"""Daily weather from a table: a sheet named Weather, or a file read into the same form."""

import math
import re
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ghgxl.equations.series import Array
from ghgxl.farm.findings import Cell, Findings, fault
from ghgxl.farm.weather import Weather
from ghgxl.parsing.grid import Grid, quote
from ghgxl.parsing.weather_table import Column, days_of_rows, find_columns, measurement

MOST_YEARS = 30
_LEAST_DAYS = 300  # of a year that is worth filling in
_POSSIBLE = {"high": (-65, 58), "low": (-70, 45), "mean": (-65, 48), "rain": (0, 900)}
_USUAL_RANGE_C = 11  # between a day's lowest and highest
_MOST_IMPOSSIBLE = 0.1  # of a column; more are not stray values but a wrong unit
_MOST_ILLEGIBLE = 0.02
_DIGIT = re.compile(r"\d")


class WeatherSheet(NamedTuple):
    """A `WeatherTable` on a sheet."""

    grid: Grid

    @property
    def sheet(self) -> str:
        return self.grid.name

    def read(self, findings: Findings) -> Weather:
        return read_weather(self.grid, findings)


def read_weather(grid: Grid, findings: Findings) -> Weather:
    columns, mended = find_columns(grid), Counter[str]()
    place = next(iter(columns.values())).heading._replace(column=0)
    days = days_of_rows(grid, columns, mended)
    by_year: dict[int, Array] = {}
    seen = set()
    illegible: dict[str, list[tuple[int, str]]] = {}
    for row, day in days.items():
        if (day.month, day.day) == (2, 29) or day in seen:
            mended["repeated days left out" if day in seen else "leap days left out"] += 1
            continue
        seen.add(day)
        if day.year not in by_year:
            by_year[day.year] = np.full((365, len(_POSSIBLE)), np.nan)
        values = by_year[day.year][day.replace(year=2001).timetuple().tm_yday - 1]
        for index, what in enumerate(_POSSIBLE):
            if what in columns:
                value = grid.rows[row].get(columns[what].heading.column)
                values[index] = measurement(value, what, columns[what])
                if math.isnan(values[index]) and isinstance(value, str) and _DIGIT.search(value):
                    illegible.setdefault(what, []).append((row, value))
    if mended["repeated days left out"] > len(seen) / 2:
        raise fault(
            "Most days have several rows here, as in an hourly record or one of several stations. Give one "
            "row a day, from one station.",
            place,
        )
    data = np.array([by_year[year] for year in sorted(by_year)]).reshape(-1, 365, len(_POSSIBLE))
    for what, cells in illegible.items():
        _check_legible(cells, columns[what], len(seen))
    _without_impossible(data, columns, mended)
    weather = _tidied(data, sorted(by_year), mended, place, findings)
    temperature = columns.get("mean") or columns["high"]
    return weather._replace(temperature_cell=temperature.heading, rain_cell=columns["rain"].heading)


def _check_legible(illegible: list[tuple[int, str]], column: Column, days: int) -> None:
    """A few odd cells are gaps. Many are a way of writing, perhaps of all frosts, and would bias the mean."""
    if len(illegible) > _MOST_ILLEGIBLE * days:
        row, text = illegible[0]
        raise fault(
            f"{quote(text)} is not a number, nor are {len(illegible) - 1} more cells of this column. "
            "Leave only the number in each, with a minus sign for a frost.",
            column.heading._replace(row=row),
        )


def _without_impossible(data: Array, columns: Mapping[str, Column], mended: Counter[str]) -> None:
    for index, (what, (least, most)) in enumerate(_POSSIBLE.items()):
        series = data[..., index]
        is_too_high = series > most
        is_impossible, too_high = is_too_high | (series < least), series[is_too_high]
        if len(set(too_high.tolist())) > 3 and len(too_high) > _MOST_IMPOSSIBLE * np.sum(~np.isnan(series)):
            cause = (
                "If it is in °F, say so in the heading, as in “Max temperature (°F)”. "
                if what != "rain"
                else ""
            )
            raise fault(
                f"This column goes up to {too_high.max():g}, which no day's weather does. {cause}If it is in "
                "tenths, divide it by 10.",
                columns[what].heading,
            )
        mended["impossible values taken as gaps"] += len(series[is_impossible])
        series[is_impossible] = np.nan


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
        raise fault(_why_unusable(mean, rain), place)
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


def _why_unusable(mean_c: Array, rain_mm: Array) -> str:
    counts = {
        what: int(np.sum(~np.isnan(series), axis=1).max(initial=0))
        for what, series in (("temperatures", mean_c), ("rain", rain_mm))
    }
    start = f"No calendar year here has {_LEAST_DAYS} days of usable weather"
    if max(counts.values()) < _LEAST_DAYS:
        return (
            f"{start}: the fullest has {max(counts.values())}. Give a row for each day, January to December."
        )
    what = min(counts, key=lambda what: counts[what])
    return f"{start}: the fullest has {what} on {counts[what]}. Fill in the other days, with 0 for no rain."


def _filled(series: Array) -> Array:
    """A gap takes the same date of a following year, or else a line between its neighbours."""
    filled = series
    for shift in range(1, len(series)):
        filled = np.where(np.isnan(filled), np.roll(series, -shift, axis=0), filled)
    flat = filled.ravel()
    known = np.flatnonzero(~np.isnan(flat))
    return np.interp(np.arange(flat.size), known, flat[known]).reshape(series.shape)
