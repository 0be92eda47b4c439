"""Enteric methane, manure methane and manure N2O under each option (the paper's Table 2)."""

from ghgxl.equations import enteric, intake, manure, nitrogen
from ghgxl.equations.base import maximum, product, ratio, remainder, share_of, total
from ghgxl.estimate.herd import Animals
from ghgxl.estimate.routes import Route, Routes
from ghgxl.ledger import Flow, Ledger
from ghgxl.methods.ipcc2019 import conversion
from ghgxl.methods.reinecke2017 import ipcc2006, options
from ghgxl.terms import Calculator, Term

_KG, _N = "kg/year", "kg N/year"


def add_herd(ledger: Ledger, option: int) -> None:
    routes = Routes(ledger.estimate)
    for animals in ledger.estimate.herd:
        taken = options.taken(animals, option)
        if taken != option:
            message = f"{animals.name} lack the data for Option {option}, and take Option {taken}."
            ledger.findings.note(animals.group.cell("name"), message)
        if animals.group.ym_pct is not None:
            ledger.findings.note(
                animals.group.cell("ym_pct"), "Method reinecke2017 has its own Ym, and does not use this."
            )
        if taken <= 2:
            _by_energy_chain(ledger, animals, taken, routes)
        else:
            _by_regression(ledger, animals, taken)
    ledger.not_counted += routes.gaps()


def _add_enteric(ledger: Ledger, animals: Animals, daily: Term, option: int) -> None:
    ledger.flows.append(
        Flow("enteric", "CH4", animals.yearly("Enteric methane", daily), animals.name, f"Option {option}")
    )


def indirect_from_soil(calc: Calculator, applied: Term, gas: str = "gas_manure", why: str = "") -> Term:
    volatilised, ef4, leach, ef5 = (
        calc.factor(f"ipcc2006.soil.{name}") for name in (gas, "ef4", "leach", "ef5")
    )
    return calc.step(
        "Indirect N2O", _KG, nitrogen.n2o_indirect, applied, volatilised, ef4, leach, ef5, why=why
    )


def _by_regression(ledger: Ledger, animals: Animals, option: int) -> None:
    """Options 3 to 5."""
    calc, label = animals.calc, "Enteric methane per head"
    ledger.intake[animals] = animals.intake
    if option == 5:
        daily = calc.step(label, "kg/day", enteric.ch4_kirchgessner, animals.milk or 0.0, animals.weight)
    else:
        equation, eaten = (
            (enteric.ch4_energy_mills, animals.me_intake)
            if option == 3
            else (enteric.ch4_energy_ellis, animals.intake)
        )
        daily = calc.step(
            label, "kg/day", enteric.ch4_from_energy, calc.step("Methane energy", "MJ/day", equation, eaten)
        )
    _add_enteric(ledger, animals, daily, option)

    kind = "cows" if animals.group.is_cow or animals.kind == "bulls" else "young"
    unit, per_unit = calc.factor(f"reinecke.unit_weight.{kind}"), calc.factor(f"reinecke.manure_ch4.{kind}")
    methane = calc.step(
        "Manure methane", _KG, manure.ch4_by_livestock_unit, animals.head, animals.weight, unit, per_unit
    )
    excreted = _excretion_by_class(animals)
    direct = calc.step(
        "Manure N2O", _KG, product, excreted, calc.factor("reinecke.manure_n2o"), why="Reinecke & Casey 2017"
    )
    indirect = indirect_from_soil(
        calc, excreted, why="added to the paper, which has none under Options 3 to 5"
    )
    for source, gas, mass in (
        ("storage", "CH4", methane),
        ("storage", "N2O", direct),
        ("storage.indirect", "N2O", indirect),
    ):
        ledger.flows.append(Flow(source, gas, mass, animals.name, "All manure"))


def _excretion_by_class(animals: Animals) -> Term:
    calc = animals.calc
    if animals.kind in ("heifers", "calves", "steers"):
        per_head = calc.factor(f"reinecke.young_nitrogen.{animals.kind}", "reinecke.young_nitrogen.heifers")
        return calc.step("Nitrogen excreted", _N, product, animals.head, per_head)
    # The paper's function of yield (Cederberg & Flysjö 2004) is not printed. Like it, this one ignores the
    # diet.
    why = "a typical diet, in place of the paper's unprinted equation for nitrogen"
    digestibility, protein = (
        calc.assumption(label, "%", animals.site.typical.trait(trait)[0], why)
        for label, trait in (
            ("Digestibility, for nitrogen", "digestibility"),
            ("Crude protein, for nitrogen", "protein"),
        )
    )
    return animals.nitrogen(animals.intake_needed(digestibility), protein).excreted


