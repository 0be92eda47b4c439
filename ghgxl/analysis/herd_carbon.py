"""Carbon through the herd and its manure (Chianese et al. 2009), for the methods that do not simulate it."""

from collections.abc import Iterable

from ghgxl.equations import carbon, manure
from ghgxl.equations.base import in_proportion, product, remainder, share_of, total
from ghgxl.farm.inputs.manure import LIQUID, TREATABLE
from ghgxl.methods import supplies
from ghgxl.methods.herd import Animals
from ghgxl.methods.ledger import HerdCarbon, Ledger
from ghgxl.methods.routes import Route, Routes
from ghgxl.methods.terms import Term

_C, _KG = "kg C/year", "kg/year"
_BARN_SYSTEMS = LIQUID | {"lagoon", "daily_spread", "solid"}


def herd_carbon(book: Ledger) -> HerdCarbon:
    return _Herd(book).carbon()


class _Herd:
    def __init__(self, book: Ledger) -> None:
        self.book, self.scene, self.eaten = book, book.scene, book.home_dry_matter
        self.work = self.scene.work.on("Carbon balance")
        self.solids = {
            a: a.at_home(a.volatile_solids(dmi, a.digestibility)) for a, dmi in book.intake.items()
        }
        routes, at_home = Routes(self.scene), (a for a in self.scene.herd if a.group.home_fraction)
        self.routes = [(animals, route) for animals in at_home for route in routes.of(animals)]

    def _sum(self, label: str, terms: Iterable[Term | None], unit: str = _KG) -> Term:
        return self.work.step(label, unit, total, *filter(None, terms))

    def _carbon(self, label: str, mass: Term, content: str = "feed") -> Term:
        return self.work.step(label, _C, product, mass, self.work.factor(f"carbon.{content}"))

    def _methane(self, label: str, *sources: str) -> Term:
        mass = self._sum(
            "Methane", (flow.mass for flow in self.book.flows_of("CH4", *sources) if flow.scope == 1)
        )
        return self.work.step(label, _C, carbon.carbon_in_ch4, mass)

    def carbon(self) -> HerdCarbon:
        work, scene = self.work, self.scene
        feed = self._carbon("Feed used", self.eaten)
        bought = self._carbon(
            "Purchased feed", self._sum("Feed bought, dry", (f.purchased_dm for f in scene.purchased_feeds))
        )
        bedding = self._carbon("Bedding", self._sum("Bedding, dry", [supplies.bedding_dry_matter(scene)]))
        weights = map(supplies.live_weight_bought, supplies.bought(scene, scene.farm.purchases))
        grown_away = self._grown_away()
        label = "Animals bought, or grown away" if grown_away else "Animals bought"
        animals_in = self._carbon(label, self._sum("Live weight bought", (*weights, *grown_away)), "animals")
        imported = self._carbon("Manure imported", self._imported())
        milk_n = work.step("Nitrogen in milk", "kg N/year", manure.n_in_milk, scene.milk, scene.crude_protein)
        breath, enteric = (
            work.step("Breathing", _C, carbon.carbon_in_co2, self._respired()),
            self._methane("Enteric methane", "enteric"),
        )
        milk, animals_out = (
            self._carbon("Milk", milk_n, "milk"),
            self._carbon("Animals sold", self._live_weight_out(), "animals"),
        )
        taken_in, gases = self._sum("Feed and animals bought", (feed, animals_in), _C), self._manure_gases()
        excreted = work.step(
            "Excreted, by difference", _C, remainder, taken_in, breath, enteric, milk, animals_out
        )
        stored = work.step(
            "Manure after storage", _C, remainder, self._sum("With bedding", (excreted, bedding), _C), gases
        )
        exported = self._leaving(stored)
        to_land = work.step(
            "Manure put on the land",
            _C,
            remainder,
            self._sum("With that imported", (stored, imported), _C),
            exported,
        )
        dry = work.step(
            "Manure, dry",
            _KG,
            manure.dry_matter,
            self._sum("Volatile solids", self.solids.values()),
            1,
            work.factor("solids.ash"),
        )
        by_solids = self._carbon("Excreted, by volatile solids", dry)
        return HerdCarbon(
            feed,
            bought,
            bedding,
            animals_in,
            imported,
            breath,
            enteric,
            gases,
            milk,
            animals_out,
            exported,
            to_land,
            excreted,
            by_solids,
        )

    def _imported(self) -> Term:
        masses = [
            spread.mass for spread in supplies.fertilizers(self.scene) if spread.product.form == "organic"
        ]
        if not masses:
            return self._sum("Imported manure, dry", [])
        dry_pct = self.work.either(self.scene.farm.simulation, "imported_dm_pct", "dairyghg.manure_dm.solid")
        return self.work.step(
            "Imported manure, dry", _KG, share_of, self._sum("Imported manure", masses), dry_pct
        )

    def _respired(self) -> Term:
        by_group = []
        for animals, dmi in self.book.intake.items():
            daily = animals.work.step(
                "CO2 breathed out per head", "kg/day", carbon.respiration_co2, dmi, animals.weight
            )
            by_group.append(animals.at_home(animals.yearly("CO2 breathed out", daily)))
        return self._sum("CO2 breathed out", by_group)

    def _grown_away(self) -> list[Term]:
        """The weight gained on another's land comes home with the animals."""
        growing = (animals for animals in self.scene.herd if animals.group.away_pct and animals.gain.value)
        return [a.stays[-1].part(a.yearly("Weight gained", a.gain)) for a in growing]

    def _live_weight_out(self) -> Term:
        if self.scene.farm.sales:
            return self._sum("Live weight sold", (sold.weight for sold in supplies.sales(self.scene)))
        gains = (
            animals.yearly("Weight gained", animals.gain) for animals in self.scene.herd if animals.gain.value
        )
        return self._sum("Weight gained, in place of Sales", gains)

    def _manure_gases(self) -> Term:
        co2 = [
            term
            for animals, route in self.routes
            for term in (self._floor(animals, route), self._store(animals, route))
        ]
        from_co2 = self.work.step(
            "Carbon in manure CO2", _C, carbon.carbon_in_co2, self._sum("CO2 of manure", co2)
        )
        methane = self._methane("Carbon in manure methane", "housing", "storage", "grazing", "spreading")
        return self.work.step("Manure gases", _C, total, from_co2, methane)

    def _floor(self, animals: Animals, route: Route) -> Term | None:
        if route.system.key not in _BARN_SYSTEMS and route.system.like not in ("solid", "digester"):
            return None
        work = route.work
        per_head = work.factor("carbon.floor.cows" if animals.group.is_cow else "carbon.floor.others")
        area = work.step("Soiled floor", "m²", product, animals.at_home(animals.head), per_head, route.share)
        return work.step("CO2 of the floor", _KG, carbon.floor_co2, self.scene.site.temperature, area)

    def _store(self, animals: Animals, route: Route) -> Term | None:
        if route.system.key not in TREATABLE:
            return None
        work = route.work
        solids = self.solids[animals]
        dry = work.step(
            "Dry matter stored", _KG, manure.dry_matter, solids, route.share, work.factor("solids.ash")
        )
        volume = work.step(
            "Mean content",
            "m³",
            carbon.mean_slurry_volume,
            dry,
            work.factor("carbon.slurry_dm"),
            route.row.months,
        )
        rate = work.factor(
            "carbon.store.covered" if route.system.key == "slurry_covered" else "carbon.store.open"
        )
        return work.step("CO2 of the store", _KG, carbon.storage_co2, volume, rate)

    def _leaving(self, manure_carbon: Term) -> Term:
        """What is exported or burned, in proportion to the feed that it came from."""
        parts = []
        for animals, route in self.routes:
            if share := 100.0 if route.system.key == "burned" else route.row.exported:
                eaten = animals.at_home(animals.yearly("Dry matter eaten", self.book.intake[animals]))
                routed = route.work.step("Feed behind this manure", _KG, product, eaten, route.share)
                parts.append(route.work.step("Of which leaves the farm", _KG, share_of, routed, share))
        leaving = self._sum("Feed behind the manure that leaves", parts)
        return self.work.step(
            "Manure exported or burned", _C, in_proportion, manure_carbon, leaving, self.eaten
        )
