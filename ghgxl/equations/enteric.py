"""Methane from digestion. Intakes and results are per head and day."""

from ghgxl.equations.base import DAYS, Quantity, cite, exp, maximum, minimum


@cite("IPCC eq. 10.21")
def ch4_ipcc(gross_energy_mj: Quantity, ym_pct: Quantity) -> Quantity:
    """Enteric methane, kg, as the share Ym of the gross energy eaten."""
    return ch4_mass(gross_energy_mj * ym_pct / 100)


@cite("Ellis et al. 2007")
def ch4_energy_ellis(dmi_kg_d: Quantity) -> Quantity:
    """Enteric methane energy, MJ, from dry matter intake."""
    return 3.23 + 0.809 * dmi_kg_d


@cite("Mills et al. 2003")
def ch4_energy_mills(me_intake_mj: Quantity) -> Quantity:
    """Enteric methane energy, MJ, from the metabolizable energy eaten."""
    return 8.25 + 0.07 * me_intake_mj


@cite("Reinecke & Casey 2017, Options 1 and 2")
def ym_from_ch4_energy(ch4_mj: Quantity, gross_energy_mj: Quantity) -> Quantity:
    """Ym: the share of the gross energy eaten that is lost as methane, %."""
    return 100 * ch4_mj / gross_energy_mj


@cite("Chianese et al. 2009")
def ch4_from_energy(ch4_mj: Quantity) -> Quantity:
    """The mass of methane, kg, that holds this energy, by the paper's rounded factor."""
    return 0.018 * ch4_mj


@cite("Kirchgessner et al. 1991")
def ch4_kirchgessner(milk_kg_d: Quantity, weight_kg: Quantity) -> Quantity:
    """Enteric methane, kg, from milk yield and body weight alone."""
    return (55 + 4.5 * milk_kg_d + 1.2 * weight_kg**0.75) / 1000


@cite("Mills et al. 2003, Mits3")
def ch4_energy_mits3(me_intake_mj: Quantity, starch: Quantity, adf: Quantity) -> Quantity:
    """Enteric methane energy, MJ, which levels off with intake and falls with starch.

    Starch and ADF are in the same unit; above four times ADF, starch would make it negative.
    """
    return 45.98 * (1 - exp(0 - maximum(0.0045 - 0.0011 * starch / adf, 0) * me_intake_mj))


@cite("Moraes et al. 2014, lactating cows")
def ch4_energy_moraes(
    gross_energy_mj: Quantity,
    ndf_pct: Quantity,
    fat_pct: Quantity,
    weight_kg: Quantity,
    milk_fat_pct: Quantity,
) -> Quantity:
    """Enteric methane energy of a lactating cow, MJ. NDF and fat are % of the diet's dry matter."""
    diet_mj = 0.042 * gross_energy_mj + 0.094 * ndf_pct - 0.381 * fat_pct
    return -9.311 + diet_mj + 0.008 * weight_kg + 1.621 * milk_fat_pct


@cite("Moraes et al. 2014, dry cows")
def ch4_energy_moraes_dry(gross_energy_mj: Quantity, fat_pct: Quantity) -> Quantity:
    """Enteric methane energy of a dry cow, MJ. Fat is % of the diet's dry matter."""
    return 2.880 + 0.053 * gross_energy_mj - 0.190 * fat_pct


@cite("Niu et al. 2018, intercontinental")
def ch4_niu(dmi_kg_d: Quantity, fat_pct: Quantity, ndf_pct: Quantity) -> Quantity:
    """Enteric methane of a lactating cow, kg, from her intake and the diet's fat and fibre."""
    return (76.0 + 13.5 * dmi_kg_d - 9.55 * fat_pct + 2.24 * ndf_pct) / 1000


@cite("Niu et al. 2018, United States")
def ch4_niu_us(
    dmi_kg_d: Quantity, ndf_pct: Quantity, milk_fat_pct: Quantity, weight_kg: Quantity
) -> Quantity:
    """Enteric methane of a lactating cow, kg, from her intake, the diet's fibre, milk fat and weight."""
    return (-126 + 11.3 * dmi_kg_d + 2.30 * ndf_pct + 28.8 * milk_fat_pct + 0.148 * weight_kg) / 1000


@cite("IPCC eq. 10.21, energy content of methane")
def ch4_mass(ch4_mj: Quantity) -> Quantity:
    """The mass of methane, kg, that holds this energy."""
    return ch4_mj / 55.65


@cite("Kebreab et al. 2023, methane yield")
def nop_change(
    dose_mg_kg: Quantity, ndf_pct: Quantity = 32.9, fat_pct: Quantity = 4.2, starch_pct: Quantity = 21.1
) -> Quantity:
    """The change in methane that 3-NOP makes, %. The diet is the trials' mean unless told.

    It holds only near their doses, and not at none.
    """
    diet = 0.906 * (ndf_pct - 32.9) + 3.871 * (fat_pct - 4.2) - 0.337 * (starch_pct - 21.1)
    return -30.8 - 0.226 * (dose_mg_kg - 70.5) + diet


def left_by_additive(change_pct: Quantity, effect: Quantity, grazing_pct: Quantity) -> Quantity:
    """The fraction of methane left by an additive that works only while it is eaten indoors.

    `effect` scales the change, and is 1 but for its uncertainty.
    """
    return 1 + minimum(change_pct, 0) / 100 * effect * (1 - grazing_pct / 100)


def left_by_fat(added_pct: Quantity, per_point: Quantity) -> Quantity:
    """The fraction of methane left by added fat, each point of which takes `per_point` off."""
    return 1 - added_pct * per_point


def milk_per_cow_year(milk_kg_d: Quantity, lactating_head: Quantity, cow_head: Quantity) -> Quantity:
    """The yield, kg, by which IPCC classes a cow: over the whole year, her dry weeks included."""
    return milk_kg_d * DAYS * lactating_head / cow_head
