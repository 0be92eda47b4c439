"""Checks of feeds and rations."""

from collections.abc import Mapping

from ghgxl.equations.feed import me_from_d_value
from ghgxl.farm import choices
from ghgxl.farm.declare import inputs_of
from ghgxl.farm.findings import Findings, show
from ghgxl.farm.inputs.feeds import FULL_ANALYSIS, Feed, RationLine
from ghgxl.farm.model import Farm
from ghgxl.farm.names import Lookup, listing, own_key, says_total
from ghgxl.parsing.checks.common import known_group, unique

_WETTEST_CONCENTRATE_PCT = 70  # of dry matter; below it a feed's dry matter varies widely from farm to farm


def check_feeds(farm: Farm, findings: Findings) -> None:
    unique(((f.name, f) for f in farm.feeds), "name", "Join the two rows, or rename one.", findings)
    inputs, in_rations = inputs_of(Feed), [farm.feed(line.feed) for line in farm.rations]
    for feed in farm.feeds:
        library, is_in_ration = feed.library, any(other is feed for other in in_rations)
        if library is None:
            _unknown(feed, is_in_ration or bool(feed.grown_t), findings)
        elif feed.by_name.note and not feed.like:
            findings.note(feed.cell("name"), feed.by_name.note)
        _lab_energy(feed, is_in_ration, findings)
        for name in FULL_ANALYSIS[1:]:
            value, typical = getattr(feed, name), getattr(library, name) if library else 3
            if value and value < min(1, typical / 10) and not (library is None and (feed.ash_pct or 0) > 50):
                findings.error(
                    feed.cell(name),
                    f"{inputs[name].label} is {show(value)} %, which looks like a fraction. Type "
                    f"{show(value * 100)}.",
                )
        _analysis(feed, findings)
        _as_fed(feed, findings)


def _unknown(feed: Feed, is_fed: bool, findings: Findings) -> None:
    """A feed that is fed needs a whole analysis. One that is only bought can run on a stand-in."""
    cell, inputs = feed.cell("name"), inputs_of(Feed)
    close = feed.by_name.question or choices.FEEDS.advice(feed.name, " ").strip()
    remedy = f"{close} Or name" if close else "Name"
    remedy += " a library feed under “Similar to”"
    # A stand-in must not hide a slip of the pen, nor count a total a second time.
    needs_dry_matter = bool(close) or says_total(feed.name)
    needed: tuple[str, ...] = ("dm_pct",) if needs_dry_matter else ()
    if is_fed:
        needed = FULL_ANALYSIS
    if missing := [inputs[name].label for name in needed if getattr(feed, name) is None]:
        findings.error(
            cell, f"“{feed.name}” is not in the feed library. {remedy}, or give its {listing(missing)}."
        )
    elif feed.is_bought and (feed.own_factor is None):
        taken = "footprint" if feed.dm_pct or feed.purchased_dm_t else "footprint and dry matter"
        findings.warning(
            cell,
            f"“{feed.name}” is not in the feed library, so it takes the {taken} of {feed.taken_as.name}. "
            f"{remedy} if it is something else.",
        )
    elif not is_fed and not feed.is_bought:
        findings.note(cell, f"“{feed.name}” is neither bought nor in a ration, so it was not used.")


def _lab_energy(feed: Feed, is_in_ration: bool, findings: Findings) -> None:
    if (attribute := feed.lab_energy) is None:
        return
    cell, label = feed.cell(attribute), inputs_of(Feed)[attribute].label
    if not is_in_ration:
        findings.note(cell, f"{label} counts only in a ration, and no row of Rations has “{feed.name}”.")
    is_fat = feed.library is None or feed.library.fat_pct > 15
    if feed.me_mj_kg and feed.me_mj_kg > 16 and not is_fat:
        findings.error(
            cell,
            f"ME is {show(feed.me_mj_kg, 3)} MJ/kg DM, which only fats hold. Forages have 7 to 12, and "
            "grains up to 14. Check the number and its unit.",
        )
    elif (
        feed.me_mj_kg
        and feed.d_value_pct
        and abs(feed.me_mj_kg - float(me_from_d_value(feed.d_value_pct))) > 1.5
    ):
        findings.warning(
            cell,
            f"ME is {show(feed.me_mj_kg, 3)} MJ/kg DM, which was used, but a D value of "
            f"{show(feed.d_value_pct)} means about {me_from_d_value(feed.d_value_pct):.1f}. Check both.",
        )


