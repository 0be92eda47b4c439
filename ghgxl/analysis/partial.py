"""Whether a footprint lacks a main source, and which way that errs."""

from typing import NamedTuple

from ghgxl.analysis.footprint import Footprint
from ghgxl.estimate.gaps import OTHER, SALES, YOUNG_STOCK, Gap, gaps_of
from ghgxl.farm.findings import Finding
from ghgxl.farm.names import NONE, listing


def uncounted(footprint: Footprint) -> list[Gap]:
    """The blanks that matter to this method and this allocation."""
    ledger = footprint.ledger
    needs_sales = footprint.allocation.key != "none" and ledger.sold is None
    needed = (*ledger.from_sheet, SALES) if needs_sales else ledger.from_sheet
    return [gap for gap in gaps_of(ledger.estimate.farm) if gap.what in needed]


class Partial(NamedTuple):
    gaps: list[Gap]  # never empty

    @property
    def told(self) -> str:
        sources = [gap.what for gap in self.gaps if gap.what != SALES]
        parts = [f"It leaves out {listing(sources)}, which makes it too low."] if sources else []
        if len(sources) < len(self.gaps):
            parts.append(
                f"It {'also ' if sources else ''}leaves out {SALES}, which makes the milk's share too high."
            )
        return " ".join(["This footprint is partial.", *parts])

    @property
    def finding(self) -> Finding:
        remedies = []
        if any(gap.what == YOUNG_STOCK for gap in self.gaps):
            remedies.append("Give the heifers under Herd, also those reared elsewhere, or a Head of 0.")
        if any(gap.what != YOUNG_STOCK for gap in self.gaps):
            remedies.append(f"Fill in each blank section, or type {NONE} in it if the farm has none.")
        cell = next(filter(None, (gap.cell for gap in self.gaps)), None)
        return Finding("note", cell, " ".join([self.told, *remedies]))


def partial_of(gaps: list[Gap]) -> Partial | None:
    """Bedding and chemicals are too small to make a footprint partial."""
    main = [gap for gap in gaps if gap.what != OTHER]
    return Partial(main) if main else None
