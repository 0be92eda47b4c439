"""The classes that a farm falls into, such as its climate zone, and the borders that it lies near.

The standards give one factor to a whole class, so a result steps at each border. Every such choice is made
through here. The farm can then be run again in the neighbouring class, to measure the step; or with a measure
and its classes held, so that no step is booked as a saving.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TypeVar, cast

from ghgxl.farm.findings import Cell

_T = TypeVar("_T", str, float)


@dataclass
class Border:
    subject: str  # a farm is in only one class of each subject, however many it borders on
    told: str  # a sentence on where the farm lies
    cell: Cell | None
    remedy: str = ""
    beyond: dict[str, str] = field(default_factory=dict)  # the classes on its other side


class Classes:
    def __init__(self, held: Mapping[str, str | float]) -> None:
        self._held = held
        self.chosen: dict[str, str | float] = {}
        self.borders: dict[tuple[str, str], Border] = {}

    def choose(self, key: str, by_figures: _T) -> _T:
        self.chosen[key] = self._held.get(key, by_figures)
        return cast(_T, self.chosen[key])

    def lies_near(self, key: str, other: str, border: Border) -> None:
        """Groups that lie near one border for one reason cross it together."""
        self.borders.setdefault((border.subject, border.told), border).beyond[key] = other

    def choose_of_two(self, key: str, own: str, nearby: Iterable[str], border: Border) -> str:
        """Where there is only one border. `nearby` are the classes that slightly other figures give."""
        for other in set(nearby) - {own}:
            self.lies_near(key, other, border)
        return self.choose(key, own)
