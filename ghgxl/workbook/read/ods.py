"""Reading OpenDocument spreadsheets."""

from collections.abc import Iterator
from datetime import date

from ghgxl.parsing.grid import (
    DATE,
    UNSAVED_FORMULA,
    Grid,
    Percent,
    Value,
    date_value,
    error_value,
    text_value,
)
from ghgxl.workbook import limits
from ghgxl.workbook.package import Element, Package, parse_xml

_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def is_ods(package: Package) -> bool:
    return "mimetype" in package and next(package.chunks("mimetype", 100), b"").startswith(
        b"application/vnd.oasis.opendocument.spreadsheet"
    )


def grids(package: Package) -> Iterator[Grid]:
    if (
        "META-INF/manifest.xml" in package
        and package.xml("META-INF/manifest.xml").find(".//{*}encryption-data") is not None
    ):
        raise limits.password_protected()
    # One part holds all the sheets.
    limits.check_bytes("The content of this workbook", package.size("content.xml"), limits.ODS_BYTES)
    tables = parse_xml(package.read("content.xml")).findall(
        f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table"
    )
    limits.check_sheets(len(tables))
    budget = [limits.BOOK_CELLS]
    for table in tables:
        try:
            yield _grid(table, budget)
        except (ValueError, OverflowError) as error:
            raise limits.unreadable(error) from None


def _grid(table: Element, budget: list[int]) -> Grid:
    """A few bytes can repeat a cell a billion times, so `budget` counts the cells of all sheets."""
    rows: dict[int, dict[int, Value]] = {}
    merged, row = {}, 0
    for node in table.iter(f"{_TABLE}table-row"):
        cells: dict[int, Value] = {}
        column, times = 0, int(node.get(f"{_TABLE}number-rows-repeated", 1))
        for cell in node:
            repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
            if cell.tag == f"{_TABLE}table-cell" and (value := _value(cell)) != "":
                budget[0] -= max(repeats * times, repeats, 1)
                limits.check_cells(limits.BOOK_CELLS - budget[0])
                cells |= dict.fromkeys(range(column, column + repeats), value)
                down, across = (
                    int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) for way in ("rows", "columns")
                )
                if down * across > 1:
                    merged[row, column] = row + down - 1, column + across - 1
            column += repeats
        if cells:
            rows |= dict.fromkeys(range(row, row + times), cells)
        row += times
    return Grid(table.get(f"{_TABLE}name", ""), rows, merged)


def _value(cell: Element) -> Value:
    kind, is_formula = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_TABLE}formula") is not None
    text = "\n".join(map(_text, cell.iterfind(f"{_TEXT}p")))
    if cell.get(_CALC_TYPE) == "error" or (is_formula and text_value(text) != text):
        return error_value(text)
    if kind in ("float", "currency", "percentage"):
        number = float(cell.get(f"{_OFFICE}value", ""))
        return Percent(number) if kind == "percentage" else number
    if kind in ("date", "time"):
        return (
            date_value(date.fromisoformat(cell.get(f"{_OFFICE}date-value", "")[:10]))
            if kind == "date"
            else DATE
        )
    if is_formula and kind is None and not len(cell):
        return UNSAVED_FORMULA
    return cell.get(f"{_OFFICE}string-value") or text


def _text(node: Element) -> str:
    if node.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        return " "
    return (node.text or "") + "".join(_text(child) + (child.tail or "") for child in node)
