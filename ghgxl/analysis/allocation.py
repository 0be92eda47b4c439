"""The share of a farm's emissions that its milk bears."""

from ghgxl.equations import milk
from ghgxl.equations.base import product, total
from ghgxl.estimate.supplies import Sold, sales
from ghgxl.farm.findings import fault
from ghgxl.ledger import Ledger
from ghgxl.terms import Term

_LABEL = "Share allocated to milk"
_HEAVIEST_NEWBORN_KG = 80


def milk_share(ledger: Ledger, rule: str) -> Term:
    estimate, calc = ledger.estimate, ledger.estimate.calc
    sold = sales(estimate) if ledger.sold is None else ledger.sold
    if rule == "none" or not sold:
        if rule != "none" and not estimate.farm.sales:
            ledger.not_counted.append(
                "Animals sold: section Sales is empty, so the milk bears all emissions."
            )
        return calc.step(
            _LABEL, "fraction", total, 1.0, why="no allocation" if rule == "none" else "no animals sold"
        )
    if rule == "economic":
        return _by_price(ledger, sold)
    if rule == "idf2022":
        energies = [
            each.calc.step(
                "Net energy",
                "MJ/year",
                product,
                each.weight,
                calc.factor(f"allocation.energy.{_class(ledger, each)}"),
            )
            for each in sold
        ]
        energy = calc.step("Net energy of the animals sold", "MJ/year", total, *energies)
        per_kg = calc.factor("allocation.energy.milk")
        return calc.step(
            _LABEL,
            "fraction",
            milk.allocation_by_value,
            estimate.milk.fpcm,
            per_kg,
            energy,
            why="IDF 2022 eq. 2-4",
        )
    weight = calc.step("Live weight sold", "kg/year", total, *(each.weight for each in sold))
    corrected = ledger.corrected_milk if ledger.milk_name == "ECM" else estimate.milk.fpcm
    share = calc.step(
        _LABEL,
        "fraction",
        milk.allocation_by_weight,
        calc.factor(f"allocation.slope.{rule}"),
        weight,
        corrected,
    )
    if share.value <= 0:
        raise fault(
            "So many animals are sold for this much milk that this allocation leaves the milk nothing. Check "
            "Sales, or choose IDF 2022.",
            estimate.farm.settings.cell("allocation") or estimate.farm.titles.get("sales"),
        )
    return share


def _class(ledger: Ledger, sold: Sold) -> str:
    if sold.key == "calves" and (sale := sold.row) and sale.weight_kg > _HEAVIEST_NEWBORN_KG:
        ledger.findings.note(
            sale.cell("weight_kg"), "Calves this heavy count as reared animals in the allocation."
        )
        return "reared"
    return sold.key


def _by_price(ledger: Ledger, sold: list[Sold]) -> Term:
    estimate, calc = ledger.estimate, ledger.estimate.calc
    price = calc.given(estimate.profile, "milk_price")
    values = []
    for each in sold:
        sale, weight, on = each.row, each.weight, each.calc
        if sale and (own := on.given(sale, "price")):
            if price is None:
                raise fault(
                    "Sales gives prices, so Milk price is needed too. Fill it in.",
                    estimate.profile.cell("milk_price"),
                )
            parts = on.required(sale, "head"), own
            values.append(on.step("Value", "money/year", product, *parts))
        else:
            ratio = on.factor(f"allocation.price.{_class(ledger, each)}")
            ratio = on.assumption(
                "Price over that of milk", "ratio", ratio, "", sale.cells.get("price") if sale else None
            )
            values.append(
                on.step(
                    "Value", "money/year" if price else "kg milk/year", product, weight, ratio, price or 1.0
                )
            )
    value = calc.step("Value of the animals sold", values[0].unit, total, *values)
    return calc.step(
        _LABEL,
        "fraction",
        milk.allocation_by_value,
        ledger.milk or estimate.milk.produced,
        price or 1.0,
        value,
        why="by value",
    )
