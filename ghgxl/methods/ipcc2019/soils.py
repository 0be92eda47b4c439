"""Nitrous oxide and carbon dioxide from the land."""

from ghgxl.equations import carbon, nitrogen
from ghgxl.equations.base import product, share_of, sum_of_products
from ghgxl.methods.lazy import lazy
from ghgxl.methods.ledger import Flow, Ledger
from ghgxl.methods.scene import Scene
from ghgxl.methods.supplies import PERENNIALS, Crop, Spread, crops, fertilizers
from ghgxl.methods.terms import Term, Work

_KG = "kg/year"
# What each changes. A nitrification inhibitor slows the step to nitrate, and so cuts N2O but frees more
# ammonia. The urease inhibitor of protected urea slows the step to ammonia.
_TREATMENTS = {
    "inhibitor": ("n2o", "ammonia"),
    "protected": ("ammonia",),
    "protected_inhibited": ("n2o", "ammonia"),
}


class Soil:
    """The factors of the farm's climate."""

    def __init__(self, scene: Scene) -> None:
        self.scene, self.site, self.work = scene, scene.site, scene.work
        self.ef4, self.ef5 = self.work.factor(f"soil.ef4.{self.site.wetness}"), self.work.factor("soil.ef5")

    @lazy
    def leach(self) -> Term:
        wet = self.work.factor("soil.leach")
        if self.site.wetness == "wet":
            return wet
        irrigated = self.work.either(self.scene.profile, "irrigated_pct", 0.0, "none, so no nitrogen leaches")
        return self.work.step("Nitrogen that leaches", "fraction", share_of, wet, irrigated)

    def flows(
        self,
        source: str,
        applied: Term,
        work: Work,
        group: str = "",
        detail: str = "",
        form: str = "organic",
        treatment: str = "",
    ) -> list[Flow]:
        """Direct and indirect N2O of nitrogen put on the land.

        `treatment` is a fertilizer's, as in `_TREATMENTS`.
        """
        table = (
            "ef3_grazing" if source == "grazing" else "ef1_organic" if form == "organic" else "ef1_synthetic"
        )

        def factor(name: str, effect: str) -> Term:
            usual = work.factor(f"soil.{name}")
            if effect not in _TREATMENTS.get(treatment, ()):
                return usual
            return work.step(
                "With the inhibitor", usual.unit, product, usual, work.factor(f"effect.{treatment}.{effect}")
            )

        ef = factor(f"{table}.{self.site.wetness}", "n2o")
        direct = work.step(
            "Direct N2O from soil", _KG, nitrogen.n2o_direct, applied, ef, basis=(self.site.zone,)
        )
        label = "Indirect N2O from soil"
        if source == "residues":
            indirect = work.step(label, _KG, nitrogen.n2o_leached, applied, self.leach, self.ef5)
        else:
            gas = factor(f"gas.{form}", "ammonia")
            indirect = work.step(
                label, _KG, nitrogen.n2o_indirect, applied, gas, self.ef4, self.leach, self.ef5
            )
        return [
            Flow(source, "N2O", direct, group, detail),
            Flow(f"{source}.indirect", "N2O", indirect, group, detail),
        ]


def _treatment(spread: Spread) -> str:
    if spread.product.key == "protected_urea":
        return "protected_inhibited" if spread.row.is_inhibited else "protected"
    return "inhibitor" if spread.row.is_inhibited else ""


def add_fertilizer(book: Ledger, soil: Soil) -> None:
    for spread in fertilizers(book.scene):
        work, kind = spread.work, spread.product
        if spread.nitrogen:
            book.flows += soil.flows(
                "fertilizer",
                spread.nitrogen,
                work,
                detail=kind.name,
                form=kind.form,
                treatment=_treatment(spread),
            )
            if kind.urea_fraction:
                urea = work.step("Urea", _KG, nitrogen.urea_from_n, spread.nitrogen, kind.urea_fraction)
                co2 = work.step(
                    "CO2 of urea", _KG, carbon.co2_from_carbon, urea, work.factor("soil.carbon.urea")
                )
                book.flows.append(Flow("fertilizer.urea", "CO2", co2, detail=kind.name, fossil=True))
        elif kind.key in ("limestone", "dolomite"):
            co2 = work.step(
                "CO2 of lime",
                _KG,
                carbon.co2_from_carbon,
                spread.mass,
                work.factor(f"soil.carbon.{kind.key}"),
            )
            book.flows.append(Flow("fertilizer.lime", "CO2", co2, detail=kind.name, fossil=True))


def add_fields(book: Ledger, soil: Soil) -> None:
    if not book.scene.farm.cropland:
        book.not_counted.append("Crop residues and drained peat: section Fields has no crop or grass.")
    for crop in crops(book.scene):
        work, field = crop.work, crop.field
        contents = work.factor(f"crop.residue_n.{crop.key}"), work.factor(f"crop.roots_n.{crop.key}")
        returned = work.step(
            "Nitrogen in residues",
            "kg N/year",
            sum_of_products,
            crop.above,
            contents[0],
            crop.below,
            contents[1],
        )
        book.flows += soil.flows("residues", returned, work, field.title, field.crop.name)
        if crop.is_peat and field.soil:
            book.flows += _peat(crop, field.soil.key, book.scene)
            note = "Methane from the ditches of drained peat, and the carbon that they carry away."
            book.not_counted += [note] if note not in book.not_counted else []


def _peat(crop: Crop, drainage: str, scene: Scene) -> list[Flow]:
    work, band, basis = crop.work, scene.site.zone_key.partition("_")[0], (scene.site.zone,)
    keys = (f"grass_{band}", f"grass_{drainage}") if crop.key in PERENNIALS else (f"crop_{band}", "crop")
    ef, lost = (work.factor(*(f"peat.{table}.{key}" for key in keys)) for table in ("n2o", "carbon"))
    n2o = work.step("N2O of drained peat", _KG, nitrogen.n2o_direct, crop.area, ef, basis=basis)
    co2 = work.step("CO2 of drained peat", _KG, carbon.co2_from_carbon, crop.area, lost, basis=basis)
    return [
        Flow("land.peat", gas, mass, crop.field.title, "Drained peat")
        for gas, mass in (("N2O", n2o), ("CO2", co2))
    ]
