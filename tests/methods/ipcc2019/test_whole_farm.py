from collections import Counter

import pytest
from pytest import approx

from tests.methods.ipcc2019.by_hand import dry_farm, wet_farm
from tests.support import assessed


@pytest.fixture(params=[wet_farm, dry_farm])
def case(request):
    by_hand, footprint = request.param()
    return assessed(by_hand.sheet), by_hand, footprint


def test_every_flow(case):
    assessment, by_hand, _ = case
    ours = Counter()
    for line in assessment.footprint.lines:
        ours[line.flow.source, line.flow.gas, line.flow.group, line.flow.detail] += line.kg
    assert dict(ours) == approx(dict(by_hand.flows), rel=1e-9)


def test_the_total_and_the_footprint(case):
    assessment, by_hand, footprint = case
    assert assessment.footprint.total.value == approx(by_hand.total, rel=1e-9)
    assert assessment.footprint.per_kg_milk.value == approx(footprint, rel=1e-9)


def test_the_nitrogen_balance(case):
    assessment, by_hand, _ = case
    ours = {key: term.value for side in assessment.ledger.nitrogen for key, term in side.items()}
    assert ours == approx({"bedding": 0, "burned": 0, **by_hand.nitrogen})


def test_scopes_and_fossil_carbon(case):
    """The GHG Protocol's scopes. The carbon of fuel, lime and urea is fossil, and that of peat is not."""
    for flow in case[0].ledger.flows:
        is_upstream = flow.source.endswith(".upstream") or flow.main_source == "purchases"
        scope = 3 if is_upstream and not flow.refrigerant else 1
        is_fossil = is_upstream or flow.source in (
            "fuel",
            "electricity",
            "fertilizer.urea",
            "fertilizer.lime",
        )
        assert (flow.scope, flow.fossil) == (2 if flow.source == "electricity" else scope, is_fossil), (
            flow.source
        )
