"""Reading Excel's binary workbooks, after [MS-XLSB].

The libraries for it give no number formats, so 50% would pass for 0.5 and a date for a number.
"""

import struct
from collections.abc import Iterator
from typing import NamedTuple

from ghgxl.parsing.grid import Grid, Value, error_value
from ghgxl.workbook import limits
from ghgxl.workbook.package import Package
from ghgxl.workbook.read.cells import Cells, RichText, Run
from ghgxl.workbook.read.formats import PLAIN, Style, style_of_id

# Record types.
_ROW, _BLANK, _RK, _ERROR, _BOOL, _REAL, _STRING, _SHARED = range(8)
_OF_FORMULA = {8: _STRING, 9: _REAL, 10: _BOOL, 11: _ERROR}
_SHORT = range(12, 19)  # the plain cell records again, for the next column
_TEXT, _FORMAT, _STYLE, _RICH, _SHEET, _MERGE, _CELL_STYLES = 19, 44, 47, 62, 156, 176, 617
_FONT, _COLUMNS, _BOOK_SETTINGS = 43, 60, 153
_ERRORS = {
    0x00: "#NULL!",
    0x07: "#DIV/0!",
    0x0F: "#VALUE!",
    0x17: "#REF!",
    0x1D: "#NAME?",
    0x24: "#NUM!",
    0x2A: "#N/A",
}


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(data):
        numbers = []
        for most in (2, 4):  # the type and the size, seven bits to a byte
            number = 0
            for place in range(most):
                number |= (data[at] & 0x7F) << (7 * place)
                at += 1
                if data[at - 1] < 0x80:
                    break
            numbers.append(number)
        kind, size = numbers
        if at + size > len(data):
            raise limits.damaged()
        yield kind, data[at : at + size]
        at += size


def _part(package: Package, name: str | None) -> Iterator[tuple[int, bytes]]:
    if name:
        limits.check_bytes("A part of this workbook", package.size(name), limits.PART_BYTES)
    return _records(package.read(name) if name else b"")


def _string(body: bytes, at: int) -> tuple[str, int]:
    """With the place after it."""
    (count,) = struct.unpack_from("<I", body, at)
    end = at + 4 + (0 if count == 0xFFFFFFFF else 2 * count)
    return body[at + 4 : end].decode("utf-16-le", "replace"), end


def _rich(body: bytes, at: int, fonts: list[Run]) -> str:
    """A byte of flags, the text, and where each of its fonts starts."""
    text, end = _string(body, at + 1)
    if not body[at] & 1:
        return text
    (count,) = struct.unpack_from("<I", body, end)
    runs = struct.iter_unpack("<2H", body[end + 4 : end + 4 + 4 * count])
    return RichText.cut(text, [(start, fonts[number]) for start, number in runs])


class _Book(NamedTuple):
    """What the sheets share."""

    strings: list[str]
    fonts: list[Run]
    styles: dict[int, Style]


def grids(package: Package, part: str) -> list[Grid]:
    try:
        targets = {r.id: r.target for r in package.relations(part) if r.kind == "worksheet"}
        sheets, is_1904 = [], False
        for kind, body in _part(package, part):
            if kind == _BOOK_SETTINGS:
                is_1904 = bool(body[0] & 1)
            elif kind == _SHEET:
                relation, end = _string(body, 8)
                sheets.append((_string(body, end)[0], targets.get(relation), body[0] != 0))
        limits.check_sheets(len(sheets))
        fonts, styles = _styles(_part(package, package.related(part, "styles")))
        texts = _part(package, package.related(part, "sharedStrings"))
        book = _Book([_rich(body, 0, fonts) for kind, body in texts if kind == _TEXT], fonts, styles)
        return [
            _grid(Cells(name, is_1904, is_hidden), _part(package, target), book)
            for name, target, is_hidden in sheets
            if target
        ]
    except (struct.error, IndexError) as error:
        raise limits.unreadable(error) from None


def _styles(records: Iterator[tuple[int, bytes]]) -> tuple[list[Run], dict[int, Style]]:
    custom: dict[int, str] = {}
    fonts: list[Run] = []
    styles: list[Style] = []
    for kind, body in records:
        if kind == _FORMAT:
            custom[struct.unpack_from("<H", body)[0]] = _string(body, 2)[0]
        elif kind == _FONT:
            flags, _, raised = struct.unpack_from("<3H", body, 2)
            fonts.append(Run("", is_struck=bool(flags & 0x08), is_raised=raised == 1))
        elif kind == _CELL_STYLES:
            styles.clear()  # those before were of named styles
        elif kind == _STYLE:
            number, font = struct.unpack_from("<2H", body, 2)
            is_struck = font < len(fonts) and bool(fonts[font].is_struck)
            styles.append(style_of_id(number, custom)._replace(is_struck=is_struck))
    return fonts, dict(enumerate(styles))


def _grid(cells: Cells, records: Iterator[tuple[int, bytes]], book: _Book) -> Grid:
    row, column = 0, -1
    for kind, body in records:
        if kind in _SHORT:
            kind, body = kind - _SHORT[0] + _BLANK, struct.pack("<I", column + 1) + body
        if kind == _ROW:
            row, column = struct.unpack_from("<I", body)[0], -1
            if body[11] & 0x10:
                cells.hidden_rows.add(row)
        elif kind == _COLUMNS and body[16] & 1:
            first, last = struct.unpack_from("<2I", body)
            cells.hidden_columns.append(range(first, last + 1))
        elif kind == _MERGE:
            top, bottom, left, right = struct.unpack_from("<4I", body)
            cells.merged[top, left] = bottom, right
        elif kind < _SHORT[0] or kind == _RICH:
            column, style = struct.unpack_from("<2I", body)
            value = _value(_OF_FORMULA.get(kind, kind), body, book)
            cells.put(row, column, value, book.styles.get(style & 0xFFFFFF, PLAIN))
    return cells.grid()


def _value(kind: int, body: bytes, book: _Book) -> Value:
    if kind == _RK:
        # Thirty bits, of an integer or of the top of a double, perhaps in hundredths.
        (packed,) = struct.unpack_from("<i", body, 8)
        number = packed >> 2 if packed & 2 else struct.unpack("<d", struct.pack("<Ii", 0, packed & ~3))[0]
        return float(number / 100 if packed & 1 else number)
    if kind == _REAL:
        return float(struct.unpack_from("<d", body, 8)[0])
    if kind == _SHARED:
        return book.strings[int(struct.unpack_from("<I", body, 8)[0])]
    if kind == _STRING:
        return _string(body, 8)[0]
    if kind == _RICH:
        return _rich(body, 8, book.fonts)
    if kind == _ERROR:
        return error_value(_ERRORS.get(body[8], "value"))
    if kind == _BLANK:
        return ""
    return "TRUE" if body[8] else "FALSE"
