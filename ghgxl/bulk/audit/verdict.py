"""Whether a workbook's result sheets follow from its inputs, and if not, why."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from ghgxl.analysis.assessment import Assessment, assess_all
from ghgxl.bulk.audit.compare import Difference, agree, differences
from ghgxl.bulk.audit.entry import Point, point
from ghgxl.farm import choices
from ghgxl.farm.findings import Cell, Level, show
from ghgxl.farm.names import tidy
from ghgxl.parsing.grid import RESULT_MARK, Grid
from ghgxl.parsing.parse import parse_farms
from ghgxl.parsing.weather import WeatherSheet
from ghgxl.report import record, results
from ghgxl.report.page import stamp
from ghgxl.report.sheets import base_name, title_of_sheet

CONFIRMED, EDITED, CHANGED, OTHER_VERSION, UNEXPLAINED, NO_RESULTS, FAULTY = (
    "confirmed", "edited", "inputs changed", "other version", "unexplained", "no results", "faulty",
)  # fmt: skip
_MOST_DIFFERENCES = 25
_METHOD = record.Key(record.RUN, 1, "Method")


def result_grids(grids: Sequence[Grid]) -> dict[str, Grid]:
    """By the result sheet that each is. Rubbing out the mark does not hide one."""
    named = ((base_name(grid.name), grid) for grid in grids)
    return {
        base: g
        for base, g in named
        if base and (g.is_result or g.rows.get(0, {}).get(0) == title_of_sheet(base))
    }


def _flags(found: record.Record) -> tuple[str | None, bool]:
    method = choices.METHODS.get(str(found.get(_METHOD)))
    return method.key if method else None, found.get(record.SIMULATED) == "Yes"


def recorded_flags(sheets: dict[str, Grid]) -> dict[str, tuple[str | None, bool]]:
    """By farm sheet, --method and --simulate, which may have replaced the sheet's own settings."""
    records = record.read_back(sheets["Workings"]) if "Workings" in sheets else []
    return {str(found.get(record.Key(record.RUN, 1, "Sheet"))): _flags(found) for found in records}


def judge(grids: Sequence[Grid], assessments: Sequence[Assessment]) -> tuple[str, list[Point]]:
    sheets = result_grids(grids)
    points = [
        point(
            "results",
            "note",
            Cell(grid.name, 0, 0),
            "This is a renamed copy of a result sheet, and was not checked.",
        )
        for grid in grids
        if grid.is_result and base_name(grid.name) is None and grid.name != "Functions"
    ]
    if not sheets.keys() - {"Checks"}:
        return NO_RESULTS, [
            *points,
            point("results", "note", None, "The workbook has no result sheets to check."),
        ]
    records = record.read_back(sheets["Workings"]) if "Workings" in sheets else []
    maker = _other_maker(sheets)
    changes = list(_changes(records, assessments, is_older=bool(maker))) if records else []
    if maker:
        found = list(_headlines(sheets, assessments, maker))
        verdict = CONFIRMED
        if any(each.finding.level == "error" for each in found):
            verdict = CHANGED if changes else OTHER_VERSION
        return verdict, [*points, *found, *changes]
    if changes:
        edits = list(_edits_before_the_change(sheets, records, assessments[0]))
        return EDITED if edits else CHANGED, [*points, *edits, *changes]
    verdict = EDITED if records else UNEXPLAINED
    edits = list(_described(list(differences(sheets, assessments, numbers_only=False)), verdict))
    return verdict if edits else CONFIRMED, [*points, *edits]


def _shown(value: Any) -> str:
    if value is None:
        return "blank"
    return show(value, 7) if isinstance(value, float) else f"“{str(value)[:70]}”"


def _described(found: list[Difference], kind: str) -> Iterator[Point]:
    cause = (
        "Edited by hand"
        if kind == EDITED
        else "Edited, or the inputs have changed (Workings, which tells which, is gone)"
    )
    for cell, claimed, recomputed in found[:_MOST_DIFFERENCES]:
        yield point(
            kind,
            "error",
            cell,
            f"{cause}: it shows {_shown(claimed)}, and recomputing gives {_shown(recomputed)}.",
            claimed,
            recomputed,
        )
    if len(found) > _MOST_DIFFERENCES:
        yield point(kind, "error", None, f"{len(found) - _MOST_DIFFERENCES} more cells differ.")


