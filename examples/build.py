"""Write the blank templates and the example workbooks: python examples/build.py"""

from pathlib import Path

from ghgxl.excel.builder import with_macros
from ghgxl.workbook import template
from ghgxl.workbook.read import examples

ROOT = Path(__file__).parents[1]


def generated() -> dict[Path, bytes]:
    files = {
        ROOT / "templates" / "farm-metric.xlsx": template.template(),
        ROOT / "templates" / "farm-us.xlsx": template.template(us=True),
    }
    files[ROOT / "templates" / "farm-metric.xlsm"] = with_macros(template.template(), "excel")
    for name in examples.names():
        farms = examples.farms(name)
        files[ROOT / "examples" / f"{name}.xlsx"] = template.template(farms, us=farms[0].us_labels)
    return files


if __name__ == "__main__":
    for path, data in generated().items():
        path.write_bytes(data)
