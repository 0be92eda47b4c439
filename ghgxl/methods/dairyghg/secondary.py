"""Engines, and the making of what the farm uses.

Recorded use replaces the manual's estimate for the farm itself.
"""

import numpy as np

from ghgxl.equations import ration
from ghgxl.equations.base import product, remainder, sum_of_products, total
from ghgxl.equations.series import Array
from ghgxl.estimate import supplies
from ghgxl.farm.names import listing
from ghgxl.ledger import Flow, Ledger
from ghgxl.methods.dairyghg.feeds import column
from ghgxl.methods.dairyghg.simulation import Simulation
from ghgxl.terms import Term

_KG = "kg/year"
_PER_KG_OF_PRODUCT = ("map", "dap", "npk", "tsp", "ssp", "potash", "pk")
# Phosphate and potash in milk, and in live weight. The manual uses them without printing them.
_IN_PRODUCTS = {"phosphate": (0.0021, 0.016), "potash": (0.0018, 0.0024)}


class Secondary:
    def __init__(self, ledger: Ledger, run: Simulation) -> None:
        self.ledger, self.run, self.parameters, self.estimate = ledger, run, run.parameters, ledger.estimate
        self.offers, self.used = run.feeding.stocks.offers, run.feed_used()
        self.bought = np.array([offer.bought for offer in self.offers])
        self.items = supplies.bought(self.estimate, self.estimate.farm.purchases)
        self.manure = self._simulated("Manure", "Hauled", run.tally.mean("handled") / 1000, "t/year")
        self._tonnes: dict[tuple[str, bool], Term] = {}

    def _simulated(self, owner: str, label: str, value: float, unit: str) -> Term:
        return self.parameters.simulated(owner, label, float(value), "herd and manure model", unit)

    def _flow(
        self, source: str, name: str, amount: Term, factor: Term, scope: int = 3, gas: str = "CO2e"
    ) -> None:
        if amount.value:
            mass = self.estimate.calc.on(name).step("Emission", _KG, product, amount, factor)
            self.ledger.flows.append(Flow(source, gas, mass, detail=name, scope=scope, fossil=True))

    def _factor(self, name: str) -> Term:
        return self.estimate.calc.factor(f"dairyghg.co2e.{name}", f"purchase.{name}")

    def _feed_tonnes(self, form: str, is_bought: bool) -> Term:
        if (form, is_bought) not in self._tonnes:
            kg = (self.used * (self.bought if is_bought else 1 - self.bought))[
                [offer.feed.form == form for offer in self.offers]
            ].sum()
            label = f"{form.replace('_', ' ').capitalize()} fed"
            self._tonnes[form, is_bought] = self._simulated(
                "Feed bought" if is_bought else "Feed grown", label, kg / 1000, "t DM/year"
            )
        return self._tonnes[form, is_bought]

    def _use(self, what: str, is_bought: bool, unit: str = _KG) -> Term:
        calc = self.estimate.calc.on(f"{what.capitalize()} for feed {'bought' if is_bought else 'grown'}")
        amounts = {
            form: self._feed_tonnes(form, is_bought)
            for form in dict.fromkeys(offer.feed.form for offer in self.offers)
        }
        if not is_bought and what in ("fuel", "machinery"):
            amounts["manure"] = self.manure
        pairs = (
            term
            for form, amount in amounts.items()
            if amount.value
            for term in (amount, calc.factor(f"dairyghg.use.{what}.{form}"))
        )
        return calc.step("Estimated use", unit, sum_of_products, *pairs, why="DairyGHG Table 4.5")

    def add_all(self) -> None:
        self._energy()
        calc = self.estimate.calc.on("Machinery")
        scale = calc.step(
            "Scale for the size of the herd", "ratio", ration.machinery_scale, self.run.herd.cows
        )
        mass = calc.step(
            "Machinery worn out", _KG, total, self._use("machinery", False), self._use("machinery", True)
        )
        self._flow(
            "purchases.machinery",
            "Machinery",
            calc.step("Scaled", _KG, product, mass, scale),
            self._factor("machinery"),
        )
        self._fertilizer()
        for what in ("pesticide", "seed"):
            self._supply(what, self._use(what, False))
            self._flow(
                "purchases.feed",
                f"{what.capitalize()} for feed bought",
                self._use(what, True),
                self._factor(what),
            )
        self._plastic()
        self._animals()
        counted = ("pesticide", "seed", "plastic", "cattle")
        if skipped := [item.name for item in self.items if item.key not in counted]:
            self.ledger.not_counted.append(
                f"Making {listing(dict.fromkeys(skipped))}: the manual gives no factor."
            )

    def _supply(self, what: str, estimated: Term) -> None:
        recorded = [item for item in self.items if item.key == what]
        for item in recorded:
            self._flow("purchases.supplies", item.name, item.amount, item.own_factor or self._factor(what))
        farm = self.estimate.farm
        if "purchases" not in farm.says_none and all(row.supply.key != what for row in farm.purchases):
            self._flow("purchases.supplies", what.capitalize(), estimated, self._factor(what))

    def _energy(self) -> None:
        estimate, rows = self.estimate, self.estimate.farm.energy
        burning, making = self._factor("diesel"), self._factor("making_fuel")
        grid = self._factor("electricity") if estimate.site.country.code == "US" else estimate.site.grid
        for item in supplies.bought(estimate, rows):
            if item.key == "electricity":
                self._flow("electricity", item.name, item.amount, item.own_factor or grid, scope=2)
            elif item.own_factor:
                self._flow("fuel", item.name, item.amount, item.own_factor, scope=1)
            else:
                is_diesel = item.key in ("diesel", "gas_oil")
                self._flow(
                    "fuel",
                    item.name,
                    item.amount,
                    burning if is_diesel else estimate.calc.factor(f"fuel.{item.key}.co2"),
                    1,
                    "CO2",
                )
                self._flow(
                    "purchases.fuel",
                    item.name,
                    item.amount,
                    making if is_diesel else estimate.calc.factor(f"fuel_upstream.{item.key}"),
                )
        is_estimated = "energy" not in estimate.farm.says_none
        if is_estimated and not any(row.supply.key in ("diesel", "gas_oil") for row in rows):
            litres = self._use("fuel", False, "L/year")
            self._flow("fuel", "Diesel, estimated", litres, burning, 1, "CO2")
            self._flow("purchases.fuel", "Diesel, estimated", litres, making)
        both = estimate.calc.on("Fuel").step("Burning and making", "kg CO2e/L", total, burning, making)
        self._flow("purchases.feed", "Fuel for feed bought", self._use("fuel", True, "L/year"), both)
        if is_estimated and not any(row.supply.key == "electricity" for row in rows):
            self._flow("electricity", "Electricity, estimated", self._electricity(), grid, scope=2)

    def _electricity(self) -> Term:
        calc = self.estimate.calc.on("Electricity")
        uses = (
            calc.factor(f"dairyghg.electricity.{name}")
            for name in ("lighting", self.parameters.choice("ventilation", "Natural"))
        )
        per_cow = calc.step("Lighting and ventilation", "kWh/cow/year", total, *uses)
        milk, cows = (
            self._simulated("Herd", "Milk", self.run.yearly("milk"), _KG),
            self._simulated("Herd", "Cows in a barn", self.run.lit_cows, "head"),
        )
        return calc.step(
            "Estimated use",
            "kWh/year",
            sum_of_products,
            milk,
            calc.factor("dairyghg.electricity.milking"),
            cows,
            per_cow,
        )

    def _needed(self, nutrient: str) -> tuple[float, float]:
        """Fertilizer for the feed grown and for that bought. Manure goes to the farm's own crops first."""
        run, values = self.run, self.run.feeding.stocks.values.mean(axis=0)
        if nutrient == "nitrogen":
            removed: Array = self.used * column(values, "cp") / 6.25
            wanted, returned = (
                removed * self.parameters.own("applied.nitrogen"),
                run.tally.mean("nitrogen for crops"),
            )
        else:
            removed, (in_milk, in_weight) = self.used * column(values, nutrient), _IN_PRODUCTS[nutrient]
            excreted = max(
                removed.sum() - in_milk * run.yearly("milk") - in_weight * run.trade.produced_kg, 0
            )
            wanted, returned = (
                removed * self.parameters.own("applied.minerals"),
                excreted * run.tally.mean("minerals kept") / run.tally.mean("manure"),
            )
        own = float(wanted @ (1 - self.bought)) - returned
        return max(own, 0), max(float(wanted @ self.bought) + min(own, 0), 0)

    def _fertilizer(self) -> None:
        estimate = self.estimate
        factors = {
            "nitrogen": estimate.calc.factor("making_n.other"),
            "phosphate": self._factor("phosphate"),
            "potash": self._factor("potash"),
        }
        is_recorded = "fertilizers" in estimate.farm.says_none or any(
            row.product.form != "organic" and row.product.key not in ("limestone", "dolomite")
            for row in estimate.farm.fertilizers
        )
        for nutrient, factor in factors.items():
            for kg, source, whose in zip(
                self._needed(nutrient),
                ("purchases.fertilizer", "purchases.feed"),
                ("grown", "bought"),
                strict=True,
            ):
                if whose == "bought" or not is_recorded:
                    name = f"{nutrient.capitalize()} for feed {whose}"
                    self._flow(source, name, self._simulated(name, "Needed beyond manure", kg, _KG), factor)
        for spread in supplies.fertilizers(estimate):
            kind = spread.product
            if own := spread.calc.given(spread.row, "own_factor"):
                self._flow("purchases.fertilizer", kind.name, spread.mass, own)
            elif kind.key in _PER_KG_OF_PRODUCT:
                self._flow(
                    "purchases.fertilizer", kind.name, spread.mass, estimate.calc.factor(f"making.{kind.key}")
                )
            elif spread.nitrogen and kind.form != "organic":
                self._flow("purchases.fertilizer", kind.name, spread.nitrogen, factors["nitrogen"])

    def _plastic(self) -> None:
        calc = self.estimate.calc.on("Plastic")
        silage = calc.step(
            "Silage",
            "t DM/year",
            total,
            *(self._feed_tonnes(form, False) for form in ("silage", "grain_silage")),
        )
        per_tonne = calc.factor(f"dairyghg.use.plastic.{self.parameters.choice('silo', 'Bunker')}")
        self._supply("plastic", calc.step("Estimated use", _KG, product, silage, per_tonne))

    def _animals(self) -> None:
        trade, calc = self.run.trade, self.estimate.calc.on("Replacements")
        bought, sold = (
            self._simulated("Replacements", label, kg, _KG)
            for label, kg in (("Bought", trade.bought_kg), ("Heifers sold", trade.heifers_kg))
        )
        self._flow(
            "purchases.animals",
            "Replacements",
            calc.step("Bought less sold", _KG, remainder, bought, sold),
            self._factor("cattle"),
        )
