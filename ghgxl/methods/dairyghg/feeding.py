"""Feeding the herd through the year, for all the years of weather at once."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ghgxl.equations.ration import forage_requirement
from ghgxl.equations.series import MONTH_DAYS, Array
from ghgxl.farm.findings import InputError, fault
from ghgxl.methods.dairyghg import program
from ghgxl.methods.dairyghg.allocation import Allocator
from ghgxl.methods.dairyghg.feeds import column
from ghgxl.methods.dairyghg.groups import GROUPS, LACTATING, Herd, Stage
from ghgxl.methods.dairyghg.needs import Needs, maintenance, needs
from ghgxl.methods.dairyghg.parameters import Parameters
from ghgxl.methods.dairyghg.stocks import Stocks

# The share of a group's capacity that is normally forage, with maximum and with minimum forage.
_FORAGE_SHARES = {
    "early": (0.83, 0.80),
    "mid": (0.90, 0.68),
    "late": (0.93, 0.57),
    "dry": (0.8, 0.8),
    "older": (0.8, 0.8),
    "young": (0.98, 0.98),
}
_MILK_STEP = 0.995
_MOST_STEPS = 256  # which leaves 28 % of the milk
# Times the price of grain. Much more, and protein meals would be fed for their fibre.
_DEAR_FORAGE = 2.0
_USUAL_GROWTH_RATIO = 1.6


class Meal(NamedTuple):
    """What one group ate in one period, per head and day, by year."""

    stage: Stage
    months: list[int]
    kg: Array  # of each offer
    milk_kg_d: Array
    nutrients: Array  # the sums of feeds.Values


@dataclass
class Feeding:
    stocks: Stocks
    meals: list[Meal] = field(default_factory=list)
    obstacles: Counter[tuple[str, str]] = field(
        default_factory=Counter
    )  # to the target milk: group and constraint


class _Case(NamedTuple):
    stage: Stage
    program: program.Program
    upkeep: Array


class Feeder:
    def __init__(
        self,
        parameters: Parameters,
        herd: Herd,
        outside: dict[str, Array],
        monthly_c: Array,
        is_southern: bool,
    ) -> None:
        self.parameters, self.herd, self.outside, self.monthly_c = parameters, herd, outside, monthly_c
        self.previous_c = np.roll(monthly_c.ravel(), 1).reshape(monthly_c.shape)
        self.years = len(monthly_c)
        self.level = parameters.choice("forage_level", "Maximum")
        self.roughage = parameters.own("roughage")
        grazes = any(outside[stage.key].any() for month in herd.by_month for stage in month)
        order = [(herd.first_month + step) % 12 for step in range(12)]
        self.periods = [[month] for month in order] if grazes or herd.is_seasonal else [order]
        needs_by_month = [
            [(self._forage_need(s, [m]), outside[s.key][m]) for s in herd.by_month[m]] for m in range(12)
        ]
        self.needs_left = sum(
            (self._forage_needs(stage, [m]) for m in range(12) for stage in herd.by_month[m]), np.zeros(2)
        )
        # An animal that is out for 85 % of the day can graze all its forage.
        self.grazed_by_month = np.array(
            [sum(need * min(share / 0.85, 1) for need, share in month) for month in needs_by_month]
        )
        self.feeding = Feeding(
            Stocks(
                parameters,
                float(self.needs_left[self._usual]),
                float(self.grazed_by_month.sum()),
                is_southern,
            )
        )
        offers = self.feeding.stocks.offers
        self.allocator = Allocator(offers)
        self.is_pasture, self.is_forage = (
            self.allocator.pasture > 0,
            np.array([offer.feed.kind == "forage" for offer in offers]),
        )
        self.stock = np.array([offer.stock_kg for offer in offers])
        self.left = np.tile(self.stock, (self.years, 1))
        self.prices, self.limits = np.array([[offer.price, offer.limit_kg_d] for offer in offers])[
            ~self.is_forage
        ].T
        self.grain_price = min(o.price for o in offers if o.feed.form.endswith("grain") and o.bought)
        self.steps = np.zeros(self.years, dtype=int)  # of reduction in milk, which later groups inherit

    @property
    def _usual(self) -> int:
        return int(self.level == "minimum")

    def _forage_needs(self, stage: Stage, months: list[int]) -> Array:
        """Fill units, with maximum and with minimum forage."""
        head_days = stage.head * MONTH_DAYS[months].sum()
        shares = np.array(_FORAGE_SHARES[stage.key])
        return np.asarray(forage_requirement(shares, stage.capacity, stage.weight_kg, head_days))

    def _forage_need(self, stage: Stage, months: list[int]) -> float:
        return float(self._forage_needs(stage, months)[self._usual])

    def _plenty(self, available: Array, most: Array, least: Array) -> Array:
        """How far the herd's rations go from minimum forage, 0, to maximum forage, 1."""
        if self.level != "stocks":
            return np.full_like(available, 1 - self._usual)
        plenty: Array = np.clip((available - least) / np.maximum(most - least, 1e-9), 0, 1)
        return plenty

    def feed(self) -> Feeding:
        # The manual does not print its pasture's growth. Here it follows the warmth of the grazed months.
        growth = np.clip(self.monthly_c.mean(axis=0) - 2, 1, 12) * self.grazed_by_month
        growth = growth / max(growth.sum(), 1e-9)
        for number, months in enumerate(self.periods):
            self.left[:, self.is_pasture] = self.stock[self.is_pasture] * growth[months].sum()
            later = [month for period in self.periods[number + 1 :] for month in period]
            pasture_fill = (
                column(self.feeding.stocks.values, "fill")[:, self.is_pasture]
                @ self.stock[self.is_pasture]
                * growth
            )
            to_come = float(np.minimum(pasture_fill, self.grazed_by_month / 0.85)[later].sum())
            stages = self.herd.by_month[months[0]]
            for place, stage in enumerate(stages):
                self.feeding.meals.append(
                    self._meal(stage, months, self._pasture_need(stages[place:], months), to_come)
                )
                self.needs_left -= self._forage_needs(stage, months)
        return self.feeding

    def _pasture_need(self, waiting: list[Stage], months: list[int]) -> float:
        """Heifers and dry cows graze first, and the lactating cows share what they leave."""
        grazing = [stage for stage in waiting if self.outside[stage.key][months[0]]]
        if waiting[0] not in grazing:
            return 0.0
        return sum(
            self._forage_need(stage, months)
            for stage in grazing
            if waiting[0].key in LACTATING or stage.key not in LACTATING
        )

    def _meal(self, stage: Stage, months: list[int], pasture_need: float, pasture_to_come: float) -> Meal:
        """As many animals as the stocks allow get a ration, and the rest another from what is left."""
        values, head_days = self.feeding.stocks.values[months[0]], stage.head * MONTH_DAYS[months].sum()
        terrain = self.parameters.estimate.profile.terrain
        outside = float(self.outside[stage.key][months[0]])
        upkeep = maintenance(
            stage,
            self.monthly_c[:, months],
            self.previous_c[:, months],
            outside,
            bool(terrain and terrain.key == "hills"),
        )
        if stage.key == "early":
            self.steps[:] = 0
        fill = np.maximum(column(values, "fill"), 1e-9)
        eaten, milk, unfed = np.zeros_like(self.left), np.zeros(self.years), np.ones(self.years)
        while len(years := np.flatnonzero(unfed > 1e-9)):
            fill_left = np.where(np.isfinite(self.stock), self.left[years], 0) * fill
            most, least = self.needs_left[:, None] - np.outer(
                self._forage_needs(stage, months), 1 - unfed[years]
            )
            plenty = self._plenty(fill_left.sum(axis=1) + pasture_to_come, most, least)
            stored_need = (
                least + plenty * (most - least) - pasture_to_come - fill_left @ self.allocator.pasture
            )
            mix = self.allocator.mix(fill_left, stage.key in LACTATING, pasture_need, stored_need) / fill
            if not mix.any(axis=1).all():
                raise self._impossible(
                    stage,
                    "roughage",
                    "no forage is left. Give more under Feeds or Fields, or choose a Forage bought when "
                    "short",
                )
            mix /= mix.sum(axis=1, keepdims=True)
            amounts, yields = self._ration(
                _Case(stage, self._program(stage, values, mix, plenty, years), upkeep[years]), years
            )
            kg = amounts[:, :2].sum(axis=1, keepdims=True) * mix
            kg[:, ~self.is_forage] = amounts[:, 2:]
            wanted = kg * head_days
            fed = np.minimum(
                unfed[years],
                np.min(np.where(wanted > 1e-9, self.left[years] / np.maximum(wanted, 1e-9), np.inf), axis=1),
            )
            rest = self.left[years] - wanted * fed[:, None]
            self.left[years] = np.where(rest > 1e-6, rest, 0)
            eaten[years] += kg * fed[:, None]
            milk[years] += yields * fed
            unfed[years] -= fed
        return Meal(stage, months, eaten, milk, eaten @ values)

    def _program(
        self, stage: Stage, values: Array, mix: Array, plenty: Array, years: np.ndarray
    ) -> program.Program:
        """Its first two feeds are the mix of forages: free up to a limit, and dearer than grain beyond it."""
        count, others, forage = len(years), values[~self.is_forage], (mix @ values)[:, None]
        room = stage.capacity * stage.weight_kg
        free_kg = np.full(count, np.inf)
        if stage.key in LACTATING and self.level != "maximum":
            share = np.zeros(count)
            if self.level == "stocks":
                share = np.interp(plenty, (0, 1), _FORAGE_SHARES[stage.key][::-1])
            free_kg = np.where(plenty < 1, share * room / column(forage[:, 0], "fill"), np.inf)
        limits = np.where(self.left[years][:, ~self.is_forage] > 0, self.limits, 0)
        return program.Program(
            np.concatenate([forage, forage, np.broadcast_to(others, (count, *others.shape))], axis=1),
            np.tile([0, _DEAR_FORAGE * self.grain_price, *self.prices], (count, 1)),
            np.column_stack([free_kg, np.full(count, np.inf), limits]),
            room,
            self.roughage,
        )

    def _needs(
        self, case: _Case, milk_kg_d: Array | float, ratio: Array | float = _USUAL_GROWTH_RATIO
    ) -> Needs:
        ones = np.ones_like(case.upkeep)
        return needs(case.stage, self.herd, case.upkeep, milk_kg_d * ones, ratio * ones)

    def _ration(self, case: _Case, years: np.ndarray) -> tuple[Array, Array]:
        if case.stage.key in LACTATING:
            return self._for_milk(case, years)
        amounts, broken = program.solve(case.program, self._needs(case, 0.0))
        if case.stage.gain_kg_d and amounts.any(axis=1).all():
            # Growth costs more on a poor diet, which is known only once the diet is.
            diet = np.einsum("cf,cfv->cv", amounts, case.program.values)
            ratio = column(diet, "nem") / np.maximum(column(diet, "neg"), column(diet, "nem") / 4)
            amounts, broken = program.solve(case.program, self._needs(case, 0.0, ratio))
        if broken.any():
            raise self._impossible(
                case.stage,
                _worst(broken),
                "check its weight and daily gain, the forage's analysis and any Feeding limit",
            )
        return amounts, np.zeros(len(years))

    def _for_milk(self, case: _Case, years: np.ndarray) -> tuple[Array, Array]:
        """The ration is balanced for more milk than the mean cow's, then cut to her own need for energy."""
        stage, lead = case.stage, self.parameters.own(f"lead.{case.stage.key}")

        def attempt(steps: np.ndarray) -> tuple[Array, Array]:
            return program.solve(case.program, self._needs(case, stage.milk_kg_d * lead * _MILK_STEP**steps))

        steps = self.steps[years]
        amounts, broken = attempt(steps)
        if (fails := broken.any(axis=1)).any():
            self.feeding.obstacles[stage.key, _worst(broken)] += int(fails.sum())
            # The manual lowers the milk half a percent at a time. Halving the interval finds the same step.
            bad, steps = np.where(fails, steps, steps - 1), np.where(fails, _MOST_STEPS, steps)
            while (steps - bad > 1).any():
                middle = np.where(steps - bad > 1, (steps + bad) // 2, steps)
                fails = attempt(middle)[1].any(axis=1)
                bad, steps = np.where(fails & (middle < steps), middle, bad), np.where(fails, steps, middle)
            amounts, broken = attempt(steps)
            if broken.any():
                raise self._impossible(
                    stage,
                    _worst(broken),
                    "even at a quarter of its milk. Check the milk, the weight, the forage and any Feeding "
                    "limit",
                )
            if stage.key == "early":
                self.steps[years] = steps
        milk_kg_d = stage.milk_kg_d * _MILK_STEP**steps
        energy, needed = program.energy_row(case.program.values, self._needs(case, milk_kg_d))
        return amounts * (needed / np.sum(amounts * energy, axis=1))[:, None], milk_kg_d

    def _impossible(self, stage: Stage, constraint: str, remedy: str) -> InputError:
        cell = self.herd.members[stage.key][0].group.cell("name")
        return fault(
            f"No ration for the group “{GROUPS[stage.key]}” meets the constraint on {constraint}: {remedy}.",
            cell,
        )


def _worst(broken: Array) -> str:
    """The gravest constraint that is broken."""
    return program.CONSTRAINTS[int(np.flatnonzero(broken.any(axis=0))[-1])]
