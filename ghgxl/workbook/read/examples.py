"""The example farms. Each is a CSV file, or a folder of them for a workbook of several."""

from pathlib import Path

from ghgxl.farm.model import Farm
from ghgxl.parsing.parse import parse_farms
from ghgxl.workbook.read import text

_PACKAGE = Path(__file__).parents[2]
# A wheel has them inside the package, a checkout beside it.
FOLDER = _PACKAGE / "examples" if (_PACKAGE / "examples").is_dir() else _PACKAGE.parent / "examples"


def names() -> list[str]:
    return sorted(path.stem for path in FOLDER.iterdir() if path.suffix == ".csv" or any(path.glob("*.csv")))


def farms(name: str) -> list[Farm]:
    """In a folder, a file `2 PLS.csv` is the second sheet, PLS."""
    several = {path.stem.partition(" ")[2]: path for path in sorted((FOLDER / name).glob("*.csv"))}
    paths = several or {text.SHEET: FOLDER / f"{name}.csv"}
    return parse_farms(
        text.read_grid(path.read_text(encoding="utf-8"), sheet) for sheet, path in paths.items()
    )
