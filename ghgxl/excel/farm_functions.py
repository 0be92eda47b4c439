"""Worksheet functions of a whole farm."""

from functools import lru_cache
from typing import Any

from ghgxl.analysis.assessment import Assessment
from ghgxl.analysis.options import Outcome
from ghgxl.excel.arguments import NOT_AVAILABLE, worksheet_function
from ghgxl.excel.ranges import Rows, grid_of, split_place
from ghgxl.farm.choices import Choice
from ghgxl.farm.declare import Input, inputs_of
from ghgxl.farm.findings import InputError
from ghgxl.farm.inputs.settings import Settings
from ghgxl.farm.names import listing
from ghgxl.ledger import SOURCES
from ghgxl.parsing.parse import parse_farms

FARM = "{farm}"  # in an example, for the farm's range
_METHOD = inputs_of(Settings)["method"]
_GASES = ("CH4", "N2O", "CO2", "CO2e")
_PART = Input("Source or gas", f"{listing([*SOURCES, *_GASES], 'or')}; or a finer source from Workings.")


@lru_cache(maxsize=32)
def _calculated(farm: Rows, method: str | None) -> Assessment | InputError:
    """Excel calls each function by itself, with the same cells. A fault is kept too."""
    try:
        (parsed,) = parse_farms([grid_of(*split_place(farm))])
        return Assessment(parsed, method)
    except InputError as error:
        return error


def _assessed(farm: Rows, method: Choice | None = None) -> Assessment:
    outcome = _calculated(farm, method.key if method else None)
    if isinstance(outcome, InputError):
        raise InputError(outcome.findings)
    if doubt := outcome.cross_checks.beyond_real_farms:
        raise ValueError(doubt.message)  # a cell has no room to say that beside the number
    return outcome


@worksheet_function(FARM, None, _METHOD)
def GHG_FOOTPRINT(farm: Rows, method: Choice | None = None) -> float:
    """The footprint of the milk, kg CO2e per kg of corrected milk."""
    return _assessed(farm, method).footprint.per_kg_milk.value


@worksheet_function(FARM, None, _METHOD)
def GHG_TOTAL(farm: Rows, method: Choice | None = None) -> float:
    """The whole farm, kg CO2e a year."""
    return _assessed(farm, method).footprint.total.value


@worksheet_function(f'{FARM},"enteric"', None, _PART, _METHOD)
def GHG_EMISSION(farm: Rows, source_or_gas: str, method: Choice | None = None) -> float:
    """One source or gas, kg CO2e a year."""
    wanted, lines = source_or_gas.lower(), _assessed(farm, method).footprint.lines
    parts = [
        co2e.value for flow, _, co2e in lines if wanted in (flow.source, flow.main_source, flow.gas.lower())
    ]
    if not parts and wanted not in (*SOURCES, *map(str.lower, _GASES)):
        raise ValueError(f"This farm has no source “{source_or_gas}”.")
    return sum(parts, 0.0)


@worksheet_function(FARM, None)
def GHG_CHECK(farm: Rows) -> str:
    """OK, the first error or warning, or what a partial footprint lacks. It explains a #VALUE! too."""
    outcome = _calculated(farm, None)
    found = [finding for finding in outcome.findings if finding.level != "note"]
    if not found and not isinstance(outcome, InputError) and outcome.partial:
        return outcome.partial.told
    more = f" ({len(found) - 1} more)" if len(found) > 1 else ""
    return f"{found[0].level.capitalize()} at {found[0]}"[:240] + more if found else "OK"


@worksheet_function(FARM, None)
def GHG_OPTIONS(farm: Rows) -> list[list[Any]]:
    """A table of Options 1 to 5, in kg a year. An option that lacks data shows #N/A."""
    columns: list[list[Any]] = [["kg a year", "Enteric CH4", "Manure CH4", "Manure N2O", "Whole farm, CO2e"]]
    for number, option in _assessed(farm).options.items():
        values: list[Any] = [NOT_AVAILABLE] * 4
        if isinstance(option, Outcome):
            values = [option.enteric_ch4.kg, option.manure_ch4.kg, option.manure_n2o_kg, option.total_kg_co2e]
        columns.append([f"Option {number}", *values])
    return [list(row) for row in zip(*columns, strict=True)]


@worksheet_function(FARM, None, _METHOD)
def GHG_CARBON(farm: Rows, method: Choice | None = None) -> list[list[Any]]:
    """A table of the carbon balance, in kg of carbon a year."""
    balance = _assessed(farm, method).carbon
    sides = zip(("In", "Out"), balance.flows, strict=True)
    rows: list[list[Any]] = [
        [side, term.label, term.value] for side, terms in sides for term in terms.values()
    ]
    return [*rows, ["Change", "Soil", balance.soil_change]]
