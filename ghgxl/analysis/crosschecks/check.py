"""One cross-check, and the slip that most likely lies behind a figure that is far too large."""

from typing import NamedTuple

from ghgxl.farm.findings import Cell, Finding, show
from ghgxl.farm.model import Farm


class CrossCheck(NamedTuple):
    """A figure of the farm, beside the range in which most farms lie."""

    what: str
    value: float
    unit: str
    low: float
    high: float
    cell: Cell | None  # the one most likely at fault
    reason: str = ""  # why an unusual figure matters; empty where another check tells of it
    question: str = ""  # only for a figure that no sound farm has: the likely slip, and what to do

    @property
    def is_usual(self) -> bool:
        return self.low <= self.value <= self.high

    @property
    def finding(self) -> Finding | None:
        """Many a sound farm is unusual, and so that alone is only noted."""
        if self.question:
            return Finding("warning", self.cell, self.question)
        if self.is_usual or not self.reason:
            return None
        side, end = ("below", self.low) if self.value < self.low else ("above", self.high)
        value = show(self.value, 4 if self.value >= 100 else 3)
        return Finding(
            "note",
            self.cell,
            f"{self.what} is {value} {self.unit}, {side} the usual {show(end, 4)}. {self.reason}",
        )


def slip_in_tonnes(farm: Farm, times_too_much: float) -> str:
    """A question about a weight that is so many times what is possible."""
    if times_too_much > 20:
        return f"did you mean {'lb' if farm.us_labels else 'kg'}?"
    return "is there a zero too many, or is it for more than this farm and year?"
