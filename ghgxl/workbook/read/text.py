"""Reading a farm saved as CSV."""

import codecs
import csv
import io
import re
from collections.abc import Iterator

from ghgxl.farm.findings import Cell, fault
from ghgxl.farm.model import SECTIONS
from ghgxl.parsing.grid import Grid, Value, text_value
from ghgxl.parsing.labels import label_of
from ghgxl.workbook import limits

SHEET = "Farm"
_SEPARATORS = ",;\t|"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")


def decode(data: bytes) -> str | None:
    """None if it is not text."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data[:400].count(0) > len(data[:400]) / 4:
        encoding = "utf-16-le" if data[1:400:2].count(0) > data[0:400:2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        # Labels and numbers read the same in every Windows code page; only the user's own names may not.
        text = data.decode("cp1252", errors="replace")
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    return None if _CONTROL.search(text) else text


def read_grid(text: str, name: str = SHEET, separator: str = "") -> Grid:
    limits.check_bytes("This text file", len(text), limits.CSV_BYTES)
    declared = re.match(r'"?sep=(.)"?[\r\n]', text)
    separator = (
        declared[1] if declared else separator or max(_SEPARATORS, key=lambda mark: _labels_found(text, mark))
    )
    rows: dict[int, dict[int, Value]] = {}
    number = -1
    try:
        for number, cells in enumerate(_reader(text, separator)):
            if row := {column: text_value(cell) for column, cell in enumerate(cells) if cell}:
                rows[number] = row
    except csv.Error:
        raise fault(
            'A quotation mark in this row is out of place. Close it, or type it twice: "".',
            Cell(name, number + 1, 0),
        ) from None
    return Grid(name, rows, from_text=True)


def _reader(text: str, separator: str, strict: bool = True) -> Iterator[list[str]]:
    # People leave a space after a closing quote, which the strict reader would refuse.
    text = re.sub(rf'" +(?=[{re.escape(separator)}\r\n])', '"', text)
    return csv.reader(
        io.StringIO(text, newline=None), delimiter=separator, skipinitialspace=True, strict=strict
    )


def first_rows(text: str, separator: str) -> Grid:
    """For trying a separator."""
    rows = _reader(text[:50_000], separator, strict=False)
    return Grid("", {number: dict(enumerate(cells)) for number, cells in enumerate(rows)})


def _labels_found(text: str, separator: str) -> int:
    return sum(
        any(label_of(section, cell) for section in SECTIONS[:2])
        for row in first_rows(text, separator).rows.values()
        if len(row) > 1
        for cell in row.values()
    )
