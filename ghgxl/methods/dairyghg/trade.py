"""Animals bought and sold: as the sheet records them, else as the replacement rate implies."""

from typing import NamedTuple

from ghgxl.estimate import supplies
from ghgxl.methods.dairyghg.groups import Herd
from ghgxl.methods.dairyghg.parameters import Parameters

_FIRST_CALVING = 567 / 690  # of mature weight, as in the curves of Table 2.2


class Trade(NamedTuple):
    """Live weight, kg a year."""

    bought_kg: float
    heifers_kg: float  # sold, and credited in place of an allocation
    culls_kg: float
    calves_kg: float

    @property
    def sold_kg(self) -> float:
        return self.heifers_kg + self.culls_kg + self.calves_kg

    @property
    def produced_kg(self) -> float:
        return self.sold_kg - self.bought_kg


def trade_of(parameters: Parameters, herd: Herd) -> Trade:
    estimate, farm = parameters.estimate, parameters.estimate.farm
    raised = sum(animals.head.value for animals in herd.members["older"] if animals.kind == "heifers")
    needed, heifer_kg = herd.first_lactation * herd.cows, _FIRST_CALVING * herd.mature_kg
    if cattle := [item for item in supplies.bought(estimate, farm.purchases) if item.key == "cattle"]:
        weights = ((item, supplies.live_weight_bought(item)) for item in cattle)
        bought_kg = sum(
            parameters.use(weight) if weight else parameters.use(item.amount) * heifer_kg
            for item, weight in weights
        )
    elif "purchases" in farm.says_none or any(item.supply.key == "cattle" for item in farm.purchases):
        bought_kg = 0.0
    elif bought_kg := max(needed - raised, 0) * heifer_kg:
        parameters.note(
            "Heifers bought",
            f"{needed - raised:.0f} a year",
            "those needed less those reared",
            farm.titles.get("purchases"),
        )
    if farm.gives("sales"):
        sold = supplies.sales(estimate)
        heifers_kg, calves_kg = (
            sum(parameters.use(each.weight) for each in sold if each.name == name)
            for name in ("Heifers", "Calves")
        )
        return Trade(
            bought_kg,
            heifers_kg,
            sum(parameters.use(each.weight) for each in sold) - heifers_kg - calves_kg,
            calves_kg,
        )
    calves = max(herd.cows - herd.mean_head("young"), 0)
    parameters.note(
        "Animals sold",
        f"{needed:.0f} cows, {calves:.0f} calves",
        "from the replacement rate",
        farm.titles.get("sales"),
    )
    return Trade(bought_kg, max(raised - needed, 0) * heifer_kg, needed * herd.cow_kg, calves * herd.calf_kg)
