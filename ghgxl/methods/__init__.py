"""The methods. Each turns a farm into a ledger of flows."""

from collections.abc import Callable
from importlib import import_module

from ghgxl.farm.findings import InputError, fault
from ghgxl.methods import away
from ghgxl.methods.intake_checks import check_intake
from ghgxl.methods.ledger import Ledger
from ghgxl.methods.scene import Scene
from ghgxl.methods.supplies import trees_left_out

STANDARD = "ipcc2019"


def apply(scene: Scene, method: str) -> Ledger:
    """A method is the package of its name, loaded only when it is used."""
    if method != STANDARD and (buffalo := scene.farm.buffalo):
        raise fault(
            f"Method {method} is for cattle, and this farm has buffalo. Choose {STANDARD}.",
            buffalo[0].cell("species"),
        )
    method_ledger: Callable[[Scene], Ledger] = import_module(f"{__name__}.{method}").ledger
    book = method_ledger(scene)
    if method != STANDARD:
        away.set_apart(book)
    book.not_counted += trees_left_out(scene)
    return book


def check(scene: Scene) -> None:
    """Raise the faults that show only once the blanks are filled in, those of all groups at once."""
    findings = scene.findings
    for animals in scene.herd:
        try:
            check_intake(animals, findings)
        except InputError as error:
            findings.extend(error.findings)
    try:
        _ = scene.site.temperature, scene.site.rainfall
    except InputError as error:
        findings.extend(error.findings)
    findings.raise_errors()
