"""Cattle that are bought and sold again.

Their rearing belongs to the beef that they become, and none of it to the milk. So they are taken off the
purchases, and the weight at which they came is taken off the sales: only what they gain here is a product.
"""

from typing import NamedTuple

from ghgxl.farm.findings import Findings, show
from ghgxl.farm.inputs.herd import Sale
from ghgxl.farm.inputs.supplies import Purchase
from ghgxl.farm.model import Farm

_SOLD_PER_COW = 0.85  # in a year, by a steady herd: its calvings less its deaths
_LEAST_WEIGHT_KEPT = 0.9  # an animal that is sold much lighter than it came is another animal


class Traded(NamedTuple):
    bought: Purchase
    sold: Sale
    head: float


def traded_through(farm: Farm, usual_replacement_pct: float, findings: Findings) -> list[Traded]:
    cattle = [item for item in farm.purchases if item.supply.key == "cattle" and item.amount]
    if not cattle:
        return []
    spare = _spare(farm, cattle, usual_replacement_pct)
    unmatched = [sale.head for sale in farm.sales]
    found = []
    # The lightest first, since the heaviest are the likeliest to be heifers for the herd.
    for item in sorted(cattle, key=lambda item: (item.sold_on is None, item.weight_kg or 0)):
        wanted = min(item.amount, max(spare, 0)) if item.sold_on is None else item.sold_on
        matched = 0.0
        for place in _sales_of(item, farm):
            if (head := min(wanted - matched, unmatched[place])) > 0:
                found.append(Traded(item, farm.sales[place], head))
                unmatched[place] -= head
                matched += head
        if item.sold_on is None:
            spare -= matched
        _tell(item, matched, findings)
    return found


def _spare(farm: Farm, cattle: list[Purchase], usual_replacement_pct: float) -> float:
    """How many may have been traded, besides those of which the sheet says so.

    They are bought beyond the replacements that the herd needs, and sold beyond the animals that it bears.
    """
    cows = farm.cows
    leaving = sum(sale.head for sale in farm.sales if sale.kind.name == "Cull cows")
    if farm.profile.replacement_pct is not None or not leaving:
        leaving = max(leaving, cows * (farm.profile.replacement_pct or usual_replacement_pct) / 100)
    needed = max(leaving - sum(group.head for group in farm.groups if group.kind.key == "heifers"), 0)
    not_needed = sum(item.amount for item in cattle) - needed
    not_born = sum(sale.head for sale in farm.sales) - needed - _SOLD_PER_COW * cows
    return min(not_needed, not_born) - sum(item.sold_on or 0 for item in cattle)


def _sales_of(item: Purchase, farm: Farm) -> list[int]:
    """The places of the rows of Sales that could be these animals, the lightest first."""
    places = [
        place
        for place, sale in enumerate(farm.sales)
        if item.weight_kg
        and sale.weight_kg >= _LEAST_WEIGHT_KEPT * item.weight_kg
        and (item.sold_on is not None or sale.kind.key != "mature")
    ]
    return sorted(places, key=lambda place: farm.sales[place].weight_kg)


def _tell(item: Purchase, matched: float, findings: Findings) -> None:
    if item.sold_on and matched < item.sold_on - 1e-9:
        findings.warning(
            item.cell("sold_on"),
            f"Sales has only {show(matched, 4)} animals that could be these, going by their Body weight. Add "
            "the others there.",
        )
    elif matched and item.sold_on is None:
        findings.note(
            item.cells.get("sold_on") or item.cell("amount"),
            f"{show(matched, 4)} of these cattle are taken as sold on, since the herd does not need them and "
            "sells more than it bears. Their rearing is not charged to the milk, and only the weight that "
            "they gain here counts as sold. If that is not so, give the right number in a column “Sold on”.",
        )
