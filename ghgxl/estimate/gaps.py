"""The sources that a sheet leaves blank, and that no method can therefore count."""

from collections.abc import Iterator
from typing import NamedTuple

from ghgxl.farm.findings import Cell
from ghgxl.farm.model import Farm

YOUNG_STOCK, SALES, OTHER = "young stock", "animals sold", "other purchases"
FEED, FERTILIZER, FUEL, ELECTRICITY = "feed bought", "fertilizer", "fuel", "electricity"
SUPPLIES = (FEED, FERTILIZER, FUEL, ELECTRICITY, OTHER)


class Gap(NamedTuple):
    what: str
    told: str  # for the list of what is not counted
    cell: Cell | None  # the title of its section, or of the sheet's first


def gaps_of(farm: Farm) -> list[Gap]:
    """A 0 fills a gap, and so does a row that says None."""
    return [
        Gap(what, told, farm.titles.get(section) or farm.titles.get("profile"))
        for what, section, told in _blank(farm)
    ]


def _blank(farm: Farm) -> Iterator[tuple[str, str, str]]:
    buys_cattle = any(item.supply.key == "cattle" for item in farm.purchases)
    if not buys_cattle and all(group.kind.key != "heifers" for group in farm.herd):
        yield YOUNG_STOCK, "herd", "Replacements: Herd has no heifers, and Purchases no cattle."
    is_bought = any(row.purchased_t is not None or row.purchased_dm_t is not None for row in farm.feeds)
    if not is_bought and "feeds" not in farm.says_none:
        yield FEED, "feeds", "Purchased feed: no feed has an amount under Purchased."
    if not farm.gives("fertilizers"):
        yield FERTILIZER, "fertilizers", "Fertilizer and lime: section Fertilizer is empty."
    if "energy" not in farm.says_none:
        sources = {row.supply.key for row in farm.energy}
        if not sources - {"electricity"}:
            yield FUEL, "energy", "Fuel: section Energy gives none."
        if "electricity" not in sources:
            yield ELECTRICITY, "energy", "Electricity: section Energy gives none."
    if not farm.gives("purchases"):
        yield (
            OTHER,
            "purchases",
            "Bedding, chemicals, refrigerant and animals bought in: section Purchases is empty.",
        )
    if not farm.gives("sales"):
        yield SALES, "sales", "Animals sold: section Sales is empty, so the milk bears all emissions."
