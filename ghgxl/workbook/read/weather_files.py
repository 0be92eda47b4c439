"""Reading a weather file into the form of a Weather sheet."""

import re
from pathlib import Path

from ghgxl.farm.findings import Cell, InputError, fault
from ghgxl.parsing.grid import WEATHER_SHEET, Grid, Value
from ghgxl.parsing.weather_table import count_headings
from ghgxl.workbook.read import text
from ghgxl.workbook.read.files import read_file

_HEADINGS = (
    "Year",
    "Day",
    "Mean temperature (°C)",
    "Max temperature (°C)",
    "Min temperature (°C)",
    "Rain (mm)",
)
_NUMBER = re.compile(r"-?(?:\d+\.?\d*|\.\d+)")


def read_weather_file(path: Path) -> Grid:
    """A CSV table, or DairyGHG's own format."""
    try:
        content = text.decode(read_file(path))
    except InputError as error:
        raise fault(f"{path}: {error}") from None
    if content is None:
        raise fault(
            f"{path} is not a text file. Give a CSV file or a DairyGHG weather file. Or copy the table onto "
            "a sheet named Weather in the farm's workbook."
        )
    lines = content.splitlines()
    if (
        len(lines) > 1
        and not re.search("[,;]", lines[1])
        and re.fullmatch(r"\s*\d+(\s+-?[\d.]+){4}.*", lines[1])
    ):
        return _dairyghg(lines)
    separator = max(",;\t|", key=lambda mark: count_headings(text.first_rows(content, mark)))
    return text.read_grid(content, WEATHER_SHEET, separator)


def _dairyghg(lines: list[str]) -> Grid:
    """After a line on the site: YYDDD, radiation, mean, maximum, minimum, rain, wind.

    An older form has no mean or wind.
    """
    rows: dict[int, dict[int, Value]] = {0: dict(enumerate(_HEADINGS))}
    for number, line in enumerate(lines[1:], start=1):
        values = [float(found) for found in _NUMBER.findall(line)]
        if len(values) == 8:  # year and day apart
            values[:2] = [values[0] * 1000 + values[1]]
        if len(values) in (5, 7):
            year, day = divmod(values[0], 1000)
            if year <= 1000:
                year += 2000 if year < 40 else 1900
            cells = [year, day, *(values[2:6] if len(values) == 7 else [None, *values[2:]])]
            rows[number] = {column: value for column, value in enumerate(cells) if value is not None}
        elif values:
            raise fault(
                f"Line {number + 1} of the weather file has {len(values)} numbers, in place of 7. Mend it.",
                Cell(WEATHER_SHEET, number, 0),
            )
    return Grid(WEATHER_SHEET, rows)
