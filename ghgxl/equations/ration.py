"""DairyGHG's feed values, and what a ration leaves in manure. Contents are fractions of dry matter."""

from ghgxl.equations.base import Quantity, cite, maximum


@cite("DairyGHG eq. 1.1-1.3")
def weighted_fibre(
    ndf: Quantity, large_ndf: Quantity, large_factor: Quantity, small_factor: Quantity
) -> Quantity:
    """A feed's fill units or roughage units, by the factors given. `large_ndf` is in large particles."""
    return large_factor * large_ndf + small_factor * (ndf - large_ndf)


@cite("DairyGHG eq. 2.2")
def forage_requirement(
    share: Quantity, capacity: Quantity, weight_kg: Quantity, head_days: Quantity
) -> Quantity:
    """The forage that a group needs, in fill units: a share of its capacity for fibre."""
    return share * capacity * weight_kg * head_days


@cite("NRC 1989")
def tdn_from_nel(nel_mcal: Quantity) -> Quantity:
    """Total digestible nutrients of a feed, from its net energy for lactation per kg."""
    return (nel_mcal + 0.12) / 2.45


@cite("NRC 2000")
def me_from_tdn(tdn: Quantity) -> Quantity:
    """Metabolizable energy of a feed, Mcal/kg, from its total digestible nutrients."""
    return 0.82 * 4.409 * tdn


@cite("NRC 2000")
def nem_from_me(me_mcal: Quantity) -> Quantity:
    """Net energy for maintenance, Mcal/kg, from a feed's metabolizable energy."""
    return 1.37 * me_mcal - 0.138 * me_mcal**2 + 0.0105 * me_mcal**3 - 1.12


@cite("NRC 2000")
def neg_from_me(me_mcal: Quantity) -> Quantity:
    """Net energy for growth, Mcal/kg, from a feed's metabolizable energy."""
    return 1.42 * me_mcal - 0.174 * me_mcal**2 + 0.0122 * me_mcal**3 - 1.65


@cite("DairyGHG Table 2.3")
def available_undegraded(
    cp: Quantity, degradable: Quantity, unavailable: Quantity, adip_of_cp: Quantity
) -> Quantity:
    """The protein that passes the rumen and can still be digested.

    `degradable` and `adip_of_cp` are fractions of the protein, and `unavailable` of the bound protein.
    """
    return cp * maximum(1 - degradable - unavailable * adip_of_cp, 0)


@cite("DairyGHG eq. 4.6, Table 4.2")
def starch_from_nfc(share: Quantity, ndf: Quantity, cp: Quantity, fat_and_ash: Quantity) -> Quantity:
    """A feed's starch, as a share of its non-fibre carbohydrate."""
    return share * maximum(1 - (ndf + cp + fat_and_ash), 0)


@cite("DairyGHG eq. 2.5")
def urine(dmi_kg_d: Quantity, cp_kg_d: Quantity, milk_kg_d: Quantity, shrunk_kg: Quantity) -> Quantity:
    """The urine of one animal, kg a day. The regression turns negative with much milk on little protein."""
    return maximum(3.55 * shrunk_kg / 454 + 0.16 * dmi_kg_d + 6.73 * cp_kg_d - 0.35 * milk_kg_d, 0)


@cite("NRC 1989, as recalled")
def faecal_nitrogen(microbial_kg: Quantity, undigested_kg: Quantity, faeces_dm_kg: Quantity) -> Quantity:
    """Nitrogen in the faeces, kg: indigestible bacterial, nucleic and feed protein, and metabolic protein."""
    return ((0.16 + 0.03) * microbial_kg + undigested_kg + 0.09 * faeces_dm_kg) / 6.25


@cite("DairyGHG eq. 4.24")
def machinery_scale(cows: Quantity) -> Quantity:
    """Machinery per tonne of feed, relative to a farm of 100 cows. Larger farms need less."""
    return maximum(1.06 - 0.0006 * cows, 0.46)
