"""Manure from the barn floor through storage to the field, for one row of Manure."""

from collections import defaultdict

import numpy as np

from ghgxl.equations import carbon, manure, nitrogen, slurry
from ghgxl.equations.base import DAYS
from ghgxl.equations.series import Array, spread_forward
from ghgxl.estimate.routes import Row
from ghgxl.farm import choices
from ghgxl.methods.dairyghg import stores
from ghgxl.methods.dairyghg.excretion import Excreta
from ghgxl.methods.dairyghg.parameters import Parameters

# The manual's floor, store and type of manure for a system. Any other is taken as hauled daily.
_SYSTEMS = {
    "slurry_crust": ("stall", "crust", "slurry"),
    "slurry_open": ("stall", "no_crust", "slurry"),
    "pit": ("stall", "no_crust", "slurry"),
    "slurry_covered": ("stall", "covered", "slurry"),
    "lagoon": ("stall", "no_crust", "liquid"),
    "digester": ("stall", "enclosed", "slurry"),
    "daily_spread": ("stall", "", "semisolid"),
    "solid": ("stall", "stack", "solid"),
    "compost": ("stall", "stack", "solid"),
    "deep_bedding": ("pack", "", "solid"),
    "dry_lot": ("drylot", "", "solid"),
}
_SPREADING_DAYS = 10
_EMITTING_DAYS = 11
_MMOL_PER_KG_N = 1e6 / 14
_SOLIDS_DM = 0.4


class Tally:
    """Daily emissions by source and gas, and the yearly fate of nitrogen and carbon. All are kg, by year."""

    def __init__(self) -> None:
        self.emissions: dict[tuple[str, str, str, str], Array] = {}
        self.totals: dict[str, Array] = defaultdict(lambda: np.zeros(1))

    def emit(self, source: str, gas: str, detail: str, equations: str, daily: Array | float) -> None:
        key = source, gas, detail, equations
        self.emissions[key] = self.emissions.get(key, 0) + np.asarray(daily)

    def count(self, what: str, daily: Array) -> None:
        self.totals[what] = self.totals[what] + daily.sum(axis=-1)

    def mean(self, what: str) -> float:
        return float(self.totals[what].mean())


def floor_of(row: Row) -> str:
    return _kind(row)[0]


def _kind(row: Row) -> tuple[str, str, str]:
    system = row.system
    return (
        _SYSTEMS.get(system.like or system.key)
        or _SYSTEMS.get(system.key.partition("_")[0])
        or _SYSTEMS["daily_spread"]
    )


