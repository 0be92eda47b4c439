"""A farm with its blanks filled in, which all methods start from.

Nothing is computed until it is asked for.
"""

from collections.abc import Callable

from ghgxl.equations import milk
from ghgxl.equations.base import per_year, product, remainder, total, weighted_mean
from ghgxl.farm.findings import Findings
from ghgxl.farm.model import Farm
from ghgxl.methods.diet import FeedValue
from ghgxl.methods.herd import Animals
from ghgxl.methods.lazy import lazy
from ghgxl.methods.site import REGIONS, Site
from ghgxl.methods.terms import Term, Work


class Scene:
    def __init__(self, farm: Farm) -> None:
        self.farm, self.profile = farm, farm.profile
        self.work = Work.start(farm)
        self.findings = Findings()
        self.site = Site(farm, self.work, self.findings)
        self.regional = f"IPCC's mean for {REGIONS[self.site.region]}"
        self.herd = [Animals(group, self) for group in farm.groups]
        self._feeds: dict[str, FeedValue] = {}
        self._mature: dict[str, Term] = {}

    def feed(self, name: str) -> FeedValue:
        feed = self.farm.feed(name)
        if feed.name not in self._feeds:
            self._feeds[feed.name] = FeedValue(feed, self.work)
        return self._feeds[feed.name]

    @lazy
    def purchased_feeds(self) -> list[FeedValue]:
        return [self.feed(feed.name) for feed in self.farm.feeds if feed.is_bought]

    @lazy
    def milk(self) -> Term:
        work, profile = self.work, self.profile
        if given := work.given(profile, "milk_kg"):
            return given
        solids = work.required(profile, "milksolids_kg")
        term = work.step(
            "Milk produced", "kg/year", milk.milk_from_solids, solids, self.milk_fat, self._protein[0]
        )
        term.cell = solids.cell
        return term

    def _by_species(self, attribute: str, default: Callable[[str], tuple[Term, str]]) -> Term:
        """A default for the farm's milk: that of its species, or their mean by the number milked."""
        milking = [animals for animals in self.herd if animals.group.is_lactating]
        defaults = {species: default(species) for species in sorted({a.species for a in milking})}
        if len(defaults) == 1:
            return self.work.assume(self.profile, attribute, *defaults[milking[0].species])
        pairs = (term for animals in milking for term in (animals.head, defaults[animals.species][0]))
        mean = self.work.step("Mean of cows and buffalo", "%", weighted_mean, *pairs)
        return self.work.assume(self.profile, attribute, mean, "IPCC's cow and buffalo, by the number milked")

    @lazy
    def milk_fat(self) -> Term:
        given = self.work.given(self.profile, "fat_pct")
        return given or self._by_species("fat_pct", lambda species: self.site.typical("fat", species))

    def _estimated_protein(self) -> Term:
        """Crude."""
        work, profile = self.work, self.profile
        if snf := work.given(profile, "snf_pct"):
            estimate = work.step(
                "Milk protein from SNF", "%", product, snf, work.factor("milk.protein_in_snf")
            )
            return work.assume(profile, "protein_pct", estimate, "crude protein, from SNF")

        def default(species: str) -> tuple[Term, str]:
            if species == "buffalo":
                return self.site.typical("milk_protein", species)
            # The rule is for cows' milk, which a mixed herd's fat is not.
            fat = self.site.typical("fat")[0] if self.farm.buffalo else self.milk_fat
            estimate = work.step("Milk protein from fat", "%", milk.protein_from_fat, fat)
            return estimate, "crude protein, from milk fat (IPCC)"

        return self._by_species("protein_pct", default)

    @lazy
    def _protein(self) -> tuple[Term, bool, tuple[Term, ...]]:
        """The milk's protein, whether that is true protein, and what says so."""
        work, profile = self.work, self.profile
        if (given := work.given(profile, "protein_pct")) is None:
            return self._estimated_protein(), False, ()
        if basis := profile.protein_basis:
            return given, basis.key == "true", (work.choice(profile, "protein_basis", basis.name),)
        is_true = self.site.country.code == "US"
        name, why = (
            ("True protein", "as US dairies report it")
            if is_true
            else ("Crude protein", "as most dairies report it")
        )
        return given, is_true, (work.choice(profile, "protein_basis", name, why),)

    @lazy
    def crude_protein(self) -> Term:
        protein, is_true, basis = self._protein
        extra = (self.work.factor("milk.nonprotein"),) if is_true else ()
        return self.work.step("Crude protein of milk", "%", total, protein, *extra, basis=basis)

    @lazy
    def true_protein(self) -> Term:
        protein, is_true, basis = self._protein
        extra = () if is_true else (self.work.factor("milk.nonprotein"),)
        return self.work.step("True protein of milk", "%", remainder, protein, *extra, basis=basis)

    @lazy
    def fpcm(self) -> Term:
        label = "Fat- and protein-corrected milk (IDF)"
        return self.work.step(label, "kg/year", milk.fpcm_idf, self.milk, self.milk_fat, self.true_protein)

    def head(self, label: str, herd: list[Animals]) -> Term:
        heads = [animals.head for animals in herd]
        return heads[0] if len(heads) == 1 else self.work.step(label, "head", total, *heads)

    @lazy
    def shared_yield(self) -> Term:
        """The daily milk of a cow whose group states none."""
        work, left = self.work, self.milk
        milking = [animals for animals in self.herd if animals.group.is_lactating]
        stated = [
            animals.work.step("Milk", "kg/year", per_year, animals.head, given)
            for animals in milking
            if (given := animals.work.given(animals.group, "milk_kg_d"))
        ]
        if stated:
            left = work.step("Milk of the other groups", "kg/year", remainder, left, *stated)
        head = self.head("Cows sharing the milk", [a for a in milking if a.group.milk_kg_d is None])
        return work.step("Milk per lactating cow", "kg/day", milk.daily_yield, left, head)

    def mature_weight(self, species: str = "cattle") -> Term:
        if species not in self._mature:
            self._mature[species] = self._mature_weight(species)
        return self._mature[species]

    def _mature_weight(self, species: str) -> Term:
        """In a mixed herd, Mature cow weight is that of the cattle."""
        profile, is_second = self.profile, species == "buffalo" and len(self.farm.buffalo) < len(self.herd)
        work = self.work.on("Buffalo") if is_second else self.work
        if not is_second and (given := work.given(profile, "mature_kg")):
            return given
        cows = [a for a in self.herd if a.group.is_cow and a.species == species]
        if not (weighed := [a for a in cows if a.group.weight_kg is not None]):
            return work.assume(profile, "mature_kg", *self.site.typical("weight", species))
        pairs = (term for animals in weighed for term in (animals.head, animals.weight))
        return work.assume(
            profile, "mature_kg", work.step("Mean cow", "kg", weighted_mean, *pairs), "the mean of your cows"
        )

    @lazy
    def cows(self) -> Term:
        return self.head("All cows", [animals for animals in self.herd if animals.group.is_cow])

    @lazy
    def cow_weight(self) -> Term:
        pairs = (term for a in self.herd if a.group.is_cow for term in (a.head, a.weight))
        return self.work.step("Mean weight of the cows", "kg", weighted_mean, *pairs)

    @lazy
    def replacement(self) -> Term:
        """A herd that records no cattle bought is taken to live on the heifers that it rears."""
        farm, cows = self.farm, self.cows.value
        culls = sum(sale.head for sale in farm.sales if sale.kind.name == "Cull cows")
        reared = sum(animals.head.value for animals in self.herd if animals.kind == "heifers")
        is_closed = all(item.supply.key != "cattle" for item in farm.purchases) and reared >= 0.15 * cows
        replaced, why = (culls, "the cull cows sold") if culls else (reared * is_closed, "the heifers reared")
        if not replaced:
            return self.work.either(self.profile, "replacement_pct", "replacement")
        return self.work.either(self.profile, "replacement_pct", min(max(100 * replaced / cows, 5), 70), why)

    @lazy
    def terrain(self) -> tuple[Term, Term]:
        """The grazing land, and its activity coefficient."""
        work, chosen = self.work, self.profile.terrain
        if chosen:
            return work.choice(self.profile, "terrain", chosen.name), work.factor(f"ca.{chosen.key}")
        return work.choice(self.profile, "terrain", "Pasture", "fenced paddocks"), work.factor("ca.pasture")

    @lazy
    def area(self) -> Term | None:
        if self.profile.area_ha:
            return self.work.given(self.profile, "area_ha")
        fields = [f for f in self.farm.cropland if f.area_ha and not self.farm.is_second_crop(f)]
        areas = [self.work.on(f.title).required(f, "area_ha") for f in fields]
        return self.work.step("Area of the fields", "ha", total, *areas) if areas else None
