"""Energy value of feeds from their analysis (NRC 2001). Analyses are % of dry matter."""

from ghgxl.equations.base import FEED_MJ_PER_KG, MJ_PER_MCAL, Quantity, cite, exp, maximum, minimum


@cite("NRC 2001 eq. 2-4a")
def digestible_nfc(
    ndf_pct: Quantity,
    ndip_pct: Quantity,
    cp_pct: Quantity,
    fat_pct: Quantity,
    ash_pct: Quantity,
    paf: Quantity,
) -> Quantity:
    """Digestible non-fibre carbohydrate. `ndip_pct` is fibre-bound protein, `paf` the processing factor."""
    return 0.98 * maximum(100 - (ndf_pct - ndip_pct) - cp_pct - fat_pct - ash_pct, 0) * paf


@cite("NRC 2001 eq. 2-4b")
def digestible_protein_forage(cp_pct: Quantity, adip_pct: Quantity) -> Quantity:
    """Digestible crude protein of a forage. `adip_pct` is the protein bound in its ADF."""
    return cp_pct * exp(-1.2 * adip_pct / cp_pct)


@cite("NRC 2001 eq. 2-4c")
def digestible_protein_concentrate(cp_pct: Quantity, adip_pct: Quantity) -> Quantity:
    """Digestible crude protein of a concentrate. `adip_pct` is the protein bound in its ADF."""
    return cp_pct - 0.4 * adip_pct


@cite("NRC 2001 eq. 2-4d")
def digestible_fat(fat_pct: Quantity) -> Quantity:
    """Digestible fatty acids: the ether extract, less one point that is not fat."""
    return maximum(fat_pct - 1, 0)


@cite("NRC 2001 eq. 2-4e")
def digestible_ndf(ndf_pct: Quantity, ndip_pct: Quantity, lignin_pct: Quantity) -> Quantity:
    """Digestible fibre, which lignin lowers. `ndip_pct` is the protein bound in the NDF."""
    fibre_pct = ndf_pct - ndip_pct
    return 0.75 * (fibre_pct - lignin_pct) * (1 - (lignin_pct / fibre_pct) ** 0.667)


@cite("NRC 2001 eq. 2-5")
def tdn(nfc_pct: Quantity, protein_pct: Quantity, fat_pct: Quantity, ndf_pct: Quantity) -> Quantity:
    """Total digestible nutrients at maintenance intake, %, from the four digestible fractions."""
    return nfc_pct + protein_pct + 2.25 * fat_pct + ndf_pct - 7


@cite("NRC 2001 eq. 2-8a")
def digestible_energy(
    nfc_pct: Quantity, protein_pct: Quantity, fat_pct: Quantity, ndf_pct: Quantity
) -> Quantity:
    """Digestible energy at maintenance intake, Mcal/kg DM, from the four digestible fractions."""
    return (4.2 * nfc_pct + 5.6 * protein_pct + 9.4 * fat_pct + 4.2 * ndf_pct) / 100 - 0.3


@cite("NRC 2001 eq. 2-1")
def digestible_energy_from_tdn(tdn_pct: Quantity) -> Quantity:
    """Digestible energy, Mcal/kg DM, of fats, minerals and other feeds that eq. 2-8a does not cover."""
    return 0.04409 * tdn_pct


@cite("NRC 2001 eq. 2-9")
def intake_discount(tdn_pct: Quantity, times_maintenance: Quantity) -> Quantity:
    """Share of its digestibility that a ration keeps at a high intake. It never falls below 60 % TDN."""
    discounted_pct = tdn_pct - (0.18 * tdn_pct - 10.3) * (times_maintenance - 1)
    return minimum(maximum(discounted_pct, 60) / tdn_pct, 1)


@cite("NRC 2001 energy over IPCC's gross energy")
def digestibility(de_mcal_kg: Quantity, discount: Quantity) -> Quantity:
    """Digestible energy, % of gross energy.

    The divisor is IPCC's fixed energy content, so that the energy chain returns the true dry matter.
    """
    return 100 * de_mcal_kg * discount * MJ_PER_MCAL / FEED_MJ_PER_KG


@cite("NRC 2001 eq. 2-2")
def metabolizable_energy(de_pct: Quantity) -> Quantity:
    """Metabolizable energy of a diet, MJ/kg DM, from the digestible share of its gross energy."""
    return 1.01 * de_pct / 100 * FEED_MJ_PER_KG - 0.45 * MJ_PER_MCAL


@cite("NRC 2001, ch. 16")
def times_maintenance(dmi_kg_d: Quantity, tdn_pct: Quantity, weight_kg: Quantity) -> Quantity:
    """Intake as a multiple of that which maintains the animal."""
    return maximum(dmi_kg_d * tdn_pct / 100 / (0.035 * weight_kg**0.75), 1)


@cite("Liang et al. 2017, Table A2")
def gross_energy(cp_pct: Quantity, fat_pct: Quantity, ash_pct: Quantity) -> Quantity:
    """Gross energy of a feed, MJ/kg DM. What is not protein, fat or ash is carbohydrate."""
    return (4.15 * (100 - cp_pct - fat_pct - ash_pct) + 5.7 * cp_pct + 9.4 * fat_pct) / 100 * MJ_PER_MCAL


@cite("AFRC 1993")
def me_from_d_value(d_value_pct: Quantity) -> Quantity:
    """Metabolizable energy, MJ/kg DM, from the digestible organic matter in the dry matter."""
    return 0.16 * d_value_pct


@cite("CSIRO 2007, for forages")
def me_from_dmd(dmd_pct: Quantity) -> Quantity:
    """Metabolizable energy, MJ/kg DM, from the digestibility of the dry matter."""
    return 0.172 * dmd_pct - 1.707


@cite("NRC 2001 eq. 2-2, solved for digestible energy")
def digestible_energy_from_me(me_mj_kg: Quantity) -> Quantity:
    """Digestible energy, Mcal/kg DM, of a feed whose metabolizable energy is known."""
    return (me_mj_kg / MJ_PER_MCAL + 0.45) / 1.01


@cite("NRC 2001 eq. 2-1, solved for TDN")
def tdn_from_digestible_energy(de_mcal_kg: Quantity) -> Quantity:
    """Total digestible nutrients, %, of a feed whose digestible energy is known."""
    return de_mcal_kg / 0.04409