def _by_energy_chain(ledger: Ledger, animals: Animals, option: int, routes: Routes) -> None:
    """Options 1 and 2."""
    calc, ration = animals.calc, animals.ration
    if option == 1 and ration:
        digestibility, protein = ration.digestibility, ration.mean("cp_pct")
    else:
        digestibility, protein = animals.digestibility, animals.protein
    dmi = ledger.intake[animals] = animals.intake_needed(digestibility)
    gross = calc.step("Gross energy eaten", "MJ/day", intake.gross_energy_from_dmi, dmi)
    energy = calc.step("Methane energy", "MJ/day", enteric.ch4_energy_ellis, dmi)
    ym = calc.step("Ym", "%", enteric.ym_from_ch4_energy, energy, gross)
    _add_enteric(
        ledger, animals, calc.step("Enteric methane per head", "kg/day", enteric.ch4_ipcc, gross, ym), option
    )

    solids, excreted = animals.volatile_solids(dmi, digestibility), animals.nitrogen(dmi, protein).excreted
    if animals.grazing.value:
        at_pasture = calc.on(f"{animals.name}: pasture")
        share = at_pasture.step("Share of the manure", "fraction", ratio, animals.grazing, 100)
        mcf = ipcc2006.pasture_mcf(at_pasture, animals.site)
        methane = at_pasture.step("Methane", _KG, manure.ch4, solids, share, conversion.bo(animals), mcf)
        ledger.flows.append(Flow("grazing", "CH4", methane, animals.name))
        _graze(ledger, animals, at_pasture, at_pasture.step("Nitrogen dropped", _N, product, excreted, share))
    to_field = [n for route in routes.of(animals) if (n := _store(ledger, animals, route, solids, excreted))]
    if to_field:
        spread = calc.step("Manure nitrogen spread", _N, total, *to_field)
        ledger.flows.append(Flow("spreading.indirect", "N2O", indirect_from_soil(calc, spread), animals.name))


def _graze(ledger: Ledger, animals: Animals, calc: Calculator, dropped: Term) -> None:
    direct = calc.step("Direct N2O", _KG, nitrogen.n2o_direct, dropped, calc.factor("ipcc2006.soil.ef3"))
    ledger.flows.append(Flow("grazing", "N2O", direct, animals.name))
    ledger.flows.append(Flow("grazing.indirect", "N2O", indirect_from_soil(calc, dropped), animals.name))


def _store(ledger: Ledger, animals: Animals, route: Route, solids: Term, excreted: Term) -> Term | None:
    calc, name = route.calc, route.system.name
    mcf = ipcc2006.mcf(route, animals.site)
    methane = calc.step("Methane", _KG, manure.ch4, solids, route.share, conversion.bo(animals), mcf)
    ledger.flows.append(Flow("storage", "CH4", methane, animals.name, name))
    stored = calc.step("Nitrogen stored", _N, product, excreted, route.share)
    if route.system.key == "burned":
        _graze(
            ledger,
            animals,
            calc,
            calc.step("Nitrogen left as urine", _N, product, stored, calc.factor("urine_nitrogen")),
        )
        return None
    # IPCC 2006 gives no default for leaching from stores.
    ef3, gas, leach = (ipcc2006.factor(table, route, animals) for table in ("ef3", "frac_gas", "frac_leach"))
    ef4, ef5 = calc.factor("ipcc2006.soil.ef4"), calc.factor("ipcc2006.soil.ef5")
    direct = calc.step("Direct N2O", _KG, nitrogen.n2o_direct, stored, ef3)
    indirect = calc.step("Indirect N2O", _KG, nitrogen.n2o_indirect, stored, gas, ef4, leach, ef5)
    ledger.flows += [
        Flow("storage", "N2O", direct, animals.name, name),
        Flow("storage.indirect", "N2O", indirect, animals.name, name),
    ]
    left = calc.step(
        "Nitrogen after storage",
        _N,
        nitrogen.n_after_storage,
        stored,
        ipcc2006.loss(route, animals, gas, leach, ef3),
    )
    if left.value < 0:
        left = calc.step("Nitrogen after storage, at least none", _N, maximum, left, 0)
    if exported := route.row.exported:
        return calc.step(
            "Nitrogen kept", _N, remainder, left, calc.step("Nitrogen exported", _N, share_of, left, exported)
        )
    return left
