"""Choosing IPCC 2006's manure factors. A system that its tables lack takes the factor of 2019."""

from ghgxl.equations import nitrogen
from ghgxl.equations.base import same
from ghgxl.estimate.herd import Animals
from ghgxl.estimate.routes import Route
from ghgxl.estimate.site import Site
from ghgxl.factors.tables import factors
from ghgxl.methods.ipcc2019 import conversion
from ghgxl.terms import Calculator, Term

_AS_OPEN_SLURRY = ("pit", "deep_bedding", "deep_bedding_mixed")
_LABEL = "Methane conversion MCF"


def _ids(key: str, site: Site) -> list[str]:
    degrees = min(max(int(site.temperature.value + 0.5), 10), 28)
    band = next(name for name, most in (("cool", 14), ("temperate", 25), ("warm", 28)) if degrees <= most)
    return [f"ipcc2006.mcf.{key}.{degrees}c", f"ipcc2006.mcf.{key}.{band}", f"ipcc2006.mcf.{key}"]


def pasture_mcf(calc: Calculator, site: Site) -> Term:
    return calc.step(_LABEL, "%", same, calc.factor(*_ids("pasture", site)), basis=(site.temperature,))


def mcf(route: Route, site: Site) -> Term:
    key, calc = route.system.key, route.calc
    basis: tuple[Term, ...] = (site.temperature,)
    if key in _AS_OPEN_SLURRY:
        key, basis = (
            "under_a_month" if route.row.months.value < 1 else "slurry_open",
            (*basis, route.row.months),
        )
    ids = [name for name in _ids(key, site) if name in factors()]
    return (
        calc.step(_LABEL, "%", same, calc.factor(*ids), basis=basis)
        if ids
        else conversion.mcf(route.row, site)
    )


def factor(table: str, route: Route, animals: Animals) -> Term:
    own = [
        name
        for name in route.factor_ids(f"ipcc2006.{table}", animals)
        if name.endswith(f".{route.system.key}")
    ]
    return route.calc.factor(*own, *route.factor_ids(table, animals))


def loss(route: Route, animals: Animals, gas: Term, leach: Term, ef3: Term) -> Term:
    ids = route.factor_ids("ipcc2006.frac_loss", animals)
    if ids := [name for name in ids if name in factors() and name.endswith(f".{route.system.key}")]:
        return route.calc.factor(*ids)
    n2 = route.calc.factor("n2_ratio")
    return route.calc.step("Nitrogen lost in storage", "fraction", nitrogen.storage_loss, gas, leach, ef3, n2)
