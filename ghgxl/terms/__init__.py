"""Numbers that remember where they came from.

A method computes with terms instead of floats. Each term holds its value and the equation and terms that
gave it, so the workings and the list of assumptions are read off the result and cannot disagree with it.
"""

from ghgxl.terms.calculator import Calculator
from ghgxl.terms.input_log import InputLog
from ghgxl.terms.term import Term, walk

__all__ = ["Calculator", "InputLog", "Term", "walk"]
