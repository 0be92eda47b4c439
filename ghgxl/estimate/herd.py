"""An animal group with its blanks filled in: what it weighs, yields, needs and eats."""

from typing import NamedTuple

from ghgxl.equations import feed, intake, manure
from ghgxl.equations.base import DAYS, in_proportion, per_year, product, ratio, remainder, share_of, total
from ghgxl.estimate.diet import FeedValues, Ration
from ghgxl.estimate.lazy import lazy
from ghgxl.estimate.milk import Milk
from ghgxl.estimate.whole_herd import WholeHerd
from ghgxl.farm import seasons
from ghgxl.farm.findings import fault
from ghgxl.farm.inputs.herd import Group
from ghgxl.terms import Calculator, Term

AWAY = "away"
_MJ = "MJ/day"
_YOUNG = ("heifers", "calves", "steers")


class Nitrogen(NamedTuple):
    """Per head and day, but `excreted`, which is the group's in a year."""

    eaten: Term
    milk: Term | float
    growth: Term | float
    excreted: Term


class Stay(NamedTuple):
    """The part of a group's year that it spends at home, or away."""

    is_away: bool
    time: Term | None  # % of the year; None for a group that never leaves
    calc: Calculator

    def part(self, whole: Term) -> Term:
        if self.time is None:
            return whole
        label = f"{whole.label}, {AWAY if self.is_away else 'at home'}"
        return self.calc.step(label, whole.unit, share_of, whole, self.time)


