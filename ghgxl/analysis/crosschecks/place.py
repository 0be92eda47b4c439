"""Whether the climate on the sheet could be that of the farm's country."""

from ghgxl.equations.climate import TROPICAL_C
from ghgxl.estimate.site import Site
from ghgxl.farm import units
from ghgxl.farm.findings import Findings

# The mean temperatures of IPCC's zones, in °C. A warm temperate one has no upper end, given enough frosts.
_ZONES_C = {"tropical": (TROPICAL_C, 99), "warm": (10, 99), "cool": (0, 10), "boreal": (-99, 0)}
_LEEWAY_C = 4
_DESERT_MM = 100
_SLIPS = {
    "temperature_c": "Check that the label says °C or °F rightly, and that it is the mean of the whole "
    "year, day and night.",
    "rainfall_mm": "Check that the label says mm or inches rightly, and that it is for the whole year.",
}


def check_climate(site: Site, findings: Findings) -> None:
    profile, farm, usual = site.profile, site.farm, site.usual_climate
    rain_mm, is_desert = profile.rainfall_mm, usual and sum(usual.known_mm) / 2 < 3 * _DESERT_MM
    # A figure that does not fit the country at all is questioned below.
    if (
        rain_mm is not None
        and rain_mm < _DESERT_MM
        and not is_desert
        and (usual is None or usual.fits("rainfall_mm", rain_mm))
    ):
        findings.warning(
            profile.cell("rainfall_mm"),
            f"Only a desert has {farm.in_units(rain_mm, units.RAINFALL)}. {_SLIPS['rainfall_mm']}",
        )
    if usual is None:
        return
    for attribute, dimension, known in (
        ("temperature_c", units.TEMPERATURE, usual.known_c),
        ("rainfall_mm", units.RAINFALL, usual.known_mm),
    ):
        if (value := getattr(profile, attribute)) is not None and not usual.fits(attribute, value):
            ends = dict.fromkeys(farm.in_units(round(end), dimension) for end in known)
            findings.warning(
                profile.cell(attribute),
                f"{farm.in_units(value, dimension)} does not fit {usual.where}, which has about "
                f"{' to '.join(ends)}. {_SLIPS[attribute]}",
            )
    mean_c = site.temperature.value
    if (
        profile.location
        and profile.temperature_c is None
        and not farm.weather
        and not usual.fits("temperature_c", mean_c)
    ):
        findings.warning(
            profile.cell("location"),
            f"The climate of {profile.location.name} does not fit {usual.where}. Check this and Country.",
        )
    if profile.zone:
        low_c, high_c = _ZONES_C[profile.zone.key.partition("_")[0]]
        # One town says little of a farm in a country of mountains, so only the farm's own figure is held to.
        least_c, most_c = (
            usual.possible_c if profile.temperature_c is None else (mean_c - _LEEWAY_C, mean_c + _LEEWAY_C)
        )
        if most_c < low_c or least_c > high_c:
            findings.warning(
                profile.cell("zone"),
                f"The zone “{profile.zone.name}” does not fit a mean temperature of "
                f"{farm.in_units(round(mean_c), units.TEMPERATURE)}. Choose another, or clear this cell.",
            )
