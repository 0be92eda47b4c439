"""Soil carbon: the DAYCENT relations of Chianese et al. 2009, and IPCC 2019's steady-state model.

These take arrays. Sand and clay are fractions. Constants that the paper does not print are DAYCENT 4.5's.
"""

from typing import NamedTuple

import numpy as np

from ghgxl.equations.base import Quantity, exp


def gross_fixation(net_carbon: Quantity, respired: Quantity) -> Quantity:
    """Eq. 1 and 2 together: what the shoots fix, of which they breathe a fraction out again."""
    return net_carbon / (1 - respired)


def _arctangent(x: Quantity, middle: float, level: float, height: float, slope: float) -> Quantity:
    return level + height / np.pi * np.arctan(np.pi * slope * (x - middle))


def temperature_factor(soil_c: Quantity) -> Quantity:
    """How temperature scales decay. It is 1 at 30 °C."""
    return np.maximum(_arctangent(soil_c, 15.4, 11.75, 29.7, 0.031) / 20.805, 0.01)


def moisture_factor(relative_fill: Quantity) -> Quantity:
    """How moisture scales decay, from the wilting point at 0 to field capacity at 1."""
    return 1 / (1 + 30 * exp(-9 * relative_fill))


def ph_factor(ph: Quantity, decomposers: str) -> Quantity:
    """How acidity scales decay by bacteria, by fungi, or by both."""
    middle, height = {"mixed": (4.0, 1.10), "bacteria": (4.8, 1.14), "fungi": (3.0, 1.10)}[decomposers]
    return np.clip(_arctangent(ph, middle, 0.5, height, 0.7), 0, 1)


def lignin_factor(lignin_share: Quantity) -> Quantity:
    """How lignin slows the decay of structural residue (eq. 4)."""
    return np.exp(-3 * lignin_share)


def texture_factor(sand: Quantity) -> Quantity:
    """How sand speeds the turnover of the microbial pool."""
    return 0.25 + 0.75 * sand


def anaerobic_factor(water_over_pet: Quantity, drainage: Quantity, least: float) -> Quantity:
    """How waterlogging slows decay, down to `least`. `drainage` runs from 0, none, to 1, free."""
    return np.clip(1 - (1 - least) * (water_over_pet - 1.5) * (1 - drainage) / 1.5, least, 1)


def microbial_respired(sand: Quantity) -> Quantity:
    """The share of the flow out of the microbial pool that is breathed out (Table 1).

    The paper prints clay for DAYCENT's sand, here and in eq. 7.
    """
    return 0.17 + 0.68 * sand


def leached_share(sand: Quantity, drainage_cm: Quantity) -> Quantity:
    """The share of the flow out of the microbial pool that leaches (eq. 6 to 8)."""
    return (0.03 + 0.12 * sand) * np.minimum(drainage_cm / 1.9, 1)


def metabolic_share(lignin: float, nitrogen: float) -> float:
    """The share of a residue that decays quickly, from its contents as fractions of dry matter."""
    return max(0.20, min(0.85 - 0.013 * lignin / nitrogen, 1 - lignin))


def enrichment(sediment_kg_ha: Quantity) -> Quantity:
    """How much richer in carbon eroded soil is than the field's.

    It is eq. 10, with the logarithm that Sharpley 1985 has and the paper drops.
    """
    return np.maximum(np.exp(1.63 - 0.25 * np.log(np.maximum(sediment_kg_ha, 1e-6))), 1)


def steady_temperature_factor(monthly_c: Quantity) -> Quantity:
    """How a year's temperatures scale decay (IPCC 2019 eq. 5.0E). Months are the last axis."""
    x = np.maximum(45 - monthly_c, 0) / (45 - 33.69)
    factor: Quantity = np.mean(x**0.2 * np.exp(0.076 * (1 - x**2.63)), axis=-1)
    return factor


def steady_water_factor(rain_mm: Quantity, pet_mm: Quantity) -> Quantity:
    """How a year's rain scales decay (IPCC 2019 eq. 5.0F). Months are the last axis."""
    ratio = np.minimum(rain_mm / np.maximum(pet_mm, 1e-9), 1.25)
    factor: Quantity = 1.5 * np.mean(0.2129 + 1.331 * ratio - 0.2413 * ratio**2, axis=-1)
    return factor


class SteadyState(NamedTuple):
    """The decay rates and settled stocks of the active, slow and passive pools."""

    rates: tuple[float, float, float]  # a year
    stocks: tuple[float, float, float]  # in the unit of the input, times a year


def steady_state(
    carbon_input: float, lignin: float, nitrogen: float, sand: float, climate: float, tillage: float
) -> SteadyState:
    """The stocks at which the three pools would settle (IPCC 2019 eq. 5.0B to 5.0G).

    `climate` is the product of the temperature and water factors.
    """
    f1, f2, f3, f5, f6, f7, f8 = 0.378, 0.368, 0.455, 0.0855, 0.0504, 0.42, 0.45
    f4 = 1 - f5 - (0.17 + 0.68 * sand)
    metabolic = carbon_input * (0.85 - 0.018 * lignin / nitrogen)
    into_active = (
        metabolic * f1
        + (carbon_input * (1 - lignin) - metabolic) * f2
        + carbon_input * lignin * f3 * (f7 + f6 * f8)
    )
    active_flow = into_active / (1 - f4 * f7 - f5 * f8 - f4 * f6 * f8)
    slow_flow = carbon_input * lignin * f3 + active_flow * f4
    rates = 7.4 * climate * (0.25 + 0.75 * sand) * tillage, 0.209 * climate * tillage, 0.00689 * climate
    return SteadyState(
        rates, (active_flow / rates[0], slow_flow / rates[1], (active_flow * f5 + slow_flow * f6) / rates[2])
    )


def towards_steady_state(pools: tuple[float, ...], state: SteadyState) -> tuple[float, ...]:
    """The pools a year later, each having moved towards its steady state at its own rate."""
    return tuple(
        pool + (stock - pool) * min(rate, 1) for pool, rate, stock in zip(pools, *state, strict=True)
    )
