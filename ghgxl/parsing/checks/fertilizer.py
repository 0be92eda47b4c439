"""Checks of fertilizer: that its nitrogen is known, and possible."""

from ghgxl.factors.tables import factors
from ghgxl.farm import choices
from ghgxl.farm.findings import Findings, show
from ghgxl.farm.inputs.land import Fertilizer
from ghgxl.farm.model import Farm

_MOST_IN_MANURE_PCT = 15
_MOST_IN_AMMONIA_PCT = 82.5
_LEAST_IN_MINERAL_PCT = 6  # an unknown product with less is more likely a manure


def check_fertilizer(farm: Farm, findings: Findings) -> None:
    for row in farm.fertilizers:
        if row.taken_as.form:
            _with_nitrogen(row, findings)
        else:
            _without_nitrogen(row, findings)
        if row.product.is_unknown and (row.n_pct is not None or row.nitrogen_kg is not None):
            _stand_in(row, findings)


def _stand_in(row: Fertilizer, findings: Findings) -> None:
    product = row.taken_as
    is_doubtful = product.key == "other" and (row.n_pct or 100) < _LEAST_IN_MINERAL_PCT
    report = findings.warning if is_doubtful else findings.note
    report(
        row.cell("product"),
        f"“{product.name}” is not a known product, so it counts as {choices.PRODUCTS[product.key].name}. If "
        "one in the list is nearer, such as a manure or a lime, choose that.",
    )


def _without_nitrogen(row: Fertilizer, findings: Findings) -> None:
    name = row.product.name
    if row.n_pct:
        findings.error(
            row.cell("n_pct"), f"{name} holds no nitrogen. Clear this cell, or choose another product."
        )
    if row.amount_t is None and row.nitrogen_kg:
        findings.error(
            row.cell("nitrogen_kg"),
            f"{name} holds no nitrogen, but this column is in kg of N. Type its weight with the unit, as "
            "“40 t product”.",
        )
    elif row.amount_t is None:
        findings.warning(
            row.cell("nitrogen_kg"),
            f"{name} is not counted without its weight. Type that with the unit, as “40 t product”.",
        )


def _with_nitrogen(row: Fertilizer, findings: Findings) -> None:
    product, cell = row.taken_as, row.cell("n_pct")
    grade = factors().get(f"grade.{product.like or product.key}")
    if row.n_pct is None:
        # Kg of N are enough, unless something is reckoned per kg of product.
        needs_weight = row.amount_t is not None or row.own_factor is not None or product.form == "organic"
        if product.is_unknown and needs_weight:
            findings.error(
                row.cells.get("n_pct") or row.cell("product"),
                f"“{product.name}” is not a known product. Give its N (%) from the bag, or 0 if it has none; "
                "or choose a product from the template's list.",
            )
        elif grade is None and needs_weight:
            findings.error(cell, f"{product.name} has no usual nitrogen content. Give its N (%).")
    elif row.n_pct == 0 and row.amount_t is None:
        findings.error(cell, "N is 0 %, but the amount is in kg of N. Check both.")
    elif row.n_pct <= 1 and product.form != "organic" and not (row.n_pct == 0 and product.key == "npk"):
        findings.error(cell, f"N is {show(row.n_pct)} %, too little for {product.name}. Type 27 for 27 %.")
    elif row.n_pct > (_MOST_IN_MANURE_PCT if product.form == "organic" else _MOST_IN_AMMONIA_PCT):
        findings.error(cell, f"N is {show(row.n_pct)} %, more than {product.name} can hold. Check it.")
    elif grade and product.key != "npk" and abs(row.n_pct / grade.value - 1) > 0.25:
        findings.warning(
            cell,
            f"{choices.PRODUCTS[product.key].name} usually holds {show(grade.value)} % N, not "
            f"{show(row.n_pct)}. Check it.",
        )
