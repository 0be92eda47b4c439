"""Soil water and erosion. These take arrays. Sand and clay are fractions."""

from typing import NamedTuple

import numpy as np

from ghgxl.equations.base import Quantity, maximum


def radiation_above_atmosphere(day: Quantity, latitude: float) -> Quantity:
    """The sun's radiation at the top of the atmosphere, MJ/m² a day (FAO-56 eq. 21)."""
    angle, place = 2 * np.pi * day / 365, np.radians(latitude)
    declination = 0.409 * np.sin(angle - 1.39)
    sunset = np.arccos(np.clip(-np.tan(place) * np.tan(declination), -1, 1))
    height = sunset * np.sin(place) * np.sin(declination) + np.cos(place) * np.cos(declination) * np.sin(
        sunset
    )
    radiation: Quantity = 37.586 * (1 + 0.033 * np.cos(angle)) * height
    return radiation


def pet_hargreaves(mean_c: Quantity, range_c: Quantity, radiation_mj: Quantity) -> Quantity:
    """Potential evapotranspiration, mm a day (Hargreaves & Samani 1985)."""
    return np.maximum(0.0023 * (mean_c + 17.8) * np.sqrt(range_c) * 0.408 * radiation_mj, 0)


class Retention(NamedTuple):
    """The water held at three states, as fractions of the soil's volume."""

    wilting: float
    capacity: float
    saturation: float

    @property
    def bulk_density(self) -> float:
        """Tonnes of dry soil per m³."""
        return 2.65 * (1 - self.saturation)


def retention(sand: float, clay: float, organic_pct: float) -> Retention:
    """The water that a soil holds (Saxton & Rawls 2006). It is valid to 60 % clay and 8 % organic matter."""
    s, c, o = sand, min(clay, 0.6), min(organic_pct, 8)
    wilting = -0.024 * s + 0.487 * c + 0.006 * o + 0.005 * s * o - 0.013 * c * o + 0.068 * s * c + 0.031
    held = -0.251 * s + 0.195 * c + 0.011 * o + 0.006 * s * o - 0.027 * c * o + 0.452 * s * c + 0.299
    drained = 0.278 * s + 0.034 * c + 0.022 * o - 0.018 * s * o - 0.027 * c * o - 0.584 * s * c + 0.078
    capacity = 1.283 * held**2 + 0.626 * held - 0.015
    return Retention(1.14 * wilting - 0.02, capacity, capacity + 1.636 * drained - 0.097 * s - 0.064)


def runoff(water_mm: Quantity, curve_number: Quantity) -> Quantity:
    """The water that runs off a field in a day, mm, by its curve number (USDA TR-55)."""
    storage_mm = 25400 / curve_number - 254
    return maximum(water_mm - 0.2 * storage_mm, 0) ** 2 / (water_mm + 0.8 * storage_mm)


def erodibility(sand: float, clay: float, carbon_pct: float) -> float:
    """The K of the soil loss equation, in US units (Williams 1995)."""
    silt, fine = max(1 - sand - clay, 1e-6), 1 - sand
    coarse = 0.2 + 0.3 * np.exp(-2.56 * sand * (1 - silt))
    organic = 1 - 0.25 * carbon_pct / (carbon_pct + np.exp(3.72 - 2.95 * carbon_pct))
    return float(
        coarse
        * (silt / (clay + silt)) ** 0.3
        * organic
        * (1 - 0.7 * fine / (fine + np.exp(22.9 * fine - 5.51)))
    )


def sediment(rain_mm: Quantity, runoff_mm: Quantity, slope: float, k: float, cover: Quantity) -> Quantity:
    """Kg/ha in a day, by the modified universal soil loss equation (Williams 1975), as SWAT applies it.

    The slope is a fraction. It is taken as 60 m long, in a field of 10 ha.
    """
    length_m, area_ha, slope = 60, 10, max(slope, 1e-4)
    concentration_h = (length_m * 0.14) ** 0.6 / (18 * slope**0.3)
    half_hour = (1.02083 - np.exp(-125 / (rain_mm + 5))) / 2
    peak_m3_s = (1 - (1 - half_hour) ** (2 * concentration_h)) * runoff_mm * area_ha / (360 * concentration_h)
    sine = np.sin(np.arctan(slope))
    relief = (length_m / 22.1) ** (0.6 * (1 - np.exp(-35.835 * slope))) * (
        65.41 * sine**2 + 4.56 * sine + 0.065
    )
    kg: Quantity = 11.8 * (10 * runoff_mm * area_ha * peak_m3_s) ** 0.56 * k * relief * cover * 1000 / area_ha
    return kg
