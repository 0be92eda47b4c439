"""The Checks sheet."""

from collections.abc import Iterator, Sequence

from ghgxl.analysis.assessment import Assessment
from ghgxl.farm.findings import Finding
from ghgxl.report.blocks import Block, Column, Table, Text

WIDTHS = (11, 20, 82)


def of_farm(assessment: Assessment) -> Iterator[Block]:
    if assessment.partial:
        yield Text(assessment.partial.told, "alert")
    yield from blocks(assessment.findings)


def blocks(findings: Sequence[Finding]) -> Iterator[Block]:
    if not findings:
        yield Text("The checks found nothing to report.")
        return
    yield Text(
        "An error stops the run. A warning may mean a wrong result. A note is for information. Click a cell "
        "to go to it.",
        "note",
    )
    rows = [(finding.level.capitalize(), finding.place, finding.message) for finding in findings]
    yield Table([Column("Level"), Column("Cell"), Column("What was found, and what to do")], rows)
