"""Carbon through the herd and its manure (Chianese et al. 2009), for the methods that do not simulate it."""

from collections.abc import Iterable

from ghgxl.equations import carbon, manure
from ghgxl.equations.base import in_proportion, product, remainder, share_of, total
from ghgxl.estimate import supplies
from ghgxl.estimate.herd import Animals
from ghgxl.estimate.routes import Route, Routes
from ghgxl.farm.inputs.manure import LIQUID, TREATABLE
from ghgxl.ledger import HerdCarbon, Ledger
from ghgxl.terms import Term

_C, _KG = "kg C/year", "kg/year"
_BARN_SYSTEMS = LIQUID | {"lagoon", "daily_spread", "solid"}


def herd_carbon(ledger: Ledger) -> HerdCarbon:
    return _Herd(ledger).carbon()


class _Herd:
    def __init__(self, ledger: Ledger) -> None:
        self.ledger, self.estimate, self.eaten = ledger, ledger.estimate, ledger.home_dry_matter
        self.calc = self.estimate.calc.on("Carbon balance")
        self.solids = {
            a: a.at_home(a.volatile_solids(dmi, a.digestibility)) for a, dmi in ledger.intake.items()
        }
        routes, at_home = Routes(self.estimate), (a for a in self.estimate.herd if a.group.home_fraction)
        self.routes = [(animals, route) for animals in at_home for route in routes.of(animals)]

    def _sum(self, label: str, terms: Iterable[Term | None], unit: str = _KG) -> Term:
        return self.calc.step(label, unit, total, *filter(None, terms))

    def _carbon(self, label: str, mass: Term, content: str = "feed") -> Term:
        return self.calc.step(label, _C, product, mass, self.calc.factor(f"carbon.{content}"))

    def _methane(self, label: str, *sources: str) -> Term:
        mass = self._sum(
            "Methane", (flow.mass for flow in self.ledger.flows_of("CH4", *sources) if flow.scope == 1)
        )
        return self.calc.step(label, _C, carbon.carbon_in_ch4, mass)

    def carbon(self) -> HerdCarbon:
        calc, estimate = self.calc, self.estimate
        feed = self._carbon("Feed used", self.eaten)
        bought = self._carbon(
            "Purchased feed",
            self._sum("Feed bought, dry", (f.purchased_dm for f in estimate.purchased_feeds)),
        )
        bedding = self._carbon("Bedding", self._sum("Bedding, dry", [supplies.bedding_dry_matter(estimate)]))
        weights = map(supplies.live_weight_bought, supplies.bought(estimate, estimate.farm.purchases))
        grown_away = self._grown_away()
        label = "Animals bought, or grown away" if grown_away else "Animals bought"
        animals_in = self._carbon(label, self._sum("Live weight bought", (*weights, *grown_away)), "animals")
        imported = self._carbon("Manure imported", self._imported())
        milk_n = calc.step(
            "Nitrogen in milk",
            "kg N/year",
            manure.n_in_milk,
            estimate.milk.produced,
            estimate.milk.crude_protein,
        )
        breath, enteric = (
            calc.step("Breathing", _C, carbon.carbon_in_co2, self._respired()),
            self._methane("Enteric methane", "enteric"),
        )
        milk, animals_out = (
            self._carbon("Milk", milk_n, "milk"),
            self._carbon("Animals sold", self._live_weight_out(), "animals"),
        )
        taken_in, gases = self._sum("Feed and animals bought", (feed, animals_in), _C), self._manure_gases()
        excreted = calc.step(
            "Excreted, by difference", _C, remainder, taken_in, breath, enteric, milk, animals_out
        )
        stored = calc.step(
            "Manure after storage", _C, remainder, self._sum("With bedding", (excreted, bedding), _C), gases
        )
        exported = self._leaving(stored)
        to_land = calc.step(
            "Manure put on the land",
            _C,
            remainder,
            self._sum("With that imported", (stored, imported), _C),
            exported,
        )
        dry = calc.step(
            "Manure, dry",
            _KG,
            manure.dry_matter,
            self._sum("Volatile solids", self.solids.values()),
            1,
            calc.factor("solids.ash"),
        )
        by_solids = self._carbon("Excreted, by volatile solids", dry)
        return HerdCarbon(
            feed=feed,
            purchased_feed=bought,
            bedding=bedding,
            purchased_animals=animals_in,
            imported=imported,
            respiration=breath,
            enteric=enteric,
            manure=gases,
            milk=milk,
            animals=animals_out,
            exported=exported,
            to_land=to_land,
            excreted=excreted,
            excreted_by_solids=by_solids,
        )

    def _imported(self) -> Term:
        masses = [
            spread.mass for spread in supplies.fertilizers(self.estimate) if spread.product.form == "organic"
        ]
        if not masses:
            return self._sum("Imported manure, dry", [])
        dry_pct = self.calc.either(
            self.estimate.farm.simulation, "imported_dm_pct", "dairyghg.manure_dm.solid"
        )
        return self.calc.step(
            "Imported manure, dry", _KG, share_of, self._sum("Imported manure", masses), dry_pct
        )

    def _respired(self) -> Term:
        by_group = []
        for animals, dmi in self.ledger.intake.items():
            daily = animals.calc.step(
                "CO2 breathed out per head", "kg/day", carbon.respiration_co2, dmi, animals.weight
            )
            by_group.append(animals.at_home(animals.yearly("CO2 breathed out", daily)))
        return self._sum("CO2 breathed out", by_group)

    def _grown_away(self) -> list[Term]:
        """The weight gained on another's land comes home with the animals."""
        growing = (animals for animals in self.estimate.herd if animals.group.away_pct and animals.gain.value)
        return [a.stays[-1].part(a.yearly("Weight gained", a.gain)) for a in growing]

    def _live_weight_out(self) -> Term:
        if self.estimate.farm.gives("sales"):
            return self._sum("Live weight sold", (sold.weight for sold in supplies.sales(self.estimate)))
        gains = (
            animals.yearly("Weight gained", animals.gain)
            for animals in self.estimate.herd
            if animals.gain.value
        )
        return self._sum("Weight gained, in place of Sales", gains)

    def _manure_gases(self) -> Term:
        co2 = [
            term
            for animals, route in self.routes
            for term in (self._floor(animals, route), self._store(animals, route))
        ]
        from_co2 = self.calc.step(
            "Carbon in manure CO2", _C, carbon.carbon_in_co2, self._sum("CO2 of manure", co2)
        )
        methane = self._methane("Carbon in manure methane", "housing", "storage", "grazing", "spreading")
        return self.calc.step("Manure gases", _C, total, from_co2, methane)

    def _floor(self, animals: Animals, route: Route) -> Term | None:
        if route.system.key not in _BARN_SYSTEMS and route.system.like not in ("solid", "digester"):
            return None
        calc = route.calc
        per_head = calc.factor("carbon.floor.cows" if animals.group.is_cow else "carbon.floor.others")
        area = calc.step("Soiled floor", "m²", product, animals.at_home(animals.head), per_head, route.share)
        return calc.step("CO2 of the floor", _KG, carbon.floor_co2, self.estimate.site.temperature, area)

    def _store(self, animals: Animals, route: Route) -> Term | None:
        if route.system.key not in TREATABLE:
            return None
        calc = route.calc
        solids = self.solids[animals]
        dry = calc.step(
            "Dry matter stored", _KG, manure.dry_matter, solids, route.share, calc.factor("solids.ash")
        )
        volume = calc.step(
            "Mean content",
            "m³",
            carbon.mean_slurry_volume,
            dry,
            calc.factor("carbon.slurry_dm"),
            route.row.months,
        )
        rate = calc.factor(
            "carbon.store.covered" if route.system.key == "slurry_covered" else "carbon.store.open"
        )
        return calc.step("CO2 of the store", _KG, carbon.storage_co2, volume, rate)

    def _leaving(self, manure_carbon: Term) -> Term:
        """What is exported or burned, in proportion to the feed that it came from."""
        parts = []
        for animals, route in self.routes:
            if share := 100.0 if route.system.key == "burned" else route.row.exported:
                eaten = animals.at_home(animals.yearly("Dry matter eaten", self.ledger.intake[animals]))
                routed = route.calc.step("Feed behind this manure", _KG, product, eaten, route.share)
                parts.append(route.calc.step("Of which leaves the farm", _KG, share_of, routed, share))
        leaving = self._sum("Feed behind the manure that leaves", parts)
        return self.calc.step(
            "Manure exported or burned", _C, in_proportion, manure_carbon, leaving, self.eaten
        )
