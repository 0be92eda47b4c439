"""The manual's six animal groups, derived from section Herd, period by period."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np

from ghgxl.equations.requirements import lactation_curve
from ghgxl.equations.series import MONTH_DAYS
from ghgxl.estimate.herd import Animals
from ghgxl.farm import choices
from ghgxl.methods.dairyghg.parameters import Parameters

# In the order in which they are fed.
GROUPS = {
    "dry": "Dry cows",
    "older": "Older heifers",
    "early": "Early lactation",
    "young": "Young heifers",
    "mid": "Mid lactation",
    "late": "Late lactation",
}
LACTATING = ("early", "mid", "late")
COWS = (*LACTATING, "dry")
BY_AGE = (*COWS, "older", "young")
_WEEKS: dict[str, tuple[float, float]] = {"early": (0, 9), "mid": (9, 22), "late": (22, 48), "dry": (48, 56)}
_SHARES = {"early": 0.16, "mid": 0.23, "late": 0.46, "dry": 0.15}
_STAGE_BY_MONTH = ("early",) * 2 + ("mid",) * 3 + ("late",) * 5 + ("dry",) * 2
_CALVING_MONTHS = {"spring": 2, "fall": 9}
_CLASSES = {"lactating": LACTATING, "dry": ("dry",), "calves": ("young",)}
# Table 2.2: intercept, shift, b and c, for first and later lactations. The intercepts are recalled from Rotz
# et al. 1999. Those of milk, fat and weight are scaled to the farm, so only the ratio of the two matters.
_CURVES = {
    "milk": ((24.1, 0, 0.178, -0.021), (34.0, 0, 0.2218, -0.034)),
    "fat": ((1, 0, -0.24, 0.016), (1, 0, -0.24, 0.016)),
    "weight": ((567, 1.71, -0.0730, 0.00869), (690, 1.57, -0.0803, 0.00720)),
    "capacity": ((0.00564, 0.857, 0.360, -0.0186), (0.00388, 3.0, 0.588, -0.0277)),
}


def class_of(key: str) -> str:
    """Of one of the manual's groups: lactating, dry or heifers."""
    if key in LACTATING:
        return "lactating"
    return "dry" if key == "dry" else "heifers"


@cache
def curve_mean(trait: str, parity: int, start: float, end: float) -> float:
    intercept, *shape = _CURVES[trait][parity]
    # Points crowd towards the start, where the curve of fat is infinite.
    steps = (np.arange(400) + 0.5) / 400
    return intercept * float(
        np.average(lactation_curve(start + (end - start) * steps**4, *shape), weights=steps**3)
    )


class Stage(NamedTuple):
    """One group in one period. Amounts are per head and day."""

    key: str
    head: float
    weight_kg: float
    capacity: float  # fill units per kg of weight
    gain_kg_d: float = 0.0
    milk_kg_d: float = 0.0
    fat_pct: float = 0.0
    pregnant: float = 0.0  # the share that is in late pregnancy


@dataclass
class Herd:
    by_month: list[list[Stage]]
    first_month: int  # with which feeding starts
    is_seasonal: bool
    members: dict[str, list[Animals]]  # the rows of Herd behind each group
    cows: float
    cow_kg: float
    mature_kg: float
    calf_kg: float
    first_lactation: float

    def mean_head(self, key: str) -> float:
        return float(
            np.average(
                [sum(s.head for s in month if s.key == key) for month in self.by_month], weights=MONTH_DAYS
            )
        )


def _mean(parameters: Parameters, herd: list[Animals], attribute: str) -> float:
    heads = [parameters.use(animals.head) for animals in herd]
    return float(np.average([parameters.use(getattr(animals, attribute)) for animals in herd], weights=heads))


