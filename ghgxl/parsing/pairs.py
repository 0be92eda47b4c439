"""Reading a section of labels and values, such as Farm."""

from collections.abc import Iterator
from typing import NamedTuple

from ghgxl.farm.declare import Record, Section
from ghgxl.farm.findings import Cell
from ghgxl.farm.model import SECTIONS
from ghgxl.parsing import appearance
from ghgxl.parsing.cells import CellFault, CellReader
from ghgxl.parsing.entries import Entry, read_record
from ghgxl.parsing.grid import Grid, Value, quote
from ghgxl.parsing.labels import Label, is_number, is_remark, label_of, split_unit
from ghgxl.parsing.layout import Block, Row
from ghgxl.parsing.numbers import parse_number

_HELP_COLUMNS = (2, 6)
_HEADINGS = frozenset(["value", "values", "amount", "your value"])


class _Line(NamedTuple):
    label: Label
    place: Cell
    beside: int  # the first column after the label, which may be merged
    rest: dict[int, Value]  # up to the next label

    def label_and_value(self, gap: int) -> list[int]:
        """Their columns; none where the value is blank."""
        return [self.place.column, self.beside + gap] if self.beside + gap in self.rest else []

    def note(self, grid: Grid, value: Cell) -> str:
        # The template's help is known by its place too, since an earlier release worded it otherwise.
        is_template = grid.merged.get((value.row, _HELP_COLUMNS[0])) == (value.row, _HELP_COLUMNS[1])
        last = max(value.column, _HELP_COLUMNS[1]) if is_template else value.column
        texts = (text for column, text in self.rest.items() if column > last and isinstance(text, str))
        dimension, help_text = self.label.input.dimension, self.label.input.help
        return " ".join(
            t for t in texts if not t.startswith(help_text) and not (dimension and dimension.get(t))
        )


def read_pairs(grid: Grid, block: Block, reader: CellReader) -> Record | None:
    lines = [line for row in block.rows for line in _lines(grid, block.section, row, reader)]
    gap = _gap(lines)
    entries: dict[str, Entry] = {}
    for line in lines:
        declared = line.label.input
        if appearance.is_struck_out(grid, line.place.row, line.label_and_value(gap), reader.findings):
            reader.account.enter("named", line.place.row, [line.place.column, *line.rest])
            continue
        entry = _entry(grid, line, line.beside + gap, reader)
        _question_looks(block, line, entry, reader)
        if (earlier := entries.get(declared.attribute)) is None or earlier.value is None:
            entries[declared.attribute] = entry
        elif entry.value is not None:
            reader.findings.error(
                line.place,
                f"{declared.label} is also given at {earlier.cell.address}. Delete one of the two.",
            )
    named = ((line.label.input.attribute, line) for line in lines)
    notes = {name: line.note(grid, entries[name].cell) for name, line in named if name in entries}
    return read_record(
        block.section, entries, block.title, reader, {k: text for k, text in notes.items() if text}
    )


def _question_looks(block: Block, line: _Line, entry: Entry, reader: CellReader) -> None:
    grid, declared = reader.account.grid, line.label.input
    if entry.value is None:
        return
    appearance.question_cells(grid, [entry], reader.findings)
    if not (block.is_template and (declared.is_folded or block.section.advanced)):
        appearance.question_hidden_row(grid, line.place, reader.findings)
    if entry.cell.column in grid.hidden_columns:
        appearance.question_hidden_column(
            entry.cell, f"of {declared.label}", [entry.cell.row], reader.findings
        )


def _lines(grid: Grid, section: Section, row: Row, reader: CellReader) -> Iterator[_Line]:
    columns = list(row.cells)
    labels = {c: label for c in columns if (label := label_of(section, row.cells[c]))}
    # A label's own value may read like a label, as in a farm named Milk.
    starts = [c for c in labels if c - 1 not in labels and (c == columns[0] or c + 1 in row.cells)]
    if not starts:
        _unknown(grid, section, row, reader)
    for start, end in zip(starts, [*starts[1:], columns[-1] + 1], strict=False):
        beside = grid.merged.get((row.number, start), (0, start))[1] + 1
        rest = {c: row.cells[c] for c in columns if start < c < end}
        yield _Line(labels[start], Cell(grid.name, row.number, start), beside, rest)


