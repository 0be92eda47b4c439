"""The Weather sheet, which keeps the content of a weather file with the results."""

import io
import re

from ghgxl.parsing.grid import WEATHER_SHEET, Grid, Unreadable
from ghgxl.workbook import look

_NUMBER = re.compile(r"-?(?:\d+\.?\d*|\.\d+)")


def weather_sheet(grid: Grid) -> bytes:
    buffer = io.BytesIO()
    writer = look.Writer(buffer)
    sheet = writer.sheet(WEATHER_SHEET)
    sheet.set_column(0, 8, 22)
    for row, cells in grid.rows.items():
        for column, value in cells.items():
            if isinstance(value, float) or (isinstance(value, str) and _NUMBER.fullmatch(value)):
                sheet.write_number(row, column, float(value))
            elif not isinstance(value, Unreadable):
                look.write_text(sheet, row, column, str(value))
    writer.book.close()
    return buffer.getvalue()
