"""Counting each farm once, ranking the farms, and summing them up."""

import statistics
from bisect import bisect_left

from ghgxl.analysis.uncertainty import Interval
from ghgxl.bulk.batch.farms import Outcome
from ghgxl.bulk.batch.rows import DUPLICATE, OK, Basis, Counted, FarmRow, TotalRow
from ghgxl.equations.series import Array

_FEWEST_FOR_OUTLIERS = 5
_FENCE = 1.5  # Tukey's: times the distance between the quartiles


class Tally:
    """The rows of a summary, as they come in."""

    def __init__(self) -> None:
        self.rows: list[FarmRow] = []
        self.counted: dict[Basis, list[Counted]] = {}
        self._first: dict[str, Counted] = {}
        # Every farm draws a factor alike, so their sum keeps its whole error.
        self._draws: dict[Basis, Array] = {}

    def add(self, outcome: Outcome) -> bool:
        """Returns whether the farm is counted."""
        row, farm = outcome.row, outcome.counted
        self.rows.append(row)
        row.number = len(self.rows)
        if farm is None or row.status != OK:
            return False
        if (first := self._first.setdefault(outcome.identity, farm)) is not farm:
            advice = "Their totals agree."
            if abs(first.total_kg_co2e / farm.total_kg_co2e - 1) > 1e-9:
                advice = "Their figures differ: remove the wrong one, or rename one if they are two farms."
            row.status = DUPLICATE
            row.message = f"The same farm and year as {first.row.file}, which is the one counted. {advice}"
            return False
        self.counted.setdefault(farm.basis, []).append(farm)
        if outcome.draws is not None:
            self._draws[farm.basis] = self._draws.get(farm.basis, 0) + outcome.draws
        return True

    def totals(self) -> list[TotalRow]:
        """Rank the farms, and sum them up. Each basis has a row, the commonest first."""
        sets = sorted(self.counted.values(), key=len, reverse=True)
        return [_ranked(farms, self._draws.get(farms[0].basis)) for farms in sets]


def _ranked(farms: list[Counted], draws: Array | None) -> TotalRow:
    values = sorted(farm.per_kg_milk for farm in farms)
    lower, median, upper = statistics.quantiles(values, method="inclusive") if len(values) > 1 else values * 3
    reach = _FENCE * (upper - lower)
    for farm in farms:
        row, value = farm.row, farm.per_kg_milk
        row.rank = bisect_left(values, value) + 1
        row.quartile = bisect_left([lower, median, upper], value) + 1
        if len(farms) >= _FEWEST_FOR_OUTLIERS and not lower - reach <= value <= upper + reach:
            row.outlier = "high" if value > upper else "low"
    milk_kg = sum(farm.corrected_milk_kg for farm in farms)
    # Neighbours share a climate, and so may all lie on the wrong side of one border.
    down, up = (sum(steps) for steps in zip(*(farm.steps_kg_co2e for farm in farms), strict=True))
    low, high = (None, None) if draws is None else Interval.of(draws).widened(down, up)
    return TotalRow(
        *farms[0].basis,
        farms=len(farms),
        total_kg_co2e=sum(farm.total_kg_co2e for farm in farms),
        corrected_milk_kg=milk_kg,
        per_kg_milk=sum(farm.per_kg_milk * farm.corrected_milk_kg for farm in farms) / milk_kg,
        lower_quartile=lower,
        median=median,
        upper_quartile=upper,
        low_kg_co2e=low,
        high_kg_co2e=high,
    )