def _analysis(feed: Feed, findings: Findings) -> None:
    if feed.adf_pct is not None and feed.ndf_pct is not None and feed.adf_pct > feed.ndf_pct:
        findings.error(feed.cell("adf_pct"), "ADF is part of NDF and cannot exceed it. Check the two.")
    fibre_pct = feed.ndf_pct if feed.adf_pct is None else feed.adf_pct
    if feed.lignin_pct is not None and fibre_pct is not None and feed.lignin_pct > fibre_pct:
        findings.error(
            feed.cell("lignin_pct"), "Lignin is part of the fibre and cannot exceed it. Check the two."
        )
    # Fibre-bound protein is counted twice, and urea's "protein" is nitrogen times 6.25.
    parts_pct = sum(value or 0 for value in (feed.cp_pct, feed.ndf_pct, feed.fat_pct, feed.ash_pct))
    if parts_pct > 112 and not (feed.library and feed.library.kind in ("urea", "mineral")):
        findings.error(
            feed.cell("name"),
            f"Protein, NDF, fat and ash add up to {parts_pct:.0f} % of dry matter. Check them.",
        )


def _as_fed(feed: Feed, findings: Findings) -> None:
    """An analysis of a wet feed that was typed as fed is too low throughout, by the feed's dry matter."""
    library = feed.library
    if library is None or (dm_pct := feed.dm_pct or library.dm_pct) > _WETTEST_CONCENTRATE_PCT:
        return
    given = [
        name for name in ("cp_pct", "ndf_pct", "adf_pct") if getattr(feed, name) and getattr(library, name)
    ]
    ratios = [getattr(feed, name) / getattr(library, name) for name in given]
    # Protein alone varies more between real feeds than fibre does.
    most = 0.45 if given == ["cp_pct"] else 0.6
    if ratios and max(ratios) < min(most, 1.5 * dm_pct / 100):
        name, label = given[0], inputs_of(Feed)[given[0]].label
        value = getattr(feed, name)
        findings.warning(
            feed.cell(name),
            f"{label} is {show(value)} %, where {library.name} has about {getattr(library, name):.0f} %. Is "
            "this analysis as fed? It should be % of dry matter, which would make this "
            f"{100 * value / dm_pct:.0f}.",
        )


def check_rations(farm: Farm, findings: Findings, failed: Mapping[str, set[str]]) -> None:
    lines = (
        (": ".join(filter(None, (line.group, farm.feed(line.feed).name, line.period))), line)
        for line in farm.rations
    )
    unique(lines, "feed", "Join the two rows.", findings)
    for line in farm.rations:
        known_group(farm, line.group, line, failed, findings)
        rows = farm.feeds_named(line.feed)
        if len({own_key(feed.name) for feed in rows}) > 1:
            names = listing((f"“{feed.name}”" for feed in rows), "or")
            findings.error(
                line.cell("feed"), f"“{line.feed}” could be {names} under Feeds. Type the one you mean."
            )
        elif own_key(line.feed) not in failed.get("feeds", ()):
            _line(farm, line, bool(rows), findings)


def _line(farm: Farm, line: RationLine, has_row: bool, findings: Findings) -> None:
    feed, cell = farm.feed(line.feed), line.cell("feed")
    if feed.library is None:
        if not has_row:
            own = Lookup((other.name, (), other) for other in farm.feeds)
            known = own if own.close_to(line.feed) else choices.FEEDS
            advice = feed.by_name.question or known.advice(line.feed, "Add a row for it under Feeds.")
            findings.error(cell, f"“{line.feed}” is neither under Feeds nor in the library. {advice}")
        return
    if feed.by_name.note and not has_row:
        findings.note(cell, feed.by_name.note)
    is_wet = feed.library.dm_pct < _WETTEST_CONCENTRATE_PCT
    if line.amount_attribute == "fresh_kg_d" and is_wet and not (feed.dm_pct or feed.by_name.dm_pct):
        findings.warning(
            feed.cells.get("dm_pct") or feed.first or cell,
            f"{feed.name} is weighed fresh, and taken to hold the library's {feed.library.dm_pct:.0f} % of "
            "dry matter. Yours may be far from that: give its Dry matter under Feeds.",
        )
