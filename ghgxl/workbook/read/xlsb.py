"""Reading Excel's binary workbooks, after [MS-XLSB].

The libraries for it give no number formats, so 50% would pass for 0.5 and a date for a number.
"""

import struct
from collections.abc import Iterator

from ghgxl.parsing.grid import Grid, Value, error_value
from ghgxl.workbook import limits
from ghgxl.workbook.package import Package
from ghgxl.workbook.read import formats

# Record types.
_ROW, _BLANK, _RK, _ERROR, _BOOL, _REAL, _STRING, _SHARED = range(8)
_OF_FORMULA = {8: _STRING, 9: _REAL, 10: _BOOL, 11: _ERROR}
_SHORT = range(12, 19)  # the plain cell records again, for the next column
_TEXT, _FORMAT, _STYLE, _RICH, _SHEET, _MERGE, _CELL_STYLES = 19, 44, 47, 62, 156, 176, 617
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


def grids(package: Package, part: str) -> list[Grid]:
    try:
        targets = {r.id: r.target for r in package.relations(part) if r.kind == "worksheet"}
        sheets = []
        for body in (body for kind, body in _part(package, part) if kind == _SHEET):
            relation, end = _string(body, 8)
            sheets.append((_string(body, end)[0], targets.get(relation)))
        limits.check_sheets(len(sheets))
        strings = [
            _string(body, 1)[0]
            for kind, body in _part(package, package.related(part, "sharedStrings"))
            if kind == _TEXT
        ]
        meanings = _meanings(_part(package, package.related(part, "styles")))
        return [_grid(name, _part(package, target), strings, meanings) for name, target in sheets if target]
    except (struct.error, IndexError) as error:
        raise limits.unreadable(error) from None


def _meanings(records: Iterator[tuple[int, bytes]]) -> dict[int, formats.Meaning]:
    custom: dict[int, str] = {}
    numbers: list[int] = []
    for kind, body in records:
        if kind == _FORMAT:
            custom[struct.unpack_from("<H", body)[0]] = _string(body, 2)[0]
        elif kind == _CELL_STYLES:
            numbers.clear()  # those before were of named styles
        elif kind == _STYLE:
            numbers.append(struct.unpack_from("<H", body, 2)[0])
    return {style: formats.meaning_of_id(number, custom) for style, number in enumerate(numbers)}


def _grid(
    name: str, records: Iterator[tuple[int, bytes]], strings: list[str], meanings: dict[int, formats.Meaning]
) -> Grid:
    rows: dict[int, dict[int, Value]] = {}
    merged, row, column = {}, 0, -1
    for kind, body in records:
        if kind in _SHORT:
            kind, body = kind - _SHORT[0] + _BLANK, struct.pack("<I", column + 1) + body
        if kind == _ROW:
            row, column = struct.unpack_from("<I", body)[0], -1
        elif kind == _MERGE:
            top, bottom, left, right = struct.unpack_from("<4I", body)
            merged[top, left] = bottom, right
        elif kind < _SHORT[0] or kind == _RICH:
            column, style = struct.unpack_from("<2I", body)
            if (value := _value(_OF_FORMULA.get(kind, kind), body, strings)) != "":
                shown = meanings.get(style & 0xFFFFFF, "number")
                rows.setdefault(row, {})[column] = (
                    formats.as_shown(value, shown) if isinstance(value, float) else value
                )
    return Grid(name, rows, merged)


def _value(kind: int, body: bytes, strings: list[str]) -> Value:
    if kind == _RK:
        # Thirty bits, of an integer or of the top of a double, perhaps in hundredths.
        (packed,) = struct.unpack_from("<i", body, 8)
        number = packed >> 2 if packed & 2 else struct.unpack("<d", struct.pack("<Ii", 0, packed & ~3))[0]
        return float(number / 100 if packed & 1 else number)
    if kind == _REAL:
        return float(struct.unpack_from("<d", body, 8)[0])
    if kind == _SHARED:
        return strings[int(struct.unpack_from("<I", body, 8)[0])]
    if kind in (_STRING, _RICH):
        return _string(body, 9 if kind == _RICH else 8)[0]
    if kind == _ERROR:
        return error_value(_ERRORS.get(body[8], "value"))
    if kind == _BLANK:
        return ""
    return "TRUE" if body[8] else "FALSE"
