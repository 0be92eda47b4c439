"""The share of a farm's emissions that its milk bears."""

from ghgxl.equations import milk
from ghgxl.equations.base import product, ratio, total
from ghgxl.estimate.classes import Border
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
    """IDF 2022 gives calves sold at birth another factor than those that were reared."""
    if sold.key != "calves" or (sale := sold.row) is None:
        return sold.key
    classes, cell = ledger.estimate.site.classes, sale.cell("weight_kg")
    own, *nearby = (
        "reared" if sale.weight_kg * scale > _HEAVIEST_NEWBORN_KG else "calves" for scale in (1, 0.9, 1.1)
    )
    if own == "reared":
        ledger.findings.note(cell, "Calves this heavy count as reared animals in the allocation.")
    key = f"calves sold at {sale.weight_kg} kg"
    told = f"These calves are close to {_HEAVIEST_NEWBORN_KG} kg, above which they count as reared animals."
    return classes.choose_of_two(key, own, nearby, Border("calves", told, cell))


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
            # By weight, so that what traded cattle weighed when they came has no part in it.
            per_kg = on.step("Price per kg", "money/kg", ratio, own, on.required(sale, "weight_kg"))
            values.append(on.step("Value", "money/year", product, weight, per_kg))
        else:
            relative = on.factor(f"allocation.price.{_class(ledger, each)}")
            relative = on.assumption(
                "Price over that of milk", "ratio", relative, "", sale.cells.get("price") if sale else None
            )
            values.append(
                on.step(
                    "Value",
                    "money/year" if price else "kg milk/year",
                    product,
                    weight,
                    relative,
                    price or 1.0,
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
