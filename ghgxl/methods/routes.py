"""Where a group's manure goes when it is not dropped at pasture."""

from functools import cache
from typing import NamedTuple

from ghgxl.equations import manure
from ghgxl.equations.base import total
from ghgxl.factors.tables import factors
from ghgxl.farm import choices
from ghgxl.farm.choices import System
from ghgxl.farm.inputs.manure import Store
from ghgxl.methods.herd import Animals, Stay
from ghgxl.methods.scene import Scene
from ghgxl.methods.terms import Term, Work


class Row:
    """A row of Manure, or of the region's mean where the sheet has none."""

    def __init__(self, store: Store, share: Term, work: Work) -> None:
        self.store, self.system, self.share, self.work = store, store.system, share, work
        self._months: Term | None = None

    @property
    def months(self) -> Term:
        self._months = self._months or self.work.either(self.store, "months", "storage_months")
        return self._months

    @property
    def exported(self) -> Term | None:
        return self.work.given(self.store, "exported_pct") if self.store.exported_pct else None


class Route(NamedTuple):
    row: Row
    system: System
    share: Term  # fraction of all the group's manure
    work: Work

    def factor_ids(self, table: str, animals: Animals) -> list[str]:
        """The ids under which the system's factor may stand, most special first."""
        return _factor_ids(table, self.system.key, self.system.like, animals.group.is_cow)


@cache
def _factor_ids(table: str, key: str, like: str, is_cow: bool) -> list[str]:
    prefixes = (table,) if is_cow else (f"{table}.others", table)
    return [f"{prefix}.{name}" for name in (key, like) if name for prefix in prefixes]


@cache
def _regional_systems(region: str) -> list[str]:
    prefix = f"manure_share.{region}."
    return [
        name.removeprefix(prefix)
        for name in factors()
        if name.startswith(prefix) and name != f"{prefix}pasture"
    ]


class Routes:
    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self._rows: dict[str | None, tuple[list[Row], Term | float]] = {}
        self._lacks_own = False

    def gaps(self) -> list[str]:
        """What the routes taken so far leave uncounted."""
        gaps = []
        if self._lacks_own:
            gaps.append(
                f"Your own manure systems: where section Manure gives none, {self.scene.regional} stands in."
            )
        if any(row.exported for rows, _ in self._rows.values() for row in rows):
            gaps.append("Spreading of exported manure: it belongs to the farm that takes it.")
        return gaps

    def rows_of(self, animals: Animals) -> list[Row]:
        """As if the group were always at home."""
        return self._table(animals, is_away=False)[0]

    def _table(self, animals: Animals, is_away: bool) -> tuple[list[Row], Term | float]:
        stores = self.scene.farm.stores_of(animals.group, is_away)
        self._lacks_own |= not stores and not is_away
        name = stores[0].group if stores else None
        if name not in self._rows:
            rows = self._stated(stores) if stores else self._regional()
            shares = [row.share for row in rows]
            whole = self.scene.work.on(f"Manure of {name or 'the region'}").step(
                "All shares", "%", total, *shares
            )
            self._rows[name] = rows, whole
        return self._rows[name]

    def of(self, animals: Animals, stay: Stay | None = None) -> list[Route]:
        """At home, unless the group is never there."""
        stay = stay or animals.stays[0]
        if animals.grazing.value == 100:
            return []
        rows, all_shares = self._table(animals, stay.is_away)
        routes = []
        for row in rows:
            work = stay.work.on(f"{stay.work.owner}: {row.system.name}")
            share = work.step(
                "Share of the manure", "fraction", manure.housed_share, animals.grazing, row.share, all_shares
            )
            routes.append(Route(row, row.system, share, work))
        return routes

    def _stated(self, stores: list[Store]) -> list[Row]:
        works = ((store, self.scene.work.on(store.system.name)) for store in stores if store.share_pct != 0)
        return [
            Row(store, work.either(store, "share_pct", 100.0, "the only row"), work) for store, work in works
        ]

    def _regional(self) -> list[Row]:
        scene, rows = self.scene, []
        for key in _regional_systems(scene.site.region):
            store = Store(group="", system=choices.SYSTEMS[key])
            work = scene.work.on(store.system.name)
            share = work.factor(f"manure_share.{scene.site.region}.{key}")
            rows.append(
                Row(
                    store,
                    work.assumption(
                        "Share of all manure", "%", share, scene.regional, scene.farm.titles.get("stores")
                    ),
                    work,
                )
            )
        return rows
