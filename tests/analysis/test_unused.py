"""An input that the method or the manure system ignores gets a note, and no other does."""

import dataclasses
import re

import pytest

import ghgxl
from ghgxl.analysis.assessment import Assessment
from ghgxl.farm.model import SECTIONS
from tests.farm.test_declarations import other_values
from tests.support import EXAMPLES, FULL, SMALL, assessed, edit, farm


def unused(outcome):
    told = (finding.message for finding in outcome.findings if "has no use for" in finding.message)
    return {address for message in told for address in re.findall(r"\b[A-Z]\d+\b", message)}


@pytest.mark.parametrize(
    ("method", "changes", "cells"),
    [
        ("ipcc2019", (), {"F14", "D34"}),  # a stated intake needs no pregnancy, and a heap no storage time
        ("ipcc2019", ("Slurry with crust", "Daily spread"), {"F14", "D33", "D34"}),
        ("ipcc2019", ("Year,2025", "Milk price (per kg),0.4"), {"B3", "F14", "D34"}),
        ("ipcc2019", ("Settings", "Simulation\nBreed,Jersey\nSettings"), {"F14", "D34", "B53"}),
    ],
)
def test_what_the_standard_ignores(method, changes, cells):
    assert unused(assessed(edit(SMALL, *changes), method)) == cells


@pytest.mark.parametrize("method", ["liang2017", "chianese2009"])
def test_a_published_method_names_the_fertilizer_and_the_power_that_it_ignores(method):
    assert unused(assessed(SMALL, method)) >= {"B38", "B39", "B40", "B45"}


def figures(outcome):
    footprint = outcome.footprint
    return footprint.per_kg_milk.value, footprint.per_ha and footprint.per_ha.value, footprint.views


@pytest.mark.parametrize("method", ["ipcc2019", "reinecke2017", "liang2017", "chianese2009", "dairyghg"])
@pytest.mark.parametrize("name", ["full", "california", "new-zealand"])
def test_changing_what_is_called_unused_changes_nothing(name, method):
    base = farm(FULL if name == "full" else (EXAMPLES / f"{name}.csv").read_text(encoding="utf-8"))
    try:
        outcome = Assessment(base, method)
    except ghgxl.InputError:
        assert method == "liang2017" and name != "california"  # it needs a ration for each group of cows
        return
    named, changed = unused(outcome), base
    # All at once, which is as strict and needs only one more run.
    for section in SECTIONS:
        held, records = getattr(base, section.attribute), []
        for record in held if section.is_table else [held]:
            names = [name for name, cell in record.cells.items() if cell.address in named]
            others = {name: other_values(section.inputs[name], getattr(record, name)) for name in names}
            picked = {n: next(v for v in values if v != getattr(record, n)) for n, values in others.items()}
            records.append(
                dataclasses.replace(record, **{n: nudged(getattr(record, n), v) for n, v in picked.items()})
            )
        changed = changed.changed(**{section.attribute: tuple(records) if section.is_table else records[0]})
    assert (changed != base) == bool(named)
    assert figures(Assessment(changed, method)) == figures(outcome)


def nudged(value, other):
    return value * 0.97 if isinstance(value, float) else other
