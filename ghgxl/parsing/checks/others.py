"""Checks of supplies, measures and factors."""

from ghgxl.farm.findings import Findings, show
from ghgxl.farm.inputs.manure import TREATABLE
from ghgxl.farm.model import SECTIONS, Farm
from ghgxl.parsing.checks.common import unique


def check_supplies(farm: Farm, findings: Findings) -> None:
    for item in farm.purchases:
        if item.supply.key == "other" and item.own_factor is None:
            findings.error(
                item.cell("own_factor"), "Other has no built-in factor. Give the Supplier's factor."
            )
        if item.supply.key == "cattle" and item.own_factor is None and item.weight_kg is None:
            findings.error(item.cell("weight_kg"), "Cattle bought in need a Body weight. Fill it in.")
        if item.sold_on and (item.supply.key != "cattle" or item.sold_on > item.amount):
            findings.error(
                item.cell("sold_on"), "Sold on is for cattle, and cannot exceed their Amount. Check it."
            )
        if item.supply.kind == "refrigerant" and item.own_factor is not None:
            findings.error(
                item.cell("own_factor"), "A refrigerant takes its warming potential. Clear this cell."
            )


def check_given_twice(farm: Farm, findings: Findings) -> None:
    """Of a figure given in two ways, such as milk and milksolids, the usual one is used."""
    for section in SECTIONS:
        for name, other in section.alternatives.items():
            held = getattr(farm, section.attribute)
            for record in held if section.is_table else [held]:
                if getattr(record, name) is not None and getattr(record, other.attribute) is not None:
                    findings.note(
                        record.cell(other.attribute),
                        f"{other.label} was not needed, since {section.inputs[name].label} is given.",
                    )


def check_measures(farm: Farm, findings: Findings) -> None:
    unique(((row.measure.name, row) for row in farm.measures), "measure", "Keep one row.", findings)
    for store in farm.stores:
        if store.treatments and store.system.key not in TREATABLE:
            findings.error(
                store.cell("treatment"),
                "Only slurry that is stored undigested can take a treatment. Clear this cell.",
            )
    for row in farm.fertilizers:
        if row.is_inhibited and not row.takes_inhibitor:
            findings.error(
                row.cell("inhibitor"),
                "An inhibitor counts only with urea or ammonium fertilizer. Clear this cell.",
            )
        elif row.is_inhibited and row.product.key == "protected_urea":
            findings.note(
                row.cell("inhibitor"),
                "This is taken as a nitrification inhibitor, besides the urease inhibitor that protects the "
                "urea. If the product has only that one, clear this cell.",
            )


def check_overrides(farm: Farm, findings: Findings) -> None:
    unique(((o.factor.id, o) for o in farm.overrides), "factor", "Delete one of the two rows.", findings)
    for override in farm.overrides:
        factor, cell = override.factor, override.cell("value")
        if not factor.least <= override.value <= factor.most:
            span = f"at least {show(factor.least)}" + (
                f" and at most {show(factor.most)}" if factor.most < 1e12 else ""
            )
            findings.error(
                cell,
                f"{factor.id} must be {span} ({factor.unit}). The built-in value is {show(factor.value)}.",
            )
        elif (
            factor.low is not None
            and factor.high is not None
            and not factor.low <= override.value <= factor.high
        ):
            span = f"{show(factor.low)} to {show(factor.high)} {factor.unit}"
            findings.warning(cell, f"This is outside the published range of {factor.id}, {span}. Check it.")
