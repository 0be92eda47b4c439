"""The partial life-cycle assessment of Liang et al. 2017, for organic and grazing farms."""

from ghgxl.equations import milk
from ghgxl.equations.base import product, share_of
from ghgxl.estimate.farm import FarmEstimate
from ghgxl.farm.findings import fault
from ghgxl.farm.names import listing
from ghgxl.ledger import Flow, Ledger, Views
from ghgxl.methods.liang2017 import cows, land

_ADVICE = (
    "The land is what the cows' rations need, bought feed included. Its change in soil carbon is Wisconsin's "
    "over twenty years, unless Fields gives a measured one."
)


def calculate(estimate: FarmEstimate) -> Ledger:
    calc = estimate.calc
    if lacking := [a.name for a in estimate.herd if a.group.is_lactating and not a.ration]:
        raise fault(
            f"Method liang2017 needs the ration of {listing(lacking)}. Give it under Rations.",
            estimate.farm.titles.get("rations") or estimate.farm.titles.get("herd"),
        )
    corrected = calc.step(
        "Energy-corrected milk",
        "kg/year",
        milk.ecm_sjaunja,
        estimate.milk.produced,
        estimate.milk.fat,
        estimate.milk.crude_protein,
    )
    ledger = Ledger(
        "liang2017",
        estimate,
        gwp="ar5_feedback",
        allocation="idf2010",
        corrected_milk=corrected,
        milk_name="ECM",
        title="Liang et al. 2017",
    )
    ledger.intake = {animals: animals.intake for animals in estimate.herd}
    eaten = [
        feed for animals in estimate.herd if animals.group.is_cow for feed in cows.add_group(ledger, animals)
    ]
    ledger.area, soil = land.add_land(ledger, eaten)
    _add_heifers(ledger)
    # A simulated change that the user counts takes the place of the paper's.
    if not estimate.farm.settings.counts_soil:
        ledger.views = Views(
            _ADVICE, {"Without soil carbon": None, "With soil carbon": soil}, "cow", estimate.whole_herd.cows
        )
    ledger.not_counted.append(
        "Outside this method: fuel, electricity, the making of anything bought, indirect N2O of manure, "
        "bulls and steers. Young stock are counted by the replacement rate, fertilizer by the land's "
        "factors, and all housed manure as slurry stored for six months, whatever the sheet gives."
    )
    return ledger


def _add_heifers(ledger: Ledger) -> None:
    estimate, calc = ledger.estimate, ledger.estimate.calc.on("Replacement heifers")
    weight = calc.step(
        "Weight at calving", "kg", product, estimate.cow_weight, calc.factor("liang.heifer_weight")
    )
    count = calc.step("Heifers needed", "head/year", share_of, estimate.whole_herd.cows, estimate.replacement)
    mass = calc.step("Rearing them", "kg/year", product, count, weight, calc.factor("purchase.cattle"))
    ledger.flows.append(Flow("purchases.replacements", "CO2e", mass, detail=calc.owner, scope=3))
