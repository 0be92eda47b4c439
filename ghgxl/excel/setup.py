"""Pointing xlwings at this Python, in the user's own settings."""

import csv
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from ghgxl.excel import system
from ghgxl.farm.findings import fault
from ghgxl.workbook.write.saving import save

# For the LibreOffice macro. It is a URL, so that it reads the same in any code page.
OWN_KEY = "GHGXL PYTHON"


def _lines() -> list[str]:
    path = system.settings_file()
    data = path.read_bytes() if path.is_file() else b""
    return data.decode(
        system.settings_encoding(), "replace" if sys.platform == "win32" else "surrogateescape"
    ).splitlines()


def _entry(line: str) -> tuple[str, str]:
    key, value, *_ = [*next(csv.reader([line]), []), "", ""]
    return key.upper(), value


def settings() -> dict[str, str]:
    """Of two entries with one key, xlwings takes the first."""
    return dict(reversed([_entry(line) for line in _lines()]))


def wanted() -> dict[str, str]:
    return {system.interpreter_key(): sys.executable, OWN_KEY: Path(sys.executable).as_uri()}


def connect() -> Iterator[str]:
    """Make the changes, and say what they were.

    Other settings stay, and a replaced one is kept under a new key.
    """
    try:
        yield from _point_at_python()
        source, target = system.applescript()
        if system.name() == "macOS" and not target.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, target)
            yield f"Installed xlwings' AppleScript in {target.parent}."
    except (OSError, UnicodeError) as error:
        raise fault(
            f"xlwings' settings in {system.settings_file()} could not be changed ({error})."
        ) from None


def _point_at_python() -> Iterator[str]:
    key, before, changes = system.interpreter_key(), settings(), wanted()
    if changes.items() <= before.items():
        return
    if before.get(key, "") not in ("", sys.executable):
        changes[f"{key} BEFORE GHGXL"] = before[key]
        yield f"xlwings used {before[key]}. That path is kept in its settings, as {key} BEFORE GHGXL."
    lines = [line for line in _lines() if line.strip() and _entry(line)[0] not in changes]
    lines += [f'"{name}","{value}"' for name, value in changes.items()]
    text = "".join(line + ("\r\n" if system.name() == "Windows" else "\n") for line in lines)
    path = system.settings_file()
    path.parent.mkdir(parents=True, exist_ok=True)
    save(
        path,
        text.encode(system.settings_encoding(), "strict" if sys.platform == "win32" else "surrogateescape"),
    )
    yield f"Pointed xlwings at this Python, in {path}."
