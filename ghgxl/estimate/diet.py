"""What a feed holds, and what a ration of feeds is worth."""

from ghgxl.equations import feed as nrc
from ghgxl.equations.base import (
    DAYS,
    in_proportion,
    kg_from_tonnes,
    product,
    remainder,
    share_of,
    total,
    weighted_mean,
)
from ghgxl.estimate.lazy import lazy
from ghgxl.farm import choices, seasons
from ghgxl.farm.declare import inputs_of
from ghgxl.farm.findings import fault
from ghgxl.farm.inputs.feeds import FULL_ANALYSIS, Feed, RationLine
from ghgxl.farm.model import Farm
from ghgxl.terms import Calculator, Term

_DM = "% of DM"


class FeedValue:
    """A feed's analysis with its blanks filled from the library."""

    def __init__(self, feed: Feed, calc: Calculator) -> None:
        self.feed, self.library, self.calc = feed, feed.library, calc.on(feed.name)
        # A feed with a whole analysis of its own borrows nothing from one that is only like it in name.
        if feed.has_full_analysis and not feed.like and not choices.FEEDS.listed.get(feed.name):
            self.library = None
        self._parts: dict[str, Term] = {}

    @property
    def is_analysed(self) -> bool:
        if self.feed.lab_energy or self.feed.by_name.cp_as_fed_pct:
            return True
        return any(getattr(self.feed, name) is not None for name in (*FULL_ANALYSIS[1:], "lignin_pct"))

    @property
    def is_described(self) -> bool:
        """A feed that is only bought need not be."""
        return self.library is not None or self.feed.has_full_analysis

    def part(self, attribute: str) -> Term:
        if (term := self._parts.get(attribute)) is None:
            term = self._parts[attribute] = self.calc.given(self.feed, attribute) or self._default(attribute)
        return term

    def _default(self, attribute: str) -> Term:
        feed, library, calc = self.feed, self.library, self.calc
        if attribute == "dm_pct" and feed.by_name.dm_pct:
            return self._named(attribute, "Dry matter", feed.by_name.dm_pct)
        if attribute == "cp_pct" and feed.by_name.cp_as_fed_pct:
            as_fed = self._named(attribute, "Crude protein as fed", feed.by_name.cp_as_fed_pct)
            return calc.step("Crude protein", _DM, in_proportion, as_fed, 100, self.part("dm_pct"))
        if library is None and attribute == "dm_pct":
            return calc.assume(
                feed, attribute, feed.taken_as.dm_pct, f"as {feed.taken_as.name}, its stand-in"
            )
        if library is None:
            lignin = calc.step(
                "Lignin", _DM, product, self.part("adf_pct"), calc.factor("unlisted_feed.lignin_per_adf")
            )
            return calc.assume(feed, attribute, lignin, "in proportion to ADF")
        why = f"library: {library.name}"
        # A fibre fraction follows the larger one that it is part of, where the laboratory gave that.
        for whole in {"adf_pct": ("ndf_pct",), "lignin_pct": ("adf_pct", "ndf_pct")}.get(attribute, ()):
            if getattr(feed, whole) is not None and getattr(library, whole):
                ratio = getattr(library, attribute), getattr(library, whole)
                scaled = calc.step(
                    "Fibre in the library's proportion", _DM, in_proportion, self.part(whole), *ratio
                )
                return calc.assume(feed, attribute, scaled, f"{why}, in proportion to your fibre")
        return calc.assume(feed, attribute, getattr(library, attribute), why)

    def _named(self, attribute: str, label: str, value_pct: float) -> Term:
        """A figure that the feed's name gives."""
        cell, declared = self.feed.cell("name"), inputs_of(Feed)[attribute]
        return Term("given", self.calc.owner, label, "%", value_pct, cell=cell, declared=declared)

    def _lab_energy(self, attribute: str) -> tuple[Term, Term]:
        calc, me = self.calc, self.calc.required(self.feed, attribute)
        if equation := {"d_value_pct": nrc.me_from_d_value, "dmd_pct": nrc.me_from_dmd}.get(attribute):
            me = calc.step("Metabolizable energy", "MJ/kg DM", equation, me)
        energy = calc.step("Digestible energy", "Mcal/kg DM", nrc.digestible_energy_from_me, me)
        return calc.step("Total digestible nutrients", "%", nrc.tdn_from_digestible_energy, energy), energy

    def _bound_protein(self, label: str, name: str) -> Term:
        protein, library = self.part("cp_pct"), self.library
        if library is None:
            return self.calc.step(
                label, _DM, product, protein, self.calc.factor(f"unlisted_feed.{name}_per_cp")
            )
        ratio = getattr(library, f"{name}_pct"), library.cp_pct
        return self.calc.step(
            label, _DM, in_proportion, protein, *ratio, why=f"as in the library's {library.name}"
        )

    @lazy
    def energy(self) -> tuple[Term, Term]:
        """Total digestible nutrients, %, and digestible energy, Mcal/kg DM, at maintenance."""
        calc, library = self.calc, self.library
        if attribute := self.feed.lab_energy:
            return self._lab_energy(attribute)
        if library and not library.is_plant:
            tdn = calc.constant(
                "Total digestible nutrients", "%", library.tdn_pct, f"library: {library.name}"
            )
            return tdn, calc.step("Digestible energy", "Mcal/kg DM", nrc.digestible_energy_from_tdn, tdn)
        protein, ndf, fat, ash = (self.part(name) for name in ("cp_pct", "ndf_pct", "fat_pct", "ash_pct"))
        ndip, adip = (
            self._bound_protein("Protein in NDF", "ndip"),
            self._bound_protein("Protein in ADF", "adip"),
        )
        is_forage = self.kind == "forage"
        protein_equation = (
            nrc.digestible_protein_forage
            if is_forage and protein.value
            else nrc.digestible_protein_concentrate
        )
        paf = library.paf if library else 1.0
        fractions = (
            calc.step(
                "Digestible starch and sugar", _DM, nrc.digestible_nfc, ndf, ndip, protein, fat, ash, paf
            ),
            calc.step("Digestible protein", _DM, protein_equation, protein, adip),
            calc.step("Digestible fat", _DM, nrc.digestible_fat, fat),
            self._digestible_fibre(ndf, ndip),
        )
        return (
            calc.step("Total digestible nutrients", "%", nrc.tdn, *fractions),
            calc.step("Digestible energy", "Mcal/kg DM", nrc.digestible_energy, *fractions),
        )

    def _digestible_fibre(self, ndf: Term, ndip: Term) -> Term | float:
        lignin = self.part("lignin_pct")
        if ndf.value - ndip.value <= lignin.value:
            return 0.0
        return self.calc.step("Digestible fibre", _DM, nrc.digestible_ndf, ndf, ndip, lignin)

    @lazy
    def starch(self) -> Term:
        if library := self.library:
            return self.calc.constant("Starch", _DM, library.starch_pct, f"library: {library.name}")
        others = (self.part(name) for name in ("cp_pct", "ndf_pct", "fat_pct", "ash_pct"))
        sugars = self.calc.step("Starch and sugar", _DM, remainder, 100, *others)
        return self.calc.step(
            "Starch", _DM, product, sugars, self.calc.factor("unlisted_feed.starch_per_nfc")
        )

    @property
    def kind(self) -> str:
        """The library's, else by the analysis."""
        if self.library:
            return self.library.kind
        if self.part("ndf_pct").value >= 35:
            return "forage"
        return "protein" if self.part("cp_pct").value >= 28 else "energy"

    @property
    def forage_form(self) -> str:
        """Pasture, grain_silage, hay or silage."""
        library = self.library
        if library and any(word in library.name.lower() for word in ("pasture", "grazed")):
            return "pasture"
        if library and library.footprint == "maize_silage":
            return "grain_silage"
        return "hay" if self.part("dm_pct").value > 75 else "silage"

    @lazy
    def purchased(self) -> Term:
        """Tonnes as bought."""
        if given := self.calc.given(self.feed, "purchased_t"):
            return given
        dry = self.calc.required(self.feed, "purchased_dm_t")
        return self.calc.step("Weight as bought", "t/year", in_proportion, dry, 100, self.part("dm_pct"))

    @lazy
    def purchased_dm(self) -> Term:
        calc, label = self.calc, "Dry matter bought"
        if self.feed.purchased_t is None:
            return calc.step(label, "kg/year", product, calc.required(self.feed, "purchased_dm_t"), 1000)
        return calc.step(label, "kg/year", kg_from_tonnes, self.purchased, self.part("dm_pct"))


