"""All that differs between Windows, macOS and Linux."""

import importlib.metadata
import importlib.util
import sys
from pathlib import Path
from typing import Any

_MAC_SANDBOX = ("Library", "Containers", "com.microsoft.Excel", "Data")


def name() -> str:
    return {"win32": "Windows", "darwin": "macOS"}.get(sys.platform, "Linux")


def settings_file() -> Path:
    """The user's own xlwings settings."""
    return Path.home().joinpath(*(_MAC_SANDBOX if name() == "macOS" else (".xlwings",)), "xlwings.conf")


def interpreter_key() -> str:
    return {"Windows": "INTERPRETER_WIN", "macOS": "INTERPRETER_MAC"}.get(name(), "INTERPRETER")


def settings_encoding() -> str:
    """VBA reads the settings in the system's own code page."""
    return "mbcs" if sys.platform == "win32" else "utf-8"


def scratch_folder() -> Path | None:
    """Excel for Mac opens files outside its sandbox only after asking."""
    folder = Path.home().joinpath(*_MAC_SANDBOX)
    return folder if name() == "macOS" and folder.is_dir() else None


def xlwings_version() -> str:
    return importlib.metadata.version("xlwings")


def xlwings_file(*parts: str) -> Path:
    """Found without importing xlwings, which on Windows starts COM."""
    spec = importlib.util.find_spec("xlwings")
    assert spec and spec.origin
    return Path(spec.origin).parent.joinpath(*parts)


def dll_places() -> list[Path]:
    """Where xlwings' VBA looks for its DLL: beside the interpreter, and one folder up."""
    return [folder / f"xlwings64-{xlwings_version()}.dll" for folder in Path(sys.executable).parents[:2]]


def applescript() -> tuple[Path, Path]:
    """xlwings' own, and where Excel looks for it."""
    file = f"xlwings-{xlwings_version()}.applescript"
    return xlwings_file(file), Path.home() / "Library" / "Application Scripts" / "com.microsoft.Excel" / file


def copy_sheet(sheet: Any, after: Any) -> None:
    """`Sheet.copy` asks for every sheet's name twice. Both engines take this call beneath it."""
    sheet.impl.copy(before=None, after=after.impl)


def show_sheet(book: Any, sheet: Any) -> None:
    """`Sheet.activate` also raises the application, and on Windows fails if another Excel stays in front."""
    book.impl.activate()
    sheet.impl.activate()


def is_struck(area: Any) -> bool | None:
    """None where only a part of the range, or of its one cell, is struck through."""
    return _font_flag(area, "Strikethrough")


def is_raised(area: Any) -> bool | None:
    return _font_flag(area, "Superscript")


def _font_flag(area: Any, name_in_vba: str) -> bool | None:
    """xlwings has no word for these, so Excel's own font is asked."""
    font = area.font.api
    flag = getattr(font, name_in_vba.lower()).get() if name() == "macOS" else getattr(font, name_in_vba)
    return flag if isinstance(flag, bool) else None
