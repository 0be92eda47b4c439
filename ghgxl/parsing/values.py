"""From a farm back to the values of its cells."""

from collections.abc import Sequence
from typing import TypeAlias

from ghgxl.factors.tables import Factor
from ghgxl.farm.declare import Input, Record, Section, inputs_of
from ghgxl.farm.inputs.supplies import Energy, Purchase
from ghgxl.farm.seasons import Season
from ghgxl.parsing.grid import Percent
from ghgxl.parsing.numbers import unambiguous

Values: TypeAlias = dict[str, str | float | Percent]  # by attribute


def cell_values(record: Record, us: bool = False) -> Values:
    """What the record's filled cells hold, under metric or US labels."""
    values: Values = {}
    scales = {}
    if isinstance(record, Energy | Purchase):
        unit = record.supply.dimension.us if us else record.supply.dimension.metric
        scales = {"amount": 1 / unit.size, "own_factor": unit.size}
    for name, declared in inputs_of(type(record)).items():
        value = getattr(record, name)
        if value is None:
            continue
        if isinstance(value, str):
            values[name] = value
        elif isinstance(value, Season):
            values[name] = value.text
        elif not declared.dimension:
            values[name] = value.id if isinstance(value, Factor) else value.name
        elif 0 < value <= declared.fraction_to:
            values[name] = Percent(value / 100)
        else:
            number = declared.dimension.shown(us).from_metric(value * scales.get(name, 1))
            values[name] = float(f"{number:.12g}")  # without the noise of a conversion there and back
    if scales:
        values["unit"] = unit.symbol
    return values


def under_one_label(section: Section, rows: Sequence[Values], us: bool) -> dict[Input, str]:
    """The inputs that the rows need on a sheet, each with its heading.

    A figure such as milksolids is moved, in its row, under the label that it stands in for. The label takes
    its unit; or, where other rows have the label's own, the unit is written beside the figure.
    """
    headings = {i: i.heading(us) for i in section.inputs.values() if i.need != "by unit"}
    for name, other in section.alternatives.items():
        main, given = section.inputs[name], [row for row in rows if other.attribute in row]
        if not given:
            continue
        assert other.dimension
        symbol = other.dimension.shown(us).symbol
        if any(main.attribute in row for row in given):
            headings[other] = other.heading(us)
        elif any(main.attribute in row for row in rows):
            for row in given:
                row[main.attribute] = f"{unambiguous(float(str(row.pop(other.attribute))))} {symbol}"
        else:
            headings[main] = f"{main.label} ({symbol})"
            for row in given:
                row[main.attribute] = row.pop(other.attribute)
    return headings
