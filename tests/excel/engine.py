"""An xlwings engine on LibreOffice, so that the real macro runs on a live document.

It has only what the macro uses, behaves as xlwings' Windows engine does, and records each call that would
cross to Excel.
"""

import datetime
import types
import uuid
from pathlib import Path

import xlwings as xw

_ERRORS = {532: "#DIV/0!", 32767: "#N/A", 525: "#NAME?", 524: "#REF!"}
_DATE_FORMAT = 2


class Engine:
    name, type = "libreoffice", "desktop"

    @staticmethod
    def clean_value_data(data, datetime_builder, empty_as, number_builder, err_to_str):
        return [
            [
                empty_as if cell == "" or (str(cell).startswith("#") and not err_to_str) else cell
                for cell in row
            ]
            for row in data
        ]

    @staticmethod
    def prepare_xl_data_element(value, options):
        return value


xw.engines.add(xw.main.Engine(impl=Engine()))


class Recorded:
    """Every use of a public member is a call, but for those that the real engines answer by themselves."""

    FREE = frozenset(
        [
            "engine",
            "pid",
            "options",
            "sheet",
            "book",
            "app",
            "api",
            "max_cells_per_read",
            "max_cells_per_write",
        ]
    )

    def _record(self, name):
        if (
            not name.startswith("_")
            and name not in self.FREE
            and hasattr(type(self), name)
            and name != "FREE"
        ):
            self._calls.append((type(self).__name__, name))

    def __getattribute__(self, name):
        object.__getattribute__(self, "_record")(name) if not name.startswith(
            "_"
        ) and name != "FREE" else None
        return object.__getattribute__(self, name)

    def __setattr__(self, name, value):
        self._record(name)
        object.__setattr__(self, name, value)


class App(Recorded):
    engine, pid = Engine(), 1
    calculation, screen_updating, enable_events, display_alerts = "automatic", True, True, True

    def __init__(self, office):
        self._office, self._calls, self._alerts, self._open = office, [], [], []

    @property
    def books(self):
        return Books(self)

    def alert(self, prompt, title, buttons, mode, callback):
        self._alerts.append(prompt)

    def calculate(self):
        self._open[0].calculateAll()


class Books(Recorded):
    def __init__(self, app):
        self._calls, self.app = app._calls, app

    def __call__(self, name):
        self._calls.append(("Books", "__call__"))
        raise KeyError(name)

    def open(self, fullname, *options):
        return Book(self.app, self.app._office.load(Path(fullname)))


class Book(Recorded):
    def __init__(self, app, document):
        self._calls, self.app, self._document = app._calls, app, document
        app._open.append(document)

    @property
    def sheets(self):
        return Sheets(self)

    def close(self):
        self.app._open.remove(self._document)
        self._document.close(True)

    def activate(self):
        pass


class Sheets(Recorded):
    def __init__(self, book):
        self._calls, self.book = book._calls, book

    def __call__(self, name):
        self._calls.append(("Sheets", "__call__"))
        return Sheet(self.book, self.book._document.Sheets.getByName(name))

    def __iter__(self):
        self._calls.append(("Sheets", "__iter__"))
        return (Sheet(self.book, sheet) for sheet in self.book._document.Sheets)


class Sheet(Recorded):
    def __init__(self, book, sheet):
        self._calls, self.book, self._sheet, self._view = (
            book._calls,
            book,
            sheet,
            book._document.CurrentController,
        )

    name = property(lambda self: self._sheet.Name)
    visible = property(
        lambda self: self._sheet.IsVisible, lambda self, value: setattr(self._sheet, "IsVisible", value)
    )
    cells = property(lambda self: Range(self, self._sheet))
    charts = property(lambda self: Charts(self))

    @property
    def used_range(self):
        cursor = self._sheet.createCursor()
        cursor.gotoStartOfUsedArea(False)
        cursor.gotoEndOfUsedArea(True)
        return Range(self, cursor)

    def range(self, first, last=None):
        if isinstance(first, str):
            return Range(self, self._sheet.getCellRangeByName(first))
        last = last or first
        return Range(
            self, self._sheet.getCellRangeByPosition(first[1] - 1, first[0] - 1, last[1] - 1, last[0] - 1)
        )

    def activate(self):
        self._view.setActiveSheet(self._sheet)

    def clear(self):
        if self._sheet.isProtected():
            raise RuntimeError("The cell or chart you're trying to change is on a protected sheet.")
        self._sheet.merge(False)
        self._sheet.clearContents(1023 - 128)  # all but drawings, as in Excel

    def copy(self, before, after):
        after.book._document.Sheets.importSheet(
            self.book._document, self._sheet.Name, after._sheet.RangeAddress.Sheet + 1
        )


