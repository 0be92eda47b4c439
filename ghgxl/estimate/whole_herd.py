"""What holds for all the animal groups together."""

from ghgxl.equations.base import total, weighted_mean
from ghgxl.estimate.lazy import lazy
from ghgxl.estimate.site import Site
from ghgxl.farm.inputs.herd import Group
from ghgxl.farm.model import Farm
from ghgxl.terms import Calculator, Term


class WholeHerd:
    """How many animals there are, and what a grown cow weighs."""

    def __init__(self, farm: Farm, calc: Calculator, site: Site) -> None:
        self.farm, self.calc, self.site, self.groups = farm, calc, site, farm.groups
        self.milking = [group for group in self.groups if group.is_lactating]
        self._mature: dict[str, Term] = {}

    def head_of(self, group: Group) -> Term:
        return self.calc.on(group.name).required(group, "head", "head")

    def head(self, label: str, groups: list[Group]) -> Term:
        heads = [self.head_of(group) for group in groups]
        return heads[0] if len(heads) == 1 else self.calc.step(label, "head", total, *heads)

    @lazy
    def cows(self) -> Term:
        """In milk and dry."""
        return self.head("All cows", [group for group in self.groups if group.is_cow])

    def mature_weight(self, species: str = "cattle") -> Term:
        if species not in self._mature:
            self._mature[species] = self._mature_weight(species)
        return self._mature[species]

    def _mature_weight(self, species: str) -> Term:
        """In a mixed herd, Mature cow weight is that of the cattle."""
        farm, profile = self.farm, self.farm.profile
        is_beside_cattle = species == "buffalo" and len(farm.buffalo) < len(self.groups)
        calc = self.calc.on("Buffalo") if is_beside_cattle else self.calc
        if not is_beside_cattle and (given := calc.given(profile, "mature_kg")):
            return given
        pairs = []
        for group in self.groups:
            if group.is_cow and group.weight_kg is not None and farm.species_of(group).key == species:
                pairs += [self.head_of(group), self.calc.on(group.name).required(group, "weight_kg")]
        if not pairs:
            return calc.assume(profile, "mature_kg", *self.site.typical.trait("weight", species))
        mean = calc.step("Mean cow", "kg", weighted_mean, *pairs)
        return calc.assume(profile, "mature_kg", mean, "the mean of your cows")
