"""ghgxl new"""

from pathlib import Path

import click

from ghgxl.cli.common import FILE, refuse_existing, reporting_faults, say
from ghgxl.cli.office import connect, office_option


@click.command(short_help="Make a workbook to fill in.")
@click.argument("file", type=FILE)
@click.option(
    "--units", type=click.Choice(["metric", "us"], case_sensitive=False), help="Metric, or an example's own."
)
@click.option("--example", metavar="NAME", help="Fill it with an example, such as small-farm.")
@office_option
def new(file: Path, units: str | None, example: str | None, office: str | None) -> None:
    """Make a workbook to fill in: FILE.xlsx, or FILE.xlsm with a Run button and worksheet functions."""
    from ghgxl.workbook import template
    from ghgxl.workbook.read import examples
    from ghgxl.workbook.write import saving

    has_button = file.suffix.lower() == ".xlsm"
    if not has_button and (office or file.suffix.lower() != ".xlsx"):
        raise click.BadParameter(
            f"its name must end in {'.xlsm' if office else '.xlsx or .xlsm'}.", param_hint="FILE"
        )
    if example and example not in examples.names():
        raise click.BadParameter(f"choose one of {', '.join(examples.names())}.", param_hint="--example")
    with reporting_faults(file):
        refuse_existing(file)
        farms = examples.farms(example) if example else []
        data = template.template(farms, us=units == "us" if units else any(farm.us_labels for farm in farms))
        if has_button:
            from ghgxl.excel.builder import with_macros

            data = with_macros(data, office or "excel")
        saving.save(file, data)
    then = "press Run" if has_button else f'type: ghgxl run "{file}"'
    say(f"Wrote {file}. {'Open it' if example else 'Fill it in'}, then {then}")
    if has_button:
        connect(office or "excel")
