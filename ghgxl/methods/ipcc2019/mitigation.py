"""Feed additives and treatments of slurry, which IPCC's tables do not have."""

import dataclasses

from ghgxl.equations import enteric
from ghgxl.equations.base import product, remainder
from ghgxl.estimate.classes import Border
from ghgxl.estimate.herd import Animals
from ghgxl.estimate.routes import Route, Row
from ghgxl.farm import choices
from ghgxl.terms import Term

# What the trials in Kebreab et al. 2023 span. The doses and the least NDF are checked, and the rest recalled.
_DOSES = (27, 135)
_DIETS = {"NDF": (26.5, 43.5), "fat": (2.8, 5.8), "starch": (9.8, 30.5)}
_MOST_GRAZING_PCT = 25  # at which an unknown diet is still taken for a mixed ration
MOST_FAT_PCT = 6


def _diet(animals: Animals) -> list[Term]:
    ration = animals.ration
    return [ration.mean("ndf_pct"), ration.mean("fat_pct"), ration.starch] if ration else []


def objection_to_nop(animals: Animals, dose: float, times: float = 1) -> str:
    """Empty if the trials cover this group and dose; or would, with each figure so many `times` its own."""
    if animals.species == "buffalo":
        return "The trials were on cattle."
    if not animals.group.is_lactating:
        return "The trials were on lactating cows."
    if not _DOSES[0] <= times * dose <= _DOSES[1]:
        return f"The trials fed {_DOSES[0]} to {_DOSES[1]} mg/kg."
    grazing_pct = animals.grazing.value
    if grazing_pct == 100 or (times * grazing_pct > _MOST_GRAZING_PCT and not animals.ration):
        return f"The trials were on mixed rations fed indoors, and {animals.name} graze."
    for (name, (low, high)), term in zip(_DIETS.items(), _diet(animals), strict=False):
        if not low <= times * term.value <= high:
            return (
                f"The ration of {animals.name} has {term.value:.1f} % {name}; the trials had {low} to {high}."
            )
    return ""


def _is_credited(animals: Animals, dose: float) -> bool:
    """The credit ends where the trials do, so the edge of the trials is a border like those of the tables."""
    classes, key = animals.site.classes, f"3-NOP of {animals.name} at {dose}"
    own, *beside = ("no" if objection_to_nop(animals, dose, times) else "yes" for times in (1, 0.95, 1.05))
    way = "earn no credit" if own == "yes" else "earn its credit"
    told = f"With a slightly different dose, diet or time at pasture, 3-NOP would {way}."
    border = Border("3-NOP", told, animals.group.cell("nop_mg_kg"))
    return classes.choose_of_two(key, own, beside, border) == "yes"


def with_additives(animals: Animals, ym: Term) -> Term:
    calc, group, findings = animals.calc, animals.group, animals.findings
    kept = []
    if group.nop_mg_kg:
        if objection := objection_to_nop(animals, group.nop_mg_kg):
            findings.warning(group.cell("nop_mg_kg"), f"3-NOP earns no credit here. {objection}")
        if _is_credited(animals, group.nop_mg_kg):
            dose = calc.required(group, "nop_mg_kg")
            change = calc.step("Change in methane by 3-NOP", "%", enteric.nop_change, dose, *_diet(animals))
            kept.append(
                calc.step(
                    "Methane left by 3-NOP",
                    "fraction",
                    enteric.left_by_additive,
                    change,
                    calc.factor("effect.nop"),
                    animals.grazing,
                )
            )
    if group.added_fat_pct:
        kept.append(
            calc.step(
                "Methane left by fat",
                "fraction",
                enteric.left_by_fat,
                calc.required(group, "added_fat_pct"),
                calc.factor("effect.fat"),
            )
        )
    if kept and ym.kind == "given":
        findings.warning(
            ym.cell, "The additives are deducted from this Ym. If it was measured with them, clear them."
        )
    return calc.step("Ym with additives", "%", product, ym, *kept) if kept else ym


def if_acidified(row: Row, what: str, factor: Term) -> Term:
    if "acid" not in row.store.treatments:
        return factor
    return row.calc.step(
        f"Acidified: {what}", factor.unit, product, factor, row.calc.factor(f"effect.acid.{what}")
    )


def after_separation(route: Route) -> list[tuple[Route, Term]]:
    """Where the manure ends up. A route's own share is of the solids, and that beside it of the nitrogen."""
    row, calc = route.row, route.calc
    if "separation" not in row.store.treatments:
        return [(route, route.share)]
    heap = calc.on(f"{calc.owner}: solids")
    solids, nitrogen = (
        heap.step(
            f"Share of the {what}", "fraction", product, route.share, calc.factor(f"effect.separated.{what}")
        )
        for what in ("solids", "nitrogen")
    )
    left = [
        calc.step(f"{taken.label} left", "fraction", remainder, route.share, taken)
        for taken in (solids, nitrogen)
    ]
    store = dataclasses.replace(row.store, system=choices.SYSTEMS["solid"], treatment=None)
    return [
        (route._replace(share=left[0]), left[1]),
        (Route(Row(store, row.share, row.calc), store.system, solids, heap), nitrogen),
    ]
