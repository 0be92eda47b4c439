"""How far each input, factor and regression may be off."""

import math
from functools import cache
from typing import NamedTuple

from ghgxl.equations.base import Equation
from ghgxl.factors.tables import factors
from ghgxl.terms import Calculator, Term

# The rows of each of these tables are classes of one quantity, and err together.
_FAMILIES = {
    "ym": "Feed energy lost as methane (Ym)",
    "bo": "Methane potential of manure (Bo)",
    "cf": "Energy for maintenance",
    "mcf.liquid": "Methane conversion of slurry (MCF)",
}
_ASSUMED_PCT = 25  # of an assumption that is no input's


class Range(NamedTuple):
    """The 95 % range as multiples of the value, and the limits of what is possible."""

    key: str  # all ranges of one key are drawn together
    label: str
    low: float
    high: float
    least: float = -math.inf
    most: float = math.inf


def _ends(spread_pct: float) -> tuple[float, float]:
    spread = spread_pct / 100
    return 1 - spread if spread < 0.5 else 1 / (1 + spread), 1 + spread


@cache
def _covering(factor_id: str) -> tuple[str, str | None]:
    """The factor's family, and the entry that gives it a range."""
    parts = factor_id.split(".")
    starts = [".".join(parts[:count]) for count in range(len(parts), 0, -1)]
    entries = (f"uncertainty.factor.{start}" for start in starts)
    return next((s for s in starts if s in _FAMILIES), factor_id), next(
        (e for e in entries if e in factors()), None
    )


@cache
def _entry_of(equation: Equation) -> str | None:
    """The entry that gives a regression its own error."""
    entry = f"uncertainty.equation.{equation.__name__}"
    return entry if entry in factors() else None


def named(term: Term) -> str:
    return term.label if term.owner in ("", "Farm") else f"{term.owner}: {term.label}"


def range_of(term: Term, calc: Calculator, by_value: bool) -> Range | None:
    """`by_value` makes two inputs one only if their figures are the same, as on a copy of a sheet."""
    if term.kind == "step":
        if term.equation is None:
            spread = calc.factor("uncertainty.soil_change").value / 100
            return Range("soil", "Simulated change in soil carbon", 1 - spread, 1 + spread)
        if (entry := _entry_of(term.equation)) is None:
            return None
        return Range(
            entry,
            f"The equation of {term.equation.__dict__['reference']}",
            *_ends(calc.factor(entry).value),
            0,
        )
    if factor := term.factor:
        family, covering = _covering(factor.id)
        # Warming potentials are agreed, not measured.
        if (
            factor.low is not None
            and factor.high is not None
            and factor.value
            and not factor.id.startswith("gwp.")
        ):
            ends = factor.low / factor.value, factor.high / factor.value
        elif covering:
            ends = _ends(calc.factor(covering).value)
        else:
            return None
        return Range(family, _FAMILIES.get(family, factor.about), *ends, factor.least, factor.most)
    declared, is_given = term.declared, term.kind == "given"
    if declared:
        when_given, when_assumed = declared.spread
        spread = when_given if is_given else when_assumed
    else:
        spread = _ASSUMED_PCT if term.kind == "assumed" else 0
    if not spread:
        return None
    key = f"{term.kind} {named(term)}"
    if is_given and by_value:
        key += f" {term.value:.6g}"
    return Range(key, named(term), *_ends(spread), *(declared.limits if declared else (0,)))
