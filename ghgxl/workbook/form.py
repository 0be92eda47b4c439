"""One farm sheet of the template, drawn from the input declarations."""

from collections.abc import Mapping
from typing import Any

from ghgxl.farm.choices import ENERGY_SOURCES
from ghgxl.farm.declare import Input, Record, Section
from ghgxl.farm.findings import column_letters
from ghgxl.farm.grid import Percent
from ghgxl.farm.inputs.supplies import Energy
from ghgxl.farm.labels import NOTES
from ghgxl.farm.model import FORMAT_VERSION, SECTIONS, Farm
from ghgxl.farm.values import Values, cell_values, under_one_label
from ghgxl.report.page import lines_of, page_breaks
from ghgxl.workbook import look
from ghgxl.workbook.lists import Lists

_SHOWN = 7  # columns; the advanced ones come after them, and then the notes
_FOLDED_NEEDS = ("advanced", "by unit")
_NOTES_COLUMN = _SHOWN + max(
    sum(i.need in _FOLDED_NEEDS for i in s.inputs.values()) for s in SECTIONS if s.is_table
)
_WIDTHS = (29, 27, *[14.5] * (_NOTES_COLUMN - 2), 36)
_YELLOW, _BOX = "#FFE9A8", "#9FB0B8"
_FOLDED = {"level": 1, "hidden": True}