def _changes(
    records: list[record.Record], assessments: Sequence[Assessment], is_older: bool
) -> Iterator[Point]:
    if len(records) != len(assessments):
        yield point(
            CHANGED,
            "error",
            None,
            f"The results are of {len(records)} farms, and the workbook now has {len(assessments)}. Run it "
            "again.",
        )
        return
    for then, assessment in zip(records, assessments, strict=True):
        now = {
            key: (tidy(value) if isinstance(value, str) else float(value), cell)
            for key, value, _, cell in record.entries(assessment)
        }
        for key in dict.fromkeys([*now, *then]):
            before, (after, cell) = then.get(key), now.get(key, (None, None))
            # An earlier version passed over a label that it did not know, so its absence then is no change.
            if is_older and before is None and record.is_newer(key, then):
                continue
            if not agree(tidy(before) if isinstance(before, str) else before, after):
                level: Level = (
                    "warning"
                    if key.section == record.RUN and key not in (_METHOD, record.WEATHER)
                    else "error"
                )
                message = (
                    f"Changed since the run: {key.label} in {key.section} was {_shown(before)}, and is now "
                    f"{_shown(after)}. Run it again."
                )
                yield point(CHANGED, level, cell or Cell(assessment.farm.sheet, 0, 0), message, before, after)


def _edits_before_the_change(
    sheets: dict[str, Grid], records: list[record.Record], now: Assessment
) -> Iterator[Point]:
    """The results must still follow from the inputs that they record. The weather is too long to record."""
    if records[0].get(record.WEATHER) != next(
        (value for key, value, *_ in record.entries(now) if key == record.WEATHER), None
    ):
        return
    weather = [now.farm.weather.grid] if isinstance(now.farm.weather, WeatherSheet) else []
    try:
        then = [
            assess_all(parse_farms([record.as_farm_sheet(found), *weather]), *_flags(found))[0]
            for found in records
        ]
    except ValueError:
        yield point(
            EDITED,
            "error",
            Cell(sheets["Workings"].name, 0, 0),
            f"The table “{record.HEADING}” has been edited.",
        )
        return
    # Workings records the inputs themselves, and Checks speaks of cells that the record does not have.
    reports = {name: grid for name, grid in sheets.items() if name not in ("Workings", "Checks")}
    yield from _described(list(differences(reports, then, numbers_only=True)), EDITED)


def _other_maker(sheets: dict[str, Grid]) -> str | None:
    marks = (str(grid.rows.get(1, {}).get(0)) for name, grid in sheets.items() if name != "Checks")
    found = (
        re.match(rf"{RESULT_MARK} (\S+, factors \w+)\.", mark)
        for mark in marks
        if not mark.startswith(stamp())
    )
    return next((match[1] for match in found if match), None)


def _headlines(sheets: dict[str, Grid], assessments: Sequence[Assessment], maker: str) -> Iterator[Point]:
    """Another version may lay its sheets out otherwise, so only the headline figures are compared."""
    grid = sheets.get("Results")
    source = f"The results come from ghgxl {maker}, and this is{stamp().removeprefix(RESULT_MARK)}"
    for place in range(2):
        figures = [results.figures(assessment).figures[place] for assessment in assessments]
        labels = [
            (r, c)
            for r, row in (grid.rows if grid else {}).items()
            for c, value in row.items()
            if value == figures[0].label and r + 1 in (grid.rows if grid else ())
        ]
        claims = [(r + 1, c) for r, c in labels if grid and isinstance(grid.rows[r + 1].get(c), float)]
        if grid is None or len(claims) < len(figures):
            yield point(
                OTHER_VERSION, "error", None, f"{source} Their headline figures were not found. Run it again."
            )
            return
        for figure, (row, column) in zip(figures, claims, strict=False):
            claimed, recomputed = grid.rows[row][column], figure.number.value
            if not (isinstance(claimed, float) and agree(claimed, recomputed)):
                message = (
                    f"{source} {figure.label} is {_shown(claimed)} there, and {_shown(recomputed)} now. Run "
                    "it again."
                )
                yield point(
                    OTHER_VERSION, "error", Cell(grid.name, row, column), message, claimed, recomputed
                )
    yield point(OTHER_VERSION, "warning", None, f"{source} Only their headline figures were checked.")
