"""Drawing a section of labels and values, such as Farm."""

from ghgxl.farm.declare import Record, Section
from ghgxl.farm.model import FORMAT_VERSION
from ghgxl.parsing.values import cell_values, under_one_label
from ghgxl.workbook import look
from ghgxl.workbook.template.canvas import SHOWN, WIDTHS, Canvas, fold, height


def draw_pairs(canvas: Canvas, section: Section, record: Record | None) -> None:
    values = cell_values(record, canvas.us) if record else {}
    headings = under_one_label(section, [values], canvas.us)
    folded = [declared for declared in headings if declared.is_folded or section.advanced]
    shown = [declared for declared in headings if declared not in folded]
    is_open = any(i.attribute in values and i.attribute != "format_version" for i in folded)
    if "format_version" in section.inputs:
        values["format_version"] = FORMAT_VERSION
    canvas.title(section, "Click + on the left." if section.advanced else "More inputs: click + on the left.")
    for declared in (*shown, *folded):
        is_first = declared.need in ("required", "key")
        canvas.text(0, headings[declared], indent=1, bold=is_first)
        canvas.box(1, declared, values.get(declared.attribute), is_yellow=is_first)
        canvas.text(2, declared.help, SHOWN - 1, indent=1, **look.ROLES["note"])
        points = height([(declared.help, sum(WIDTHS[2:SHOWN]) * 1.25)], 12)
        if record and (note := record.notes.get(declared.attribute)):
            points = max(points, canvas.note(note))
        canvas.offer_units(declared, 0)
        canvas.end_row(points, fold(not is_open) if declared in folded else None)
        canvas.validate(section, declared, canvas.row - 1, 1)