class Handling:
    def __init__(
        self, parameters: Parameters, row: Row, air_c: Array, is_southern: bool, tally: Tally
    ) -> None:
        self.parameters, self.row, self.air_c, self.tally, self.name = (
            parameters,
            row,
            air_c,
            tally,
            row.system.name,
        )
        self.floor, self.store, usual = _kind(row)
        findings, cell = parameters.estimate.findings, row.store.cell("system")
        if row.system.like == "digester" or row.system.key.startswith(("aerobic", "burned")):
            taken = "an enclosed store with a flare" if self.store else "daily hauling"
            findings.note(cell, f"DairyGHG has no {self.name.lower()}, and takes it as {taken}.")
        chosen = row.store.manure_type
        parameters.use(
            row.calc.choice(
                row.store,
                "manure_type",
                (chosen or choices.MANURE_TYPES[usual]).name,
                "" if chosen else "by the system",
            )
        )
        self.dry = parameters.own(f"manure_dm.{chosen.key if chosen else usual}") / 100
        self.days: tuple[int, ...] = ()
        if self.store not in ("", "stack"):
            asked = parameters.use(row.months)
            months = min((0, *stores.EMPTYING_DAYS), key=lambda count: (abs(count - asked), -count))
            if months != asked:
                findings.note(
                    row.store.cell("months"),
                    f"DairyGHG stores for 0, 4, 6 or 12 months, and takes {months} here.",
                )
            shift = 182 if is_southern else 0
            self.days = tuple((day + shift) % DAYS for day in stores.EMPTYING_DAYS.get(months, ()))
            self.store = self.store if months else ""
        if self.store == "crust" and self.dry < 0.07:
            self.store = "no_crust"  # thin slurry forms none

    def follow(self, fresh: Excreta, floor_m2: Array, has_sand: bool) -> None:
        row, tally = self.row, self.tally
        left = self._barn(fresh, floor_m2)
        tally.count("handled", left.wet(self.dry))
        share = self.parameters.use(row.exported) / 100 if row.exported else 0.0
        form = row.store.export_form.key if row.store.export_form else "fresh"
        if share and form == "compost":
            self._compost(left.times(share))
            left = left.times(1 - share)
        water = left.wet(self.dry) - left.dry_matter
        if share and form == "solids":
            solids = self._solids(left, share, has_sand)
            self._export(solids)
            water, left = (
                np.maximum(water - solids.dry_matter * (1 / _SOLIDS_DM - 1), 0),
                left.plus(solids.times(-1)),
            )
        hauled = left.dry_matter + water
        if self.store == "stack":
            left = self._stack(left)
        elif self.store:
            left, hauled = self._tank(left, hauled)
        if share and form == "fresh":
            self._export(left.times(share))
            left, hauled = left.times(1 - share), hauled * (1 - share)
        tally.count("minerals kept", fresh.dry_matter * (1 - share))
        spread(self.parameters, tally, left, hauled, self.dry, self.name)

    def _lose(
        self,
        manure_now: Excreta,
        ammonia: float,
        n2o: Array | float = 0.0,
        ch4: Array | float = 0.0,
        co2: Array | float = 0.0,
    ) -> Excreta:
        volatilised = manure_now.ammoniacal_n * ammonia
        denitrified = np.minimum(n2o * 28 / 44, manure_now.organic_n)
        self.tally.count("ammonia", volatilised)
        self.tally.count("denitrified", denitrified)
        lost = carbon.carbon_in_ch4(ch4) + carbon.carbon_in_co2(co2)
        return manure_now._replace(
            ammoniacal_n=manure_now.ammoniacal_n - volatilised,
            organic_n=manure_now.organic_n - denitrified,
            carbon=manure_now.carbon - lost,
        )

    def _barn(self, fresh: Excreta, floor_m2: Array) -> Excreta:
        parameters, emit = self.parameters, self.tally.emit
        if self.floor == "stall":
            emit("housing", "CO2", self.name, "eq. 4.3", co2 := carbon.floor_co2(self.air_c, floor_m2) / DAYS)
            emit("housing", "CH4", self.name, "eq. 4.7", ch4 := slurry.floor_ch4(self.air_c, floor_m2))
            return self._lose(
                fresh, parameters.own(f"ammonia.{parameters.choice('barn', 'Free stall')}"), 0.0, ch4, co2
            )
        mcf, equations = (
            (slurry.mcf_bedded_pack, "eq. 4.8, 4.9")
            if self.floor == "pack"
            else (slurry.mcf_drylot, "eq. 4.8, 4.10")
        )
        return self._by_conversion(
            fresh, "housing", self.floor, mcf(self.air_c), equations, parameters.own(f"ammonia.{self.floor}")
        )

    def _by_conversion(
        self, given: Excreta, source: str, place: str, mcf: Array | float, equations: str, ammonia: float
    ) -> Excreta:
        parameters, emit = self.parameters, self.tally.emit
        emit(
            source,
            "CH4",
            self.name,
            equations,
            ch4 := manure.ch4(given.volatile, 1, parameters.factor("bo.cows"), mcf),
        )
        emit(
            source,
            "N2O",
            self.name,
            "factor on nitrogen",
            n2o := nitrogen.n2o_direct(given.nitrogen, parameters.own(f"n2o.{place}")),
        )
        return self._lose(given, ammonia, n2o, ch4)

    def _stack(self, given: Excreta, ammonia: float | None = None) -> Excreta:
        mcf = slurry.mcf_stack(stores.manure_temperature(self.air_c))
        return self._by_conversion(
            given,
            "storage",
            "stack",
            mcf,
            "eq. 4.17, 4.18",
            self.parameters.own("ammonia.stack") if ammonia is None else ammonia,
        )

    def _compost(self, given: Excreta) -> None:
        """It loses all its ammoniacal nitrogen and a quarter of the rest.

        The manual gives no gases for it but a stack's.
        """
        made = self._stack(given, ammonia=1.0)
        self.tally.count("ammonia", made.organic_n / 4)
        self._export(made._replace(organic_n=made.organic_n * 3 / 4))

    def _solids(self, given: Excreta, share: float, has_sand: bool) -> Excreta:
        solids = given.times(share)
        content = self.parameters.own("nitrogen.solids_with_sand" if has_sand else "nitrogen.solids")
        return solids._replace(
            organic_n=np.minimum(solids.dry_matter * content, given.organic_n),
            ammoniacal_n=0 * solids.ammoniacal_n,
        )

    def _export(self, leaving: Excreta) -> None:
        self.tally.count("exported", leaving.nitrogen)
        self.tally.count("carbon exported", leaving.carbon)

    def _tank(self, given: Excreta, mass: Array) -> tuple[Excreta, Array]:
        parameters, emit, kind = self.parameters, self.tally.emit, self.store
        # Eq. 4.13 takes the solids as a fixed part of the mass.
        volatile = given.volatile * np.minimum(mass * self.dry / np.maximum(given.dry_matter, 1e-30), 1)
        stored = stores.store(mass, volatile, self.air_c, parameters.own("degradable"), self.days)
        surface_m2 = self._surface(float(stored.mass.max()) / 1000)
        n2o: Array | float = 0.0
        if kind == "enclosed":
            captured = parameters.own("captured")
            ch4, co2, equations = (
                slurry.escaped(stored.ch4, captured),
                slurry.flare_co2(stored.ch4, captured),
                "eq. 4.11-4.16",
            )
        else:
            ch4, equations = (
                stored.ch4 * (1 if kind == "crust" else parameters.own(f"store_ch4.{kind}")),
                "eq. 4.11-4.14",
            )
            co2 = (
                carbon.storage_co2(
                    stored.mass / 1000,
                    parameters.factor(f"carbon.store.{'covered' if kind == 'covered' else 'open'}"),
                )
                / DAYS
            )
        if kind == "crust":
            n2o = slurry.crust_n2o(parameters.own("crust_n2o"), surface_m2) + np.zeros_like(mass)
            emit("storage", "N2O", self.name, "eq. 4.23", n2o)
        emit("storage", "CH4", self.name, equations, ch4)
        emit("storage", "CO2", self.name, "eq. 4.16" if kind == "enclosed" else "Table 4.1", co2)
        ammonia = parameters.own("ammonia.liquid_store") * {"covered": 0.2, "enclosed": 0.05}.get(kind, 1)
        # A crust emits also on a day when little is loaded, so its nitrogen comes from the year's.
        yearly_n2o = given.organic_n * (np.mean(n2o) / max(float(given.organic_n.mean()), 1e-30))
        hauled = spread_forward(stored.emptied, np.full(_SPREADING_DAYS, 1 / _SPREADING_DAYS))
        return self._lose(given, ammonia, yearly_n2o, ch4, co2), hauled

    def _surface(self, fullest_m3: float) -> float:
        parameters, row = self.parameters, self.row
        depth_m = parameters.use(row.calc.either(row.store, "depth_m", "dairyghg.store_depth"))
        if (diameter := row.calc.given(row.store, "diameter_m")) is None:
            return fullest_m3 / depth_m
        surface_m2 = np.pi * parameters.use(diameter) ** 2 / 4
        if fullest_m3 > surface_m2 * depth_m:
            parameters.estimate.findings.warning(
                diameter.cell,
                f"This store holds {surface_m2 * depth_m:,.0f} m³, but would need {fullest_m3:,.0f}. Check "
                "its size, or shorten Storage.",
            )
        return surface_m2


def spread(
    parameters: Parameters, tally: Tally, given: Excreta, hauled: Array, dry: float, name: str
) -> None:
    """`hauled` is the wet mass that reaches the field each day. Only slurry gives off methane there."""
    is_slurry = dry <= 0.15
    ammonia = given.ammoniacal_n * parameters.own(
        "ammonia.spread_slurry" if is_slurry else "ammonia.spread_solid"
    )
    tally.count("spread", given.nitrogen)
    tally.count("nitrogen for crops", given.nitrogen - ammonia)
    tally.count("carbon to land", given.carbon)
    if is_slurry and hauled.any():
        vfa = slurry.initial_vfa(
            float(given.ammoniacal_n.sum() / hauled.sum()) * _MMOL_PER_KG_N, parameters.own("slurry_ph")
        )
        per_ha = np.asarray(slurry.field_ch4(slurry.vfa_after(vfa, np.arange(float(_EMITTING_DAYS))), 1))
        ch4 = spread_forward(hauled / 1000 / parameters.own("spreading_rate"), per_ha)
        tally.emit("spreading", "CH4", name, "eq. 4.19-4.22", ch4)
        tally.count("carbon to land", -np.asarray(carbon.carbon_in_ch4(ch4)))
