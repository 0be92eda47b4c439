"""Soil N2O, and the CO2 of what the farm buys (the paper's Table 3). The same under every option."""

from ghgxl.equations import carbon, nitrogen
from ghgxl.equations.base import product, sum_of_products
from ghgxl.estimate.diet import FeedValue
from ghgxl.estimate.supplies import bought, fertilizers
from ghgxl.farm.names import listing
from ghgxl.ledger import Flow, Ledger
from ghgxl.methods.reinecke2017.animals import indirect_from_soil
from ghgxl.terms import Term

_KG = "kg/year"
_CLASSES = ("energy_feed", "protein_feed", "mineral_feed")
_CLASS_OF_KIND = {"energy": 0, "fat": 0, "protein": 1, "animal": 1, "urea": 2, "mineral": 2}


def _co2(source: str, mass: Term, name: str, scope: int = 3) -> Flow:
    return Flow(source, "CO2", mass, detail=name, scope=scope, fossil=True)


def _skip(ledger: Ledger, names: list[str]) -> None:
    if names:
        ledger.not_counted.append(f"{listing(dict.fromkeys(names))}: the paper gives no factor.")


def add_fertilizer(ledger: Ledger) -> None:
    skipped = []
    for spread in fertilizers(ledger.estimate):
        calc, kind, own = spread.calc, spread.product, spread.calc.given(spread.row, "own_factor")
        if own:
            ledger.flows.append(
                _co2(
                    "purchases.fertilizer", calc.step("Making it", _KG, product, spread.mass, own), kind.name
                )
            )
        if applied := spread.nitrogen:
            gas = "gas_manure" if kind.form == "organic" else "gas_fertilizer"
            volatilised, ef1 = calc.factor(f"ipcc2006.soil.{gas}"), calc.factor("ipcc2006.soil.ef1")
            direct = calc.step("Direct N2O", _KG, nitrogen.n2o_direct_cdm, applied, volatilised, ef1)
            ledger.flows.append(Flow("fertilizer", "N2O", direct, detail=kind.name))
            ledger.flows.append(
                Flow("fertilizer.indirect", "N2O", indirect_from_soil(calc, applied, gas), detail=kind.name)
            )
            if kind.form != "organic" and not own:
                making = calc.step("Making it", _KG, product, applied, calc.factor("reinecke.co2.nitrogen"))
                ledger.flows.append(_co2("purchases.fertilizer", making, kind.name))
        elif kind.key in ("limestone", "dolomite"):
            co2 = calc.step(
                "CO2 of lime", _KG, carbon.co2_from_carbon, spread.mass, calc.factor("reinecke.lime")
            )
            ledger.flows.append(_co2("fertilizer.lime", co2, kind.name, scope=1))
        elif not own:
            skipped.append(kind.name)
    _skip(ledger, skipped)


def add_energy(ledger: Ledger) -> None:
    site = ledger.estimate.site
    for item in bought(ledger.estimate, ledger.estimate.farm.energy):
        if item.key == "electricity":
            # The paper's factor is South Africa's, and would be absurd for a farm on another grid.
            grid = item.calc.factor("reinecke.co2.electricity") if site.country.code == "ZA" else site.grid
            ledger.flows.append(
                _co2("electricity", item.times("Generating it", item.own_factor or grid), item.name, scope=2)
            )
        else:
            factor = item.own_factor or item.calc.factor(f"reinecke.co2.{item.key}", f"fuel.{item.key}.co2")
            ledger.flows.append(_co2("fuel", item.times("Burning it", factor), item.name, scope=1))


def add_feed(ledger: Ledger) -> None:
    skipped = []
    for value in ledger.estimate.purchased_feeds:
        calc, feed = value.calc, value.feed
        if own := calc.given(feed, "own_factor"):
            mass = calc.step("Making it", _KG, product, value.purchased, 1000, own)
        elif feed.taken_as.kind == "forage":
            skipped.append(feed.name)
            continue
        else:
            mass = calc.step("Making it", _KG, product, value.purchased_dm, _concentrate_factor(value))
        ledger.flows.append(_co2("purchases.feed", mass, feed.name))
    _skip(ledger, skipped)


def _concentrate_factor(value: FeedValue) -> Term:
    calc = value.calc
    if value.library and value.library.kind in _CLASS_OF_KIND:
        return calc.factor(f"reinecke.co2.{_CLASSES[_CLASS_OF_KIND[value.library.kind]]}")
    pairs = (calc.factor(f"reinecke.{table}.{name}") for name in _CLASSES for table in ("concentrate", "co2"))
    return calc.step(
        "CO2 of compound feed", "kg CO2/kg DM", sum_of_products, *pairs, why="Reinecke & Casey 2017"
    )


def add_items(ledger: Ledger) -> None:
    skipped = []
    for item in bought(ledger.estimate, ledger.estimate.farm.purchases):
        kind = item.row.supply.kind or item.key
        if item.own_factor or kind in ("bedding", "chemicals"):
            factor = item.own_factor or item.calc.factor(f"reinecke.co2.{kind}")
            ledger.flows.append(_co2("purchases.supplies", item.times("Making it", factor), item.name))
        else:
            skipped.append(item.name)
    _skip(ledger, skipped)
