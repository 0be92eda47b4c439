"""Comparing a workbook's result sheets with a recomputation."""

import difflib
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import NamedTuple

from ghgxl.analysis.assessment import Assessment
from ghgxl.farm.findings import Cell
from ghgxl.farm.names import tidy
from ghgxl.parsing.grid import Grid, Percent, Unreadable, Value
from ghgxl.report.page import lay_out
from ghgxl.report.sheets import result_sheets

_Plain = str | float
_Row = tuple[int, dict[int, _Plain]]
# Inserting a row on the farm's sheet moves its cells, and changes no result.
_ADDRESS = re.compile(r"(?:(?:'(?:[^']|'')+'|\w+)!)?\b[A-Z]{1,2}[1-9]\d{0,6}\b")
_MARK_ROW = 1
_LONGEST_ALIGNED = 3000  # rows; aligning takes their square


class Difference(NamedTuple):
    cell: Cell
    claimed: _Plain | None
    recomputed: _Plain | None


def _plain(value: Value | Cell) -> _Plain:
    if isinstance(value, Percent):
        return value.fraction
    if isinstance(value, Unreadable):
        return "an error, a date or an unsaved formula"
    return tidy(str(value)) if isinstance(value, str | Cell) else float(value)


def agree(one: _Plain | None, other: _Plain | None) -> bool:
    """Spreadsheet programs keep fifteen digits."""
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-9, abs_tol=1e-7)
    return one == other


def _without_addresses(value: _Plain | None) -> _Plain | None:
    return _ADDRESS.sub("", value) if isinstance(value, str) else value


def differences(
    sheets: Mapping[str, Grid], assessments: Sequence[Assessment], numbers_only: bool
) -> Iterator[Difference]:
    """`sheets` are the workbook's, by the result sheet that each is."""

    def rows(cells: Mapping[int, Mapping[int, Value | Cell]]) -> list[_Row]:
        plain = (
            (row, {c: _plain(v) for c, v in values.items()})
            for row, values in cells.items()
            if row != _MARK_ROW
        )
        kept = (
            (row, {c: v for c, v in values.items() if v != "" and not (numbers_only and isinstance(v, str))})
            for row, values in plain
        )
        return [(row, values) for row, values in kept if values]

    for sheet in result_sheets(assessments):
        if grid := sheets.get(sheet.name):
            expected: dict[int, dict[int, Value | Cell]] = {}
            for placed in lay_out(sheet).cells:
                if placed.value is not None:
                    expected.setdefault(placed.row, {})[placed.column] = placed.value
            for (row, claimed), (_, recomputed) in _aligned(rows(grid.rows), rows(expected)):
                for column in sorted(claimed.keys() | recomputed.keys()):
                    one, other = claimed.get(column), recomputed.get(column)
                    if not agree(one, other) and not agree(
                        _without_addresses(one), _without_addresses(other)
                    ):
                        yield Difference(Cell(grid.name, row, column), one, other)


def _aligned(claimed: list[_Row], expected: list[_Row]) -> Iterator[tuple[_Row, _Row]]:
    """Row by row, so that one row deleted or added is one difference and not all that follow."""
    spans = [(0, len(claimed), 0, len(expected))]
    if len(claimed) != len(expected) and max(len(claimed), len(expected)) < _LONGEST_ALIGNED:
        keys = [
            [
                tuple(f"{v:.6g}" if isinstance(v, float) else _without_addresses(v) for v in row.values())
                for _, row in rows
            ]
            for rows in (claimed, expected)
        ]
        spans = [
            opcode[1:]
            for opcode in difflib.SequenceMatcher(None, keys[0], keys[1], autojunk=False).get_opcodes()
        ]
    for start, end, other_start, other_end in spans:
        for one, other in zip_longest(claimed[start:end], expected[other_start:other_end]):
            yield one or (other[0], {}), other or (one[0], {})
