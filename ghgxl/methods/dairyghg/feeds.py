"""A feed as the ration sees it."""

from typing import NamedTuple

import numpy as np

from ghgxl.equations import ration
from ghgxl.equations.series import Array
from ghgxl.estimate.diet import FeedValue
from ghgxl.methods.dairyghg.parameters import Parameters


class Values(NamedTuple):
    """Per kg of dry matter. As an array's last axis, the same in this order."""

    fill: float
    roughage: float
    nem: float
    neg: float
    me: float
    tdn: float
    fermented: float  # TDN without added fat, which feeds no microbes
    cp: float
    degraded: float  # protein, with what returns to the rumen
    bypass: float  # available undegraded protein
    undegraded: float
    starch: float
    adf: float
    carbon: float
    phosphate: float
    potash: float


def column(values: Array, name: str) -> Array:
    return values[..., Values._fields.index(name)]


# Table 2.1: the fill of large and small particles, and the roughage of small ones. For pasture the text gives
# 1.2 and the table 1.4, on which no Holstein could graze her fill.
_PARTICLES = {
    "legume": (1.35, 0.4, 0.6),
    "grass": (1.5, 0.8, 0.8),
    "pasture": (1.2, 0.5, 0.7),
    "maize": (1.45, 0.4, 0.7),
    "cereal": (1.55, 0.6, 0.8),
    "concentrate": (0.4, 0.4, 0.4),
}
# Table 4.2: starch in non-fibre carbohydrate, fat and ash, and ADF in NDF.
_CARBOHYDRATES = {
    ("legume", "hay"): (0.64, 0.11, 0.78),
    ("legume", "silage"): (0.89, 0.12, 0.82),
    ("grass", "hay"): (0.45, 0.11, 0.61),
    ("grass", "silage"): (0.65, 0.12, 0.64),
    ("maize", "grain_silage"): (0.80, 0.07, 0.62),
    ("cereal", "grain_silage"): (0.80, 0.07, 0.62),
    ("pasture", "pasture"): (0.48, 0.14, 0.72),
}
_OF_GRAIN = {"Maize grain": (0.68, 0.036), "High-moisture maize": (0.52, 0.036)}
# A rotational pasture from January on: crude protein, NEL and NDF. The manual gives three seasons.
_SPRING, _JUNE, _SUMMER, _AUTUMN = (
    (0.26, 1.57, 0.52),
    (0.245, 1.52, 0.535),
    (0.23, 1.47, 0.55),
    (0.26, 1.42, 0.53),
)
_PASTURE = (*[_AUTUMN] * 2, *[_SPRING] * 3, _JUNE, *[_SUMMER] * 2, *[_AUTUMN] * 4)
_HIGH_QUALITY_NEL = 1.24


