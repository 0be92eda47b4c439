"""The typical cow, whose weight, diet and milk fill in a sheet's blanks."""

from itertools import pairwise

from ghgxl.equations.base import DAYS, interpolate, same
from ghgxl.estimate.classes import Classes
from ghgxl.estimate.lazy import lazy
from ghgxl.farm.model import Farm
from ghgxl.terms import Calculator, Term

REGIONS = {
    "north_america": "North America",
    "western_europe": "Western Europe",
    "eastern_europe": "Eastern Europe",
    "oceania": "Oceania",
    "latin_america": "Latin America",
    "asia": "Asia",
    "africa": "Africa",
    "middle_east": "the Middle East",
    "indian_subcontinent": "the Indian subcontinent",
}
# IPCC's mean cow of these regions is a smallholder's, and says nothing of a commercial herd there.
MIXED_REGIONS = frozenset(list(REGIONS)[4:])
_BY_RISING_YIELD = ("eastern_europe", "western_europe", "north_america")
_WITHOUT_BUFFALO = ("north_america", "oceania")


class TypicalCow:
    """The region's own. In a mixed region she is the one of IPCC's cows whose yield is near the farm's.

    Where the farm lies midway between two, she is a blend of both, so that more milk never makes her jump.
    """

    def __init__(self, farm: Farm, region: str, calc: Calculator, classes: Classes) -> None:
        self.farm, self.region, self.calc, self.classes = farm, region, calc, classes

    @lazy
    def _yield(self) -> Term:
        daily_kg = self.classes.choose(
            "typical cow", (self.farm.profile.rough_milk_kg or 0) / DAYS / self.farm.cows
        )
        return self.calc.step("Milk per cow, for choosing defaults", "kg/day", same, daily_kg)

    def _milk(self, region: str) -> Term:
        return self.calc.factor(f"cow.milk.{region}")

    def _passage(self, lower: str, higher: str) -> tuple[float, float]:
        """The yields over which one cow gives way to the next: the middle half of the way between them."""
        start, end = self._milk(lower).value, self._milk(higher).value
        return start + (end - start) / 4, end - (end - start) / 4

    @lazy
    def _between(self) -> tuple[str, str]:
        """Twice the same region, where the farm is near one cow."""
        if self.region not in MIXED_REGIONS:
            return self.region, self.region
        for lower, higher in pairwise((self.region, *_BY_RISING_YIELD)):
            start, end = self._passage(lower, higher)
            if self._yield.value < end:
                return lower, lower if self._yield.value <= start else higher
        return _BY_RISING_YIELD[-1], _BY_RISING_YIELD[-1]

    def _blended(self, lower: Term, higher: Term, label: str) -> Term:
        if lower is higher:
            return lower
        start, end = self._passage(*self._between)
        basis = tuple(map(self._milk, self._between))
        return self.calc.step(
            label, lower.unit, interpolate, self._yield, start, end, lower, higher, basis=basis
        )

    def trait(self, trait: str, species: str = "cattle") -> tuple[Term, str]:
        """With the reason to give for assuming it."""
        if species == "buffalo":
            region = "western_europe" if self.region in _WITHOUT_BUFFALO else self.region
            return self.calc.factor(f"buffalo.{trait}.{region}"), f"IPCC's dairy buffalo of {REGIONS[region]}"
        lower, higher = self._between
        why = f"IPCC's typical cow of {REGIONS[lower]}"
        if lower != higher:
            why = f"between IPCC's typical cows of {REGIONS[lower]} and {REGIONS[higher]}, by your yield"
        elif lower != self.region:
            why += ", the nearest in yield"
        first, second = (self.calc.factor(f"cow.{trait}.{region}") for region in self._between)
        return self._blended(first, second, f"Typical cow: {trait}"), why

    def by_productivity(self, low: str, high: tuple[str, ...], label: str) -> Term:
        """Of a factor that IPCC gives for low and for high productivity, with no border between the two."""
        lower, higher = (self.calc.factor(*([low] if r in MIXED_REGIONS else high)) for r in self._between)
        return self._blended(lower, higher, label)
