"""Reading Excel's files of 1997 to 2003."""

import io
from typing import Any

import xlrd

from ghgxl.farm.findings import InputError, fault
from ghgxl.parsing.grid import Grid, Value, error_value
from ghgxl.workbook import limits
from ghgxl.workbook.read import formats


def _holds(data: bytes, stream: str) -> bool:
    return stream.encode("utf-16-le") in data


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
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
        )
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


def _grid(book: Any, sheet: Any) -> Grid:
    rows: dict[int, dict[int, Value]] = {}
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if (
                kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)
                and (value := _value(book, sheet.cell(row, column))) != ""
            ):
                rows.setdefault(row, {})[column] = value
    return Grid(
        sheet.name,
        rows,
        {(top, left): (bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells},
    )


def _value(book: Any, cell: Any) -> Value:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return error_value(xlrd.error_text_from_code.get(cell.value, "value"))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if cell.value else "FALSE"
    if cell.ctype == xlrd.XL_CELL_TEXT:
        return str(cell.value)
    number = book.xf_list[cell.xf_index].format_key
    code = getattr(book.format_map.get(number), "format_str", None)
    return formats.as_shown(float(cell.value), formats.meaning_of_id(number, {number: code} if code else {}))
