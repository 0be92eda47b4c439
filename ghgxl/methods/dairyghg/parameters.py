"""The numbers that a simulation reads, remembered so that the results can list them."""

from ghgxl.estimate.farm import FarmEstimate
from ghgxl.farm.choices import Choice
from ghgxl.farm.declare import inputs_of
from ghgxl.farm.inputs.simulation import Simulation
from ghgxl.terms import InputLog, Term


class Parameters(InputLog):
    def __init__(self, estimate: FarmEstimate) -> None:
        super().__init__(estimate.calc.on("Simulation"))
        self.estimate, self.inputs = estimate, estimate.farm.simulation

    def own(self, *names: str) -> float:
        """One of the manual's factors."""
        return self.factor(*(f"dairyghg.{name}" for name in names))

    def choice(self, attribute: str, default: str, why: str = "the usual") -> str:
        """The key of a choice in section Simulation."""
        chosen: Choice | None = getattr(self.inputs, attribute)
        listed = inputs_of(Simulation)[attribute].choices
        assert listed
        taken: Choice = chosen or listed[default]
        if all(term.label != inputs_of(Simulation)[attribute].label for term in self.used):
            self.use(self.calc.choice(self.inputs, attribute, taken.name, "" if chosen else why))
        return taken.key

    def number(self, attribute: str, default: str | float, why: str = "") -> float:
        return self.use(self.calc.either(self.inputs, attribute, default, why))

    def simulated(self, owner: str, label: str, value: float, source: str, unit: str = "kg/year") -> Term:
        return self.result(owner, label, unit, value, f"DairyGHG {source}; mean of the simulated years")
