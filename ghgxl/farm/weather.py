"""A farm's daily weather."""

from typing import NamedTuple, Protocol

from ghgxl.equations.series import Array, monthly_means
from ghgxl.farm.findings import Cell, Findings


class Weather(NamedTuple):
    """Arrays of years by 365 days."""

    mean_c: Array
    range_c: Array
    rain_mm: Array
    origin: str
    # The headings of the farm's own record.
    temperature_cell: Cell | None = None
    rain_cell: Cell | None = None

    @property
    def years(self) -> int:
        return len(self.mean_c)

    @property
    def is_southern(self) -> bool:
        """By the seasons that the record shows, whatever its file says of them."""
        monthly_c = monthly_means(self.mean_c).mean(axis=0)
        return bool(monthly_c[[11, 0, 1]].mean() > monthly_c[5:8].mean())

    def first(self, years: int) -> "Weather":
        return self._replace(
            mean_c=self.mean_c[:years], range_c=self.range_c[:years], rain_mm=self.rain_mm[:years]
        )


class WeatherTable(Protocol):
    """The farm's own record. It may have ten thousand rows, so it is read only by what needs it."""

    @property
    def sheet(self) -> str: ...

    def read(self, findings: Findings) -> Weather: ...