class Animals:
    """One group. Figures are per head and day, unless their name says otherwise."""

    def __init__(self, group: Group, whole_herd: WholeHerd, herd_milk: Milk, feeds: FeedValues) -> None:
        self.group, self.whole_herd, self.herd_milk, self.feeds = group, whole_herd, herd_milk, feeds
        self.farm, self.site, self.findings = whole_herd.farm, whole_herd.site, whole_herd.site.findings
        self.name, self.kind, self.calc = group.name, group.kind.key, whole_herd.calc.on(group.name)
        self.species = self.farm.species_of(group).key
        self.head = whole_herd.head_of(group)
        self._needs: dict[Term, Term] = {}

    def _typical(self, attribute: str, trait: str) -> Term:
        return self.calc.assume(self.group, attribute, *self.site.typical.trait(trait, self.species))

    @lazy
    def stays(self) -> list[Stay]:
        """At home first."""
        if not self.group.away_pct:
            return [Stay(False, None, self.calc)]
        time = self.calc.required(self.group, "away_pct")
        away = Stay(True, time, self.calc.on(f"{self.name}, {AWAY}"))
        if time.value >= 100:
            return [away]
        return [Stay(False, self.calc.step("At home", "% of year", remainder, 100, time), self.calc), away]

    def at_home(self, whole: Term) -> Term:
        """The part of a yearly amount that falls on this farm."""
        first = self.stays[0]
        return (
            self.calc.step(f"{whole.label}, at home", whole.unit, total)
            if first.is_away
            else first.part(whole)
        )

    @lazy
    def weight(self) -> Term:
        calc, group = self.calc, self.group
        if given := calc.given(group, "weight_kg"):
            return given
        mature = self.whole_herd.mature_weight(self.species)
        if group.is_cow:
            return calc.assume(group, "weight_kg", mature, "that of a mature cow")
        share = calc.factor(f"weight_ratio.{self.kind}")
        why = f"{share.value:.0%} of a mature cow's"
        return calc.assume(group, "weight_kg", calc.step("Typical weight", "kg", product, mature, share), why)

    @lazy
    def gain(self) -> Term:
        calc = self.calc
        if self.group.gain_kg_d is not None or self.kind not in _YOUNG:
            return calc.either(self.group, "gain_kg_d", 0.0, "full-grown")
        gain = calc.step(
            "Typical gain",
            "kg/day",
            product,
            self.whole_herd.mature_weight(self.species),
            calc.factor("gain_ratio"),
        )
        return calc.assume(self.group, "gain_kg_d", gain, "calving at two years")

    @lazy
    def pregnant(self) -> Term | None:
        if given := self.calc.given(self.group, "pregnant_pct"):
            return given
        if self.group.is_cow:
            return self._typical("pregnant_pct", "pregnant")
        return (
            self.calc.either(self.group, "pregnant_pct", "heifers_pregnant")
            if self.kind == "heifers"
            else None
        )

    @lazy
    def grazing(self) -> Term:
        if self.group.grazing_pct is None and (season := self.group.season):
            days = Term(
                "given",
                self.name,
                "Days at pasture",
                "days",
                len(season),
                cell=self.group.cell("grazing_from"),
            )
            return self.calc.step("Grazing", "% of year", manure.time_at_pasture, days, self.grazing_hours)
        if self.group.grazing_pct is None and self.group.is_housed:
            return self.calc.step("Grazing", "% of year", manure.time_at_pasture, DAYS, self.grazing_hours)
        return self.calc.either(
            self.group, "grazing_pct", f"manure_share.{self.site.region}.pasture", self.site.regional
        )

    @lazy
    def grazing_hours(self) -> Term:
        """A day, in the grazing season."""
        if (
            self.group.grazing_h is None
            and self.group.grazing_pct is not None
            and (season := self.group.season)
        ):
            hours = min(self.group.grazing_pct / float(manure.time_at_pasture(len(season), 1)), 24)
            return self.calc.assume(self.group, "grazing_h", hours, "from Grazing and its dates")
        return self.calc.either(self.group, "grazing_h", 24.0, "day and night")

    @lazy
    def milk(self) -> Term | None:
        """Kg per head and day."""
        if not self.group.is_lactating:
            return None
        return self.calc.given(self.group, "milk_kg_d") or self.herd_milk.shared_yield

    @lazy
    def ration(self) -> Ration | None:
        lines = [(line, self.feeds[line.feed]) for line in self.farm.ration_of(self.group)]
        lines = [(line, feed) for line, feed in lines if seasons.days_of(line.period, self.group.season)]
        return Ration.over_the_year(lines, self.group.season, self.weight, self.calc) if lines else None

    def _shifted(self, term: Term, shift: float) -> Term:
        return (
            self.calc.step(f"{term.label} with the measure", term.unit, total, term, shift) if shift else term
        )

    @lazy
    def digestibility(self) -> Term:
        own = self.calc.given(self.group, "de_pct") or (self.ration and self.ration.digestibility)
        return self._shifted(own or self._typical("de_pct", "digestibility"), self.group.de_shift)

    @lazy
    def protein(self) -> Term:
        own = self.calc.given(self.group, "cp_pct") or (self.ration and self.ration.mean("cp_pct"))
        return self._shifted(own or self._typical("cp_pct", "protein"), self.group.cp_shift)

    @lazy
    def growth_energy(self) -> Term | float:
        if not self.gain.value:
            return 0.0
        c, mature = self.calc.factor(f"growth_c.{self.kind}"), self.whole_herd.mature_weight(self.species)
        return self.calc.step(
            "Net energy for growth", _MJ, intake.ne_growth, self.weight, c, mature, self.gain
        )

    @lazy
    def upkeep_energy(self) -> Term:
        calc = self.calc
        cf = calc.factor(f"cf.{self.kind}")
        needs = [
            maintenance := calc.step(
                "Net energy for maintenance", _MJ, intake.ne_maintenance, cf, self.weight
            )
        ]
        if self.grazing.value:
            terrain, ca = self.site.terrain
            needs.append(
                calc.step(
                    "Net energy for walking",
                    _MJ,
                    intake.ne_activity,
                    ca,
                    maintenance,
                    self.grazing,
                    basis=(terrain,),
                )
            )
        if self.milk:
            needs.append(
                calc.step("Net energy for milk", _MJ, intake.ne_lactation, self.milk, self.herd_milk.fat)
            )
        if self.pregnant:
            share = calc.factor("pregnancy")
            needs.append(
                calc.step(
                    "Net energy for pregnancy", _MJ, intake.ne_pregnancy, share, maintenance, self.pregnant
                )
            )
        return calc.step("Net energy, all but growth", _MJ, total, *needs, basis=(self.grazing, self.gain))

    def intake_needed(self, digestibility: Term) -> Term:
        """The dry matter that IPCC's energy chain asks for, kg/head/day."""
        if digestibility not in self._needs:
            calc, growth = self.calc, self.growth_energy
            rem = calc.step("Net per digestible energy, upkeep", "ratio", intake.rem, digestibility)
            reg = (
                calc.step("Net per digestible energy, growth", "ratio", intake.reg, digestibility)
                if growth
                else 1.0
            )
            gross = calc.step(
                "Gross energy needed",
                _MJ,
                intake.gross_energy,
                self.upkeep_energy,
                rem,
                growth,
                reg,
                digestibility,
            )
            self._needs[digestibility] = calc.step(
                "Dry matter needed", "kg/day", intake.dmi_from_gross_energy, gross
            )
        return self._needs[digestibility]

    @lazy
    def me_content(self) -> Term:
        return self.calc.step(
            "Metabolizable energy of the diet", "MJ/kg DM", feed.metabolizable_energy, self.digestibility
        )

    @lazy
    def stated_intake(self) -> Term | None:
        """Dry matter, kg/head/day, as far as the sheet tells it."""
        if given := self.calc.given(self.group, "dmi_kg_d"):
            return given
        if self.ration:
            return self.ration.total
        me = self.calc.given(self.group, "me_mj_d")
        return me and self.calc.step("Dry matter intake", "kg/day", ratio, me, self.me_content)

    @property
    def intake(self) -> Term:
        return self.stated_intake or self.intake_needed(self.digestibility)

    @lazy
    def me_intake(self) -> Term:
        given = self.calc.given(self.group, "me_mj_d")
        return given or self.calc.step("ME intake", _MJ, product, self.intake, self.me_content)

    @lazy
    def livestock_units(self) -> Term:
        return self.calc.step(
            "Livestock units", "LU", in_proportion, self.head, self.weight, self.calc.factor("livestock_unit")
        )

    def yearly(self, label: str, daily: Term | float) -> Term:
        """The whole group's kg in a year."""
        return self.calc.step(label, "kg/year", per_year, self.head, daily)

    def volatile_solids(self, dmi: Term, digestibility: Term) -> Term:
        calc = self.calc
        urine, ash = calc.factor("solids.urine"), calc.factor("solids.ash")
        daily = calc.step(
            "Volatile solids per head", "kg/day", manure.volatile_solids, dmi, digestibility, urine, ash
        )
        return self.yearly("Volatile solids excreted", daily)

    def nitrogen(self, dmi: Term, protein: Term) -> Nitrogen:
        calc, unit = self.calc, "kg N/day"
        eaten = calc.step("Nitrogen eaten", unit, manure.n_intake, dmi, protein)
        milk = (
            calc.step("Nitrogen in milk", unit, manure.n_in_milk, self.milk, self.herd_milk.crude_protein)
            if self.milk
            else 0.0
        )
        growth = self.growth_energy and calc.step(
            "Nitrogen in growth", unit, manure.n_in_growth, self.gain, self.growth_energy
        )
        excreted = calc.step(
            "Nitrogen excreted", "kg N/year", manure.n_excreted, self.head, eaten, milk, growth
        )
        if excreted.value <= 0:
            raise fault(
                f"{self.name} would put more nitrogen into milk and growth than they eat. Check their "
                "intake, crude protein, milk and daily gain.",
                self.group.cell("cp_pct"),
            )
        return Nitrogen(eaten, milk, growth, excreted)
