"""Printing a step's arithmetic, by running its equation on symbols."""

from collections.abc import Callable
from typing import Any

from ghgxl.terms.term import Term

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_FUNCTIONS = {"maximum": "max", "minimum": "min", "exp": "exp", "log": "ln"}


def number(value: float) -> str:
    """Six digits, enough to redo a step on a calculator."""
    if abs(value) >= 1e5:
        return f"{value:.0f}"
    text = f"{value:.6g}"
    return f"{value:.12f}".rstrip("0").rstrip(".") if "e" in text else text


def _operator(sign: str, rank: int, swap: bool = False) -> Callable[["_Symbol", Any], "_Symbol"]:
    def apply(one: "_Symbol", other: Any) -> "_Symbol":
        left, right = (_symbol(other), one) if swap else (one, _symbol(other))
        needs_brackets = right.rank < rank or (right.rank == rank and sign.strip() not in "+×")
        right_text = f"({right.text})" if needs_brackets or right.text.startswith("-") else right.text
        left_text = f"({left.text})" if left.rank < rank or left.rank == rank == _POWER else left.text
        return _Symbol(f"{left_text}{sign}{right_text}", rank)

    return apply


class _Symbol:
    def __init__(self, text: str, rank: int) -> None:
        self.text, self.rank = text, rank

    __add__, __radd__ = _operator(" + ", _SUM), _operator(" + ", _SUM, swap=True)
    __sub__, __rsub__ = _operator(" − ", _SUM), _operator(" − ", _SUM, swap=True)
    __mul__, __rmul__ = _operator(" × ", _PRODUCT), _operator(" × ", _PRODUCT, swap=True)
    __truediv__, __rtruediv__ = _operator(" / ", _PRODUCT), _operator(" / ", _PRODUCT, swap=True)
    __pow__, __rpow__ = _operator("^", _POWER), _operator("^", _POWER, swap=True)

    def __neg__(self) -> "_Symbol":
        return _Symbol(f"-({self.text})" if self.rank < _ATOM else f"-{self.text}", _SUM)

    def __array_ufunc__(self, ufunc: Any, method: str, *args: Any) -> "_Symbol":
        return _Symbol(f"{_FUNCTIONS[ufunc.__name__]}({', '.join(_symbol(arg).text for arg in args)})", _ATOM)


def _symbol(value: Any) -> _Symbol:
    if isinstance(value, _Symbol):
        return value
    return _Symbol(number(value), _SUM if value < 0 else _ATOM)


def formula(term: Term) -> str:
    """The step with its numbers filled in, such as `0.386 × 570^0.75`. Empty for an input."""
    if term.equation is None:
        return ""
    return _symbol(term.equation(*(_symbol(a.value) if isinstance(a, Term) else a for a in term.args))).text
