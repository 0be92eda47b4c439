"""Whether the feed bought, the feed grown and the feed eaten fit each other."""

import math
from collections.abc import Iterator

from ghgxl.analysis.crosschecks.check import CrossCheck, slip_in_tonnes
from ghgxl.equations.base import DAYS
from ghgxl.estimate import supplies
from ghgxl.estimate.checks import intake_cell, usual_share_of_need
from ghgxl.estimate.diet import FeedValue
from ghgxl.estimate.farm import FarmEstimate
from ghgxl.estimate.gaps import FEED, gaps_of
from ghgxl.farm import units
from ghgxl.farm.findings import Cell, show
from ghgxl.ledger import Ledger

# The most that a farm buys of each kind of feed, in % of the dry matter that its herd eats. Waste and a
# growing stock take a farm that buys everything well over 100.
_MOST_PCT = {"feed": 160, "concentrate": 100, "mineral": 12, "fat": 12, "urea": 4, "animal": 30}
_NAMES = {"mineral": "minerals", "animal": "feed of animal origin"}
# T DM/ha. Irrigated ryegrass or maize with a second crop reaches the first, and Napier grass the second.
_MOST_GROWN, _MOST_GROWN_WHERE_WARM, _WARM_C = 25, 45, 16
_LEAST_SUPPLIED = 0.7  # of what the herd eats, which is itself only an estimate
_SMALLHOLDING = 20  # cows; such a farm also gathers feed from roadsides and its neighbours' fields


def checks(ledger: Ledger) -> Iterator[CrossCheck]:
    estimate, eaten_kg = ledger.estimate, ledger.home_dry_matter.value
    yield from _intake(estimate)
    if eaten_kg:
        yield from _bought(estimate, eaten_kg)
        yield from _grown(estimate, eaten_kg)
    if FEED in ledger.from_sheet:
        yield from _fed(estimate)


def _intake(estimate: FarmEstimate) -> Iterator[CrossCheck]:
    for animals in estimate.herd:
        if stated := animals.stated_intake:
            share_pct = 100 * stated.value / animals.intake_needed(animals.digestibility).value
            low, high = (100 * share for share in usual_share_of_need(animals))
            yield CrossCheck(
                f"Intake of {animals.name}", share_pct, "% of need", low, high, intake_cell(animals)
            )


def _cell(value: FeedValue) -> Cell | None:
    return value.feed.cell("purchased_t" if value.feed.purchased_dm_t is None else "purchased_dm_t")


def _kinds(value: FeedValue) -> tuple[str, ...]:
    kind = value.feed.taken_as.kind
    return ("feed",) if kind == "forage" else ("feed", "concentrate", kind)


def _bought(estimate: FarmEstimate, eaten_kg: float) -> Iterator[CrossCheck]:
    """Of all feed; or of the one kind that is furthest beyond what the herd can eat."""
    farm, feeds = estimate.farm, estimate.purchased_feeds
    shares = dict.fromkeys(_MOST_PCT, 0.0)
    for value in feeds:
        for kind in shares.keys() & _kinds(value):
            shares[kind] += 100 * value.purchased_dm.value / eaten_kg
    kind = max(shares, key=lambda kind: shares[kind] / _MOST_PCT[kind])
    cell, question = farm.titles.get("feeds") or farm.titles.get("herd"), ""
    is_too_much, is_too_little = shares[kind] > _MOST_PCT[kind], 0 < shares["feed"] < 0.05
    if is_too_much or (is_too_little and any(value.feed.taken_as.kind not in _MOST_PCT for value in feeds)):
        largest = max((v for v in feeds if kind in _kinds(v)), key=lambda value: value.purchased_dm.value)
        cell = _cell(largest)
        told = (
            f"{farm.in_units(largest.purchased.value, units.TONNAGE)} of {largest.feed.name} for "
            f"{show(farm.cows, 4)} cows"
        )
        if is_too_much:
            question = (
                f"{told}: {slip_in_tonnes(farm, shares[kind] / _MOST_PCT[kind])} The "
                f"{_NAMES.get(kind, kind)} bought comes to {shares[kind]:,.0f} % of all that the herd eats."
            )
        else:
            question = (
                f"{told} is next to nothing. Check the unit in the label, and that it is the whole herd's "
                "for a year."
            )
    yield CrossCheck(
        "Feed bought",
        shares["feed"],
        "% of eaten",
        low=0,
        high=110,
        cell=cell,
        reason="The rest must be waste, or have gone into stock.",
        question=question,
    )


