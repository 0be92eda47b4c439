"""The cows' methane and manure, in each part of the year that has a ration or a grazing time of its own."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ghgxl.equations import enteric, intake, manure, nitrogen
from ghgxl.equations.base import DAYS, in_proportion, product, ratio, remainder, total
from ghgxl.farm import seasons
from ghgxl.farm.findings import fault
from ghgxl.methods.diet import FeedValue, Ration, amount_of
from ghgxl.methods.herd import Animals
from ghgxl.methods.ledger import Flow, Ledger
from ghgxl.methods.terms import Term

_KG = "kg/year"


class _Period(NamedTuple):
    days: int
    ration: Ration
    outside: Term | float  # the fraction of the day


def _periods(animals: Animals, ration: Ration) -> Iterator[_Period]:
    group, work, scene = animals.group, animals.work, animals.scene
    lines, season = scene.farm.ration_of(group), group.season
    if not any(line.period for line in lines):
        yield _Period(DAYS, ration, work.step("Time at pasture", "fraction", ratio, animals.grazing, 100))
        return
    spans = [seasons.days_of(line.period, season) for line in lines]
    alike: dict[tuple[bool, ...], list[int]] = defaultdict(list)
    for day in range(DAYS):
        alike[(season is None or day in season, *(day in span for span in spans))].append(day)
    time = (animals.grazing_hours, 24) if season else (animals.grazing, 100)
    outside = work.step("Time at pasture", "fraction", ratio, *time)
    for (is_out, *is_fed), days in alike.items():
        fed = [
            (amount_of(line, scene.feed(line.feed), work), scene.feed(line.feed))
            for line, now in zip(lines, is_fed, strict=True)
            if now
        ]
        then = work.on(f"{animals.name}: {len(days)} days from {seasons.name_of(days[0])}")
        yield _Period(len(days), Ration(fed, lines[0], animals.weight, then), outside if is_out else 0.0)


def _ration(animals: Animals) -> Ration:
    """Dry cows that have none are given the milking cows', in the amount that they need."""
    if animals.ration:
        return animals.ration
    other = next(a.ration for a in animals.scene.herd if a.group.is_lactating and a.ration)
    work = animals.work
    lines = [
        (work.step(feed.feed.name, "kg DM/day", in_proportion, amount, animals.intake, other.total), feed)
        for amount, feed in other.lines
    ]
    animals.scene.findings.note(
        animals.group.cell("name"),
        f"{animals.name} have no ration, so liang2017 gives them less of the milking cows'.",
    )
    return Ration(lines, other.first, animals.weight, work)


def enteric_energy(animals: Animals, ration: Ration, gross: Term) -> Term:
    """MJ a head and day."""
    work, fat = ration.work, ration.mean("fat_pct")
    if not animals.milk:
        return work.step("Methane energy", "MJ/day", enteric.ch4_energy_moraes_dry, gross, fat)
    cow = animals.weight, animals.scene.milk_fat
    return work.step(
        "Methane energy", "MJ/day", enteric.ch4_energy_moraes, gross, ration.mean("ndf_pct"), fat, *cow
    )


def _per_head(animals: Animals, ration: Ration) -> tuple[Term, Term, Term]:
    """Kg a day of enteric methane, volatile solids and nitrogen excreted."""
    work = ration.work
    gross = work.step("Gross energy eaten", "MJ/day", product, ration.total, ration.gross_energy)
    methane = work.step(
        "Enteric methane per head", "kg/day", enteric.ch4_mass, enteric_energy(animals, ration, gross)
    )
    solids = work.step(
        "Volatile solids per head",
        "kg/day",
        manure.volatile_solids,
        work.step("Dry matter of that energy", "kg/day", intake.dmi_from_gross_energy, gross),
        work.factor("liang.digestibility"),
        work.factor("solids.urine"),
        work.step("Ash", "fraction", ratio, ration.mean("ash_pct"), 100),
    )
    eaten = work.step("Nitrogen eaten", "kg N/day", manure.n_intake, ration.total, ration.mean("cp_pct"))
    in_milk = animals.milk and work.step(
        "Nitrogen in milk", "kg N/day", manure.n_in_milk, animals.milk, animals.scene.crude_protein
    )
    excreted = work.step("Nitrogen excreted per head", "kg N/day", remainder, eaten, in_milk or 0.0)
    if min(methane.value, excreted.value) <= 0:
        raise fault(
            f"The ration of {work.owner} is too small or too fat for this method's equations. Check it.",
            ration.first.cell("group"),
        )
    return methane, solids, excreted


def add_group(book: Ledger, animals: Animals) -> list[tuple[Term, FeedValue]]:
    """Returns the dry matter of each feed that the group eats in a year."""
    work, whole = animals.work, _ration(animals)
    parts: dict[tuple[str, str], list[Term]] = defaultdict(list)
    for days, ration, outside in _periods(animals, whole):
        then = ration.work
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
        key: terms[0] if len(terms) == 1 else work.step(" ".join(key), _KG, total, *terms)
        for key, terms in parts.items()
    }
    book.flows.append(Flow("enteric", "CH4", sums["Enteric methane", "in all"], animals.name))
    for source, place in (("grazing", "at pasture"), ("storage", "housed"), ("spreading", "housed")):
        if (solids := sums["Volatile solids", place]).value:
            factors = work.factor("bo.cows"), work.factor(f"liang.mcf.{source}")
            methane = work.step(f"Methane, {source}", _KG, manure.ch4, solids, 1, *factors)
            n2o = work.step(
                f"N2O, {source}",
                _KG,
                nitrogen.n2o_direct,
                sums["Nitrogen", place],
                work.factor(f"liang.ef.{source}"),
            )
            book.flows += [Flow(source, "CH4", methane, animals.name), Flow(source, "N2O", n2o, animals.name)]
    return [(animals.yearly(f"{feed.feed.name} eaten", amount), feed) for amount, feed in whole.lines]