class Range(Recorded):
    FREE = Recorded.FREE | {"column", "shape"}  # fetched together with `row`
    api, max_cells_per_read, max_cells_per_write = True, None, None

    def __init__(self, sheet, cells):
        self._calls, self.sheet, self._cells, self._at = sheet._calls, sheet, cells, cells.RangeAddress

    row = property(lambda self: self._at.StartRow + 1)
    column = property(lambda self: self._at.StartColumn + 1)
    shape = property(
        lambda self: (self._at.EndRow - self._at.StartRow + 1, self._at.EndColumn - self._at.StartColumn + 1)
    )
    left = property(lambda self: self._cells.Position.X * 72 / 2540)
    width = property(lambda self: self._cells.Size.Width * 72 / 2540)
    font = property(lambda self: Font(self))
    row_height = property(lambda self: 15 if self._cells.Rows.IsVisible else 0)
    column_width = property(lambda self: 10 if self._cells.Columns.IsVisible else 0)

    def __len__(self):
        return self.shape[0] * self.shape[1]

    def _each(self):
        return (
            self._cells.getCellByPosition(c, r) for r in range(self.shape[0]) for c in range(self.shape[1])
        )

    def _format(self, cell):
        return self.sheet.book._document.NumberFormats.getByKey(cell.NumberFormat)

    def _value(self, row, column, value):
        if value is None:
            return _ERRORS.get(self._cells.getCellByPosition(column, row).getError(), "#VALUE!")
        if (
            isinstance(value, float)
            and self._format(self._cells.getCellByPosition(column, row)).Type & _DATE_FORMAT
        ):
            return datetime.datetime(1899, 12, 30) + datetime.timedelta(value)
        return value

    @property
    def raw_value(self):
        rows = [
            [self._value(r, c, value) for c, value in enumerate(row)]
            for r, row in enumerate(self._cells.getDataArray())
        ]
        return rows if len(self) > 1 else rows[0][0]

    @raw_value.setter
    def raw_value(self, value):
        self._cells.setDataArray(value if isinstance(value, list) else [[value]])

    @property
    def number_format(self):
        is_mixed = self._cells.getPropertyState("NumberFormat").value == "AMBIGUOUS_VALUE"
        return None if is_mixed else self._format(self._cells).FormatString

    def _merged(self):
        cursor = self.sheet._sheet.createCursorByRange(self._cells)
        cursor.collapseToMergedArea()
        return cursor

    merge_cells = property(lambda self: None if any(cell.getIsMerged() for cell in self._each()) else False)
    merge_area = property(lambda self: Range(self.sheet, self._merged()))

    def select(self):
        self.sheet._view.select(self._cells)

    def copy(self, destination):
        target = destination.impl
        for side in (self, target):
            side.sheet._view.setActiveSheet(side.sheet._sheet)
            side.sheet._view.select(side._cells)
        target.sheet._view.insertTransferable(self.sheet._view.getTransferable())


class Font(Recorded):
    def __init__(self, cells):
        self._calls, self._cells = cells._calls, cells._cells

    def _flag(self, name):
        is_mixed = self._cells.getPropertyState(name).value == "AMBIGUOUS_VALUE"
        return None if is_mixed else bool(self._cells.getPropertyValue(name))

    api = property(
        lambda self: types.SimpleNamespace(Strikethrough=self._flag("CharStrikeout"), Superscript=False)
    )
    color = property(None, lambda self, value: setattr(self._cells, "CharColor", int(value[1:], 16)))


class Charts(Recorded):
    def __init__(self, sheet):
        self._calls, self.sheet, self._charts = sheet._calls, sheet, sheet._sheet.Charts

    def __len__(self):
        return self._charts.Count

    def __iter__(self):
        self._calls.append(("Charts", "__iter__"))
        return (Chart(self, name) for name in self._charts.ElementNames)

    def add(
        self,
        left,
        top,
        width,
        height,
        chart_type=None,
        source=None,
        plot_by=None,
        name=None,
        anchor=None,
        style=227,
    ):
        self._calls += [("Chart", "set_source_data"), ("Chart", "chart_type")]
        uno = self.sheet.book.app._office.uno
        frame = uno.createUnoStruct(
            "com.sun.star.awt.Rectangle", *(int(points * 2540 / 72) for points in (left, top, width, height))
        )
        name = f"Chart {uuid.uuid4().hex}"  # LibreOffice wants it unique in the whole document
        self._charts.addNewByName(name, frame, (source._at,), True, True)
        chart = Chart(self, name)
        if chart_type == "line":
            chart._chart.Diagram = chart._chart.createInstance("com.sun.star.chart.LineDiagram")
        else:
            chart._chart.Diagram.Vertical, chart._chart.Diagram.Stacked = (
                chart_type.startswith("bar"),
                chart_type.endswith("stacked"),
            )
        chart._chart.Diagram.DataRowSource = uno.Enum(
            "com.sun.star.chart.ChartDataRowSource", plot_by.upper()
        )
        return chart


class Chart(Recorded):
    def __init__(self, charts, name):
        self._calls, self._charts, self._name = charts._calls, charts._charts, name

    _chart = property(lambda self: self._charts.getByName(self._name).EmbeddedObject)
    legend = property(lambda self: ChartLegend(self))
    series = property(lambda self: ChartSeriesCollection(self))
    category_axis = property(lambda self: ChartAxis(self))

    def _set_title(self, text):
        self._chart.HasMainTitle = True
        self._chart.Title.String = text

    title = property(None, _set_title)

    def delete(self):
        self._charts.removeByName(self._name)


class ChartLegend(Recorded):
    def __init__(self, chart):
        self._calls, self._chart = chart._calls, chart._chart

    visible = property(None, lambda self, value: setattr(self._chart, "HasLegend", value))


class ChartAxis(ChartLegend):
    def set(self, **settings):
        self._chart.Diagram.XAxis.ReverseDirection = settings["reverse_order"]


class ChartSeriesCollection(ChartLegend):
    def __len__(self):
        return 3

    def __call__(self, number):
        return ChartSeries(self)


class ChartSeries(ChartLegend):
    def set(self, **settings):
        self._chart.Diagram.getDataRowProperties(0).FillColor = 0xFFFFFF


def as_caller(office, document):
    """Make the document the workbook whose button was pressed. Returns its application."""
    app = App(office)
    xw.Book(impl=Book(app, document)).set_mock_caller()
    return app
