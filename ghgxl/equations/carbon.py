"""Carbon dioxide, and the carbon in gases and products. Masses are kg."""

from ghgxl.equations.base import DAYS, Quantity, cite, maximum
from ghgxl.equations.manure import mean_content


def co2_from_carbon(amount: Quantity, carbon_per_amount: Quantity) -> Quantity:
    """The CO2 from the carbon in an amount, such as kg of lime or hectares of peat."""
    return amount * carbon_per_amount * 44 / 12


def carbon_in_co2(co2_kg: Quantity) -> Quantity:
    """The carbon in a mass of carbon dioxide."""
    return co2_kg * 12 / 44


def carbon_in_ch4(ch4_kg: Quantity) -> Quantity:
    """The carbon in a mass of methane."""
    return ch4_kg * 12 / 16


@cite("Kirchgessner et al. 1991, in Chianese et al. 2009, eq. 11")
def respiration_co2(dmi_kg_d: Quantity, weight_kg: Quantity) -> Quantity:
    """CO2 breathed out, per head and day. The regression dips below zero for a newborn calf."""
    return maximum(-1.4 + 0.42 * dmi_kg_d + 0.045 * weight_kg**0.75, 0)


@cite("Chianese et al. 2009, eq. 12")
def floor_co2(temperature_c: Quantity, area_m2: Quantity) -> Quantity:
    """CO2 from a soiled barn floor, per year."""
    return maximum(0.0065 + 0.0192 * temperature_c, 0) * area_m2 * DAYS


def mean_slurry_volume(dry_matter_kg: Quantity, dry_matter_pct: Quantity, months: Quantity) -> Quantity:
    """The slurry in store on an average day, m³, from a year's dry matter and its months in store."""
    return mean_content(dry_matter_kg / (dry_matter_pct / 100) / 1000, months)


@cite("Chianese et al. 2009, Table 2")
def storage_co2(volume_m3: Quantity, kg_per_m3_d: Quantity) -> Quantity:
    """CO2 from stored slurry, per year."""
    return volume_m3 * kg_per_m3_d * DAYS


@cite("DairyGHG eq. 4.1")
def net_cropland_co2(harvested_carbon_kg: Quantity, manure_carbon_kg: Quantity) -> Quantity:
    """The net CO2 of cropland whose soil carbon stays as it is. An uptake is negative."""
    return co2_from_carbon(manure_carbon_kg - harvested_carbon_kg, 1)