def _grown(estimate: FarmEstimate, eaten_kg: float) -> Iterator[CrossCheck]:
    """What is not bought has to come from the land."""
    farm, area = estimate.farm, estimate.area
    if area is None:
        return
    bought_kg = sum(value.purchased_dm.value for value in estimate.purchased_feeds)
    crops = supplies.crops(estimate)
    most = _MOST_GROWN_WHERE_WARM if estimate.site.temperature.value > _WARM_C else _MOST_GROWN
    # A sheet that gives no feed bought is called partial, which says all that this check could.
    can_tell = farm.cows > _SMALLHOLDING and all(gap.what != FEED for gap in gaps_of(farm))
    if crops:
        supplied_kg = bought_kg + sum(crop.harvest.value for crop in crops)
        unlisted_ha = max(area.value - sum(crop.area.value for crop in crops), 0)
        share_pct, question = 100 * supplied_kg / eaten_kg, ""
        if can_tell and supplied_kg + 1000 * most * unlisted_ha < _LEAST_SUPPLIED * eaten_kg:
            question = (
                f"The feed bought and grown is only {share_pct:.0f} % of what the herd eats. Is a field or a "
                "feed bought missing, or a yield too low?"
            )
        yield CrossCheck(
            "Feed bought and grown",
            share_pct,
            "% of eaten",
            low=80,
            high=150,
            cell=farm.titles.get("fields"),
            reason="Too little means that feed bought is missing; too much, that crops are sold or "
            "yields overstated.",
            question=question,
        )
        return
    t_ha, question = max(eaten_kg - bought_kg, 0) / 1000 / area.value, ""
    if can_tell and bought_kg + 1000 * most * area.value < _LEAST_SUPPLIED * eaten_kg:
        question = (
            f"{show(farm.cows, 4)} cows on {farm.in_units(area.value, units.AREA)}: is that all the land? To "
            f"feed them besides what is bought, it would have to grow {farm.in_units(t_ha, units.YIELD)}. If "
            "it is, some feed bought is missing under Feeds."
        )
    yield CrossCheck(
        "Feed that the land must grow",
        t_ha,
        "t DM/ha",
        low=0,
        high=18,
        cell=area.cell or farm.titles.get("fields"),
        reason="Few farms grow that much, so feed bought may be missing.",
        question=question,
    )


def fed_kg(estimate: FarmEstimate) -> dict[FeedValue, float]:
    """The dry matter of each feed that the rations use on this farm in a year."""
    fed: dict[FeedValue, float] = {}
    for animals in estimate.herd:
        home_head = animals.head.value * animals.group.home_fraction
        for amount, value in animals.ration.lines if animals.ration and home_head else ():
            fed[value] = fed.get(value, 0) + amount.value * home_head * DAYS
    return fed


def _fed(estimate: FarmEstimate) -> Iterator[CrossCheck]:
    """Of each feed in a ration that a farm cannot grow."""
    farm = estimate.farm
    for value, kg in fed_kg(estimate).items():
        feed, library = value.feed, value.feed.library
        if library and (library.kind == "forage" or library.footprint == "grain"):
            continue
        share_pct, question = 100 * (value.purchased_dm.value if feed.is_bought else 0) / kg, ""
        if share_pct < 60 and not (feed.grown_t or _may_be_grown(value)):
            fed = farm.in_units(kg / 10 / value.part("dm_pct").value, units.TONNAGE)
            bought = (
                f"only {farm.in_units(value.purchased.value, units.TONNAGE)}" if feed.is_bought else "none"
            )
            question = (
                f"The rations use {fed} of {feed.name}, but {bought} is bought, which makes the footprint "
                "too low. Give the amount under Purchased in section Feeds, or correct the ration."
            )
        yield CrossCheck(
            f"{feed.name} bought",
            share_pct,
            "% of that fed",
            low=80,
            high=math.inf,
            cell=_cell(value) or farm.titles.get("feeds") or farm.titles.get("rations"),
            reason="Unless the rest is your own crop or old stock, that makes the footprint too low.",
            question=question,
        )


def _may_be_grown(value: FeedValue) -> bool:
    library = value.feed.library
    if library is None:
        return value.kind == "forage"
    return library.name in ("Fodder beet", "Cassava", "Peas", "Lupins", "Soybeans, roasted")
