"""Choosing the methane factors of IPCC 2019's tables."""

from ghgxl.equations import enteric
from ghgxl.equations.base import interpolate, product, same
from ghgxl.estimate.herd import Animals
from ghgxl.estimate.routes import Row
from ghgxl.estimate.site import Site
from ghgxl.farm.inputs.manure import LIQUID
from ghgxl.terms import Term

_MONTHS = (1, 3, 4, 6, 12)


def ym(animals: Animals) -> Term:
    """Table 10.12.

    Its classes of yield and of diet leave gaps; where they disagree, the higher Ym is taken.
    """
    calc, group = animals.calc, animals.group
    if given := calc.given(group, "ym_pct"):
        return given
    digestibility = animals.digestibility
    basis: tuple[Term, ...] = (digestibility,)
    if animals.milk is None:
        name = "other_good_feed" if digestibility.value > 62 else "other_poor_feed"
    else:
        herd = animals.whole_herd
        milking = herd.head("Lactating cows", herd.milking)
        yearly = calc.step(
            "Milk per cow", "kg/year", enteric.milk_per_cow_year, animals.milk, milking, herd.cows
        )
        basis += (yearly,)
        if yearly.value < 5000 or digestibility.value <= 62:
            name = "low_yield"
        elif yearly.value <= 8500 or digestibility.value < 70:
            name = "medium_yield"
        elif animals.ration:
            basis += (fibre := animals.ration.mean("ndf_pct"),)
            name = "high_yield_low_fibre" if fibre.value <= 35 else "high_yield"
        else:
            name = "high_yield"
    term = calc.assume(
        group,
        "ym_pct",
        calc.factor(f"ym.{name}"),
        f"feed energy lost as methane; IPCC's class “{name.replace('_', ' ')}”",
    )
    term.basis = basis
    return term


def bo(animals: Animals) -> Term:
    site = animals.site
    if animals.species == "buffalo":
        return animals.calc.factor("bo.buffalo")
    if site.is_low_productivity:
        return animals.calc.factor("bo.low_productivity")
    return animals.calc.factor(
        *(("bo.cows",) if animals.group.is_cow else (f"bo.others_{site.region}", "bo.others"))
    )


def mcf(row: Row, site: Site) -> Term:
    """Table 10.17, by system, climate and storage time."""
    calc, key = row.calc, row.system.key
    basis: tuple[Term, ...] = (site.zone,)
    if key in LIQUID:
        factor = _liquid(row, site)
        if key in ("slurry_crust", "slurry_covered"):
            return calc.step(
                "Methane conversion MCF", "%", product, factor, calc.factor(f"mcf_kept.{key}"), basis=basis
            )
    else:
        if key.startswith("deep_bedding"):
            key, basis = (
                "deep_bedding_short" if row.months.value < 1 else "deep_bedding",
                (*basis, row.months),
            )
        factor = calc.factor(f"mcf.{key}.{site.zone_key}", f"mcf.{key}.{site.band}", f"mcf.{key}")
    return calc.step("Methane conversion MCF", "%", same, factor, basis=basis)


def _liquid(row: Row, site: Site) -> Term:
    calc, months, label = row.calc, row.months, "MCF of an open store"

    def tabulated(count: int) -> Term:
        return calc.factor(f"mcf.liquid.{count}_months.{site.zone_key}")

    within = min(max(months.value, _MONTHS[0]), _MONTHS[-1])
    if within in _MONTHS:
        return calc.step(label, "%", same, tabulated(int(within)), basis=(months,))
    below, above = max(m for m in _MONTHS if m < within), min(m for m in _MONTHS if m > within)
    why = "between two storage times of IPCC 2019 Table 10.17"
    return calc.step(
        label, "%", interpolate, months, below, above, tabulated(below), tabulated(above), why=why
    )