class Form:
    def __init__(self, writer: look.Writer, sheet: Any, lists: Lists, farm: Farm | None, us: bool) -> None:
        self.writer, self.sheet, self.lists, self.farm, self.us = writer, sheet, lists, farm, us
        self.heights: list[float] = []  # as printed
        self.groups = ""
        self.uses_folded_columns = False

    @property
    def row(self) -> int:
        return len(self.heights)

    def write(self) -> None:
        self._top()
        starts = {}
        for section in SECTIONS:
            self._next(12)
            starts[self.row] = False
            if section.is_table:
                self._table(section)
            else:
                self._pairs(section)
        self._next(12)
        fold = {"level": 1, "hidden": not self.uses_folded_columns}
        for column, width in enumerate(_WIDTHS):
            options = (
                fold
                if _SHOWN <= column < _NOTES_COLUMN
                else {"collapsed": column == _NOTES_COLUMN and fold["hidden"]}
            )
            self.sheet.set_column(column, column, width, None, options)
        width = sum(_WIDTHS) - fold["hidden"] * sum(_WIDTHS[_SHOWN:_NOTES_COLUMN])
        self.sheet.set_h_pagebreaks(page_breaks(starts, self.heights, width))
        self.sheet.set_tab_color("#E69F00")

    def _text(self, column: int, text: str, last: int | None = None, /, **properties: Any) -> None:
        cell_format = self.writer.format(**properties)
        if last is not None:
            self.sheet.merge_range(self.row, column, self.row, last, "", cell_format)
        look.write_text(self.sheet, self.row, column, text, cell_format)

    def _next(self, points: float, options: Mapping[str, Any] | None = None) -> None:
        # The row after a folded group carries its + sign.
        follows_fold = bool(self.heights) and self.heights[-1] == 0 and not options
        self.sheet.set_row(self.row, points, None, {"collapsed": True} if follows_fold else options or {})
        self.heights.append(0 if options and options.get("hidden") else points)

    def _top(self) -> None:
        self._text(0, "One farm, one year", 1, **look.ROLES["title"])
        self._next(32)
        self._text(
            0, "Yellow: fill in first", bg_color=_YELLOW, border=2, border_color=look.DARK, align="center"
        )
        self._text(1, "White: if you know it", border=1, border_color=_BOX, align="center")
        self._text(
            2,
            "Blank means unknown; 0 means none. A row of a table needs its dark columns.",
            _SHOWN - 1,
            indent=1,
            **look.ROLES["note"],
        )
        self._next(18)

    def _title(self, section: Section, hint: str) -> None:
        band = {"bg_color": look.DARK, "font_color": "#FFFFFF"}
        self._text(0, section.title, bold=True, font_size=13, indent=1, **band)
        self._text(1, f"{section.intro} {hint}".strip(), _SHOWN - 1, font_size=9, **band)
        for column in range(_SHOWN, _NOTES_COLUMN + 1):
            self.sheet.write_blank(self.row, column, None, self.writer.format(**band))
        self._next(26)

    def _input(
        self, column: int, declared: Input, value: str | float | Percent | None, highlight: bool
    ) -> None:
        box = (
            {"border": 2, "border_color": look.DARK, "bg_color": _YELLOW}
            if highlight
            else {"border": 1, "border_color": _BOX}
        )
        # As text, a name such as 1-2 does not turn into a date.
        shape = (
            {"align": "right"}
            if declared.dimension
            else {"num_format": "@", "text_wrap": False, "shrink": True}
        )
        if declared.attribute == "milk_kg":
            shape["num_format"] = "[>=1000]#,##0;General"
        elif isinstance(value, float) and value != round(value, 4):
            shape["num_format"] = "#,##0.00"  # converted from another unit
        if isinstance(value, Percent):
            self.sheet.write_number(
                self.row, column, value.fraction, self.writer.format(**box, num_format="0.0##%")
            )
        elif isinstance(value, str):
            look.write_text(self.sheet, self.row, column, value, self.writer.format(**box, **shape))
        else:
            self.sheet.write(self.row, column, value, self.writer.format(**box, **shape))

    def _note(self, text: str) -> float:
        """Returns the height that it needs."""
        self._text(_NOTES_COLUMN, text, indent=1, bottom=1, bottom_color=look.RULE, **look.ROLES["note"])
        return _height([(text, _WIDTHS[-1] * 1.1)], 12)

    def _validate(self, section: Section, declared: Input, top: int, column: int) -> None:
        rule = self.lists.validation(section, declared, self.us, self.groups)
        self.sheet.data_validation(top, column, self.row - 1, column, rule)

    def _offer_units(self, declared: Input, column: int) -> None:
        if rule := self.lists.unit_choice(declared):
            self.sheet.data_validation(self.row, column, self.row, column, rule)

    def _pairs(self, section: Section) -> None:
        record: Record | None = getattr(self.farm, section.attribute, None)
        values = cell_values(record, self.us) if record else {}
        headings = under_one_label(section, [values], self.us)
        folded = [i for i in headings if i.need in _FOLDED_NEEDS or section.advanced]
        is_open = any(i.attribute in values and i.attribute != "format_version" for i in folded)
        if "format_version" in section.inputs:
            values["format_version"] = FORMAT_VERSION
        self._title(
            section, "Click + on the left." if section.advanced else "More inputs: click + on the left."
        )
        shown = [i for i in headings if i not in folded]
        for declared in (*shown, *folded):
            self._text(0, headings[declared], indent=1, bold=declared.need in ("required", "key"))
            self._input(1, declared, values.get(declared.attribute), declared.need in ("required", "key"))
            self._text(2, declared.help, _SHOWN - 1, indent=1, **look.ROLES["note"])
            note = record.notes.get(declared.attribute) if record else None
            points = max(
                _height([(declared.help, sum(_WIDTHS[2:_SHOWN]) * 1.25)], 12), self._note(note) if note else 0
            )
            self._offer_units(declared, 0)
            self._next(
                points,
                _FOLDED | {"hidden": not is_open} if declared in folded else None,
            )
            self._validate(section, declared, self.row - 1, 1)

    def _rows(self, section: Section) -> list[tuple[Values, str]]:
        if self.farm:
            records: tuple[Record, ...] = getattr(self.farm, section.attribute)
            own = [(cell_values(r, self.us), r.notes.get("", "")) for r in records]
            listed = section.starter_rows if section.is_list else ()
            return own + [
                (dict(row), "")
                for row in listed
                if not any(row.items() <= values.items() for values, _ in own)
            ]
        rows: list[Values] = [dict(row) for row in section.starter_rows]
        for row in rows if section.record_type is Energy else ():
            dimension = ENERGY_SOURCES[str(row["supply"])].dimension
            row["unit"] = dimension.shown(self.us).symbol
        return [(row, "") for row in rows]

    def _table(self, section: Section) -> None:
        rows = self._rows(section)
        headings = under_one_label(section, [values for values, _ in rows], self.us)
        columns = dict(enumerate(i for i in headings if i.need not in _FOLDED_NEEDS))
        folded = dict(enumerate((i for i in headings if i.need in _FOLDED_NEEDS), start=_SHOWN))
        self.uses_folded_columns |= any(i.attribute in values for i in folded.values() for values, _ in rows)
        fold = _FOLDED | {"hidden": all(len(values) < 2 for values, _ in rows)} if section.advanced else {}
        hint = (
            "Click + on the left."
            if section.advanced
            else f"More columns: click + above column {column_letters(_NOTES_COLUMN)}."
            if folded
            else ""
        )
        self._title(section, hint)
        columns |= folded
        for column, declared in columns.items():
            self._text(
                column, declared.help, font_size=8, font_color=look.GREY, valign="bottom", align="center"
            )
        self._next(max(_height([(i.help, _WIDTHS[c] * 1.2) for c, i in columns.items()], 10.5), 18), fold)
        for column, declared in columns.items():
            shade = (
                {"bg_color": "#4A7585", "font_color": "#FFFFFF"}
                if declared.need == "required"
                else {"bg_color": look.PALE}
            )
            self._text(
                column,
                headings[declared],
                bold=True,
                border=1,
                border_color=_BOX,
                align="center",
                **shade,
            )
            self._offer_units(declared, column)
        self._text(_NOTES_COLUMN, NOTES, bold=True, indent=1, bg_color=look.PALE)
        self._next(_height([(headings[i], _WIDTHS[c]) for c, i in columns.items()], 13.2), fold)
        top = self.row
        spare = min(section.spare_rows, 2) if self.farm else section.spare_rows
        for place, (values, note) in enumerate([*rows, *[({}, "")] * spare]):
            for column, declared in columns.items():
                is_first_input = declared.attribute == "head" or (place == 0 and declared.need == "key")
                self._input(
                    column,
                    declared,
                    values.get(declared.attribute),
                    section.attribute == "herd" and bool(values) and is_first_input,
                )
            self._next(self._note(note), fold)
        if section.attribute == "herd":
            self.groups = f"=$A${top + 1}:$A${self.row}"
        for column, declared in columns.items():
            self._validate(section, declared, top, column)


def _height(texts: list[tuple[str, float]], line_points: float) -> float:
    """Of a row whose texts wrap at so many characters."""
    return max(18, max(lines_of(text, int(width) - 1) for text, width in texts) * line_points + 4)
