"""Energy needs and feed intake, per head and day. The Tier 2 chain is the same in IPCC 2006 and 2019."""

from ghgxl.equations.base import FEED_MJ_PER_KG, Quantity, cite


@cite("IPCC eq. 10.3")
def ne_maintenance(cf: Quantity, weight_kg: Quantity) -> Quantity:
    """Net energy for maintenance, MJ. `cf` is the coefficient of the animal's class, in Table 10.4."""
    return cf * weight_kg**0.75


@cite("IPCC eq. 10.4")
def ne_activity(ca: Quantity, maintenance_mj: Quantity, grazing_pct: Quantity) -> Quantity:
    """Net energy for walking to feed, MJ. `ca` is the land's share of maintenance, in Table 10.5."""
    return ca * maintenance_mj * grazing_pct / 100


@cite("IPCC eq. 10.6")
def ne_growth(weight_kg: Quantity, c: Quantity, mature_kg: Quantity, gain_kg_d: Quantity) -> Quantity:
    """Net energy for growth, MJ. `mature_kg` is the weight of an adult female, and `c` is by sex."""
    return 22.02 * (weight_kg / (c * mature_kg)) ** 0.75 * gain_kg_d**1.097


@cite("IPCC eq. 10.8")
def ne_lactation(milk_kg_d: Quantity, fat_pct: Quantity) -> Quantity:
    """Net energy for milk, MJ."""
    return milk_kg_d * (1.47 + 0.40 * fat_pct)


@cite("IPCC eq. 10.13")
def ne_pregnancy(cp: Quantity, maintenance_mj: Quantity, pregnant_pct: Quantity) -> Quantity:
    """Net energy for pregnancy, MJ, averaged over the year. `cp` is its share of maintenance."""
    return cp * maintenance_mj * pregnant_pct / 100


@cite("IPCC eq. 10.14")
def rem(de_pct: Quantity) -> Quantity:
    """Net energy for maintenance per unit of digestible energy."""
    return 1.123 - 4.092e-3 * de_pct + 1.126e-5 * de_pct**2 - 25.4 / de_pct


@cite("IPCC eq. 10.15")
def reg(de_pct: Quantity) -> Quantity:
    """Net energy for growth per unit of digestible energy. It falls to zero near 38 %."""
    return 1.164 - 5.160e-3 * de_pct + 1.308e-5 * de_pct**2 - 37.4 / de_pct


@cite("IPCC eq. 10.16")
def gross_energy(
    upkeep_mj: Quantity, rem_ratio: Quantity, growth_mj: Quantity, reg_ratio: Quantity, de_pct: Quantity
) -> Quantity:
    """Gross energy needed, MJ. `upkeep_mj` is maintenance, activity, milk and pregnancy together."""
    return (upkeep_mj / rem_ratio + growth_mj / reg_ratio) / (de_pct / 100)


@cite("IPCC ch. 10, energy content of feed")
def dmi_from_gross_energy(gross_energy_mj: Quantity) -> Quantity:
    """The dry matter, kg, that holds this gross energy."""
    return gross_energy_mj / FEED_MJ_PER_KG


@cite("IPCC ch. 10, energy content of feed")
def gross_energy_from_dmi(dmi_kg_d: Quantity) -> Quantity:
    """The gross energy, MJ, in this dry matter."""
    return dmi_kg_d * FEED_MJ_PER_KG
