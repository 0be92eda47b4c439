"""What the checks share."""

from collections.abc import Iterable, Mapping

from ghgxl.farm.declare import Record
from ghgxl.farm.findings import Findings
from ghgxl.farm.model import Farm
from ghgxl.farm.names import Lookup, own_key


def unique(rows: Iterable[tuple[str, Record]], attribute: str, remedy: str, findings: Findings) -> None:
    seen: dict[str, Record] = {}
    for name, record in rows:
        if (earlier := seen.setdefault(own_key(name), record)) is not record:
            where = earlier.cell(attribute)
            findings.error(record.cell(attribute), f"“{name}” is also at {where and where.address}. {remedy}")


def known_group(
    farm: Farm, name: str, record: Record, failed: Mapping[str, set[str]], findings: Findings
) -> None:
    if (
        own_key(name) in {own_key(group.name) for group in farm.herd} | failed.get("herd", set())
        or not farm.herd
    ):
        return
    names = Lookup((group.name, (), group) for group in farm.herd)
    findings.error(
        record.cell("group"), f"“{name}” is not a group under Herd with a Head. {names.advice(name)}"
    )
