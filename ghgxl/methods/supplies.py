"""What the farm buys and grows, in the quantities that factors apply to."""

from typing import NamedTuple

from ghgxl.equations import nitrogen
from ghgxl.equations.base import in_proportion, kg_from_tonnes, product, share_of, total
from ghgxl.farm.inputs.herd import Sale
from ghgxl.farm.inputs.land import Fertilizer, Field
from ghgxl.farm.inputs.supplies import Energy, Purchase
from ghgxl.farm.names import listing
from ghgxl.methods.lazy import lazy
from ghgxl.methods.scene import Scene
from ghgxl.methods.terms import Term, Work

PERENNIALS = frozenset(["grass", "grass_clover", "lucerne", "clover"])


class Spread:
    """A row of Fertilizer."""

    def __init__(self, row: Fertilizer, scene: Scene) -> None:
        self.row, self.product, self.work = row, row.taken_as, scene.work.on(row.product.name)
        self._tonnes = self.work.given(row, "amount_t")
        self.nitrogen = None
        if self._tonnes is None:
            self.nitrogen = self.work.required(row, "nitrogen_kg")
        elif self.product.form:
            self.nitrogen = self.work.step(
                "Nitrogen spread", "kg N/year", kg_from_tonnes, self._tonnes, self._grade
            )

    @lazy
    def _grade(self) -> Term:
        usual = f"grade.{self.product.like or self.product.key}"
        return self.work.either(self.row, "n_pct", usual, "the product's usual grade")

    @lazy
    def mass(self) -> Term:
        if self._tonnes:
            return self.work.step("Product spread", "kg/year", product, self._tonnes, 1000)
        nitrogen_kg = self.work.required(self.row, "nitrogen_kg")
        return self.work.step("Product spread", "kg/year", in_proportion, nitrogen_kg, 100, self._grade)


def fertilizers(scene: Scene) -> list[Spread]:
    return [Spread(row, scene) for row in scene.farm.fertilizers if row.is_spread]


class Bought(NamedTuple):
    """A row of Energy or Purchases."""

    row: Energy | Purchase
    amount: Term
    own_factor: Term | None
    work: Work

    @property
    def key(self) -> str:
        return self.row.supply.key

    @property
    def name(self) -> str:
        return self.row.supply.name

    def times(self, label: str, factor: Term) -> Term:
        return self.work.step(label, "kg/year", product, self.amount, factor)


def bought(scene: Scene, rows: tuple[Energy, ...] | tuple[Purchase, ...]) -> list[Bought]:
    found = []
    for row in rows:
        if row.amount:
            work = scene.work.on(row.supply.name)
            own = work.given(row, "own_factor", f"kg CO2e/{row.unit}")
            found.append(Bought(row, work.required(row, "amount", f"{row.unit}/year"), own, work))
    return found


def bedding_dry_matter(scene: Scene) -> Term | None:
    work = scene.work.on("Bedding")
    amounts = [
        item.amount for item in bought(scene, scene.farm.purchases) if item.row.supply.kind == "bedding"
    ]
    if not amounts:
        return None
    mass = work.step("Straw and sawdust bought", "kg/year", total, *amounts)
    return work.step("Dry matter", "kg/year", share_of, mass, work.factor("bedding_dm"))


def live_weight_bought(item: Bought) -> Term | None:
    weight = item.work.given(item.row, "weight_kg") if item.key == "cattle" else None
    return weight and item.times("Live weight bought", weight)


class Crop:
    """A row of Fields. Masses are kg of dry matter a year."""

    def __init__(self, field: Field, scene: Scene) -> None:
        self.field, self.key = field, field.crop.key
        work = self.work = scene.work.on(field.title)
        # The soil under a second crop is counted with the first.
        is_second = scene.farm.is_second_crop(field)
        self.is_peat = not is_second and field.soil is not None and field.soil.key != "mineral"
        self.is_mineral = not is_second and not self.is_peat
        self.area = work.required(field, "area_ha")
        per_ha = self.per_ha = work.either(field, "yield_t_ha", f"crop.yield.{self.key}")
        self.harvest = work.step("Harvest", "kg DM/year", product, self.area, per_ha, 1000)
        ratio = work.factor(f"crop.residue.{self.key}")
        removed = self.removed = work.either(field, "removed_pct", 0.0, "all left on the field")
        years = self.years = (
            work.either(field, "years", f"crop.years.{self.key}") if self.key in PERENNIALS else 1.0
        )
        roots = work.factor(f"crop.roots.{self.key}")
        self.above = work.step(
            "Residue above ground", "kg DM/year", nitrogen.residue_above, self.harvest, ratio, removed
        )
        self.below = work.step(
            "Roots", "kg DM/year", nitrogen.residue_below, self.harvest, ratio, roots, years
        )


def crops(scene: Scene) -> list[Crop]:
    return [Crop(field, scene) for field in scene.farm.cropland if field.area_ha]


class Sold(NamedTuple):
    name: str
    key: str  # mature, calves or reared
    weight: Term  # live, kg a year
    work: Work
    row: Sale | None = None


def sales(scene: Scene) -> list[Sold]:
    found = []
    for sale in scene.farm.sales:
        if sale.head:
            work = scene.work.on(f"{sale.kind.name} sold")
            parts = work.required(sale, "head", "head/year"), work.required(sale, "weight_kg")
            found.append(
                Sold(
                    sale.kind.name,
                    sale.kind.key,
                    work.step("Live weight", "kg/year", product, *parts),
                    work,
                    sale,
                )
            )
    return found


def left_out(scene: Scene) -> list[str]:
    """What no method can count, because the sheet does not give it."""
    farm = scene.farm
    energy = {row.supply.key for row in farm.energy}
    gaps = {
        "Purchased feed: no feed has an amount under Purchased.": all(
            f.purchased_t is None and f.purchased_dm_t is None for f in farm.feeds
        ),
        "Fertilizer and lime: section Fertilizer is empty.": not farm.fertilizers,
        "Fuel: section Energy gives none.": not energy - {"electricity"},
        "Electricity: section Energy gives none.": "electricity" not in energy,
        (
            "Bedding, chemicals, refrigerant and animals bought in: section Purchases is empty."
        ): not farm.purchases,
    }
    return [text for text, is_missing in gaps.items() if is_missing]


def trees_left_out(scene: Scene) -> list[str]:
    if trees := [field.title for field in scene.farm.fields if field.crop.is_woody]:
        return [f"The carbon that hedges and trees take up, and the soil under them: {listing(trees)}."]
    return []
