"""Who is at pasture when."""

import numpy as np

from ghgxl.equations.series import MONTH_DAYS, Array
from ghgxl.methods.dairyghg.groups import COWS, GROUPS, LACTATING, Herd
from ghgxl.methods.dairyghg.parameters import Parameters

_GRAZERS = {
    "none": (),
    "heifers": ("older",),
    "heifers_dry": ("older", "dry"),
    "lactating": LACTATING,
    "heifers_cows": ("older", *COWS),
    "season": tuple(GROUPS),
    "year": tuple(GROUPS),
}
_FULL_DAY = 0.85  # of the manure of animals that are out all day
_GROWING_C = 6


def pasture_time(parameters: Parameters, herd: Herd, monthly_c: Array) -> dict[str, Array]:
    """By group, the share of each month spent outside."""
    strategy = parameters.inputs.grazing and parameters.choice("grazing", "")
    wanted: dict[str, float | None] = {}
    for key, members in herd.members.items():
        is_stated = any(
            a.group.grazing_pct is not None or a.group.season or a.group.is_housed for a in members
        )
        share = 0.0
        if members and (is_stated or not strategy):
            share = (
                float(
                    np.average(
                        [parameters.use(a.grazing) for a in members], weights=[a.head.value for a in members]
                    )
                )
                / 100
            )
        if strategy and members and is_stated and (key in _GRAZERS[strategy]) != (share > 0):
            parameters.estimate.findings.warning(
                parameters.inputs.cell("grazing"),
                f"This strategy replaces the Grazing of {members[0].name} under Herd. Make the two agree.",
            )
        wanted[key] = share
        if strategy:
            wanted[key] = (share or None) if key in _GRAZERS[strategy] else 0.0
    if all(share == 0 for share in wanted.values()):
        return {key: np.zeros(12) for key in GROUPS}
    usual = 12.0 if strategy == "year" else max(float(np.sum(monthly_c > _GROWING_C)), 1.0)
    months = (
        12
        if strategy == "year"
        else parameters.number("grazing_months", usual, f"the months above {_GROWING_C} °C")
    )
    rank = np.argsort(np.argsort(-monthly_c, kind="stable"))
    times: dict[str, Array] = {}
    for key, asked in wanted.items():
        # A group that Herd has out for longer than the season stays out beyond it.
        season: Array = np.clip(max(months, 12 * (asked or 0)) - rank, 0, 1)
        times[key] = (
            season * _FULL_DAY
            if asked is None
            else np.minimum(season * asked * 365 / (season @ MONTH_DAYS), 1)
        )
    return times
