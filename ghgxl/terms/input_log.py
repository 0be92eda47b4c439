"""The inputs and factors that a daily simulation reads."""

from ghgxl.farm.findings import Cell
from ghgxl.terms.calculator import Calculator
from ghgxl.terms.term import Term


class InputLog:
    """For a simulation, which has too many steps to print.

    It notes each term that is read, and its results rest on them all.
    """

    def __init__(self, calc: Calculator) -> None:
        self.calc = calc
        self.used: list[Term] = []
        self._seen: set[Term] = set()
        self._whole = Term(
            "step", calc.owner, "Daily simulation", "", 0.0, basis=self.used, text="reads the steps above"
        )

    def use(self, term: Term) -> float:
        if term not in self._seen:
            self._seen.add(term)
            self.used.append(term)
        return term.value

    def factor(self, *ids: str) -> float:
        return self.use(self.calc.factor(*ids))

    def note(self, label: str, text: str, why: str, cell: Cell | None) -> None:
        """An assumption that is no single input's."""
        self.use(Term("assumed", self.calc.owner, label, "", 0.0, source=why, cell=cell, text=text))

    def result(self, owner: str, label: str, unit: str, value: float, source: str) -> Term:
        return Term("step", owner, label, unit, float(value), source=source, basis=(self._whole,))