def herd_of(parameters: Parameters, is_southern: bool) -> Herd:
    estimate = parameters.estimate
    members: dict[str, list[Animals]] = {key: [] for key in GROUPS}
    for animals in estimate.herd:
        for key in _CLASSES.get(animals.kind, ("older",)):
            members[key].append(animals)
    milking, dry = (sum(parameters.use(animals.head) for animals in members[key]) for key in ("early", "dry"))
    cows = milking + dry
    members["dry"] = members["dry"] or members["late"]
    breed, cow_kg = _breed(parameters, [animals for animals in estimate.herd if animals.group.is_cow])
    first = parameters.use(estimate.replacement) / 100

    calving = parameters.choice("calving", "Random")
    first_month = 0
    if calving != "random":
        first_month = (_CALVING_MONTHS[calving] + (6 if is_southern else 0)) % 12
    if calving == "random":
        dry_share = dry / cows if dry else _SHARES["dry"]
        heads = {key: cows * (1 - dry_share) * _SHARES[key] / (1 - _SHARES["dry"]) for key in LACTATING} | {
            "dry": cows * dry_share
        }
        spans = [[(key, heads[key], *_WEEKS[key]) for key in COWS]] * 12
    else:
        since = [(month - first_month) % 12 for month in range(12)]
        spans = [[(_STAGE_BY_MONTH[n], cows, n * 52 / 12, (n + 1) * 52 / 12)] for n in since]
    capacity = parameters.own(f"capacity.{breed}", "capacity.others")
    by_month, weight_scale = _scaled(
        parameters, [[_cow(*span, first, capacity) for span in month] for month in spans], cow_kg
    )

    young = [
        Stage(
            key,
            sum(animals.head.value for animals in members[key]),
            _mean(parameters, members[key], "weight"),
            parameters.own("heifer_capacity"),
            _mean(parameters, members[key], "gain"),
            pregnant=0.25 if key == "older" else 0.0,  # the last quarter of a heifer's second year
        )
        for key in ("older", "young")
        if members[key]
    ]
    ordered = [
        sorted([*month, *young], key=lambda stage: list(GROUPS).index(stage.key)) for month in by_month
    ]
    mature_kg = (
        parameters.use(estimate.whole_herd.mature_weight())
        if estimate.profile.mature_kg
        else _CURVES["weight"][1][0] * weight_scale
    )
    return Herd(
        by_month=ordered,
        first_month=first_month,
        is_seasonal=calving != "random",
        members=members,
        cows=cows,
        cow_kg=cow_kg,
        mature_kg=mature_kg,
        calf_kg=parameters.own("calf_ratio") * mature_kg,
        first_lactation=first,
    )


def _breed(parameters: Parameters, cows: list[Animals]) -> tuple[str, float]:
    if parameters.inputs.breed and all(animals.group.weight_kg is None for animals in cows):
        breed = parameters.choice("breed", "")
        return breed, parameters.own(f"breed_weight.{breed}")
    cow_kg = _mean(parameters, cows, "weight")
    keys = [choices.BREEDS[name].key for name in choices.BREEDS.names]
    nearest = min(
        keys, key=lambda key: abs(parameters.calc.factor(f"dairyghg.breed_weight.{key}").value - cow_kg)
    )
    return parameters.choice("breed", nearest, "the nearest in weight"), cow_kg


def _cow(key: str, head: float, start: float, end: float, first: float, capacity: float) -> Stage:
    def mixed(trait: str, start: float = start, end: float = end) -> float:
        return first * curve_mean(trait, 0, start, end) + (1 - first) * curve_mean(trait, 1, start, end)

    if key == "dry":
        # What a dry cow gains is her calf, which pregnancy covers.
        return Stage(key, head, mixed("weight"), capacity * mixed("capacity"), pregnant=1.0)
    gain_kg_d = (mixed("weight", end, end) - mixed("weight", start, start)) / (7 * (end - start))
    return Stage(
        key,
        head,
        weight_kg=mixed("weight"),
        capacity=capacity * mixed("capacity"),
        gain_kg_d=gain_kg_d,
        milk_kg_d=mixed("milk"),
        fat_pct=mixed("fat"),
    )


def _scaled(
    parameters: Parameters, by_month: list[list[Stage]], cow_kg: float
) -> tuple[list[list[Stage]], float]:
    """To the farm's own milk, fat and weight."""
    estimate = parameters.estimate
    weighted = [
        (stage, stage.head * float(days))
        for month, days in zip(by_month, MONTH_DAYS, strict=True)
        for stage in month
    ]
    milk_kg = sum(stage.milk_kg_d * days for stage, days in weighted)
    milk = parameters.use(estimate.milk.produced) / milk_kg
    fat = (
        parameters.use(estimate.milk.fat)
        * milk_kg
        / sum(stage.milk_kg_d * stage.fat_pct * days for stage, days in weighted)
    )
    weight = (
        cow_kg * sum(days for _, days in weighted) / sum(stage.weight_kg * days for stage, days in weighted)
    )
    return [
        [
            s._replace(
                weight_kg=s.weight_kg * weight,
                gain_kg_d=s.gain_kg_d * weight,
                milk_kg_d=s.milk_kg_d * milk,
                fat_pct=s.fat_pct * fat,
            )
            for s in month
        ]
        for month in by_month
    ], weight
