"""The cows' methane and manure, in each part of the year that has a ration or a grazing time of its own."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ghgxl.equations import enteric, intake, manure, nitrogen
from ghgxl.equations.base import DAYS, in_proportion, product, ratio, remainder, total
from ghgxl.estimate.diet import FeedValue, Ration, amount_of
from ghgxl.estimate.herd import Animals
from ghgxl.farm import seasons
from ghgxl.farm.findings import fault
from ghgxl.ledger import Flow, Ledger
from ghgxl.terms import Term

_KG = "kg/year"


class _Period(NamedTuple):
    days: int
    ration: Ration
    outside: Term | float  # the fraction of the day


def _periods(animals: Animals, ration: Ration) -> Iterator[_Period]:
    group, calc = animals.group, animals.calc
    lines, season = animals.farm.ration_of(group), group.season
    if not any(line.period for line in lines):
        yield _Period(DAYS, ration, calc.step("Time at pasture", "fraction", ratio, animals.grazing, 100))
        return
    spans = [seasons.days_of(line.period, season) for line in lines]
    alike: dict[tuple[bool, ...], list[int]] = defaultdict(list)
    for day in range(DAYS):
        alike[(season is None or day in season, *(day in span for span in spans))].append(day)
    time = (animals.grazing_hours, 24) if season else (animals.grazing, 100)
    outside = calc.step("Time at pasture", "fraction", ratio, *time)
    for (is_out, *is_fed), days in alike.items():
        fed = [
            (amount_of(line, animals.feeds[line.feed], calc), animals.feeds[line.feed])
            for line, now in zip(lines, is_fed, strict=True)
            if now
        ]
        then = calc.on(f"{animals.name}: {len(days)} days from {seasons.name_of(days[0])}")
        yield _Period(len(days), Ration(fed, lines[0], animals.weight, then), outside if is_out else 0.0)


def _ration(animals: Animals, herd: list[Animals]) -> Ration:
    """Dry cows that have none are given the milking cows', in the amount that they need."""
    if animals.ration:
        return animals.ration
    other = next(a.ration for a in herd if a.group.is_lactating and a.ration)
    calc = animals.calc
    lines = [
        (calc.step(feed.feed.name, "kg DM/day", in_proportion, amount, animals.intake, other.total), feed)
        for amount, feed in other.lines
    ]
    animals.findings.note(
        animals.group.cell("name"),
        f"{animals.name} have no ration, so liang2017 gives them less of the milking cows'.",
    )
    return Ration(lines, other.first, animals.weight, calc)


def enteric_energy(animals: Animals, ration: Ration, gross: Term) -> Term:
    """MJ a head and day."""
    calc, fat = ration.calc, ration.mean("fat_pct")
    if not animals.milk:
        return calc.step("Methane energy", "MJ/day", enteric.ch4_energy_moraes_dry, gross, fat)
    cow = animals.weight, animals.herd_milk.fat
    return calc.step(
        "Methane energy", "MJ/day", enteric.ch4_energy_moraes, gross, ration.mean("ndf_pct"), fat, *cow
    )


def _per_head(animals: Animals, ration: Ration) -> tuple[Term, Term, Term]:
    """Kg a day of enteric methane, volatile solids and nitrogen excreted."""
    calc = ration.calc
    gross = calc.step("Gross energy eaten", "MJ/day", product, ration.total, ration.gross_energy)
    methane = calc.step(
        "Enteric methane per head", "kg/day", enteric.ch4_mass, enteric_energy(animals, ration, gross)
    )
    solids = calc.step(
        "Volatile solids per head",
        "kg/day",
        manure.volatile_solids,
        calc.step("Dry matter of that energy", "kg/day", intake.dmi_from_gross_energy, gross),
        calc.factor("liang.digestibility"),
        calc.factor("solids.urine"),
        calc.step("Ash", "fraction", ratio, ration.mean("ash_pct"), 100),
    )
    eaten = calc.step("Nitrogen eaten", "kg N/day", manure.n_intake, ration.total, ration.mean("cp_pct"))
    in_milk = animals.milk and calc.step(
        "Nitrogen in milk", "kg N/day", manure.n_in_milk, animals.milk, animals.herd_milk.crude_protein
    )
    excreted = calc.step("Nitrogen excreted per head", "kg N/day", remainder, eaten, in_milk or 0.0)
    if min(methane.value, excreted.value) <= 0:
        raise fault(
            f"The ration of {calc.owner} is too small or too fat for this method's equations. Check it.",
            ration.first.cell("group"),
        )
    return methane, solids, excreted


def add_group(ledger: Ledger, animals: Animals) -> list[tuple[Term, FeedValue]]:
    """Returns the dry matter of each feed that the group eats in a year."""
    calc, whole = animals.calc, _ration(animals, ledger.estimate.herd)
    parts: dict[tuple[str, str], list[Term]] = defaultdict(list)
    for days, ration, outside in _periods(animals, whole):
        then = ration.calc
        for what, daily in zip(
            ("Enteric methane", "Volatile solids", "Nitrogen"), _per_head(animals, ration), strict=True
        ):
            mass = then.step(what, _KG, product, animals.head, daily, days)
            if what == "Enteric methane":
                parts[what, "in all"].append(mass)
                continue
            parts[what, "at pasture"].append(
                dropped := then.step(f"{what} at pasture", _KG, product, mass, outside)
            )
            parts[what, "housed"].append(then.step(f"{what} housed", _KG, remainder, mass, dropped))
    sums = {
        key: terms[0] if len(terms) == 1 else calc.step(" ".join(key), _KG, total, *terms)
        for key, terms in parts.items()
    }
    ledger.flows.append(Flow("enteric", "CH4", sums["Enteric methane", "in all"], animals.name))
    for source, place in (("grazing", "at pasture"), ("storage", "housed"), ("spreading", "housed")):
        if (solids := sums["Volatile solids", place]).value:
            factors = calc.factor("bo.cows"), calc.factor(f"liang.mcf.{source}")
            methane = calc.step(f"Methane, {source}", _KG, manure.ch4, solids, 1, *factors)
            n2o = calc.step(
                f"N2O, {source}",
                _KG,
                nitrogen.n2o_direct,
                sums["Nitrogen", place],
                calc.factor(f"liang.ef.{source}"),
            )
            ledger.flows += [
                Flow(source, "CH4", methane, animals.name),
                Flow(source, "N2O", n2o, animals.name),
            ]
    return [(animals.yearly(f"{feed.feed.name} eaten", amount), feed) for amount, feed in whole.lines]
