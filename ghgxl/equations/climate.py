"""The climate zones by which IPCC 2019 tabulates its factors."""

from collections.abc import Sequence
from statistics import NormalDist

TROPICAL_C = 18
MOST_TROPICAL_FROSTS = 7


def pet_holdridge(monthly_c: Sequence[float]) -> float:
    """Potential evapotranspiration, mm/year, from temperature alone (Holdridge 1967)."""
    return 58.93 * sum(min(max(t, 0.0), 30.0) for t in monthly_c) / len(monthly_c)


def frost_days(monthly_c: Sequence[float], range_c: float, deviation_c: float) -> float:
    """Nights below 0 °C in a year, from monthly means. It is ghgxl's own estimate.

    A night's lowest lies half the daily range below the month's mean, and varies normally about that.
    """
    return sum(NormalDist(mean_c - range_c / 2, deviation_c).cdf(0) for mean_c in monthly_c) * 365 / 12


def ipcc_zone(
    temperature_c: float, rainfall_mm: float, pet_mm: float, altitude_m: float, frosts: float
) -> str:
    """The zone's key in the factor tables (IPCC 2019 fig. 3A.5.2). `frosts` are days a year."""
    if temperature_c > TROPICAL_C and frosts <= MOST_TROPICAL_FROSTS:
        if altitude_m > 1000:
            return "tropical_montane"
        if rainfall_mm > 2000:
            return "tropical_wet"
        return "tropical_moist" if rainfall_mm > 1000 else "tropical_dry"
    if temperature_c > 10:
        band = "warm"
    elif temperature_c > 0:
        band = "cool"
    else:
        band = "boreal"
    return f"{band}_moist" if rainfall_mm > pet_mm else f"{band}_dry"
