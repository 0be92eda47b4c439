"""A farm's own weather against its sheet and its place. A column in the wrong unit shows only here."""

from ghgxl.estimate.usual_climate import UsualClimate
from ghgxl.farm import units
from ghgxl.farm.findings import Findings
from ghgxl.farm.model import Farm
from ghgxl.farm.weather import Weather

# One year may be this far from the long-term mean that the sheet gives.
_MOST_APART_C, _MOST_TIMES = 3, 2
# No year is this far from it.
_NEVER_APART_C, _NEVER_TIMES = 12, 6


def check_record(weather: Weather, farm: Farm, usual: UsualClimate | None, findings: Findings) -> None:
    found = Findings()
    _rain(weather, farm, usual, found)
    _temperature(weather, farm, usual, found)
    found.raise_errors()
    findings.extend(found)


def _rain(weather: Weather, farm: Farm, usual: UsualClimate | None, findings: Findings) -> None:
    yearly_mm, given_mm = float(weather.rain_mm.sum(axis=1).mean()), farm.profile.rainfall_mm
    if given_mm:
        expected_mm, whose = given_mm, "the farm's sheet gives"
        if 1 / _MOST_TIMES <= yearly_mm / given_mm <= _MOST_TIMES:
            return
    elif usual and not usual.fits("rainfall_mm", yearly_mm):
        expected_mm, whose = sum(usual.known_mm) / 2, f"{usual.where} has about"
    else:
        return
    ratio, slip = yearly_mm / expected_mm, "Check both, and that the record is from near the farm."
    if ratio < 1 / _NEVER_TIMES:
        slip = "If this column is in inches or cm, say so in its heading, as in “Rain (in)”."
    elif ratio > _NEVER_TIMES:
        slip = "If this column is in tenths of a mm, divide it by 10; if it is in mm, head it “Rain (mm)”."
    # In a desert one storm is several years' rain.
    is_impossible = (
        given_mm and abs(yearly_mm - given_mm) > 200 and not 1 / _NEVER_TIMES <= ratio <= _NEVER_TIMES
    )
    (findings.error if is_impossible else findings.warning)(
        weather.rain_cell,
        f"The rain here adds up to {yearly_mm:,.0f} mm a year, but {whose} {expected_mm:,.0f} mm. {slip}",
    )


def _temperature(weather: Weather, farm: Farm, usual: UsualClimate | None, findings: Findings) -> None:
    mean_c, given_c = float(weather.mean_c.mean()), farm.profile.temperature_c
    if given_c is not None:
        expected_c, whose = given_c, "the farm's sheet gives"
        if abs(mean_c - given_c) <= _MOST_APART_C:
            return
    elif usual and not usual.fits("temperature_c", mean_c):
        expected_c, whose = sum(usual.known_c) / 2, f"{usual.where} has about"
    else:
        return
    is_impossible = given_c is not None and abs(mean_c - given_c) > _NEVER_APART_C
    mean, expected = (farm.in_units(round(each, 1), units.TEMPERATURE) for each in (mean_c, expected_c))
    (findings.error if is_impossible else findings.warning)(
        weather.temperature_cell,
        f"The mean temperature here is {mean}, but {whose} {expected}. Check that the heading says °C or °F "
        "rightly, and that the record is from near the farm.",
    )
