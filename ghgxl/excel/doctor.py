"""Why a Run button might not work, and what to do."""

import importlib.metadata
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ghgxl.excel import builder, modules, setup, system
from ghgxl.excel.button import has_button
from ghgxl.farm.findings import InputError
from ghgxl.workbook.read.book import book_of
from ghgxl.workbook.read.files import read_file

_REFRESH = "Type: ghgxl doctor --refresh"
_OLDEST_XLWINGS = (0, 37, 8)


class Check(NamedTuple):
    is_fine: bool
    text: str


def check_machine() -> Iterator[Check]:
    reinstall = f'Type: "{sys.executable}" -m pip install --upgrade --force-reinstall xlwings'
    try:
        version = system.xlwings_version()
    except importlib.metadata.PackageNotFoundError:
        yield Check(False, f"xlwings is not installed. {reinstall}")
        return
    is_recent = tuple(int(part) for part in version.split(".")[:3] if part.isdigit()) >= _OLDEST_XLWINGS
    yield Check(
        is_recent, f"xlwings is version {version}." + ("" if is_recent else f" That is too old. {reinstall}")
    )
    yield from _check_settings()
    if system.name() == "Windows":
        found = any(path.exists() for path in system.dll_places())
        missing = (
            "xlwings' DLL, which the functions need, is missing. Antivirus software may have removed it. "
            f"{reinstall}"
        )
        yield Check(found, "xlwings' DLL is in place." if found else missing)
    elif system.name() == "macOS":
        found = system.applescript()[1].exists()
        yield Check(
            found,
            "xlwings' AppleScript is in place." if found else f"xlwings' AppleScript is missing. {_REFRESH}",
        )
        if " " in sys.executable:
            yield Check(
                False,
                "xlwings cannot start a Python whose path has a space. Install ghgxl in another folder.",
            )
    else:
        yield Check(True, "Excel does not run on Linux. Make workbooks with --for libreoffice.")


def _check_settings() -> Iterator[Check]:
    settings = setup.settings()
    path = settings.get(system.interpreter_key())
    if not path or setup.OWN_KEY not in settings:
        yield Check(False, f"xlwings has not been told where Python is. {_REFRESH}")
    elif not setup.wanted().items() <= settings.items():
        state = (
            "which may not have ghgxl"
            if Path(os.path.expandvars(path)).exists()
            else "which no longer exists"
        )
        yield Check(False, f"xlwings uses {path}, {state}. {_REFRESH}")
    else:
        yield Check(True, f"xlwings uses this Python, {path}.")
    if system.name() == "Windows" and settings.get("CONDA PATH") and settings.get("CONDA ENV"):
        yield Check(True, f"xlwings first activates the conda environment {settings['CONDA ENV']}.")


def check_workbook(path: Path) -> Iterator[Check]:
    data = read_file(path)
    book = book_of(data)
    present = builder.modules_in(data) if book.graftable else {}
    if (office := modules.office_of(present)) is None:
        yield Check(
            False,
            f'{path.name} has no Run button. Type: ghgxl convert "{path}" "{path.with_suffix(".xlsm")}"',
        )
    else:
        old = [
            name
            for name, source in modules.sources(office).items()
            if modules.code(present.get(name, "")) != modules.code(source)
        ]
        maker = "xlwings" if set(old) <= set(modules.OF_XLWINGS) else "ghgxl"
        outdated = (
            f"{path.name} was made with another version of {maker}. Close it, and type: ghgxl doctor "
            f'--refresh "{path}"'
        )
        yield Check(
            not old, outdated if old else f"The macros of {path.name} are current, and are for {office}."
        )
        if book.graftable and not any(
            has_button(book.graftable.package, sheet.part) for sheet in book.graftable.sheets
        ):
            yield Check(
                False, f'Its button has lost its macro. Close it, and type: ghgxl doctor --refresh "{path}"'
            )
        yield from _check_surroundings(path)
    try:
        yield Check(True, f"Farms that can be read: {len(book.farms())}.")
    except InputError as error:
        yield Check(True, f"Its data are not complete yet, which Run will say too: {error.findings[0]}")


def _check_surroundings(path: Path) -> Iterator[Check]:
    if path.with_name("xlwings.conf").exists():
        yield Check(False, "A file xlwings.conf beside the workbook overrides your settings. Move it away.")
    # The mark that Windows puts on a file from e-mail or the web.
    if system.name() == "Windows" and Path(f"{path}:Zone.Identifier").exists():
        yield Check(
            False, "Windows blocks this file's macros. Right-click it, choose Properties, and tick Unblock."
        )
