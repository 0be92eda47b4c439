"""Files at and beyond the limits."""

import subprocess
import sys

from tests.benchmarks.measure import Figure, baseline, memory, ratio, seconds
from tests.workbook.packages import changed
from tests.workbook.read.test_formats import REFUSED, SHEET, TYPED, formatted_to_the_last_row


def figures(folder):
    rows = b"".join(
        b'<row r="%d"><c r="A%d"><v>1</v></c><c r="B%d"><v>2</v></c></row>' % (n, n, n)
        for n in range(60, 1_000_000)
    )
    files = {name: REFUSED[name][0]() for name in ("unpacked size", "sheets", "long text", "repeated cells")}
    files["rows"] = changed(TYPED, SHEET, b"</sheetData>", rows + b"</sheetData>")
    files["file size"] = bytes(101_000_000)
    times, peaks = [], []
    for name, data in (*files.items(), ("formatted", formatted_to_the_last_row())):
        (folder / "file.xlsx").write_bytes(data)
        command = ("-m", "ghgxl", "run", folder / "file.xlsx", "--json")
        times.append(seconds(lambda: subprocess.run([sys.executable, *command], capture_output=True), 2))  # noqa: B023
        peaks += memory(name, 300, *command)
    yield Figure("The slowest refusal of a file beyond a limit, seconds", max(times[:-1]), 2)
    yield from (
        peak._replace(what="The largest memory of those, MB")
        for peak in sorted(peaks, key=lambda peak: -peak.value)[:1]
    )
    yield ratio("Reading a sheet formatted to row 1,048,576, over B", times[-1], baseline(), 2)
