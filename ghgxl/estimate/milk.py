"""The farm's milk with its blanks filled in: how much, and how rich."""

from collections.abc import Callable

from ghgxl.equations import milk
from ghgxl.equations.base import per_year, product, remainder, total, weighted_mean
from ghgxl.estimate.lazy import lazy
from ghgxl.estimate.whole_herd import WholeHerd
from ghgxl.terms import Term


class Milk:
    """Amounts are kg a year, and contents are %."""

    def __init__(self, herd: WholeHerd) -> None:
        self.herd, self.farm, self.profile = herd, herd.farm, herd.farm.profile
        self.calc, self.site = herd.calc, herd.site

    @lazy
    def produced(self) -> Term:
        calc, profile = self.calc, self.profile
        if given := calc.given(profile, "milk_kg"):
            return given
        solids = calc.required(profile, "milksolids_kg")
        term = calc.step(
            "Milk produced", "kg/year", milk.milk_from_solids, solids, self.fat, self._protein[0]
        )
        term.cell = solids.cell
        return term

    def _by_species(self, attribute: str, default: Callable[[str], tuple[Term, str]]) -> Term:
        """A default for the farm's milk: that of its species, or their mean by the number milked."""
        species = {group.name: self.farm.species_of(group).key for group in self.herd.milking}
        defaults = {name: default(name) for name in sorted(set(species.values()))}
        if len(defaults) == 1:
            return self.calc.assume(self.profile, attribute, *defaults.popitem()[1])
        pairs = (t for g in self.herd.milking for t in (self.herd.head_of(g), defaults[species[g.name]][0]))
        mean = self.calc.step("Mean of cows and buffalo", "%", weighted_mean, *pairs)
        return self.calc.assume(self.profile, attribute, mean, "IPCC's cow and buffalo, by the number milked")

    @lazy
    def fat(self) -> Term:
        given = self.calc.given(self.profile, "fat_pct")
        return given or self._by_species("fat_pct", lambda species: self.site.typical.trait("fat", species))

    def _estimated_protein(self) -> Term:
        """Crude."""
        calc, profile = self.calc, self.profile
        if snf := calc.given(profile, "snf_pct"):
            from_snf = calc.step(
                "Milk protein from SNF", "%", product, snf, calc.factor("milk.protein_in_snf")
            )
            return calc.assume(profile, "protein_pct", from_snf, "crude protein, from SNF")

        def default(species: str) -> tuple[Term, str]:
            if species == "buffalo":
                return self.site.typical.trait("milk_protein", species)
            # The rule is for cows' milk, which a mixed herd's fat is not.
            fat = self.site.typical.trait("fat")[0] if self.farm.buffalo else self.fat
            from_fat = calc.step("Milk protein from fat", "%", milk.protein_from_fat, fat)
            return from_fat, "crude protein, from milk fat (IPCC)"

        return self._by_species("protein_pct", default)

    @lazy
    def _protein(self) -> tuple[Term, bool, tuple[Term, ...]]:
        """The milk's protein, whether that is true protein, and what says so."""
        calc, profile = self.calc, self.profile
        if (given := calc.given(profile, "protein_pct")) is None:
            return self._estimated_protein(), False, ()
        if basis := profile.protein_basis:
            return given, basis.key == "true", (calc.choice(profile, "protein_basis", basis.name),)
        is_true = self.site.country.code == "US"
        name, why = (
            ("True protein", "as US dairies report it")
            if is_true
            else ("Crude protein", "as most dairies report it")
        )
        return given, is_true, (calc.choice(profile, "protein_basis", name, why),)

    @lazy
    def crude_protein(self) -> Term:
        protein, is_true, basis = self._protein
        extra = (self.calc.factor("milk.nonprotein"),) if is_true else ()
        return self.calc.step("Crude protein of milk", "%", total, protein, *extra, basis=basis)

    @lazy
    def true_protein(self) -> Term:
        protein, is_true, basis = self._protein
        extra = () if is_true else (self.calc.factor("milk.nonprotein"),)
        return self.calc.step("True protein of milk", "%", remainder, protein, *extra, basis=basis)

    @lazy
    def fpcm(self) -> Term:
        label = "Fat- and protein-corrected milk (IDF)"
        return self.calc.step(label, "kg/year", milk.fpcm_idf, self.produced, self.fat, self.true_protein)

    @lazy
    def shared_yield(self) -> Term:
        """The daily milk of a cow whose group states none."""
        left, stated = self.produced, []
        for group in self.herd.milking:
            calc = self.calc.on(group.name)
            if given := calc.given(group, "milk_kg_d"):
                stated.append(calc.step("Milk", "kg/year", per_year, self.herd.head_of(group), given))
        if stated:
            left = self.calc.step("Milk of the other groups", "kg/year", remainder, left, *stated)
        head = self.herd.head("Cows sharing the milk", [g for g in self.herd.milking if g.milk_kg_d is None])
        return self.calc.step("Milk per lactating cow", "kg/day", milk.daily_yield, left, head)
