import pytest

from tests.published.cases.chianese_model import SCENARIOS, scenario
from tests.support import all_kg


@pytest.mark.parametrize("name", list(SCENARIOS)[1:])
def test_methane_moves_in_the_papers_direction(name):
    ours = all_kg(scenario(name).ledger, "CH4") - all_kg(scenario("Base farm").ledger, "CH4")
    assert ours * (SCENARIOS[name][2] - SCENARIOS["Base farm"][2]) > 0
