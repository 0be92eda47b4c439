"""Telling a row that sums up others from one that only has such a word in its name."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ghgxl.farm.findings import Cell, Findings
from ghgxl.farm.names import key, own_key, says_average, says_total, without_total
from ghgxl.parsing.grid import Percent, Value, quote
from ghgxl.parsing.labels import Label
from ghgxl.parsing.layout import Row
from ghgxl.parsing.numbers import parse_number

_ROUNDING = 0.005
_ANY_FEED = ("feed", "feeds")


class _Line(NamedTuple):
    """A row, as far as a total depends on it."""

    row: Row
    texts: dict[int, str]
    figures: dict[int, float]


class Totals:
    """The rows of one table."""

    def __init__(
        self, sheet: str, columns: Mapping[int, Label], mark: str | None, findings: Findings
    ) -> None:
        self.sheet, self.columns, self.findings = sheet, columns, findings
        self.decimal_mark = mark or "."
        # The column that says what a row is of: its class, feed, system or product.
        self.naming = next((c for c, (i, _) in columns.items() if i.choices and i.need == "required"), None)

    def left_out(self, rows: Sequence[Row]) -> list[Row]:
        """The rows that are totals. Each is named in a finding."""
        words = {row.number: column for row in rows if (column := self._word_of_total(row)) is not None}
        if not words:
            return []
        lines = [self._line(row) for row in rows]
        found: list[Row] = []
        for line in lines:
            if line.row.number in words:
                # A later row that names nothing is a total too, and so no part of this one.
                parts = [
                    other
                    for other in lines
                    if other is not line
                    and other.row not in found
                    and (other.row.number not in words or self._named(other))
                ]
                if self._is_total(line, Cell(self.sheet, line.row.number, words[line.row.number]), parts):
                    found.append(line.row)
        return found

    def _word_of_total(self, row: Row) -> int | None:
        """Its column. A name such as "Total mixed ration" has none."""
        texts = [(column, value) for column, value in row.cells.items() if isinstance(value, str)]
        for column, text in texts[:2]:
            if says_total(text):
                choices = self.columns[column].input.choices if column in self.columns else None
                return None if choices and choices.get(text) else column
        return None

    def _line(self, row: Row) -> _Line:
        texts, figures = {}, {}
        for column, value in row.cells.items():
            if column in self.columns and not self.columns[column].input.dimension:
                texts[column] = own_key(without_total(str(value)))
            elif (figure := self._figure(value)) is not None and column in self.columns:
                figures[column] = figure
        return _Line(row, texts, figures)

    def _figure(self, value: Value) -> float | None:
        if isinstance(value, str):
            readings = typed.readings if (typed := parse_number(value)) else {}
            return readings.get(self.decimal_mark, next(iter(readings.values()), None))
        if isinstance(value, Percent):
            return 100 * value.fraction
        return value if isinstance(value, float) else None

    def _named(self, line: _Line) -> str:
        """What the row could be counted as, once the word is taken off. Empty if it names nothing."""
        if self.naming is None or not (name := line.texts.get(self.naming, "")):
            return ""
        declared = self.columns[self.naming].input
        assert declared.choices
        if choice := declared.choices.get(name):
            return key(getattr(choice, "name", name))
        if declared.open_list:
            return "" if name in _ANY_FEED else key(name)
        # A grade such as 18-6-12 or an age is in no list, but is a name all the same.
        return key(name) if declared.rule and any(letter.isdigit() for letter in name) else ""

    def _besides_name(self, line: _Line) -> dict[int, str]:
        return {column: text for column, text in line.texts.items() if column != self.naming}

    def _is_total(self, line: _Line, cell: Cell, others: list[_Line]) -> bool:
        text, named = str(line.row.cells[cell.column]), self._named(line)
        word = quote(text)
        summed = [run for run in _runs(line, others) if _sums(line, run, says_average(text))]
        of_its_kind = [run for run in summed if not named or any(self._named(o) == named for o in run)]
        # "Total concentrates" may sum up barley and nuts, but "Urea (total)" does not sum up other products.
        starts_with_word = not own_key(text).startswith(own_key(without_total(text)))
        of_several = [run for run in summed if len(run) > 1]
        if found := of_its_kind or (of_several if starts_with_word else []):
            self.findings.note(cell, f"{word} sums up {_span(found[0])}, so it was not counted again.")
            return True
        if not named:
            if line.figures:
                self.findings.warning(
                    cell,
                    f"{word} was not counted, since it names nothing. But its figures are not the sums of "
                    "the other rows: check whether one of those is missing or mistyped.",
                )
            else:
                self.findings.note(cell, f"{word} has no figures under the headings, and was not read.")
            return True
        # "Total nitrogen" beside the products is doubtful, but not "Total diesel" beside a row in kWh.
        is_alike = any(self._besides_name(other) == self._besides_name(line) for other in others)
        if of_several or (starts_with_word and is_alike) or any(self._named(o) == named for o in others):
            self.findings.warning(
                cell,
                f"{word} was counted as a row of its own, since it is not the sum of the rows of its kind. "
                "If it is meant as their total, delete it; if not, take that word out of its name.",
            )
        return False


def _runs(line: _Line, others: list[_Line]) -> Iterator[list[_Line]]:
    """The sets of rows that people sum: those just above, those just below, and those of one name."""
    above = [other for other in others if other.row.number < line.row.number]
    below = others[len(above) :]
    yield from (above[start:] for start in range(len(above)))
    yield from (below[:end] for end in range(len(below), 0, -1))
    for name in filter(None, line.texts.values()):
        yield [other for other in others if name in other.texts.values()]


def _sums(line: _Line, run: list[_Line], is_average: bool) -> bool:
    """One sum is enough, since a total's other columns may be means. Of a single row it must be a copy."""
    columns = {column: [o.figures[column] for o in run if column in o.figures] for column in line.figures}
    is_sum = {
        column: bool(parts) and math.isclose(line.figures[column], sum(parts), rel_tol=_ROUNDING)
        for column, parts in columns.items()
    }
    if len(run) < 2:
        return bool(is_sum) and all(is_sum.values())
    # A column with a figure in only one row proves a sum only if it is all that the total holds.
    if any(is_sum[column] and (len(parts) > 1 or len(columns) == 1) for column, parts in columns.items()):
        return True
    is_mean = (
        parts and min(parts) <= line.figures[column] <= max(parts) for column, parts in columns.items()
    )
    return is_average and bool(columns) and not any(line.texts.values()) and all(is_mean)


def _span(run: list[_Line]) -> str:
    first, last = run[0].row.number + 1, run[-1].row.number + 1
    return f"row {first}" if first == last else f"rows {first} to {last}"
