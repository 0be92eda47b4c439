"""What a measure is: a change to the farm's inputs."""

from collections.abc import Callable
from typing import NamedTuple

from ghgxl.estimate.farm import FarmEstimate
from ghgxl.farm.model import Farm


class Refusal(Exception):
    """Why a measure does not apply, or would go beyond its evidence."""


class Measure(NamedTuple):
    change: Callable[[FarmEstimate, float], Farm]  # given its size, from the factors
    what: str  # with {} for the size
    source: str


# In the order in which a plan applies them.
MEASURES: dict[str, Measure] = {}


_Change = Callable[[FarmEstimate, float], Farm]


def measure(what: str, source: str) -> Callable[[_Change], _Change]:
    """The function's name is the measure's key in `choices.MEASURES`."""

    def register(change: _Change) -> _Change:
        MEASURES[change.__name__.strip("_")] = Measure(change, what, source)
        return change

    return register
