"""Checks of grazing dates, and of rations that change through the year."""

from ghgxl.equations.manure import time_at_pasture
from ghgxl.farm import seasons
from ghgxl.farm.findings import Findings
from ghgxl.farm.inputs.feeds import RationLine
from ghgxl.farm.inputs.herd import Group
from ghgxl.farm.model import Farm


def check(farm: Farm, findings: Findings) -> None:
    for group in farm.groups:
        _grazing(group, findings)
        _ration(farm, group, findings)


def _grazing(group: Group, findings: Findings) -> None:
    if (season := group.season) is None:
        if group.is_housed and group.grazing_pct:
            findings.error(
                group.cell("grazing_h"),
                "No hours at pasture means housed, but Grazing is not 0. Clear one of the two.",
            )
        elif group.grazing_from or group.grazing_until or group.grazing_h:
            findings.error(
                group.cell("grazing_until" if group.grazing_from else "grazing_from"),
                "Grazing from and Grazing until go together, and Hours at pasture needs them. Give both "
                "dates, or none of the three.",
            )
    elif group.grazing_pct is not None:
        by_dates = time_at_pasture(len(season), 24 if group.grazing_h is None else group.grazing_h)
        if group.grazing_pct > by_dates + 3 or (
            group.grazing_h is not None and group.grazing_pct < by_dates - 3
        ):
            findings.error(
                group.cell("grazing_pct"),
                f"The dates and hours of this row give {by_dates:.0f} % of the year. Make them agree, or "
                "clear this cell.",
            )


def _rough_dry_matter(farm: Farm, line: RationLine) -> float:
    if line.dm_kg_d is not None:
        return line.dm_kg_d
    feed = farm.feed(line.feed)
    return (line.fresh_kg_d or 0) * (feed.dm_pct or feed.by_name.dm_pct or feed.taken_as.dm_pct) / 100


def _ration(farm: Farm, group: Group, findings: Findings) -> None:
    lines = farm.ration_of(group)
    if not (dated := [line for line in lines if line.period]):
        return
    if group.season is None and (
        named := [line for line in dated if line.period in (seasons.GRAZING, seasons.HOUSED)]
    ):
        findings.error(
            named[0].cell("period"),
            f"{group.name} has no grazing dates. Give Grazing from and Grazing until under Herd, or type "
            "months here.",
        )
        return
    daily_kg, fed = [0.0] * 365, dict[str, frozenset[int]]()
    for line in lines:
        days, name = seasons.days_of(line.period, group.season), farm.feed(line.feed).name
        if twice := days & fed.get(name, frozenset()):
            findings.error(
                line.cell("period"),
                f"Two rows give {name} on {seasons.name_of(min(twice))}. Make their periods differ.",
            )
        fed[name] = days | fed.get(name, frozenset())
        dm_kg = _rough_dry_matter(farm, line)
        for day in days:
            daily_kg[day] += dm_kg
    if (least := min(daily_kg)) <= 0.4 * max(daily_kg):
        report = findings.error if least <= 0.25 * max(daily_kg) else findings.warning
        report(
            dated[0].cell("period"),
            f"On {seasons.name_of(daily_kg.index(least))} {group.name} get far less than at other times, or "
            "nothing. Give a whole ration for every part of the year.",
        )
