"""The Summary sheet of a batch."""

import math
from collections import Counter
from collections.abc import Iterator

from ghgxl.analysis.uncertainty import Interval
from ghgxl.bulk.batch.rows import DUPLICATE, ERROR, OK, Basis, Counted, TotalRow
from ghgxl.bulk.batch.tally import Tally
from ghgxl.ledger import SOURCES
from ghgxl.report.blocks import (
    PERCENT,
    WHOLE,
    Block,
    Chart,
    Column,
    Figure,
    Figures,
    Number,
    Sheet,
    Table,
    Text,
    fitting,
    heading,
)
from ghgxl.report.shown import between

_WIDTHS = (32, 13, 10, 2, 16, 16, 18)
_MOST_OUTLIERS = 40


def sheet(tally: Tally, totals: list[TotalRow], by_source: dict[str, float]) -> Sheet:
    return Sheet(
        "Summary",
        "Summary of the farms",
        _WIDTHS,
        list(_blocks(tally, totals, by_source)),
        advice="Sheet Farms has a row for each, and Flows is for pivot tables.",
    )


def _blocks(tally: Tally, totals: list[TotalRow], by_source: dict[str, float]) -> Iterator[Block]:
    rows = tally.rows
    counts = Counter(row.status for row in rows)
    yield Text(
        f"Farms counted: {counts[OK]:,}. Sent twice, and counted once: {counts[DUPLICATE]:,}. Files with "
        f"errors, not counted: {counts[ERROR]:,}.",
        "alert" if counts[ERROR] else "lead",
    )
    if partial := len([row for row in rows if row.status == OK and not row.is_complete]):
        yield Text(
            f"Farms with a partial footprint: {partial:,}. They leave out young stock, feed bought, "
            "fertilizer, energy or sales, and mostly rank better than they are.",
            "note",
        )
    if len(totals) > 1:
        yield Text(
            "The farms differ in method, warming potentials or allocation. Each set is ranked by itself.",
            "alert",
        )
    for total in totals:
        yield from _set(total, tally.counted[Basis(total.method, total.gwp, total.allocation)])
    if len(totals) == 1:
        yield heading("By source")
        yield Table(
            [Column("Source"), Column("t CO2e a year", WHOLE), Column("Share", PERCENT)],
            [
                [SOURCES[source], kg / 1000, kg / totals[0].total_kg_co2e]
                for source, kg in sorted(by_source.items(), key=lambda item: -item[1])
            ],
            chart=Chart("bar", "All farms", "t CO2e a year", beside=True, rows=12),
        )


def _set(total: TotalRow, farms: list[Counted]) -> Iterator[Block]:
    rows = [farm.row for farm in farms]
    yield Text(f"{total.method}, {total.gwp}, allocation {total.allocation}", "farm")
    yield Figures(
        [
            Figure(
                "Footprint, weighted by milk",
                Number(total.per_kg_milk, "0.00"),
                "kg CO2e per kg corrected milk",
                1,
            ),
            Figure("All farms", fitting(total.total_kg_co2e / 1000), "t CO2e a year", 4),
            Figure("Corrected milk", fitting(total.corrected_milk_kg / 1000), "t a year", 2),
        ]
    )
    if total.low_kg_co2e is not None and total.high_kg_co2e is not None:
        yield Text(
            "The total's 95 % interval is "
            f"{between(Interval(total.low_kg_co2e, total.high_kg_co2e).times(0.001))} t CO2e. It "
            "narrows little with more farms, since they share the factors."
        )
    if best := Counter(row.best_measure for row in rows if row.best_measure):
        yield heading("Each farm's best next step")
        yield Table(
            [Column("Measure"), Column("Farms", WHOLE), Column("t CO2e saved a year", WHOLE, span=3)],
            [
                [name, count, sum(row.saved_kg_co2e or 0 for row in rows if row.best_measure == name) / 1000]
                for name, count in best.most_common()
            ],
        )
    yield heading("Spread of the footprints")
    yield Text(
        f"Half of the farms lie between {total.lower_quartile:.2f} and {total.upper_quartile:.2f}; the "
        f"median is {total.median:.2f}."
    )
    yield Table(
        [Column("kg CO2e per kg corrected milk"), Column("Farms", WHOLE), Column("Share", PERCENT)],
        [
            [label, count, count / len(rows)]
            for label, count in _histogram([farm.per_kg_milk for farm in farms], total)
        ],
        chart=Chart("bar", "Footprints", "number of farms", beside=True, rows=11),
    )
    outliers = [farm for farm in farms if farm.row.outlier]
    outliers.sort(key=lambda farm: -abs(farm.per_kg_milk - total.median))
    if outliers:
        yield heading("Outliers: check these first")
        yield Table(
            [Column("Farm"), Column("Footprint", "0.00"), Column("Number", "0"), Column("File", span=4)],
            [[row.name, row.per_kg_milk, row.number, row.file] for row, *_ in outliers[:_MOST_OUTLIERS]],
        )


def _histogram(values: list[float], total: TotalRow) -> Iterator[tuple[str, int]]:
    """Up to ten bands around the median. The outer two take whatever lies beyond."""
    width = next(
        (w for w in (0.02, 0.05, 0.1, 0.2, 0.5) if 3 * w >= total.upper_quartile - total.lower_quartile),
        1,
    )
    middle = round(total.median / width)
    counts = Counter(min(max(math.floor(value / width), middle - 5), middle + 4) for value in values)
    for band in range(min(counts), max(counts) + 1):
        low, high = band * width, (band + 1) * width
        if band == middle - 5:
            yield f"under {high:.2f}", counts[band]
        elif band == middle + 4:
            yield f"{low:.2f} and over", counts[band]
        else:
            yield f"{low:.2f} to {high:.2f}", counts[band]
