"""Writing a summary. Flows wait in a temporary file, since ten thousand farms have most of a million."""

import csv
import io
import re
import tempfile
import zipfile
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import IO, Any
from xml.sax.saxutils import escape

from ghgxl.bulk.batch import summary
from ghgxl.bulk.batch.farms import Outcome
from ghgxl.bulk.batch.rows import FARM_COLUMNS, FLOW_COLUMNS, TotalRow
from ghgxl.bulk.batch.tally import Tally
from ghgxl.report.page import Style, lay_out
from ghgxl.workbook import look
from ghgxl.workbook.write.render import draw
from ghgxl.workbook.write.saving import save

_ROWS_PER_SHEET = 1_000_000
_FORMATTED = ("kg", "kg_co2e")  # the columns of Flows that have a number format


def companions(path: Path) -> list[Path]:
    """A CSV file holds one table, so flows and totals get files of their own."""
    return (
        [path.with_name(f"{path.stem}-{part}.csv") for part in ("flows", "totals")]
        if path.suffix.lower() == ".csv"
        else []
    )


def _as_text(value: Any) -> Any:
    """A spreadsheet takes a CSV cell that starts with one of these for a formula."""
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(tuple("=+-@")) else value


def _csv(rows: Iterable[Iterable[Any]]) -> bytes:
    text = io.StringIO()
    # Every text is quoted, since a spreadsheet may split at semicolons too.
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(map(_as_text, row) for row in rows)
    return text.getvalue().encode(errors="replace")


class CsvSummary:
    def __init__(self, path: Path) -> None:
        self.path, self.spool = path, tempfile.TemporaryFile()  # noqa: SIM115
        self.spool.write(_csv([FLOW_COLUMNS]))

    def add_flows(self, outcome: Outcome) -> None:
        farm = outcome.row.number, outcome.row.name, outcome.row.year
        self.spool.write(_csv((*farm, *flow) for flow in outcome.flows))

    def save(self, tally: Tally, totals: list[TotalRow]) -> None:
        self.spool.seek(0)
        contents = self.spool.read(), _csv([TotalRow._fields, *totals])
        farms = _csv([FARM_COLUMNS, *(vars(row).values() for row in tally.rows)])
        for path, data in (*zip(companions(self.path), contents, strict=True), (self.path, farms)):
            # Excel needs the mark to know UTF-8.
            save(path, data if data.isascii() else b"\xef\xbb\xbf" + data)

    def close(self) -> None:
        self.spool.close()


@lru_cache(maxsize=4096)
def _text_cell(text: str) -> str:
    legal = re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", "\ufffd", text)
    return (
        f'<c t="inlineStr"><is><t>{escape(legal).replace("_x", "_x005F_x")}</t></is></c>' if text else "<c/>"
    )


def _styled(spool: IO[bytes], head: bytes) -> Iterator[bytes]:
    """The spooled rows. A cell that names its column takes that column's style, from the head of the sheet.

    Styles get their numbers only when the workbook is closed, long after the rows were spooled.
    """
    styles = re.findall(rb'<col [^>]*style="(\d+)"', head)
    spool.seek(0)
    while rows := b"".join(spool.readlines(1 << 20)):
        for name, style in zip(_FORMATTED, styles, strict=True):
            rows = rows.replace(f"<c {name}>".encode(), b'<c s="%b">' % style)
        yield rows


class WorkbookSummary:
    """The flows are written as XML here: through XlsxWriter they would take longer than reading all the
    farms.
    """

    def __init__(self, path: Path) -> None:
        self.path, self.buffer = path, io.BytesIO()
        self.writer = look.Writer(self.buffer)
        self.spools: list[Any] = []
        self.counts: list[int] = []
        self.by_source: dict[str, float] = defaultdict(float)

    def _format(self, code: str, role: str = "cell") -> Any:
        return self.writer.format(**look.properties(Style(role, code)), text_wrap=False)

    def add_flows(self, outcome: Outcome) -> None:
        if not self.counts or self.counts[-1] + len(outcome.flows) > _ROWS_PER_SHEET:
            self.spools.append(tempfile.TemporaryFile())  # noqa: SIM115
            self.counts.append(0)
        self.counts[-1] += len(outcome.flows)
        row = outcome.row
        year = f"<c><v>{row.year}</v></c>" if row.year else "<c/>"
        start = f"<row><c><v>{row.number}</v></c>{_text_cell(row.name)}{year}"
        lines = []
        for source, group, detail, gas, scope, kg, kg_co2e in outcome.flows:
            self.by_source[source.partition(".")[0]] += kg_co2e
            lines.append(
                f"{start}{_text_cell(source)}{_text_cell(group)}{_text_cell(detail)}{_text_cell(gas)}<c><v>{scope}</v></c>"
                f"<c kg><v>{kg}</v></c><c kg_co2e><v>{kg_co2e}</v></c></row>\n"
            )
        self.spools[-1].write("".join(lines).encode())

    def _table(self, name: str, columns: Mapping[str, tuple[int, str]], count: int) -> Any:
        sheet = self.writer.sheet(name, landscape=True)
        for place, (heading, (width, _)) in enumerate(columns.items()):
            sheet.set_column(place, place, width + 2)
            sheet.write_string(0, place, heading, self._format("", "header"))
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        sheet.autofilter(0, 0, count, len(columns) - 1)
        return sheet

    def save(self, tally: Tally, totals: list[TotalRow]) -> None:
        rows = tally.rows
        farms = self._table("Farms", FARM_COLUMNS, len(rows))
        farms.print_area(0, 0, len(rows), list(FARM_COLUMNS).index("outlier"))
        formats = [self._format(code) for _, code in FARM_COLUMNS.values()]
        for number, row in enumerate(rows, start=1):
            for place, value in enumerate(vars(row).values()):
                if isinstance(value, str) and value:
                    look.write_text(farms, number, place, value, formats[place])
                elif value not in (None, ""):
                    farms.write_number(number, place, value, formats[place])
        draw(self.writer, "Summary", lay_out(summary.sheet(tally, totals, self.by_source)))
        for number, count in enumerate(self.counts or [0], start=1):
            flows = self._table(f"Flows {number}" if number > 1 else "Flows", FLOW_COLUMNS, count)
            for name in _FORMATTED:
                place, (width, code) = list(FLOW_COLUMNS).index(name), FLOW_COLUMNS[name]
                flows.set_column(place, place, width + 2, self.writer.format(num_format=code))
        self.writer.book.close()
        save(self.path, self._with_flows(self.counts))

    def _with_flows(self, counts: Sequence[int]) -> bytes:
        parts = {f"xl/worksheets/sheet{place + 3}.xml": place for place in range(len(counts))}
        whole = io.BytesIO()
        with (
            zipfile.ZipFile(self.buffer) as source,
            zipfile.ZipFile(whole, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as target,
        ):
            for name in source.namelist():
                with target.open(name, "w") as stream:
                    if name not in parts:
                        stream.write(source.read(name))
                        continue
                    head, end, tail = source.read(name).partition(b"</sheetData>")
                    stream.write(
                        re.sub(
                            rb'(<dimension ref="A1:[A-Z]+)1"', rb'\g<1>%d"' % (counts[parts[name]] + 1), head
                        )
                    )
                    stream.writelines(_styled(self.spools[parts[name]], head))
                    stream.write(end + tail)
        return whole.getvalue()

    def close(self) -> None:
        for spool in self.spools:
            spool.close()
