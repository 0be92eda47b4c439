"""The farm's carbon balance, as in Table 6 of Chianese et al. 2009."""

from typing import TYPE_CHECKING, NamedTuple

from ghgxl.analysis.herd_carbon import herd_carbon
from ghgxl.equations import carbon
from ghgxl.equations.base import maximum, product, remainder, total
from ghgxl.estimate import supplies
from ghgxl.ledger import Balance, HerdCarbon, Ledger
from ghgxl.terms import Term

if TYPE_CHECKING:
    from ghgxl.soil import Soils

_C = "kg C/year"


class CarbonBalance(NamedTuple):
    flows: Balance
    soil_change: float  # kg C/year, a gain being positive
    herd: HerdCarbon
    soils: "Soils | None" = None  # where the soil is simulated
    mineral_change: Term | None = None


def balance(ledger: Ledger, with_soil: bool) -> CarbonBalance:
    herd, calc = ledger.herd_carbon or herd_carbon(ledger), ledger.estimate.calc.on("Carbon balance")
    soils = None
    if with_soil:
        from ghgxl.soil import simulate

        soils = simulate(ledger.estimate, herd.to_land)
    content = calc.factor("carbon.feed")
    crops = [crop for crop in supplies.crops(ledger.estimate) if soils is None or not crop.is_mineral]
    # As in the paper's eq. 1, crops count only above ground.
    residues = calc.step(
        "Residues",
        _C,
        product,
        calc.step("Residues, dry", "kg/year", total, *(c.above for c in crops)),
        content,
    )
    needed = calc.step("Feed used less feed bought", _C, remainder, herd.feed, herd.purchased_feed)
    peat_co2 = calc.step(
        "CO2 of drained peat",
        "kg/year",
        total,
        *(f.mass for f in ledger.flows if f.source == "land.peat" and f.gas == "CO2"),
    )
    peat = calc.step("Carbon lost from peat", _C, carbon.carbon_in_co2, peat_co2)
    inputs = {
        "purchased_feed": herd.purchased_feed,
        "bedding": herd.bedding,
        "purchased_animals": herd.purchased_animals,
        "imported_manure": herd.imported,
    }
    outputs = {
        name: getattr(herd, name) for name in ("respiration", "enteric", "manure", "milk", "animals")
    } | {"exported_manure": herd.exported}
    change = None
    if soils is None:
        harvest = calc.step("Home-grown feed", _C, maximum, needed, 0)
        grown: tuple[Term, ...] = (harvest, residues)
        soil = calc.step("Soil respiration", _C, total, herd.to_land, residues, peat)
        lost = calc.step("Leached and eroded", _C, total)
    else:

        def simulated(label: str, kg: float) -> Term:
            return soils.log.result(
                "Soil", label, _C, kg, "Chianese et al. 2009, eq. 1-10; mean of the simulated years"
            )

        on_peat = calc.step(
            "Harvest on peat and of second crops",
            _C,
            product,
            calc.step("Dry matter", "kg/year", total, *(c.harvest for c in crops)),
            content,
        )
        harvest = calc.step("Harvest", _C, total, simulated("Harvest", soils.total("harvest")), on_peat)
        grown = (harvest, simulated("Residues", soils.total("residue")), residues)
        respired = simulated(
            "Respired less the roots' carbon", soils.total("respired") - soils.total("roots")
        )
        soil = calc.step(
            "Soil respiration",
            _C,
            total,
            respired,
            simulated("Manure on peat and second crops", soils.other_manure),
            residues,
            peat,
        )
        lost = simulated("Leached and eroded", soils.total("leached") + soils.total("eroded"))
        change = simulated("Change in mineral soil", float(soils.changes.mean()))
    surplus = calc.step("Feed left over", _C, remainder, harvest, needed)
    sold = calc.step("Feed sold or stored", _C, maximum, surplus, 0)
    inputs = {"crops": calc.step("Crops and pasture", _C, total, *grown)} | inputs
    inputs["other_feed"] = calc.step("Feed from other land", _C, remainder, sold, surplus)
    outputs |= {"soil": soil, "runoff": lost, "sold_feed": sold}
    return CarbonBalance(
        Balance(inputs, outputs), (change.value if change else 0.0) - peat.value, herd, soils, change
    )


def doubt(herd: HerdCarbon) -> str:
    """Empty if the two estimates of the carbon in manure agree."""
    by_difference, by_solids = herd.excreted.value, herd.excreted_by_solids.value
    if abs(by_difference / by_solids - 1) <= 0.35:
        return ""
    return (
        f"The carbon excreted is {by_difference / 1000:,.0f} t a year by difference, but "
        f"{by_solids / 1000:,.0f} t by the manure's volatile solids, so the carbon balance is doubtful. "
        "Check intake, digestibility and Sales."
    )
