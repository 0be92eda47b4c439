"""The feeds on offer: what the farm has in a year, and what it can buy."""

from dataclasses import dataclass

import numpy as np

from ghgxl.equations.base import DAYS
from ghgxl.equations.series import Array
from ghgxl.estimate import supplies
from ghgxl.farm import choices
from ghgxl.methods.dairyghg.feeds import Feed, column
from ghgxl.methods.dairyghg.parameters import Parameters

_HARVESTS = {
    "grass": "Grass silage",
    "grass_clover": "Grass-legume silage",
    "lucerne": "Lucerne silage",
    "clover": "Lucerne silage",
    "maize_silage": "Maize silage",
    "cereal_silage": "Wheat silage",
    "other_forage": "Barley silage",
    "maize_grain": "High-moisture maize",
    "winter_wheat": "Wheat",
    "spring_wheat": "Wheat",
    "barley": "Barley",
    "oats": "Oats",
    "soybean": "Soybeans, roasted",
}
_USUAL_FORAGE = {"Grass silage": 1.0, "Maize silage": 1.0}
_SUPPLEMENTS = {"Maize grain": "energy", "Soybean meal": "protein", "Soybean meal, expeller": "bypass"}
_PASTURE = "Grazed grass"
# Against the price of its kind: what the farm has goes first, and what it does not list goes last.
_HOME_GROWN, _UNLISTED = 0.5, 3.0


@dataclass
class Offer:
    feed: Feed
    stock_kg: float  # dry matter a year; infinite for what is bought as needed
    bought: float  # the share of it that is not home-grown
    price: float = 0.0
    limit_kg_d: float = np.inf


