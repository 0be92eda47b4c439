"""The emission factors of the review by Chianese et al. 2009."""

from ghgxl.equations import carbon
from ghgxl.equations.base import in_quadrature, product, remainder, share_of, sum_of_products, total
from ghgxl.estimate import supplies
from ghgxl.estimate.farm import FarmEstimate
from ghgxl.estimate.gaps import YOUNG_STOCK
from ghgxl.ledger import Flow, Ledger, Views
from ghgxl.methods.chianese2009 import sources
from ghgxl.terms import Term

_KG = "kg/year"
_ADVICE = (
    "The headline assumes that the soil keeps all the manure's carbon. The review itself expects most farms "
    "to be near the second line, where all of it is respired."
)


def calculate(estimate: FarmEstimate) -> Ledger:
    ledger = Ledger(
        "chianese2009",
        estimate,
        gwp="ar4",
        allocation="none",
        corrected_milk=estimate.milk.produced,
        milk_name="milk",
        title="Chianese et al. 2009",
        from_sheet=(YOUNG_STOCK,),
    )
    ledger.intake = {animals: animals.intake for animals in estimate.herd}
    lands, manure = sources.lands(estimate), sources.Manure(estimate)
    units = estimate.calc.step(
        "Livestock units", "LU", total, *(animals.livestock_units for animals in estimate.herd)
    )
    sources.add_animals(ledger)
    manure.add_storage(ledger)
    sources.add_land(ledger, lands)
    _add_fuel(ledger, lands, manure, units)
    ledger.views = _views(estimate, manure, units)
    ledger.half_range = _half_range(ledger)
    ledger.not_counted += manure.routes.gaps()
    ledger.not_counted.append(
        "Outside this method: electricity, drained peat, and the making of anything bought. Its factors are "
        "means of measurements in temperate climates, and ignore your rations, yields and fertilizer."
    )
    return ledger


def _add_fuel(ledger: Ledger, lands: list[sources.Land], manure: sources.Manure, units: Term) -> None:
    estimate, calc = ledger.estimate, ledger.estimate.calc.on("Diesel, estimated")
    diesels = ("diesel", "gas_oil")
    burned = [
        (
            item.name,
            item.times(
                "CO2", calc.factor("review.diesel" if item.key in diesels else f"fuel.{item.key}.co2")
            ),
        )
        for item in supplies.bought(estimate, estimate.farm.energy)
        if item.key != "electricity"
    ]
    if "energy" not in estimate.farm.says_none and all(
        row.supply.key not in diesels for row in estimate.farm.energy
    ):
        hauled = calc.step("Manure hauled", "m³/year", total, *(part.volume for part in manure.parts))
        uses = [term for land in lands for term in (land.area, land.factor("review.fuel"))]
        uses += [hauled, calc.factor("review.fuel.manure"), units, calc.factor("review.fuel.feeding")]
        litres = calc.step("Use", "L/year", sum_of_products, *uses)
        burned.append((calc.owner, calc.step("CO2", _KG, product, litres, calc.factor("review.diesel"))))
    ledger.flows += [Flow("fuel", "CO2", mass, detail=name, fossil=True) for name, mass in burned]


def _views(estimate: FarmEstimate, manure: sources.Manure, units: Term) -> Views:
    calc = estimate.calc.on("Carbon")
    kept = calc.step("Livestock units whose manure stays", "LU", remainder, units, *manure.exported)
    dry = calc.step("Manure dry matter", _KG, product, kept, calc.factor("review.manure.dry_matter"))
    respired = calc.step(
        "CO2 of all manure carbon", _KG, carbon.co2_from_carbon, dry, calc.factor("review.carbon.manure")
    )
    added: dict[str, Term | None] = {
        "Manure carbon kept in the soil": None,
        "Manure carbon respired": respired,
    }
    if feeds := estimate.purchased_feeds:
        bought = calc.step("Feed bought, dry", _KG, total, *(feed.purchased_dm for feed in feeds))
        credit = calc.step(
            "CO2 that it took up", _KG, carbon.co2_from_carbon, bought, calc.factor("review.carbon.feed")
        )
        added["Kept, less the CO2 in feed bought"] = calc.step("Credit", _KG, remainder, 0.0, credit)
        added["Respired, less the CO2 in feed bought"] = calc.step(
            "Respired less the credit", _KG, remainder, respired, credit
        )
    return Views(_ADVICE, added, "livestock unit", units)


def _half_range(ledger: Ledger) -> Term:
    """The review's own, which gives the crops' uptake of CO2 none."""
    calc, parts = ledger.estimate.calc.on("Uncertainty"), []
    gwp = ledger.estimate.farm.settings.gwp
    for part, names in (
        ("fuel", ("fuel",)),
        ("animals", ("respiration", "enteric", "housing")),
        ("manure", ("storage",)),
        ("soil", ("land",)),
    ):
        flows = [
            flow for flow in ledger.flows if flow.source in names and (part != "soil" or flow.gas == "N2O")
        ]
        pairs = (
            term
            for flow in flows
            for term in (
                flow.mass,
                calc.factor(f"gwp.{gwp.key if gwp else ledger.gwp}.{flow.gwp_key}") if flow.gwp_key else 1.0,
            )
        )
        emitted = calc.step(part.capitalize(), "kg CO2e/year", sum_of_products, *pairs)
        parts.append(
            calc.step(
                f"Range of {part}",
                "kg CO2e/year",
                share_of,
                emitted,
                calc.factor(f"review.uncertainty.{part}"),
            )
        )
    return calc.step("Combined", "kg CO2e/year", in_quadrature, *parts)
