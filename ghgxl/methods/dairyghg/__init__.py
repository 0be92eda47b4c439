"""The Dairy Greenhouse Gas Model (DairyGHG) of the USDA Agricultural Research Service."""

from dataclasses import dataclass

import numpy as np

from ghgxl.equations import carbon, milk
from ghgxl.estimate import supplies
from ghgxl.estimate.farm import FarmEstimate
from ghgxl.estimate.supplies import Sold
from ghgxl.ledger import Balance, Flow, HerdCarbon, Ledger
from ghgxl.methods.dairyghg.feeds import column
from ghgxl.methods.dairyghg.groups import BY_AGE, GROUPS, class_of
from ghgxl.methods.dairyghg.secondary import Secondary
from ghgxl.methods.dairyghg.simulation import Simulation
from ghgxl.terms import Term

_NITROGEN_IN = {
    "feed": "Feed eaten",
    "lost feed": "Feed lost into manure",
    "bedding": "Bedding",
    "imported": "Manure imported",
}
_NITROGEN_OUT = {
    "milk": "Milk",
    "growth": "Live weight",
    "pasture": "Dropped at pasture",
    "ammonia": "Volatilised in barn and store",
    "denitrified": "N2O from barn and store",
    "exported": "Manure exported",
    "spread": "Spread on the farm",
}


@dataclass(kw_only=True)
class SimulatedLedger(Ledger):
    """With the daily run behind it, which the Simulation sheet shows."""

    simulation: Simulation


def calculate(estimate: FarmEstimate) -> Ledger:
    run = Simulation(estimate)
    parameters, calc = run.parameters, estimate.calc
    produced = parameters.simulated("Herd", "Milk", run.yearly("milk"), "ration model")
    protein = (
        estimate.milk.crude_protein
        if estimate.profile.protein_pct
        else calc.step("Milk protein", "%", milk.protein_from_fat_rotz, estimate.milk.fat)
    )
    corrected = calc.step(
        "Energy-corrected milk", "kg/year", milk.ecm_rotz, produced, estimate.milk.fat, protein
    )
    ledger = SimulatedLedger(
        "dairyghg",
        estimate,
        gwp="ar4",
        allocation="economic",
        corrected_milk=corrected,
        milk_name="ECM",
        title="DairyGHG",
        milk=produced,
        is_simulated=True,
        simulation=run,
    )
    for (source, gas, name, equations), daily in run.tally.emissions.items():
        mass = parameters.simulated(name, f"{gas}, {source}", float(daily.sum(axis=1).mean()), equations)
        is_group = name in GROUPS.values()
        ledger.flows.append(Flow(source, gas, mass, name if is_group else "", "" if is_group else name))
    Secondary(ledger, run).add_all()
    ledger.heads = {GROUPS[key]: run.herd.mean_head(key) for key in BY_AGE if key in run.outputs}
    ledger.classes = {name: class_of(key) for key, name in GROUPS.items()}
    ledger.dry_matter = parameters.simulated("Herd", "Dry matter eaten", run.yearly("intake"), "ration model")
    ledger.sold = _sold(run)
    ledger.nitrogen, ledger.herd_carbon = _nitrogen(run), _carbon(ledger, run)
    _warn_of_lost_milk(ledger, run)
    ledger.not_counted += run.routes.gaps()
    ledger.not_counted.append(
        "Outside this method: indirect N2O, lime, CO2 from urea, drained peat, and everything after the farm "
        "gate. It balances its own rations, and estimates the fuel, electricity and fertilizer that the "
        "sheet does not give."
    )
    return ledger


def _sold(run: Simulation) -> list[Sold]:
    """Heifers sold are credited as replacements, and so take no share of the emissions."""
    if run.estimate.farm.gives("sales"):
        return [each for each in supplies.sales(run.estimate) if each.name != "Heifers"]
    estimates = (("Cull cows", "mature", run.trade.culls_kg), ("Calves", "calves", run.trade.calves_kg))
    return [
        Sold(
            name,
            key,
            run.parameters.simulated(f"{name} sold", "Live weight", kg, "eq. 4.25"),
            run.estimate.calc.on(f"{name} sold"),
        )
        for name, key, kg in estimates
    ]


def _nitrogen(run: Simulation) -> Balance:
    parameters = run.parameters
    known = {
        "feed": run.yearly("n_eaten"),
        "milk": run.yearly("milk") * parameters.own("nitrogen.milk"),
        "growth": run.trade.produced_kg * parameters.own("nitrogen.tissue"),
    }

    def side(labels: dict[str, str]) -> dict[str, Term]:
        values = (
            (key, label, known[key] if key in known else run.tally.mean(key)) for key, label in labels.items()
        )
        return {
            key.replace(" ", "_"): parameters.simulated(
                "Nitrogen balance", label, kg, "manure model", "kg N/year"
            )
            for key, label, kg in values
        }

    return Balance(side(_NITROGEN_IN), side(_NITROGEN_OUT))


def _carbon(ledger: Ledger, run: Simulation) -> HerdCarbon:
    parameters, tally, stocks = run.parameters, run.tally, run.feeding.stocks

    def gases(*sources: str) -> float:
        ch4, co2 = (sum(flow.mass.value for flow in ledger.flows_of(gas, *sources)) for gas in ("CH4", "CO2"))
        return float(carbon.carbon_in_ch4(ch4) + carbon.carbon_in_co2(co2))

    eaten = run.yearly("carbon_eaten")
    fed = eaten + tally.mean("carbon in lost feed")
    bought = float(
        run.feed_used()
        * column(stocks.values[0], "carbon")
        @ np.array([offer.bought for offer in stocks.offers])
    )
    per_kg = parameters.factor("carbon.animals")
    values = {
        "Feed used": fed,
        "Purchased feed": bought * fed / eaten,
        "Bedding": tally.mean("carbon in bedding"),
        "Animals bought": run.trade.bought_kg * per_kg,
        "Manure imported": tally.mean("carbon imported"),
        "Breathing": gases("respiration"),
        "Enteric methane": gases("enteric"),
        "Manure gases": gases("housing", "storage", "grazing", "spreading"),
        "Milk": run.yearly("milk") * parameters.own("nitrogen.milk") * parameters.factor("carbon.milk"),
        "Animals sold": run.trade.sold_kg * per_kg,
        "Manure exported": tally.mean("carbon exported"),
        "Manure put on the land": tally.mean("carbon to land"),
        "Excreted, by difference": tally.mean("carbon excreted"),
        # The manual's volatile solids are 70 % of the dry matter.
        "Excreted, by volatile solids": tally.mean("volatile solids")
        / parameters.own("volatile.dry")
        * parameters.factor("carbon.feed"),
    }
    return HerdCarbon(
        *(
            parameters.simulated("Carbon balance", label, kg, "eq. 4.1", "kg C/year")
            for label, kg in values.items()
        )
    )


def _warn_of_lost_milk(ledger: Ledger, run: Simulation) -> None:
    if run.feeding.obstacles:
        (key, constraint), _ = run.feeding.obstacles.most_common(1)[0]
        share = run.yearly("milk") / ledger.estimate.milk.produced.value
        (ledger.findings.warning if share < 0.99 else ledger.findings.note)(
            ledger.estimate.milk.produced.cell,
            f"The simulated herd gives {share:.1%} of this milk, and the results are for that. The group "
            f"“{GROUPS[key]}” is held back by the constraint on {constraint}. Check Breed, Body weight and "
            "the analyses of the forage.",
        )