class Stocks:
    """`forage_need` and `pasture_need` are the herd's fill units in a year, in all and while it is at
    pasture.
    """

    def __init__(
        self, parameters: Parameters, forage_need: float, pasture_need: float, is_southern: bool
    ) -> None:
        self.parameters, self.estimate, self.is_southern = parameters, parameters.estimate, is_southern
        self._feeds: dict[str, Feed] = {}
        grown = self._grown()
        purchased = {
            f.feed.name: parameters.use(f.purchased_dm)
            for f in self.estimate.purchased_feeds
            if self._is_forage(f.feed.name)
        }
        if not any(map(self._is_forage, grown)):
            # What is bought covers part of the need.
            grown |= self._by_rations(max(forage_need - self._fill(purchased), 0), pasture_need / forage_need)
        self._set_pasture(grown, pasture_need)
        self.offers = [
            Offer(self.feed(name), total, purchased.get(name, 0) / total)
            for name in dict.fromkeys([*grown, *purchased])
            if self._is_forage(name) and (total := grown.get(name, 0) + purchased.get(name, 0)) > 0
        ]
        if (spare := parameters.choice("spare_forage", "Lucerne hay")) != "none":
            self.offers.append(Offer(self.feed(choices.SPARE_FORAGES[spare].name), np.inf, 1.0))
        self.offers += self._concentrates(grown)
        self.values: Array = np.stack(
            [offer.feed.by_month(is_southern) for offer in self.offers], axis=1
        )  # month, feed, value

    def feed(self, name: str) -> Feed:
        value = self.estimate.feeds[name]
        if value.feed.name not in self._feeds:
            self._feeds[value.feed.name] = Feed(value, self.parameters)
        return self._feeds[value.feed.name]

    def _is_forage(self, name: str) -> bool:
        value = self.estimate.feeds[name]
        return value.is_described and self.feed(name).kind == "forage"

    def _fill(self, amounts: dict[str, float]) -> float:
        return sum(
            kg * float(column(self.feed(name).by_month(self.is_southern), "fill").mean())
            for name, kg in amounts.items()
        )

    def _grown(self) -> dict[str, float]:
        """As Feeds gives it, else the harvests of Fields."""
        estimate, grown = self.estimate, {}
        for value in (estimate.feeds[feed.name] for feed in estimate.farm.feeds if feed.grown_t is not None):
            grown[value.feed.name] = 1000 * self.parameters.use(value.calc.required(value.feed, "grown_t"))
        for crop in () if grown else supplies.crops(estimate):
            name = estimate.feeds[_HARVESTS[crop.key]].feed.name
            grown[name] = grown.get(name, 0) + self.parameters.use(crop.harvest)
        return grown

    def _by_rations(self, need: float, grazed_share: float) -> dict[str, float]:
        """Enough forage for the herd, in the proportions of its rations or else of a usual farm."""
        estimate, fed = self.estimate, dict[str, float]()
        for animals in estimate.herd:
            for amount, value in animals.ration.lines if animals.ration else ():
                if self._is_forage(name := value.feed.name) and not value.feed.is_bought:
                    fed[name] = fed.get(name, 0) + self.parameters.use(amount) * animals.head.value * DAYS
        why = "as in Rations" if fed else "grass and maize silage, and pasture for the time outside"
        self.parameters.note("Forage grown", "enough for the herd", why, estimate.farm.titles.get("feeds"))
        if not fed:
            fed = {name: share * (1 - grazed_share) for name, share in _USUAL_FORAGE.items()} | {
                _PASTURE: len(_USUAL_FORAGE) * grazed_share
            }
        scale = need / self._fill(fed)
        return {self.feed(name).name: kg * scale for name, kg in fed.items()}

    def _set_pasture(self, grown: dict[str, float], need: float) -> None:
        parameters = self.parameters
        pastures = [name for name in grown if self.feed(name).form == "pasture"]
        if not need:
            if sum(grown[name] for name in pastures):
                self.estimate.findings.warning(
                    self.estimate.farm.titles.get("herd"),
                    "The farm has pasture, but no group grazes. Give Grazing under Herd.",
                )
            for name in pastures:
                del grown[name]
            return
        name = pastures[0] if pastures else self.feed(_PASTURE).name
        if parameters.inputs.pasture_t is not None:
            grown |= dict.fromkeys(pastures, 0.0) | {name: 1000 * parameters.number("pasture_t", 0.0)}
        elif not pastures:
            grown[name] = 1000 * parameters.number(
                "pasture_t", need / self._fill({name: 1000}), "in proportion to the time at pasture"
            )
        if not pastures and not any(feed.grown_t is not None for feed in self.estimate.farm.feeds):
            # Fields does not say how much of its grass is grazed.
            left_kg = grown[name]
            for cut in (self.estimate.feeds[_HARVESTS[crop]].feed.name for crop in ("grass", "grass_clover")):
                taken_kg = min(grown.get(cut, 0), left_kg)
                grown[cut], left_kg = grown.get(cut, 0) - taken_kg, left_kg - taken_kg

    def _concentrates(self, grown: dict[str, float]) -> list[Offer]:
        estimate = self.estimate
        names = [feed.name for feed in estimate.farm.feeds if feed.is_bought or feed.name not in grown] + [
            line.feed for line in estimate.farm.rations
        ]
        listed = [
            self.feed(name)
            for name in names
            if estimate.feeds[name].is_described and not self._is_forage(name)
        ]
        listed = [
            feed
            for feed in dict.fromkeys(listed)
            if feed.kind != "mineral"
            and feed.value.feed.taken_as.footprint != "milk_replacer"
            and (feed.name not in grown or feed.value.feed.is_bought)
        ]
        offers = [
            self._offer(self.feed(name), kg, _HOME_GROWN)
            for name, kg in grown.items()
            if kg and not self._is_forage(name)
        ]
        offers += [self._offer(feed, np.inf, 1.0) for feed in listed]
        for name, role in _SUPPLEMENTS.items():
            if (feed := self.feed(name)) not in listed:
                offers.append(
                    self._offer(feed, np.inf, _UNLISTED if listed and role != "bypass" else 1.0, role)
                )
        return offers

    def _offer(self, feed: Feed, stock_kg: float, markup: float, role: str = "") -> Offer:
        parameters, value = self.parameters, feed.value
        price, limit = (value.calc.given(value.feed, name) for name in ("price", "limit_kg_d"))
        if price:
            per_kg = parameters.use(price) / 1000
        else:
            per_kg = parameters.own(f"price.{role or feed.kind}", "price.energy")
        most_kg_d = np.inf
        if limit:
            most_kg_d = parameters.use(limit)
        elif feed.kind in ("fat", "urea", "animal"):
            most_kg_d = parameters.own(f"limit.{feed.kind}")
        return Offer(feed, stock_kg, 1.0 if np.isinf(stock_kg) else 0.0, markup * per_kg, most_kg_d)
