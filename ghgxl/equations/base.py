"""What all equations share: their number type, citation and elementary operations."""

import math
from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Quantity: TypeAlias = float | NDArray[np.float64]
Equation: TypeAlias = Callable[..., Quantity]

DAYS = 365
FEED_MJ_PER_KG = 18.45  # gross energy of feed dry matter throughout IPCC chapter 10
MJ_PER_MCAL = 4.184

_F = TypeVar("_F", bound=Equation)


def cite(reference: str) -> Callable[[_F], _F]:
    """Attach the reference that the workings print beside an equation."""

    def attach(equation: _F) -> _F:
        equation.__dict__["reference"] = reference
        return equation

    return attach


def reference_of(equation: Equation) -> str:
    """The source that `cite` attached. Empty for plain arithmetic."""
    return getattr(equation, "reference", "")


def _elementwise(plain: Callable[..., float], ufunc: np.ufunc, *args: Any) -> Any:
    # numpy is ten times slower on single floats, and would turn them into its own scalar type.
    return plain(*args) if all(isinstance(arg, float | int) for arg in args) else ufunc(*args)


def maximum(a: Quantity, b: Quantity) -> Quantity:
    """The larger of the two."""
    result: Quantity = _elementwise(max, np.maximum, a, b)
    return result


def minimum(a: Quantity, b: Quantity) -> Quantity:
    """The smaller of the two."""
    result: Quantity = _elementwise(min, np.minimum, a, b)
    return result


def exp(x: Quantity) -> Quantity:
    """The exponential, e to the power x."""
    result: Quantity = _elementwise(math.exp, np.exp, x)
    return result


def same(value: Quantity) -> Quantity:
    """The value unchanged, for a step that only chooses or names it."""
    return value


def total(*parts: Quantity) -> Quantity:
    """The sum of the parts, which is 0 if there are none."""
    return sum(parts[1:], parts[0]) if parts else 0.0


def product(first: Quantity, *others: Quantity) -> Quantity:
    """The arguments multiplied together."""
    for other in others:
        first = first * other
    return first


def remainder(whole: Quantity, *parts: Quantity) -> Quantity:
    """What is left of the whole without its parts."""
    for part in parts:
        whole = whole - part
    return whole


def surplus(whole: Quantity, *parts: Quantity) -> Quantity:
    """What is left of the whole without its parts, but not less than nothing."""
    return maximum(remainder(whole, *parts), 0)


def ratio(numerator: Quantity, denominator: Quantity) -> Quantity:
    """The first divided by the second."""
    return numerator / denominator


def in_proportion(value: Quantity, part: Quantity, whole: Quantity) -> Quantity:
    """The value, scaled by a part over its whole."""
    return value * part / whole


def kg_from_tonnes(tonnes: Quantity, share_pct: Quantity) -> Quantity:
    """The kg of one constituent, such as nitrogen, in so many tonnes of a product."""
    return tonnes * 1000 * share_pct / 100


def share_of(whole: Quantity, share_pct: Quantity) -> Quantity:
    """A percentage of the whole."""
    return whole * share_pct / 100


def sum_of_products(*pairs: Quantity) -> Quantity:
    """a1 b1 + a2 b2 + ..., from the arguments a1, b1, a2, b2, ..."""
    return total(*(a * b for a, b in zip(pairs[::2], pairs[1::2], strict=True)))


def weighted_mean(*pairs: Quantity) -> Quantity:
    """From the arguments weight, value, weight, value, ..."""
    return sum_of_products(*pairs) / total(*pairs[::2])


def per_year(head: Quantity, per_head_d: Quantity) -> Quantity:
    """A group's yearly amount, from the amount per head and day."""
    return head * per_head_d * DAYS


def interpolate(x: Quantity, x0: Quantity, x1: Quantity, y0: Quantity, y1: Quantity) -> Quantity:
    """The value at x on the straight line through two points."""
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


@cite("IPCC 2006 vol. 1, eq. 3.2")
def in_quadrature(*parts: Quantity) -> Quantity:
    """The uncertainty of a sum of independent parts."""
    return total(*(part**2 for part in parts)) ** 0.5
