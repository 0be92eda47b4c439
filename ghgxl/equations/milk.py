"""Milk corrected for its solids, and the share of a farm's emissions that milk bears."""

from ghgxl.equations.base import DAYS, Quantity, cite


@cite("IDF 2022 eq. 1")
def fpcm_idf(milk_kg: Quantity, fat_pct: Quantity, true_protein_pct: Quantity) -> Quantity:
    """Fat- and protein-corrected milk, kg: milk of 4 % fat and 3.3 % true protein."""
    return milk_kg * (0.1226 * fat_pct + 0.0776 * true_protein_pct + 0.2534)


@cite("Thomassen & De Boer 2005")
def fpcm_thomassen(milk_kg: Quantity, fat_pct: Quantity, crude_protein_pct: Quantity) -> Quantity:
    """Fat- and protein-corrected milk, kg: milk of 4 % fat and 3.3 % crude protein."""
    return milk_kg * (0.337 + 0.116 * fat_pct + 0.06 * crude_protein_pct)


@cite("Sjaunja et al. 1990")
def ecm_sjaunja(milk_kg: Quantity, fat_pct: Quantity, crude_protein_pct: Quantity) -> Quantity:
    """Energy-corrected milk, kg: milk of 3.14 MJ/kg."""
    return milk_kg * (0.383 * fat_pct + 0.242 * crude_protein_pct + 0.7832) / 3.140


@cite("IPCC eq. 10.33, default")
def protein_from_fat(fat_pct: Quantity) -> Quantity:
    """The crude protein of cows' milk, %, estimated from its fat."""
    return 1.9 + 0.4 * fat_pct


def milk_from_solids(milksolids_kg: Quantity, fat_pct: Quantity, protein_pct: Quantity) -> Quantity:
    """Milk, kg, from its milksolids, which are fat plus protein."""
    return 100 * milksolids_kg / (fat_pct + protein_pct)


def daily_yield(milk_kg_year: Quantity, head: Quantity) -> Quantity:
    """Milk per cow and day, kg, from that of the whole herd in a year."""
    return milk_kg_year / head / DAYS


def allocation_by_value(milk_kg: Quantity, milk_value_per_kg: Quantity, animals_value: Quantity) -> Quantity:
    """Milk's share of the emissions, when value is net energy (IDF 2022) or money."""
    milk_value = milk_kg * milk_value_per_kg
    return milk_value / (milk_value + animals_value)


@cite("IDF 2010, 2015")
def allocation_by_weight(slope: Quantity, live_weight_kg: Quantity, fpcm_kg: Quantity) -> Quantity:
    """Milk's share of the emissions. It turns negative above about 0.17 kg sold per kg of milk."""
    return 1 - slope * live_weight_kg / fpcm_kg


@cite("DairyGHG eq. 2.3")
def ecm_rotz(milk_kg: Quantity, fat_pct: Quantity, protein_pct: Quantity) -> Quantity:
    """Energy-corrected milk, kg: milk of 3.5 % fat and 3.1 % protein."""
    return milk_kg * (0.327 + 0.1295 * fat_pct + 0.072 * protein_pct)


@cite("DairyGHG eq. 2.4")
def protein_from_fat_rotz(fat_pct: Quantity) -> Quantity:
    """The protein of milk, %, estimated from its fat."""
    return 1.7 + 0.4 * fat_pct
