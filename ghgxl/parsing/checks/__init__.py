"""Checks that need more than one cell."""

from collections.abc import Mapping

from ghgxl.farm.findings import Findings
from ghgxl.farm.model import Farm
from ghgxl.parsing.checks import seasonal
from ghgxl.parsing.checks.feeds import check_feeds, check_rations
from ghgxl.parsing.checks.fertilizer import check_fertilizer
from ghgxl.parsing.checks.herd import check_herd
from ghgxl.parsing.checks.land import check_fields, check_stores
from ghgxl.parsing.checks.others import check_given_twice, check_measures, check_overrides, check_supplies
from ghgxl.parsing.checks.place import check_state


def check(farm: Farm, failed: Mapping[str, set[str]]) -> Findings:
    """`failed` holds, by section, the names in rows that were left out for a fault already reported."""
    findings = Findings()
    check_state(farm.profile, findings)
    check_herd(farm, findings, whole=not failed.get("herd"))
    check_feeds(farm, findings)
    check_rations(farm, findings, failed)
    seasonal.check(farm, findings)
    check_stores(farm, findings, failed)
    check_fields(farm, findings)
    check_fertilizer(farm, findings)
    check_supplies(farm, findings)
    check_given_twice(farm, findings)
    check_measures(farm, findings)
    check_overrides(farm, findings)
    return findings
