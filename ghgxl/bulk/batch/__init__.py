"""A batch run from start to end."""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from contextlib import ExitStack, closing
from functools import partial
from pathlib import Path
from typing import Any

from ghgxl.bulk.batch.farms import Request, calculate
from ghgxl.bulk.batch.files import CsvSummary, WorkbookSummary, companions
from ghgxl.bulk.batch.rows import FarmRow, TotalRow
from ghgxl.bulk.batch.tally import Tally
from ghgxl.bulk.inbox import Inbox
from ghgxl.bulk.workers import spread
from ghgxl.farm.findings import InputError, fault
from ghgxl.parsing.parse import is_farm
from ghgxl.workbook.read.book import open_book
from ghgxl.workbook.write.saving import check_replaceable


def inbox_for(sources: Iterable[Any], output: Path | None, folder: Path | None) -> Inbox:
    """Without this run's own outputs."""
    if output and output.is_file() and output.stat().st_size and _holds_a_farm(output):
        raise fault(f"{output} holds a farm, and would be overwritten. Give the summary another name.")
    outputs = [output, *companions(output)] if output else []
    return Inbox(sources, [*outputs, *filter(None, [folder])], skip_results=True)


def _holds_a_farm(path: Path) -> bool:
    try:
        return any(map(is_farm, open_book(path).grids))
    except InputError:
        return False


def run_batch(
    inbox: Inbox,
    output: Path | None,
    request: Request,
    executor: Executor | None,
    advance: Callable[[int], object] = bool,
) -> tuple[list[FarmRow], list[TotalRow]]:
    """The farms' rows and the totals. `advance` is told of each parcel done."""
    tally = Tally()
    with ExitStack() as stack:
        file = None
        if output:
            check_replaceable(output)  # before the work, and not after it
            file = stack.enter_context(
                closing((CsvSummary if output.suffix.lower() == ".csv" else WorkbookSummary)(output))
            )
        work = partial(calculate, request=request)
        for outcomes in stack.enter_context(
            closing(spread(work, inbox, executor, 1 if request.folder else 8))
        ):
            for outcome in outcomes:
                if tally.add(outcome) and file:
                    file.add_flows(outcome)
            advance(1)
        totals = tally.totals()
        if file:
            file.save(tally, totals)
    return tally.rows, totals
