"""Daily weather for a farm: its own record, or one generated from monthly means."""

import numpy as np

from ghgxl.equations.series import (
    MONTH_DAYS,
    MONTH_OF_DAY,
    MONTH_STARTS,
    Array,
    monthly_means,
    monthly_sums,
    spread_forward,
)
from ghgxl.farm.weather import Weather

YEARS = 15
_SEED = 1982
_PERSISTENCE = 0.7  # of a day's departure from the normal, into the next
_RANGE_C = (12.5, 9.0)  # between lowest and highest, on dry and on wet days


def _smooth(monthly_c: Array) -> Array:
    """A curve through the year that has these monthly means."""
    middles, anchors = MONTH_STARTS + MONTH_DAYS / 2 - 0.5, monthly_c.copy()
    for _ in range(12):
        curve: Array = np.interp(np.arange(365), middles, anchors, period=365)
        anchors += monthly_c - monthly_means(curve)
    return curve


def generate(monthly_c: Array, monthly_mm: Array, origin: str) -> Weather:
    """The same means always give the same weather, and the weather has exactly those means.

    The spread is a rule of thumb: wider where the seasons are stronger, and in winter.
    """
    chance = np.random.RandomState(_SEED)  # unlike numpy's newer generators, its numbers never change
    normal_c, seasons_c = _smooth(monthly_c), float(np.ptp(monthly_c))
    coldness = (monthly_c.max() - normal_c) / max(seasons_c, 1)
    deviation_c = 1.2 + seasons_c * (0.08 + 0.1 * coldness)
    memory = _PERSISTENCE ** np.arange(30.0)
    departure_c = deviation_c * spread_forward(
        chance.standard_normal((YEARS, 365)), memory / np.sqrt(np.sum(memory**2))
    )
    departure_c -= monthly_means(departure_c).mean(axis=0)[MONTH_OF_DAY]

    wet_share = np.clip(np.sqrt(monthly_mm) / 27, 0.03, 0.8)[MONTH_OF_DAY]
    is_wet = chance.random_sample((YEARS, 365)) < wet_share
    rain_mm = np.where(is_wet, chance.gamma(0.7, size=(YEARS, 365)), 0)
    rain_mm *= (monthly_mm / np.maximum(monthly_sums(rain_mm).mean(axis=0), 1e-9))[MONTH_OF_DAY]
    return Weather(normal_c + departure_c, np.where(is_wet, _RANGE_C[1], _RANGE_C[0]), rain_mm, origin)
