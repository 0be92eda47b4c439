"""Reading an open workbook through xlwings, in few calls: each one crosses to another process."""

from typing import Any

from ghgxl.excel.ranges import grid_of
from ghgxl.farm.findings import Findings
from ghgxl.parsing.grid import Grid, Value, is_weather
from ghgxl.parsing.labels import has_title
from ghgxl.parsing.layout import Block, find_blocks
from ghgxl.parsing.weather import MOST_YEARS
from ghgxl.report.sheets import base_name
from ghgxl.workbook import limits
from ghgxl.workbook.read import formats

_MOST_COLUMNS = 100
_LARGEST_PERCENT = 3  # as a fraction; the crude protein of urea is 281 %


def read_sheet(sheet: Any, name: str) -> Grid:
    if base_name(name) and (mark := grid_of([[None], [sheet.range("A2").value]], name)).is_result:
        return mark
    used = sheet.used_range
    top, left, (height, width) = used.row - 1, used.column - 1, used.shape
    most_rows = 366 * MOST_YEARS + 50 if is_weather(name) else limits.FARM_ROWS
    if height > most_rows or width > _MOST_COLUMNS:
        # Formatting alone can make a sheet a million rows long.
        used = sheet.range(
            (top + 1, left + 1), (top + min(height, most_rows), left + min(width, _MOST_COLUMNS))
        )
    grid = grid_of(used.options(ndim=2, err_to_str=True).value, name, top, left)
    rows = {row: dict(cells) for row, cells in grid.rows.items()}
    merged: dict[tuple[int, int], tuple[int, int]] = {}
    blocks = (
        []
        if grid.is_result or not has_title(grid)
        else [block for block in find_blocks(grid, Findings()).values() if block.rows]
    )
    small: dict[int, list[int]] = {}
    for row in sorted((row for block in blocks for row in block.rows), key=lambda row: row.number):
        for column, value in row.cells.items():
            if isinstance(value, float) and 0 < abs(value) <= _LARGEST_PERCENT:
                small.setdefault(column, []).append(row.number)
    for column, numbers in small.items():
        _mark_percents(sheet, rows, column, numbers)
    for block in blocks:
        merged |= _merged_down(sheet, block)
    return Grid(name, rows, merged)


def _mark_percents(sheet: Any, rows: dict[int, dict[int, Value]], column: int, numbers: list[int]) -> None:
    """A range has a format only if all its cells agree, so halve it until they do."""
    code = sheet.range((numbers[0] + 1, column + 1), (numbers[-1] + 1, column + 1)).number_format
    if code is None and len(numbers) > 1:
        for half in (numbers[: len(numbers) // 2], numbers[len(numbers) // 2 :]):
            _mark_percents(sheet, rows, column, half)
    elif code and formats.meaning(code) == "percent":
        for row in numbers:
            value = rows[row][column]
            assert isinstance(value, float)
            rows[row][column] = formats.as_shown(value, "percent")


def _merged_down(sheet: Any, block: Block) -> dict[tuple[int, int], tuple[int, int]]:
    """Only a blank under a value can be part of a merged cell that matters."""
    pairs = zip(block.rows, block.rows[1:], strict=False) if block.header else ()
    suspects = [
        (above.number, column) for above, row in pairs for column in above.cells if column not in row.cells
    ]
    if not suspects:
        return {}
    rows, columns = zip(*suspects, strict=True)
    if sheet.range((min(rows) + 1, min(columns) + 1), (max(rows) + 2, max(columns) + 1)).merge_cells is False:
        return {}
    heights = {cell: sheet.range((cell[0] + 1, cell[1] + 1)).merge_area.shape[0] for cell in suspects}
    return {
        (row, column): (row + height - 1, column) for (row, column), height in heights.items() if height > 1
    }