class FeedValues:
    """The farm's feeds, by any name that a ration may call them."""

    def __init__(self, farm: Farm, calc: Calculator) -> None:
        self._farm, self._calc = farm, calc
        self._values: dict[str, FeedValue] = {}

    def __getitem__(self, name: str) -> FeedValue:
        feed = self._farm.feed(name)
        if feed.name not in self._values:
            self._values[feed.name] = FeedValue(feed, self._calc)
        return self._values[feed.name]


def amount_of(line: RationLine, feed: FeedValue, calc: Calculator) -> Term:
    """Kg of dry matter per head and day."""
    calc = calc.on(": ".join(filter(None, (calc.owner, line.feed, line.period))))
    amount = calc.required(line, line.amount_attribute)
    if line.dm_kg_d is None:
        return calc.step("Dry matter", "kg DM/day", share_of, amount, feed.part("dm_pct"))
    return amount


class Ration:
    def __init__(
        self, lines: list[tuple[Term, FeedValue]], first: RationLine, weight: Term, calc: Calculator
    ) -> None:
        self.lines, self.first, self.weight, self.calc = lines, first, weight, calc
        self._means: dict[str, Term] = {}

    @classmethod
    def over_the_year(
        cls,
        lines: list[tuple[RationLine, FeedValue]],
        season: frozenset[int] | None,
        weight: Term,
        calc: Calculator,
    ) -> "Ration":
        amounts = []
        for line, feed in lines:
            amount = amount_of(line, feed, calc)
            if line.period:
                days = len(seasons.days_of(line.period, season))
                amount = calc.on(amount.owner).step(
                    "Over the year", "kg DM/day", in_proportion, amount, days, DAYS
                )
            amounts.append((amount, feed))
        return cls(amounts, lines[0][0], weight, calc)

    @lazy
    def total(self) -> Term:
        return self.calc.step("Ration total", "kg DM/day", total, *(amount for amount, _ in self.lines))

    def weighted(self, label: str, unit: str, values: list[Term]) -> Term:
        pairs = (
            term for (amount, _), value in zip(self.lines, values, strict=True) for term in (amount, value)
        )
        return self.calc.step(label, unit, weighted_mean, *pairs)

    def mean(self, attribute: str) -> Term:
        if attribute not in self._means:
            parts = [feed.part(attribute) for _, feed in self.lines]
            self._means[attribute] = self.weighted(f"{parts[0].label} of the ration", _DM, parts)
        return self._means[attribute]

    @lazy
    def starch(self) -> Term:
        return self.weighted("Starch of the ration", _DM, [feed.starch for _, feed in self.lines])

    @lazy
    def gross_energy(self) -> Term:
        """From its composition."""
        parts = (self.mean(name) for name in ("cp_pct", "fat_pct", "ash_pct"))
        return self.calc.step("Gross energy of the ration", "MJ/kg DM", nrc.gross_energy, *parts)

    @lazy
    def digestibility(self) -> Term:
        calc = self.calc
        tdn = self.weighted(
            "Digestible nutrients of the ration", "%", [feed.energy[0] for _, feed in self.lines]
        )
        energy = self.weighted(
            "Digestible energy of the ration", "Mcal/kg DM", [f.energy[1] for _, f in self.lines]
        )
        if tdn.value > 0:
            level = calc.step(
                "Intake over maintenance", "times", nrc.times_maintenance, self.total, tdn, self.weight
            )
            discount = calc.step(
                "Digestibility kept at this intake", "fraction", nrc.intake_discount, tdn, level
            )
            digestibility = calc.step("Digestibility of the ration", "%", nrc.digestibility, energy, discount)
            if 45 <= digestibility.value <= 95:
                return digestibility
        raise fault(
            f"The ration of {calc.owner} has a digestibility outside 45 to 95 %, where the equations fail. "
            "List everything that the group eats, and check the feeds' analyses.",
            self.first.cell("group"),
        )
