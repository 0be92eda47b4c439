"""The inputs as a run read them: a table on Workings, from which an audit can tell what has changed since."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ghgxl.analysis.assessment import Assessment
from ghgxl.farm.findings import Cell
from ghgxl.farm.model import SECTIONS
from ghgxl.parsing.grid import Grid, Percent, Value
from ghgxl.parsing.values import cell_values
from ghgxl.report.blocks import Column, Content, Table

HEADING = "Inputs as read"
RUN = "Run"  # in place of a section, for what is not on the farm's sheet
_ROW, _SECTION, _LABEL, _NUMBER, _UNIT, _TEXT = range(6)


class Key(NamedTuple):
    section: str
    row: int
    label: str


WEATHER = Key(RUN, 1, "Weather")
SIMULATED = Key(RUN, 1, "Simulations")
Record = dict[Key, str | float]


def entries(assessment: Assessment) -> Iterator[tuple[Key, str | float, str, Cell | None]]:
    """Each with its unit and its cell."""
    farm = assessment.farm
    for label, text in (
        ("Sheet", farm.sheet),
        ("Method", assessment.method),
        (SIMULATED.label, "Yes" if assessment.simulate else "No"),
        ("Units", "US" if farm.us_results else "Metric"),
    ):
        yield Key(RUN, 1, label), text, "", None
    if farm.weather and (assessment.ledger.is_simulated or assessment.has_soil):
        weather = assessment.estimate.site.weather
        yield (
            WEATHER,
            f"{weather.years} years, {weather.mean_c.mean():.6f} °C, {weather.rain_mm.sum():.1f} mm in all",
            "",
            None,
        )
    for section in SECTIONS:
        held = getattr(farm, section.attribute)
        for row, record in enumerate(held if section.is_table else [held], start=1):
            for name, value in cell_values(record).items():
                declared = section.inputs[name]
                plain = value.fraction * 100 if isinstance(value, Percent) else value
                yield Key(section.title, row, declared.label), plain, declared.unit, record.cells.get(name)


def is_newer(key: Key, record: Record) -> bool:
    """Whether an input came after the format version of the sheet that was recorded."""
    version = record.get(Key("Settings", 1, "Format version"), 1)
    inputs = (i for section in SECTIONS if section.title == key.section for i in section.inputs.values())
    return isinstance(version, int | float) and any(
        i.label == key.label and i.since > version for i in inputs
    )


def table(assessment: Assessment) -> Table:
    columns = [
        Column("Row", "0"),
        Column("Section"),
        Column("Input"),
        Column("Value", "General"),
        Column("Unit"),
        Column("Text", span=2),
        Column("Cell"),
    ]
    rows: list[list[Content]] = []
    for key, value, unit, cell in entries(assessment):
        number, text = (None, value) if isinstance(value, str) else (value, None)
        rows.append([key.row, key.section, key.label, number, unit, text, cell])
    return Table(columns, rows)


def read_back(workings: Grid) -> list[Record]:
    """One for each farm."""
    records: list[Record] = []
    is_inside = False
    for cells in workings.rows.values():
        if len(cells) == 1:
            is_inside = cells.get(0) == HEADING
            if is_inside:
                records.append({})
        elif is_inside and isinstance(row := cells.get(_ROW), float) and 0 < row < 1e6:
            value = cells.get(_NUMBER, cells.get(_TEXT))
            if isinstance(value, str | float):
                records[-1][Key(str(cells.get(_SECTION)), int(row), str(cells.get(_LABEL)))] = value
    return records


def as_farm_sheet(record: Mapping[Key, str | float]) -> Grid:
    """A sheet that gives these inputs again."""
    lines: list[list[Value | None]] = []
    for section in SECTIONS:
        inputs = list(section.inputs.values())
        numbers = sorted({key.row for key in record if key.section == section.title} | {1})
        rows: list[list[Value | None]] = []
        for number in numbers:
            values = ((i, record.get(Key(section.title, number, i.label))) for i in inputs)
            rows.append(
                [
                    Percent(v / 100) if isinstance(v, float) and 0 < v <= i.fraction_to else v
                    for i, v in values
                ]
            )
        lines.append([section.title])
        if section.is_table:
            lines += [[i.heading() for i in inputs], *rows]
        else:
            units = record.get(Key(RUN, 1, "Units"))
            lines += (
                [i.heading(), units if i.attribute == "unit_system" else v]
                for i, v in zip(inputs, rows[0], strict=True)
            )
    cells = {row: {c: v for c, v in enumerate(line) if v is not None} for row, line in enumerate(lines)}
    return Grid(
        str(record.get(Key(RUN, 1, "Sheet"), "Farm")), {row: line for row, line in cells.items() if line}
    )
