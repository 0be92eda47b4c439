"""A farm with its blanks filled in, which all methods start from.

Nothing is computed until it is asked for.
"""

from ghgxl.equations.base import total, weighted_mean
from ghgxl.estimate.diet import FeedValue, FeedValues
from ghgxl.estimate.herd import Animals
from ghgxl.estimate.lazy import lazy
from ghgxl.estimate.milk import Milk
from ghgxl.estimate.site import Site
from ghgxl.estimate.traded import Traded, traded_through
from ghgxl.estimate.whole_herd import WholeHerd
from ghgxl.farm.findings import Findings
from ghgxl.farm.model import Farm
from ghgxl.terms import Calculator, Term


class FarmEstimate:
    """What the sheet gives, and for each blank a default that says where it comes from."""

    def __init__(self, farm: Farm) -> None:
        self.farm, self.profile = farm, farm.profile
        self.calc = Calculator.start(farm)
        self.findings = Findings()
        self.site = Site(farm, self.calc, self.findings)
        self.whole_herd = WholeHerd(farm, self.calc, self.site)
        self.milk = Milk(self.whole_herd)
        self.feeds = FeedValues(farm, self.calc)
        self.herd = [Animals(group, self.whole_herd, self.milk, self.feeds) for group in farm.groups]

    @lazy
    def purchased_feeds(self) -> list[FeedValue]:
        return [self.feeds[feed.name] for feed in self.farm.feeds if feed.is_bought]

    @lazy
    def traded(self) -> list[Traded]:
        return traded_through(self.farm, self.calc.factor("replacement").value, self.findings)

    @lazy
    def cow_weight(self) -> Term:
        pairs = (term for a in self.herd if a.group.is_cow for term in (a.head, a.weight))
        return self.calc.step("Mean weight of the cows", "kg", weighted_mean, *pairs)

    @lazy
    def replacement(self) -> Term:
        """A herd that records no cattle bought is taken to live on the heifers that it rears."""
        farm, cows = self.farm, self.whole_herd.cows.value
        culls = sum(sale.head for sale in farm.sales if sale.kind.name == "Cull cows")
        reared = sum(animals.head.value for animals in self.herd if animals.kind == "heifers")
        is_closed = all(item.supply.key != "cattle" for item in farm.purchases) and reared >= 0.15 * cows
        if culls:
            replaced, why = culls, "the cull cows sold"
        elif is_closed:
            replaced, why = reared, "the heifers reared"
        else:
            return self.calc.either(self.profile, "replacement_pct", "replacement")
        return self.calc.either(self.profile, "replacement_pct", min(max(100 * replaced / cows, 5), 70), why)

    @lazy
    def area(self) -> Term | None:
        if self.profile.area_ha:
            return self.calc.given(self.profile, "area_ha")
        fields = [f for f in self.farm.cropland if f.area_ha and not self.farm.is_second_crop(f)]
        areas = [self.calc.on(f.title).required(f, "area_ha") for f in fields]
        return self.calc.step("Area of the fields", "ha", total, *areas) if areas else None
