"""Nitrous oxide from manure stores and soils, and the nitrogen of crop residues. Masses are kg."""

from ghgxl.equations.base import Quantity, cite


@cite("IPCC eq. 10.25, 11.1")
def n2o_direct(n_kg: Quantity, ef: Quantity) -> Quantity:
    """N2O formed where the nitrogen lies. `ef` is kg N2O-N per kg N, or per hectare for an area."""
    return n_kg * ef * 44 / 28


@cite("IPCC eq. 10.26-10.29, 11.9, 11.10")
def n2o_indirect(
    n_kg: Quantity, gas_fraction: Quantity, ef4: Quantity, leach_fraction: Quantity, ef5: Quantity
) -> Quantity:
    """N2O formed elsewhere from nitrogen that volatilises or leaches."""
    return n2o_direct(n_kg, gas_fraction * ef4 + leach_fraction * ef5)


@cite("IPCC eq. 11.10")
def n2o_leached(n_kg: Quantity, leach_fraction: Quantity, ef5: Quantity) -> Quantity:
    """N2O formed elsewhere from nitrogen that does not volatilise."""
    return n2o_direct(n_kg, leach_fraction * ef5)


@cite("UNFCCC CDM tool, EB 33 Annex 16")
def n2o_direct_cdm(n_kg: Quantity, gas_fraction: Quantity, ef1: Quantity) -> Quantity:
    """Direct N2O from fertilizer. Unlike IPCC, the tool first deducts the nitrogen that volatilises."""
    return n2o_direct(n_kg * (1 - gas_fraction), ef1)


@cite("IPCC 2019 eq. 10.34A, 10.34B")
def storage_loss(
    gas_fraction: Quantity, leach_fraction: Quantity, ef3: Quantity, n2_ratio: Quantity
) -> Quantity:
    """The fraction of a store's nitrogen that never reaches the field. `n2_ratio` is N2 over N2O."""
    return gas_fraction + leach_fraction + ef3 + n2_ratio * ef3


@cite("IPCC 2019 eq. 10.34B")
def n_denitrified(n_kg: Quantity, ef3: Quantity, n2_ratio: Quantity) -> Quantity:
    """Nitrogen that a store loses as N2O and N2."""
    return n_kg * ef3 * (1 + n2_ratio)


def urea_from_n(n_kg: Quantity, urea_fraction: Quantity) -> Quantity:
    """The urea, which is 46 % nitrogen, in a product that has a fraction of its nitrogen in that form."""
    return n_kg * urea_fraction / 0.46


@cite("IPCC eq. 10.34")
def n_after_storage(n_kg: Quantity, loss_fraction: Quantity) -> Quantity:
    """The nitrogen that is left to spread after the losses in storage."""
    return n_kg * (1 - loss_fraction)


@cite("IPCC 2019 eq. 11.6")
def residue_above(harvest_kg: Quantity, residue_ratio: Quantity, removed_pct: Quantity) -> Quantity:
    """Above-ground dry matter returned per year."""
    return harvest_kg * residue_ratio * (1 - removed_pct / 100)


@cite("IPCC 2019 eq. 11.6")
def residue_below(
    harvest_kg: Quantity, residue_ratio: Quantity, root_ratio: Quantity, years: Quantity
) -> Quantity:
    """Root dry matter returned per year. A sward's roots count only when it is renewed, every `years`."""
    return harvest_kg * (1 + residue_ratio) * root_ratio / years
