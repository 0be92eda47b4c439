import math

import pytest

from ghgxl.farm import choices
from ghgxl.terms.formula import formula
from tests.support import FULL, assessed, edit


@pytest.mark.parametrize("method", choices.METHODS.names)
def test_every_printed_step_can_be_redone_on_a_calculator(method):
    assessment = assessed(
        edit(FULL, "Late,Top mix,5", "Fresh,Top mix,9\nFresh,Corn silage,13\nLate,Top mix,5"), method
    )
    steps = [term for term in (*assessment.terms, *assessment.other_terms) if term.equation]
    assert len(steps) > 50
    for term in steps:
        python = formula(term).replace("×", "*").replace("−", "-").replace("^", "**")
        redone = eval(python, {"max": max, "min": min, "exp": math.exp, "ln": math.log})
        largest = max((abs(getattr(arg, "value", arg)) for arg in term.args), default=0)
        # A difference keeps the rounding error of its parts.
        assert redone == pytest.approx(term.value, rel=1e-4, abs=2e-5 * largest * ("-" in python)), python