def _unknown(grid: Grid, section: Section, row: Row, reader: CellReader) -> None:
    (column, first), *others = row.cells.items()
    if not others:
        return
    if is_remark(first):
        reader.account.enter("remark", row.number, row.cells)
        return
    if str(others[0][1]).strip().lower() in _HEADINGS:
        reader.account.enter(
            "read", row.number, (c for c, value in row.cells.items() if not is_number(value))
        )
        return
    reader.account.enter("named", row.number, row.cells)
    home = next((other for other in SECTIONS if not other.is_table and label_of(other, first)), None)
    name = split_unit(first)[0] if isinstance(first, str) else ""
    advice = (
        f"Move it to section {home.title}." if home else section.labels.advice(name, "Check its spelling.")
    )
    reader.findings.warning(
        Cell(grid.name, row.number, column),
        f"{quote(first)} is not a label of {section.title} and was not read. {advice}",
    )


def _gap(lines: list[_Line]) -> int:
    """The empty columns between all labels and their values. Help text further right does not count."""
    filled = [(min(line.rest) - line.beside, line) for line in lines if line.rest]
    gap = min((distance for distance, _ in filled), default=0)
    return gap if any(d == gap and _fits(line.label, line.rest[min(line.rest)]) for d, line in filled) else 0


def _fits(label: Label, value: Value) -> bool:
    choices = label.input.choices
    if isinstance(value, str) and value.endswith(".") and value.count(" ") > 2:
        return False  # a sentence of help, for which no list need be loaded
    return choices.get(str(value)) is not None if choices else is_number(value)


def _entry(grid: Grid, line: _Line, column: int, reader: CellReader) -> Entry:
    declared, unit, unit_cell = line.label.input, line.label.unit, line.place
    rest = dict(line.rest)
    # The unit may have a cell of its own, before or after the value.
    for near in (column, column + 1):
        text = rest.get(near)
        if (
            declared.dimension
            and isinstance(text, str)
            and not is_number(text)
            and declared.dimension.get(text)
        ):
            if unit and declared.dimension.get(unit) != declared.dimension.get(text):
                message = f"{declared.label} has two units, {quote(unit)} and {quote(text)}. Delete one."
                reader.findings.error(line.place._replace(column=near), message)
            unit, unit_cell = text, line.place._replace(column=near)
            del rest[near]
            if near == column:
                column += 1
            break
    value, cell = rest.pop(column, None), line.place._replace(column=column)
    reader.account.enter("read", cell.row, [line.place.column, unit_cell.column, column])
    for other, extra in rest.items():
        try:
            _check_extra(line.label, cell, value, extra, other == column + 1)
        except CellFault as fault:
            reader.findings.error(cell._replace(column=other), str(fault))
        else:
            if declared.dimension and is_number(extra):
                message = f"{quote(extra)} was not read: {declared.label} is taken from {cell.address}."
                reader.findings.warning(cell._replace(column=other), message)
                reader.account.enter("named", cell.row, [other])
            elif isinstance(extra, str) and other > column:
                reader.account.enter("remark", cell.row, [other])  # or the template's help
    return Entry(value, cell, unit, unit_cell)


def _check_extra(label: Label, cell: Cell, value: Value | None, extra: Value, is_next: bool) -> None:
    name = label.input.label
    if value is None and _fits(label, extra):
        raise CellFault(
            f"{name} is blank, but {quote(extra)} stands further along. Move it to {cell.address}."
        )
    if label.input.dimension and is_next and _is_whole(value) and _is_whole(extra):
        raise CellFault(
            f"{name} has two numbers beside it, perhaps one number split at its comma. Keep one, in "
            f"{cell.address}."
        )


def _is_whole(value: Value | None) -> bool:
    if isinstance(value, str):
        return parse_number(value) is not None and value.strip().lstrip("-").isdigit()
    return isinstance(value, float) and value.is_integer()
