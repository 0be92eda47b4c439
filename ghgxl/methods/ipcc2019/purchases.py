"""Energy, and the making of what the farm buys."""

from ghgxl.equations.base import product
from ghgxl.factors import places
from ghgxl.methods.diet import FeedValue
from ghgxl.methods.ledger import Flow, Ledger
from ghgxl.methods.supplies import Bought, bought, fertilizers, live_weight_bought
from ghgxl.methods.terms import Term

_KG = "kg/year"


def _upstream(source: str, mass: Term, name: str) -> Flow:
    return Flow(source, "CO2e", mass, detail=name, scope=3, fossil=True)


def add_energy(book: Ledger) -> None:
    for item in bought(book.scene, book.scene.farm.energy):
        work, name = item.work, item.name
        if item.key == "electricity":
            mass = item.times("Generating it", item.own_factor or book.scene.site.grid)
            book.flows.append(Flow("electricity", "CO2e", mass, detail=name, scope=2, fossil=True))
            if not item.own_factor:
                _add_grid_upstream(book, item)
        elif item.own_factor:
            book.flows.append(
                Flow(
                    "fuel",
                    "CO2e",
                    item.times("Supplier's footprint", item.own_factor),
                    detail=name,
                    fossil=True,
                )
            )
        else:
            for gas in ("CO2", "CH4", "N2O"):
                mass = item.times(f"{gas} from burning it", work.factor(f"fuel.{item.key}.{gas.lower()}"))
                book.flows.append(Flow("fuel", gas, mass, detail=name, fossil=True))
            book.flows.append(
                _upstream(
                    "fuel.upstream", item.times("Making it", work.factor(f"fuel_upstream.{item.key}")), name
                )
            )


def _add_grid_upstream(book: Ledger, item: Bought) -> None:
    """A country's factor includes it, an Australian state's has it beside, and the others lack it."""
    site = book.scene.site
    grid = site.power_grid
    if grid.upstream_g_kwh is not None:
        mass = item.times("Fuel supply and losses", item.work.factor(f"grid_upstream.{grid.code.lower()}"))
        book.flows.append(_upstream("electricity.upstream", mass, item.name))
    elif grid is not site.country.grid:
        note = f"The supply of fuel to power stations: the factor of {grid.place} is for {grid.basis}."
        if note not in book.not_counted:
            book.not_counted.append(note)
    elif not site.state and any(
        state.grid for state in places.states() if state.country == site.country.name
    ):
        book.findings.note(
            site.profile.cells.get("state_name") or item.row.cell("amount"),
            "Electricity takes the whole country's factor, from which a state's may differ several times "
            "over. Give State or province.",
        )


def add_feed(book: Ledger) -> None:
    for feed in book.scene.purchased_feeds:
        book.flows.append(_upstream("purchases.feed", _feed_footprint(feed), feed.feed.name))


def _feed_footprint(value: FeedValue) -> Term:
    work, feed, label = value.work, value.feed, "Growing and making it"
    if own := work.given(feed, "own_factor"):
        return work.step(label, _KG, product, value.purchased, 1000, own)
    factor = work.factor(f"feed.{feed.taken_as.footprint}")
    if feed.library is None:
        why = f"as {feed.taken_as.name}, its stand-in"
        factor = work.assumption("Footprint", "kg CO2e/kg DM", factor, why, feed.cells.get("like"))
    return work.step(label, _KG, product, value.purchased_dm, factor)


def add_fertilizer(book: Ledger) -> None:
    in_europe = book.scene.site.region.endswith("_europe")
    for spread in fertilizers(book.scene):
        work, kind = spread.work, spread.product
        if own := work.given(spread.row, "own_factor"):
            parts = spread.mass, own
        elif kind.form == "organic":
            continue  # its emissions belong to the farm that it came from
        elif spread.nitrogen is None or kind.key in ("map", "dap", "npk"):
            parts = spread.mass, work.factor(f"making.{kind.key}")
        else:
            tables = ("making_n.europe", "making_n") if in_europe else ("making_n",)
            ids = (f"{table}.{kind.like or kind.key}" for table in tables)
            parts = spread.nitrogen, work.factor(*ids, "making_n.other")
        book.flows.append(
            _upstream("purchases.fertilizer", work.step("Making it", _KG, product, *parts), kind.name)
        )


def add_items(book: Ledger) -> None:
    for item in bought(book.scene, book.scene.farm.purchases):
        work, kind = item.work, item.row.supply.kind
        source = "purchases.animals" if item.key == "cattle" else "purchases.supplies"
        if kind == "refrigerant":
            book.flows.append(
                Flow(
                    "purchases.refrigerant",
                    "CO2e",
                    item.amount,
                    detail=item.name,
                    fossil=True,
                    refrigerant=item.key,
                )
            )
        elif item.own_factor:
            book.flows.append(
                _upstream(source, item.times("Supplier's footprint", item.own_factor), item.name)
            )
        elif weight := live_weight_bought(item):
            rearing = work.step("Rearing them", _KG, product, weight, work.factor("purchase.cattle"))
            book.flows.append(_upstream(source, rearing, item.name))
        else:
            book.flows.append(
                _upstream(
                    source, item.times("Making it", work.factor(f"purchase.{kind or item.key}")), item.name
                )
            )
