"""What a verifier would check: whether the parts of a farm's story fit each other.

The ranges are ghgxl's own. A figure outside the usual range gets a note, and one that no sound farm has gets
a warning that names the likely slip.
"""

from ghgxl.analysis.crosschecks import additives, energy, feed, herd, land, place, result
from ghgxl.analysis.crosschecks.check import CrossCheck
from ghgxl.analysis.footprint import Footprint
from ghgxl.farm.findings import Findings
from ghgxl.methods import STANDARD

__all__ = ["CrossCheck", "CrossChecks"]


class CrossChecks:
    def __init__(self, footprint: Footprint) -> None:
        ledger = footprint.ledger
        self.figures = [check for subject in (feed, land, herd, energy) for check in subject.checks(ledger)]
        questioned = [check.cell for check in self.figures if check.question]
        sources = list(result.checks(footprint))
        self.figures += [check for check in sources if check.cell not in questioned]
        self.findings = Findings(filter(None, (check.finding for check in self.figures)))
        if ledger.method == STANDARD:  # no other gives credit for an additive
            additives.check_claims(ledger.estimate, self.findings)
        place.check_climate(ledger.estimate.site, self.findings)
        # A source that is far out is what moved the footprint, whatever else is questioned.
        suspects = filter(None, (*(check.cell for check in sources), *questioned))
        self.beyond_real_farms = result.beyond_real_farms(footprint, next(suspects, None))
