"""Animals that are reared or wintered on another's land. They count, but in scope 3."""

from ghgxl.equations.base import product
from ghgxl.farm.names import listing
from ghgxl.methods.herd import AWAY, Animals
from ghgxl.methods.ledger import Flow, Ledger
from ghgxl.methods.terms import Term


def in_scope_3(flow: Flow) -> Flow:
    return flow._replace(scope=3, detail=", ".join(filter(None, (flow.detail, AWAY))))


def add_feed(book: Ledger) -> None:
    """What they eat there is grown or bought by their keeper, and so is under neither Fields nor Feeds."""
    for animals in book.scene.herd:
        for stay in (stay for stay in animals.stays if stay.is_away):
            eaten = stay.part(animals.yearly("Dry matter eaten", book.intake[animals]))
            mass = stay.work.step("Growing their feed", "kg/year", product, eaten, _feed_footprint(animals))
            book.flows.append(Flow("purchases.away", "CO2e", mass, detail=animals.name, scope=3, fossil=True))


def _feed_footprint(animals: Animals) -> Term:
    work, label, unit = animals.work, "Footprint of the feed eaten away", "kg CO2e/kg DM"
    if ration := animals.ration:
        factors = [work.factor(f"feed.{feed.feed.taken_as.footprint}") for _, feed in ration.lines]
        return ration.weighted(label, unit, factors)
    why = "as forage, since the group has no ration"
    return work.assumption(
        label, unit, work.factor("feed.away"), why, animals.scene.farm.titles.get("rations")
    )


def set_apart(book: Ledger) -> None:
    """For a published method, which knows no animals kept elsewhere: divide their flows by the time away."""
    away = {animals.name: animals for animals in book.scene.herd if animals.group.away_pct}
    if not away:
        return
    if book.simulation:
        for animals in away.values():
            book.findings.warning(
                animals.group.cell("away_pct"),
                f"Method {book.method} feeds and houses {animals.name} as if they were on the farm. Choose "
                "ipcc2019 to count them apart.",
            )
        return
    flows = []
    for flow in book.flows:
        if flow.group not in away:
            flows.append(flow)
            continue
        for stay in away[flow.group].stays:
            part = flow._replace(mass=stay.part(flow.mass))
            flows.append(in_scope_3(part) if stay.is_away else part)
    book.flows = flows
    if book.method != "liang2017":  # it counts the land of all the cows' feed, wherever that is
        book.not_counted.append(f"The feed that {listing(away)} eat while away: the paper gives no factor.")
