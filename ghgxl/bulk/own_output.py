"""Knowing a summary or an audit report of an earlier run when it comes round again, under any name."""

from ghgxl.workbook.read.book import Book

AUDIT_TITLE = "Audit of a farm's workbook"
# How the first row of each begins. These columns are released, and keep their places.
_FIRST_CELLS = (
    [AUDIT_TITLE],
    ["number", "file", "name", "year"],
    ["number", "name", "year", "source"],
    ["method", "gwp", "allocation", "farms"],
)


def is_own_output(book: Book) -> bool:
    return bool(book.grids) and list(book.grids[0].rows.get(0, {}).values())[:4] in _FIRST_CELLS
