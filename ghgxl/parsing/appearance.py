"""Cells that were read, but that the eye does not see as the file holds them."""

from collections.abc import Iterable

from ghgxl.farm.findings import Cell, Findings
from ghgxl.farm.names import listing
from ghgxl.parsing.entries import Entry
from ghgxl.parsing.grid import Grid, quote


def is_struck_out(grid: Grid, row: int, columns: Iterable[int], findings: Findings) -> bool:
    """Whether all these cells are struck through, which is how people delete a row and keep it in sight."""
    if not grid.looks:
        return False
    columns = list(columns)
    if not columns or any(grid.look(row, column).struck != "wholly" for column in columns):
        return False
    findings.warning(
        Cell(grid.name, row, columns[0]),
        f"The row of {quote(grid.rows[row][columns[0]])} is struck through, so it was not counted. Delete "
        "it, or take the line off if it should count.",
    )
    return True


def question_cells(grid: Grid, entries: Iterable[Entry], findings: Findings) -> None:
    for value, cell, *_ in entries if grid.looks else ():
        look = grid.look(cell.row, cell.column)
        if value is None:
            continue
        if look.struck == "partly":
            findings.error(
                cell, f"{quote(value)} is partly struck through. Delete the part that no longer holds."
            )
        elif look.struck:
            findings.warning(
                cell, f"{quote(value)} is struck through, but was read. Delete it, or take the line off."
            )
        if look.is_invisible:
            findings.warning(
                cell,
                f"This cell looks empty, but holds {quote(value)}, which was read. Set its format to "
                "General, or delete it.",
            )
        if look.is_stale:
            findings.warning(
                cell,
                f"This formula was saved without being calculated, so {quote(value)} may be out of date. "
                "Open the workbook, press F9 and save it.",
            )


def question_hidden_row(grid: Grid, first: Cell, findings: Findings) -> None:
    """It still counts, as in Excel's own sums: a filter hides rows that are as true as the others."""
    if first.row in grid.hidden_rows:
        findings.warning(
            first,
            f"Row {first.row + 1}, {quote(grid.rows[first.row][first.column])}, is hidden by hand or by a "
            "filter, but was counted. Show it, and delete it if it should not count.",
        )


def question_hidden_column(heading: Cell, label: str, rows: list[int], findings: Findings) -> None:
    findings.warning(
        heading,
        f"The column {label} is hidden, but was read in {'rows' if len(rows) > 1 else 'row'} "
        f"{listing(str(row + 1) for row in rows)}. Show it, and clear what should not count.",
    )
