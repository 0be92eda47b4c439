"""Auditing received workbooks. The originals are only read."""

from collections.abc import Iterator
from pathlib import Path

from ghgxl.analysis.assessment import Assessment
from ghgxl.analysis.crosschecks import CrossCheck
from ghgxl.analysis.observed import observed_checks
from ghgxl.analysis.reliance import assumed_share, own_factor_effects
from ghgxl.bulk.audit.entry import Audit, Point, point
from ghgxl.bulk.audit.page import report
from ghgxl.bulk.audit.verdict import FAULTY, judge, recorded_flags, result_grids
from ghgxl.bulk.inbox import Parcel, Received, unexpected, unpack
from ghgxl.bulk.own_output import is_own_output
from ghgxl.farm.findings import Findings, InputError, Level
from ghgxl.workbook.read.book import Book
from ghgxl.workbook.write.saving import save_into


def audit_parcel(parcel: Parcel, folder: Path | None = None, beside: bool = False) -> list[Audit]:
    """The reports go into `folder`, or beside the file, or nowhere."""
    audits = []
    for received in unpack(parcel, with_results=True):
        if isinstance(received.book, Book) and is_own_output(received.book):
            continue
        found = audit_book(received)
        target = folder
        if target is None and beside and parcel.path and parcel.path.exists():
            target = parcel.path.parent
        if target:
            try:
                path = save_into(target, f"{received.stem}-audit.xlsx", report(found))
            except InputError as error:
                found[0].points += [Point("report", finding) for finding in error.findings]
            else:
                for audit in found:
                    audit.report = str(path)
        audits += found
    return audits


def audit_book(received: Received) -> list[Audit]:
    try:
        if isinstance(received.book, InputError):
            raise received.book
        return list(_farms(received.label, received.book))
    except Exception as error:  # one bad file must not stop the others
        faults = (error if isinstance(error, InputError) else unexpected(error)).findings
        return [Audit(file=received.label, verdict=FAULTY, points=[Point("data", each) for each in faults])]


def _farms(file: str, book: Book) -> Iterator[Audit]:
    flags, faults, assessments = recorded_flags(result_grids(book.grids)), Findings(), []
    for farm in book.farms():
        try:
            assessments.append(Assessment(farm, *flags.get(farm.sheet, (None, False))))
        except InputError as error:
            faults.extend(error.findings)
    faults.raise_errors()
    verdict, points = judge(book.grids, assessments)
    for assessment in assessments:
        farm, observed = assessment.farm, list(observed_checks(assessment))
        others = {other.farm.sheet for other in assessments} - {farm.sheet}
        own = [each for each in points if not (each.finding.place and each.finding.place.sheet in others)]
        yield Audit(
            file=file,
            verdict=verdict,
            points=[*own, *_points(assessment, observed)],
            name=farm.name,
            sheet=farm.sheet,
            year=farm.year,
            method=assessment.method,
            total_kg_co2e=assessment.footprint.total.value,
            per_kg_milk=assessment.footprint.per_kg_milk.value,
            assumed_share=assumed_share(assessment),
            not_counted=assessment.not_counted,
            checks=[*assessment.cross_checks.figures, *observed],
        )


def _points(assessment: Assessment, observed: list[CrossCheck]) -> Iterator[Point]:
    farm, total_kg = assessment.farm, assessment.footprint.total.value
    overridden = {override.cell("value") for override in farm.overrides}
    crossed = {*assessment.cross_checks.findings, assessment.cross_checks.beyond_real_farms}
    for found in assessment.findings:
        if not (found.level == "note" and found.place in overridden):
            yield Point("cross-check" if found in crossed else "data", found)
    if farm.settings.method and farm.settings.method.key != assessment.method:
        message = (
            f"The results are by {assessment.method}, although the sheet asks for {farm.settings.method.key}."
        )
        yield point("data", "warning", farm.settings.cell("method"), message)
    for check in observed:
        if finding := check.finding:
            yield Point("cross-check", finding)
    for effect in own_factor_effects(assessment):
        share, footprint_share = (
            effect.kg_co2e / (total_kg - effect.kg_co2e),
            effect.per_kg_milk / (assessment.footprint.per_kg_milk.value - effect.per_kg_milk),
        )
        message = (
            f"The farm's own {effect.what} changes the total by {effect.kg_co2e:+,.0f} kg CO2e "
            f"({share:+.1%}), and the footprint by {footprint_share:+.1%}. Ask for its evidence."
        )
        level: Level = "warning" if max(abs(share), abs(footprint_share)) >= 0.01 else "note"
        yield point("own factor", level, effect.cell, message, total_kg, total_kg - effect.kg_co2e)
