"""The daily simulation of a farm over its years of weather."""

from functools import reduce

import numpy as np

from ghgxl.equations import carbon, nitrogen
from ghgxl.equations.base import DAYS
from ghgxl.equations.series import MONTH_DAYS, MONTH_OF_DAY, Array, monthly_means
from ghgxl.estimate import supplies
from ghgxl.estimate.farm import FarmEstimate
from ghgxl.estimate.routes import Routes, Row
from ghgxl.estimate.weather import YEARS
from ghgxl.methods.dairyghg import handling, trade
from ghgxl.methods.dairyghg.excretion import Excreta, Output, excreta, outputs
from ghgxl.methods.dairyghg.feeding import Feeder
from ghgxl.methods.dairyghg.grazing import pasture_time
from ghgxl.methods.dairyghg.groups import COWS, GROUPS, herd_of
from ghgxl.methods.dairyghg.parameters import Parameters

_FAECES_DM = 0.13  # the manual's fresh, semi-solid manure


class Simulation:
    def __init__(self, estimate: FarmEstimate) -> None:
        self.estimate, self.parameters, self.tally = estimate, Parameters(estimate), handling.Tally()
        parameters = self.parameters
        self.weather = estimate.site.weather.first(YEARS)
        parameters.use(estimate.site.weather_term)
        monthly_c, self.is_southern = monthly_means(self.weather.mean_c), self.weather.is_southern
        self.herd = herd_of(parameters, self.is_southern)
        self.outside = pasture_time(parameters, self.herd, monthly_c.mean(axis=0))
        self.feeding = Feeder(parameters, self.herd, self.outside, monthly_c, self.is_southern).feed()
        self.outputs = outputs(self.feeding)
        self.trade = trade.trade_of(parameters, self.herd)
        self.routes = Routes(estimate)
        self.lost_share = parameters.own("feed_lost")
        self.lit_cows = 0.0  # the mean number in a barn
        self._animals()
        self._imported_manure()
        self._land()

    def daily(self, name: str) -> Array:
        """One field of Output, summed over the groups."""
        return np.asarray(sum(getattr(output, name) for output in self.outputs.values()))

    def yearly(self, name: str) -> float:
        return float(self.daily(name).sum(axis=1).mean())

    def emitted(self, gas: str, *sources: str) -> Array:
        """Kg by year and day, from these sources or else from all."""
        parts = (
            daily
            for (source, its_gas, *_), daily in self.tally.emissions.items()
            if its_gas == gas and source in (sources or [source])
        )
        return sum(parts, np.zeros_like(self.weather.mean_c))

    def _animals(self) -> None:
        parameters, tally = self.parameters, self.tally
        indoors = {key: 1 - self.outside[key][MONTH_OF_DAY] for key in self.outputs}
        bedding_per_kg, has_sand = self._bedding(
            float(sum((o.weight * indoors[k]).sum(axis=1).mean() for k, o in self.outputs.items()))
        )
        by_row: dict[Row, list[tuple[Excreta, Array]]] = {}
        for key, output in self.outputs.items():
            tally.emit("enteric", "CH4", GROUPS[key], "eq. 4.4-4.6", output.ch4)
            tally.emit("respiration", "CO2", GROUPS[key], "eq. 4.2", output.co2)
            # The manual counts the live weight that leaves the herd, and not each animal's growth.
            dropped = excreta(
                parameters, key, output, output.intake * self.trade.produced_kg / self.yearly("intake")
            )
            tally.count("carbon excreted", dropped.carbon)
            tally.count("volatile solids", dropped.volatile)
            self._pasture(key, output, dropped.times(1 - indoors[key]), 1 - indoors[key])
            housed = dropped.times(indoors[key]).plus(
                self._added(output, indoors[key], bedding_per_kg, has_sand)
            )
            tally.count("manure", housed.dry_matter)
            for row, share in self._rows(key) if indoors[key].any() else ():
                area_m2 = output.head * indoors[key] * share * self._floor(key)
                by_row.setdefault(row, []).append((housed.times(share), area_m2))
                if key in COWS and handling.floor_of(row) != "drylot":
                    self.lit_cows += float(np.mean(output.head * indoors[key])) * share
        for row, parts in by_row.items():
            fresh, floor_m2 = (
                reduce(Excreta.plus, (part for part, _ in parts)),
                np.asarray(sum(area for _, area in parts)),
            )
            handling.Handling(parameters, row, self.weather.mean_c, self.is_southern, tally).follow(
                fresh, floor_m2, has_sand
            )

    def _rows(self, key: str) -> list[tuple[Row, float]]:
        """The rows of Manure that take a group's housed manure, with their shares."""
        members = self.herd.members[key]
        head = sum(animals.head.value for animals in members)
        found = []
        for animals in members:
            rows = self.routes.rows_of(animals)
            whole = sum(self.parameters.use(row.share) for row in rows)
            found += [(row, animals.head.value / head * row.share.value / whole) for row in rows]
        return found

    def _floor(self, key: str) -> float:
        table = (
            "dairyghg.floor"
            if self.parameters.choice("barn", "Free stall") == "tie_stall"
            else "carbon.floor"
        )
        return self.parameters.factor(f"{table}.{'cows' if key in COWS else 'others'}")

    def _bedding(self, housed_kg_days: float) -> tuple[float, bool]:
        """Dry matter a day per kg of animal indoors, and whether it is sand."""
        parameters, estimate = self.parameters, self.estimate
        if not housed_kg_days:
            return 0.0, False
        if recorded := supplies.bedding_dry_matter(estimate):
            return parameters.use(recorded) / housed_kg_days, False
        if sand := [
            item.amount for item in supplies.bought(estimate, estimate.farm.purchases) if item.key == "sand"
        ]:
            return sum(map(parameters.use, sand)) / housed_kg_days, True
        if (kind := parameters.choice("bedding", "Straw")) == "none":
            return 0.0, False
        return parameters.number("bedding_kg_d", "dairyghg.bedding") / self.herd.cow_kg, kind == "sand"

    def _added(self, output: Output, indoors: Array, bedding_per_kg: float, is_sand: bool) -> Excreta:
        """Bedding, and feed that is lost into the manure."""
        parameters, tally = self.parameters, self.tally
        bedding, lost = output.weight * indoors * bedding_per_kg, self.lost_share * indoors
        organic = np.zeros_like(bedding) if is_sand else bedding
        bedding_n, bedding_carbon = (
            organic * parameters.factor("bedding_nitrogen"),
            organic * parameters.factor("carbon.feed"),
        )
        for what, daily in (
            ("bedding", bedding_n),
            ("carbon in bedding", bedding_carbon),
            ("lost feed", output.n_eaten * lost),
            ("carbon in lost feed", output.carbon_eaten * lost),
        ):
            tally.count(what, daily)
        volatile = (organic + output.intake * lost) * parameters.own("volatile.lactating")
        return Excreta(
            bedding + output.intake * lost,
            volatile,
            bedding_n + output.n_eaten * lost,
            0 * bedding,
            bedding_carbon + output.carbon_eaten * lost,
            bedding + output.intake * lost,
        )

    def _pasture(self, key: str, output: Output, dropped: Excreta, share: Array) -> None:
        if not share.any():
            return
        parameters, tally = self.parameters, self.tally
        ch4 = output.faeces_dm * share / _FAECES_DM * parameters.own("faeces_ch4") / 1000
        tally.emit("grazing", "CH4", GROUPS[key], "Table 4.4", ch4)
        tally.emit(
            "grazing",
            "N2O",
            GROUPS[key],
            "factor on nitrogen",
            nitrogen.n2o_direct(dropped.nitrogen, parameters.own("n2o.pasture")),
        )
        tally.count("pasture", dropped.nitrogen)
        tally.count("nitrogen for crops", dropped.nitrogen)
        tally.count("carbon to land", dropped.carbon - carbon.carbon_in_ch4(ch4))
        for what in ("manure", "minerals kept"):
            tally.count(what, dropped.dry_matter)

    def _imported_manure(self) -> None:
        parameters, tally = self.parameters, self.tally
        for spread in (
            s for s in supplies.fertilizers(self.estimate) if s.product.form == "organic" and s.nitrogen
        ):
            assert spread.nitrogen
            dry = parameters.number("imported_dm_pct", "dairyghg.manure_dm.solid") / 100
            each_day = np.full_like(self.weather.mean_c, 1 / DAYS)
            mass, n_kg = each_day * parameters.use(spread.mass), each_day * parameters.use(spread.nitrogen)
            content = mass * dry * parameters.factor("carbon.feed")
            tally.count("imported", n_kg)
            tally.count("carbon imported", content)
            handling.spread(
                parameters,
                tally,
                Excreta(mass * dry, 0 * mass, 0.6 * n_kg, 0.4 * n_kg, content),
                mass,
                dry,
                spread.product.name,
            )

    def _land(self) -> None:
        """The land that grows all the feed, bought or not.

        Its yearly figures are spread evenly over the days.
        """
        parameters, totals = self.parameters, self.tally.totals
        each_day = np.full_like(self.weather.mean_c, 1 / DAYS)
        applied = parameters.own("applied.nitrogen") * self.daily("n_eaten").sum(axis=1) - totals["pasture"]
        n2o = nitrogen.n2o_direct(np.maximum(applied, 0), parameters.own("n2o.cropland"))
        self.tally.emit(
            "fertilizer", "N2O", "All cropland", "factor on nitrogen", each_day * np.asarray(n2o)[:, None]
        )
        harvested = (
            self.daily("carbon_eaten").sum(axis=1)
            + totals["carbon in lost feed"]
            + totals["carbon in bedding"]
        )
        net = carbon.net_cropland_co2(harvested, totals["carbon to land"])
        self.tally.emit("land", "CO2", "Feed crops", "eq. 4.1", each_day * np.asarray(net)[:, None])

    def feed_used(self) -> Array:
        """Kg of dry matter of each offer in a mean year."""
        return np.asarray(
            sum(
                meal.kg.mean(axis=0) * meal.stage.head * MONTH_DAYS[meal.months].sum()
                for meal in self.feeding.meals
            )
        )
