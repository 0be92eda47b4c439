"""ghgxl audit, ghgxl batch"""

import sys
from collections import Counter
from functools import partial
from pathlib import Path
from typing import Any

import click

from ghgxl.cli.common import FILE, json_option, method_option, reporting_faults, say, say_json
from ghgxl.farm.findings import fault

_paths = click.argument("paths", nargs=-1, required=True, type=FILE)
_jobs = click.option(
    "--jobs", type=click.IntRange(min=1), help="How many processes. One for each core unless told."
)
_NOTHING = (
    "No workbook was found. ghgxl looks for .xlsx, .xlsm, .xls, .xlsb, .ods, .csv, .zip and .eml files."
)


def _progress(count: int) -> Any:
    return click.progressbar(length=count, file=sys.stderr, show_pos=True, hidden=not sys.stderr.isatty())


@click.command(short_help="Check received workbooks by recomputing them.")
@_paths
@click.option(
    "-o",
    "--output",
    type=FILE,
    metavar="DIR",
    help="The folder for the reports, in place of each file's own.",
)
@_jobs
@json_option
def audit(paths: tuple[Path, ...], output: Path | None, jobs: int | None, as_json: bool) -> None:
    """Check workbooks, folders, .zip and .eml files, and write a report NAME-audit.xlsx for each workbook.

    With --json no report is written, unless -o asks for them.
    """
    from ghgxl.bulk.audit import audit_parcel
    from ghgxl.bulk.inbox import Inbox
    from ghgxl.bulk.workers import processes, spread

    audits, inbox = [], Inbox(paths)
    with (
        reporting_faults(paths[0], as_json),
        processes(jobs, count := len(inbox)) as executor,
        _progress(count) as bar,
    ):
        for found in spread(partial(audit_parcel, folder=output, beside=not as_json), inbox, executor, 1):
            audits += found
            bar.update(1)
        if not audits:
            raise fault(_NOTHING)
    if as_json:
        say_json(farms=[entry.as_dict() for entry in audits])
    for entry in () if as_json else audits:
        say(f"{': '.join(filter(None, (entry.file, entry.name)))}: {entry.verdict}")
        for finding in entry.findings:
            if finding.level != "note":
                say(f"  {finding.level}: {finding}")
        if entry.report:
            say(f"  report: {entry.report}")
    if any(finding.level == "error" for entry in audits for finding in entry.findings):
        raise click.exceptions.Exit(1)


@click.command(short_help="Calculate many workbooks, and sum them up.")
@_paths
@click.option(
    "-o", "--output", type=FILE, required=True, metavar="SUMMARY", help="The summary, .xlsx or .csv."
)
@click.option(
    "--write", "folder", type=FILE, metavar="DIR", help="Also save each workbook there, with its results."
)
@_jobs
@method_option
@click.option("--uncertainty", is_flag=True, help="Add the 95 % interval of each farm and of the group.")
@click.option("--measures", is_flag=True, help="Add each farm's best next step.")
def batch(
    paths: tuple[Path, ...],
    output: Path,
    folder: Path | None,
    jobs: int | None,
    method: str | None,
    uncertainty: bool,
    measures: bool,
) -> None:
    """Calculate all workbooks in files, folders, .zip and .eml files, and sum them up."""
    from ghgxl.bulk.batch import inbox_for, run_batch
    from ghgxl.bulk.batch.farms import Request
    from ghgxl.bulk.workers import processes

    if output.suffix.lower() not in (".xlsx", ".csv"):
        raise click.BadParameter("its name must end in .xlsx or .csv.", param_hint="-o")
    with reporting_faults(output):
        inbox = inbox_for(paths, output, folder)
        if not (count := len(inbox)):
            raise fault(_NOTHING)
        with processes(jobs, count) as executor, _progress(count) as bar:
            rows, totals = run_batch(
                inbox, output, Request(method, folder, uncertainty, measures), executor, bar.update
            )
    for row in rows:
        if row.status != "ok":
            say(f"{row.status}: {row.file}: {row.message}", err=True)
    for total in totals:
        say(
            f"{total.farms:,} by {total.method}: {total.per_kg_milk:.2f} kg CO2e per kg corrected "
            f"milk; {total.total_kg_co2e / 1000:,.0f} t CO2e"
        )
    counts = Counter(row.status for row in rows)
    say(
        f"Wrote {output}: {counts['ok']:,} ok, {counts['duplicate']:,} duplicate, {counts['error']:,} with "
        "errors"
    )
    if counts["error"]:
        raise click.exceptions.Exit(1)
