"""DairyGHG's daily emissions of manure on floors, in stores and on fields. Masses are kg."""

from ghgxl.equations.base import Quantity, cite, exp, maximum, minimum


@cite("DairyGHG eq. 4.7")
def floor_ch4(temperature_c: Quantity, area_m2: Quantity) -> Quantity:
    """Methane from the manure on a barn floor, a day."""
    return maximum(0.13 * temperature_c, 0) * area_m2 / 1000


@cite("DairyGHG eq. 4.9")
def mcf_bedded_pack(temperature_c: Quantity) -> Quantity:
    """The methane conversion factor of a bedded pack, %."""
    return minimum(7.11 * exp(0.0884 * temperature_c), 80)


@cite("DairyGHG eq. 4.10")
def mcf_drylot(temperature_c: Quantity) -> Quantity:
    """The methane conversion factor of a dry lot, %."""
    return maximum(0.0625 * temperature_c - 0.25, 0)


@cite("DairyGHG eq. 4.18")
def mcf_stack(temperature_c: Quantity) -> Quantity:
    """The methane conversion factor of a stack of solid manure, %."""
    return maximum(0.201 * temperature_c - 0.29, 0)


@cite("Sommer et al. 2004, in DairyGHG eq. 4.11, 4.12, 4.14")
def storage_ch4_rate(temperature_c: Quantity, degradable: Quantity) -> Quantity:
    """Methane a day per kg of volatile solids in store, of which a fraction is degradable."""
    return (
        0.024
        * (degradable + 0.01 * (1 - degradable))
        * exp(43.33 - 112700 / (8.314 * (temperature_c + 273.15)))
    )


@cite("DairyGHG eq. 4.15")
def escaped(ch4_kg: Quantity, captured: Quantity) -> Quantity:
    """The methane that leaks from an enclosed store, of which a fraction is captured."""
    return ch4_kg * (1 - captured)


@cite("DairyGHG eq. 4.16")
def flare_co2(ch4_kg: Quantity, captured: Quantity) -> Quantity:
    """The CO2 from flaring a store's methane. The captured part burns; the manual prints the escaped."""
    return 2.75 * captured * ch4_kg


@cite("Sherlock et al. 2002, in DairyGHG eq. 4.19")
def field_ch4(vfa_mmol_kg: Quantity, area_ha: Quantity) -> Quantity:
    """Methane a day from slurry spread on an area, by its volatile fatty acids."""
    return (0.170 * vfa_mmol_kg + 0.026) * 0.032 * area_ha


@cite("DairyGHG eq. 4.20")
def vfa_after(initial_mmol_kg: Quantity, days: Quantity) -> Quantity:
    """The volatile fatty acids left in slurry so many days after spreading, mmol/kg."""
    return initial_mmol_kg * exp(-0.6939 * days)


@cite("Paul & Beauchamp 1989, in DairyGHG eq. 4.21, 4.22")
def initial_vfa(tan_mmol_kg: Quantity, ph: Quantity) -> Quantity:
    """The volatile fatty acids of slurry, mmol/kg, from its total ammoniacal nitrogen and pH."""
    return tan_mmol_kg / 2.02 * maximum(9.43 - ph, 0)


@cite("DairyGHG eq. 4.23")
def crust_n2o(g_per_m2: Quantity, area_m2: Quantity) -> Quantity:
    """Nitrous oxide from the crust of a slurry store, a day."""
    return g_per_m2 * area_m2 / 1000
