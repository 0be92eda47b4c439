"""The Run button in Excel.

The result sheets are rendered to a scratch file, as for `ghgxl run`, and copied from there: one call then
carries all of a sheet's values and formats. Old sheets are pasted over and never deleted, since the user's
formulas may point at them. Charts are made in place, as copied ones would link to the scratch file.
"""

import tempfile
import uuid
from pathlib import Path
from typing import Any

import xlwings as xw

from ghgxl.excel import live, system
from ghgxl.excel.update import STALE, STALE_COLOUR, Update, failure, update_for
from ghgxl.report.page import Area, Page, lay_out, pixels
from ghgxl.workbook.read.book import Book
from ghgxl.workbook.write.render import render

_CHART_TYPES = {
    "bar": "bar_clustered",
    "column": "column_clustered",
    "stacked bar": "bar_stacked",
    "stacked column": "column_stacked",
    "line": "line",
    "waterfall": "bar_stacked",
    "tornado": "bar_stacked",
}


def run() -> None:
    book = xw.Book.caller()
    app = book.app
    try:
        message = _run(book, app)
    except Exception as error:  # whatever it is, the user gets words and not a traceback
        message = failure(error)
    if message:
        app.alert(message, "ghgxl", mode="critical")


def _run(book: Any, app: Any) -> str:
    if app.calculation == "manual":
        app.calculate()
    sheets = {sheet.name: sheet for sheet in book.sheets}
    update = update_for(Book([live.read_sheet(sheet, name) for name, sheet in sheets.items()]), list(sheets))
    with app.properties(
        screen_updating=False, calculation="manual", enable_events=False, display_alerts=False
    ):
        _write(book, app, sheets, update)
    target = sheets[update.place.sheet]
    target.visible = True
    system.show_sheet(book, target)
    target.range(update.place.address).select()
    return update.message


def _write(book: Any, app: Any, sheets: dict[str, Any], update: Update) -> None:
    with tempfile.TemporaryDirectory(dir=system.scratch_folder(), ignore_cleanup_errors=True) as folder:
        path = Path(folder) / f"ghgxl-{uuid.uuid4().hex[:8]}.xlsx"
        path.write_bytes(render(update.sheets, with_charts=False))
        scratch = app.books.open(path, add_to_mru=False)
        try:
            for source, (name, sheet) in zip(scratch.sheets, update.sheets.items(), strict=True):
                if name in sheets:
                    _paste_over(source, sheets[name])
                else:
                    system.copy_sheet(source, after=list(sheets.values())[-1])
                    sheets[name] = book.sheets[name]
                _add_charts(sheets[name], lay_out(sheet))
        finally:
            scratch.close()
    for name in update.stale:
        title = sheets[name].range("A1")
        title.value = STALE
        title.font.color = f"#{STALE_COLOUR:06X}"


def _paste_over(source: Any, target: Any) -> None:
    for chart in reversed(list(target.charts)):
        chart.delete()
    target.clear()
    # The whole sheet, so that widths and heights come too.
    source.cells.copy(target.range("A1"))


def _range(sheet: Any, area: Area) -> Any:
    return sheet.range((area.top + 1, area.left + 1), (area.bottom + 1, area.right + 1))


def _add_charts(sheet: Any, page: Page) -> None:
    # Only a chart beside a table must be measured to the point, which takes calls.
    across = {0: (0.0, pixels(page.sheet.widths) * 0.75)}
    for placed in page.charts:
        spec, frame = placed.chart, placed.frame
        if frame.left not in across:
            cells = _range(sheet, frame)
            across[frame.left] = cells.left, cells.width
        left, width = across[frame.left]
        chart = sheet.charts.add(
            left,
            sum(page.heights[: frame.top]),
            width,
            sum(page.heights[frame.top : frame.bottom + 1]),
            chart_type=_CHART_TYPES[spec.kind],
            source=_range(sheet, placed.data),
            plot_by="rows" if spec.by_row else "columns",
            style=None,
        )
        chart.title = f"{spec.title}, {spec.axis}"
        if spec.kind == "waterfall":
            chart.series[0].fill_color = "#FFFFFF"
        if spec.kind.endswith(("bar", "waterfall", "tornado")):
            chart.category_axis.reverse_order = True
        if spec.series == 1 and not spec.by_row:
            chart.legend.visible = False
