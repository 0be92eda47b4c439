"""The whole-farm model of Reinecke & Casey 2017."""

from ghgxl.equations import milk
from ghgxl.estimate.farm import FarmEstimate
from ghgxl.estimate.gaps import SUPPLIES, YOUNG_STOCK
from ghgxl.farm.findings import fault
from ghgxl.farm.names import listing
from ghgxl.ledger import Ledger
from ghgxl.methods.reinecke2017 import animals, inputs, options


def calculate(estimate: FarmEstimate) -> Ledger:
    """Under the option that the sheet asks for, else the best that it supports."""
    settings = estimate.farm.settings
    if settings.option is None or settings.option.key == "best":
        return ledger_under(estimate, options.best(estimate))
    option = int(settings.option.key)
    if missing := options.missing(estimate, option):
        raise fault(
            f"Option {option} needs {listing(missing)}. Give that, or choose Best.", settings.cell("option")
        )
    return ledger_under(estimate, option)


def ledger_under(estimate: FarmEstimate, option: int) -> Ledger:
    label = "Fat- and protein-corrected milk"
    fpcm = estimate.calc.step(
        label,
        "kg/year",
        milk.fpcm_thomassen,
        estimate.milk.produced,
        estimate.milk.fat,
        estimate.milk.crude_protein,
    )
    ledger = Ledger(
        "reinecke2017", estimate, "ar4", "none", fpcm, title=f"Reinecke & Casey 2017, Option {option}"
    )
    animals.add_herd(ledger, option)
    inputs.add_fertilizer(ledger)
    inputs.add_energy(ledger)
    inputs.add_feed(ledger)
    inputs.add_items(ledger)
    ledger.from_sheet = (YOUNG_STOCK, *SUPPLIES)
    ledger.not_counted.append(
        "Outside this method: direct N2O from spread manure, crop residues, peat, CO2 from urea, the making "
        "of fuel, soil carbon, and everything after the farm gate."
    )
    return ledger