class Feed:
    def __init__(self, value: FeedValue, parameters: Parameters) -> None:
        self.value, self.parameters, self.name = value, parameters, value.feed.name
        self.library = value.library
        self.cp, self.ndf = (parameters.use(value.part(name)) / 100 for name in ("cp_pct", "ndf_pct"))
        self.kind = value.kind
        self.plant, self.form = self._classes()
        self.nel = self._nel()
        self.is_high_quality = self.nel >= _HIGH_QUALITY_NEL

    def _classes(self) -> tuple[str, str]:
        """The rows of the manual's Tables 2.1 and 4.5."""
        library = self.library
        name, footprint = (library.name.lower(), library.footprint) if library else ("", "")
        if self.kind != "forage":
            if name.startswith("high-moisture"):
                return "concentrate", "moist_grain"
            return "concentrate", "grain" if self.kind in ("energy", "compound") else "supplement"
        if (form := self.value.forage_form) == "pasture":
            return form, form
        if form == "grain_silage":
            return "maize" if name.startswith("maize") else "cereal", form
        self.parameters.use(self.value.part("dm_pct"))
        return "legume" if footprint == "legume_hay" else "grass", form

    def _nel(self) -> float:
        """The library's, moved by whatever the farm's own analysis changes in the digestible nutrients."""
        value, library = self.value, self.library
        if given := value.calc.given(value.feed, "nel_mcal_kg"):
            return self.parameters.use(given)
        if library and not value.is_analysed:
            return self.parameters.use(
                value.calc.assume(value.feed, "nel_mcal_kg", library.nel_mcal_kg, f"library: {library.name}")
            )
        tdn_pct = self.parameters.use(value.energy[0])
        return max(
            library.nel_mcal_kg + 0.0245 * (tdn_pct - library.tdn_pct)
            if library
            else 0.0245 * tdn_pct - 0.12,
            0,
        )

    def by_month(self, is_southern: bool) -> Array:
        if (
            self.form != "pasture"
            or self.value.is_analysed
            or self.value.feed.nel_mcal_kg
            or (self.library and self.library.name != "Grazed grass")
        ):
            return np.tile(self._values(self.cp, self.nel, self.ndf), (12, 1))
        months = [self._values(cp, nel, ndf, degradable=0.8, adip=0.02) for cp, nel, ndf in _PASTURE]
        return np.roll(np.array(months), 6 if is_southern else 0, axis=0)

    def _values(
        self, cp: float, nel: float, ndf: float, degradable: float | None = None, adip: float | None = None
    ) -> Values:
        library, parameters = self.library, self.parameters
        if given := self.value.calc.given(self.value.feed, "degradable_pct"):
            degradable = parameters.use(given) / 100
        if degradable is None:
            degradable = library.rdp_fraction if library else 0.7
        if adip:
            adip_of_cp = adip / cp
        else:
            adip_of_cp = library.adip_pct / library.cp_pct if library and library.cp_pct else 0.07
        # The chain of energy values holds for neither pure fat nor urea.
        tdn = float(ration.tdn_from_nel(nel)) if nel else 0.0
        me = float(ration.me_from_tdn(tdn))
        is_plant = self.kind not in ("fat", "urea")
        nem, neg = (
            max(float(energy(me)), 0) if is_plant else nel * share
            for energy, share in ((ration.nem_from_me, 1), (ration.neg_from_me, 0.7))
        )
        large_fill, small_fill, small_roughage = _PARTICLES[self.plant]
        large = self._large_fibre(ndf)
        carbon = (
            parameters.own(f"carbon.{'fat' if self.kind == 'fat' else 'protein'}")
            if self.kind in ("fat", "protein", "animal")
            else parameters.factor("carbon.feed")
        )
        unavailable = 0.7 if self.kind == "forage" else 0.4
        starch, adf = self._carbohydrates(cp, ndf)
        return Values(
            fill=float(ration.weighted_fibre(ndf, large, large_fill, small_fill)),
            roughage=float(ration.weighted_fibre(ndf, large, 1.0, small_roughage)),
            nem=nem,
            neg=neg,
            me=me,
            tdn=min(tdn, 0.95),
            fermented=tdn if is_plant else 0.0,
            cp=cp,
            degraded=cp * (degradable + 0.15),
            bypass=float(ration.available_undegraded(cp, degradable, unavailable, adip_of_cp)),
            undegraded=cp * (1 - degradable),
            starch=starch,
            adf=adf,
            carbon=carbon,
            phosphate=library.p_pct * 0.02291 if library else 0.008,  # as P2O5
            potash=library.k_pct * 0.01205 if library else 0.015,  # as K2O
        )

    def _large_fibre(self, ndf: float) -> float:
        """NDF in stems and stover.

        The manual gives no rule for legumes: stems of 60 % NDF and leaves of 24 % are taken.
        """
        if self.plant == "legume":
            return min(max(0.60 * (ndf - 0.24) / 0.36, 0), ndf)
        if self.plant in ("maize", "cereal"):
            grain = (self.library.starch_pct if self.library else 0) / 72
            return max(0.85 * (ndf - 0.10 * grain), 0)
        return {"grass": 0.7, "pasture": 0.8}.get(self.plant, 0) * ndf

    def _carbohydrates(self, cp: float, ndf: float) -> tuple[float, float]:
        library = self.library
        if rule := _CARBOHYDRATES.get((self.plant, self.form)):
            adf_share = (
                0.55 if self.form == "pasture" and library and library.footprint == "legume_hay" else rule[2]
            )
            return float(ration.starch_from_nfc(rule[0], ndf, cp, rule[1])), adf_share * ndf
        if self.form == "supplement":
            return 0.0, 0.0
        adf = self.parameters.use(self.value.part("adf_pct")) / 100
        if library is None:
            return self.parameters.use(self.value.starch) / 100, adf
        return _OF_GRAIN.get(library.name, (library.starch_pct / 100, adf))
