"""Whether the fuel and the electricity fit the herd."""

from collections.abc import Iterator
from typing import NamedTuple

from ghgxl.analysis.crosschecks.check import CrossCheck
from ghgxl.farm.findings import show
from ghgxl.ledger import Ledger

_MECHANISED = 30  # cows; a smaller herd may be milked by hand, or share its meter and tractor with a house


class _Use(NamedTuple):
    what: str
    sources: tuple[str, ...]
    unit: str
    usual: tuple[float, float]  # per cow
    most_per_t_milk: float


_USES = (
    _Use("Fuel", ("diesel", "gas_oil", "petrol"), "L", (10, 400), 80),
    _Use("Electricity", ("electricity",), "kWh", (80, 1600), 300),
)


def checks(ledger: Ledger) -> Iterator[CrossCheck]:
    farm, milk_t = ledger.estimate.farm, ledger.estimate.milk.produced.value / 1000
    cows = farm.cows
    for use in _USES:
        if not (rows := [row for row in farm.energy if row.supply.key in use.sources and row.amount]):
            continue
        amount, (low, high) = sum(row.amount for row in rows), use.usual
        told, question = f"{show(amount, 4)} {use.unit} of {use.what.lower()} for {show(cows, 4)} cows", ""
        if amount > high * max(cows, _MECHANISED / 2) and amount > use.most_per_t_milk * milk_t:
            question = (
                f"{told}: is there a zero too many, or is the unit wrong? Most farms use under {high:,} "
                f"{use.unit} a cow."
            )
        elif cows >= _MECHANISED and 1000 * amount < high * cows:
            question = f"{told} is next to nothing: is that in thousands? Check the unit."
        yield CrossCheck(
            use.what,
            amount / cows,
            f"{use.unit}/cow",
            low=low,
            high=high,
            cell=max(rows, key=lambda row: row.amount).cell("amount"),
            reason="Check the unit and the period, and that contractors are in and the farmhouse is out.",
            question=question,
        )
