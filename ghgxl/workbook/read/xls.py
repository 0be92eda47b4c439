"""Reading Excel's files of 1997 to 2003."""

import io
import struct
from typing import Any

import xlrd

from ghgxl.farm.findings import InputError, fault
from ghgxl.parsing.grid import Grid, Value, error_value
from ghgxl.workbook import limits
from ghgxl.workbook.read.cells import Cells, RichText, Run
from ghgxl.workbook.read.formats import Style, style_of_id

_TEXTS, _TEXT_CELL = 0xFC, 0xFD  # the records SST and LabelSst of [MS-XLS]


def _holds(data: bytes, stream: str) -> bool:
    """The names of streams are not case-sensitive, and some programs write them in capitals."""
    return any(name.encode("utf-16-le") in data for name in (stream, stream.upper(), stream.lower()))


def grids(data: bytes) -> list[Grid]:
    """From any file of Microsoft's older container format."""
    if _holds(data, "EncryptedPackage"):
        raise limits.password_protected()
    if _holds(data, "__substg1.0_"):
        raise fault("This is an Outlook message. Save its attachment, or save the message as .eml.")
    if not (_holds(data, "Workbook\0") or _holds(data, "Book\0")):
        raise limits.not_a_spreadsheet() if _holds(data, "Root Entry") else limits.damaged()
    limits.check_bytes("This .xls file", len(data), limits.PART_BYTES)
    try:
        try:
            book = _opened(data)
        except (struct.error, IndexError, AssertionError):
            book = _opened(_with_texts_recounted(data))
        limits.check_sheets(book.nsheets)
        found = []
        for number in range(book.nsheets):
            found.append(_grid(book, book.sheet_by_index(number)))
            book.unload_sheet(number)
        return found
    except InputError:
        raise
    except Exception as error:  # xlrd meets damage with errors of many types
        raise limits.password_protected() if "encrypted" in str(error) else limits.damaged() from None


def _opened(data: bytes) -> Any:
    return xlrd.open_workbook(
        file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
    )


def _with_texts_recounted(data: bytes) -> bytes:
    """Some programs state more texts than they save. Excel passes over that, and xlrd reads past the end."""
    document = xlrd.compdoc.CompDoc(data, logfile=io.StringIO())
    stream = bytearray(document.get_named_stream("Workbook") or document.get_named_stream("Book"))
    at, count_at, used = 0, None, 0
    while at + 4 <= len(stream):
        kind, size = struct.unpack_from("<2H", stream, at)
        if kind == _TEXTS and count_at is None:
            count_at = at + 8
        elif kind == _TEXT_CELL:
            used = max(used, struct.unpack_from("<I", stream, at + 10)[0] + 1)
        at += 4 + size
    if count_at is None:
        raise limits.damaged()
    struct.pack_into("<I", stream, count_at, used)
    return bytes(stream)


def _grid(book: Any, sheet: Any) -> Grid:
    cells = Cells(sheet.name, is_1904=book.datemode == 1, is_hidden=sheet.visibility != 0)
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                continue
            cell = sheet.cell(row, column)
            value = _value(cell)
            if runs := sheet.rich_text_runlist_map.get((row, column)):
                value = RichText.cut(str(value), [(start, _font(book, number)) for start, number in runs])
            cells.put(row, column, value, _style(book, book.xf_list[cell.xf_index]))
    cells.merged = {(top, left): (bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells}
    cells.hidden_rows = {row for row, info in sheet.rowinfo_map.items() if info.hidden}
    cells.hidden_columns = [
        range(c, c + 1) for c, info in sheet.colinfo_map.items() if info.hidden or not info.width
    ]
    return cells.grid()


def _value(cell: Any) -> Value:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return error_value(xlrd.error_text_from_code.get(cell.value, "value"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE"
    return str(cell.value) if cell.ctype == xlrd.XL_CELL_TEXT else float(cell.value)


def _font(book: Any, number: int) -> Run:
    if number >= len(book.font_list):
        return Run("")
    font = book.font_list[number]
    return Run("", is_struck=bool(font.struck_out), is_raised=font.escapement == 1)


def _style(book: Any, record: Any) -> Style:
    number = record.format_key
    code = getattr(book.format_map.get(number), "format_str", None)
    style = style_of_id(number, {number: code} if code else {})
    return style._replace(is_struck=True) if _font(book, record.font_index).is_struck else style
