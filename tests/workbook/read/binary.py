"""Binary workbooks, which no program here can save."""

import struct

from tests.workbook.packages import packed


def record(kind, body=b""):
    def packed_number(number):
        return bytes([number & 0x7F | 0x80, number >> 7] if number > 127 else [number])

    return packed_number(kind) + packed_number(len(body)) + body


def xlsb(rows, hidden_rows=(), before_cells=b""):
    """Written after [MS-XLSB]. A tuple is a record's type and its value's bytes, or a number and its style."""

    def string(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    texts, cells = [], []
    for number, row in enumerate(rows):
        cells.append(
            record(0, struct.pack("<2I2H", number, 0, 300, 0x1000 if number in hidden_rows else 0) + bytes(5))
        )
        for column, value in enumerate(row):
            value, style = value if isinstance(value, tuple) else (value, 0)
            at = struct.pack("<2I", column, style)
            if isinstance(value, bytes):
                cells.append(record(3, at + value))
            elif isinstance(value, str):
                cells.append(record(7, at + struct.pack("<I", len(texts))))
                texts.append(value)
            elif value is not None and round(value * 100) / 100 == value:
                cells.append(record(2, at + struct.pack("<i", round(value * 100) << 2 | 3)))
            elif value is not None:
                cells.append(record(5, at + struct.pack("<d", value)))
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

    def relations(*pairs):
        nodes = "".join(
            f'<Relationship Id="rId{n}" Type="{kind}/{k}" Target="{t}"/>' for n, (k, t) in enumerate(pairs, 1)
        )
        return (
            "<Relationships "
            f'xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{nodes}</Relationships>'
        )

    def styles(*numbers):
        return b"".join(record(47, struct.pack("<2H", 0, number) + bytes(12)) for number in numbers)

    # The second font is struck through, and style 3 has it.
    fonts = b"".join(
        record(43, struct.pack("<4H", 220, flags, 400, 0) + bytes(13) + string("Arial")) for flags in (0, 8)
    )
    return packed(
        {
            "_rels/.rels": relations(("officeDocument", "xl/workbook.bin")),
            "xl/_rels/workbook.bin.rels": relations(("worksheet", "worksheets/sheet1.bin"), ("sharedStrings", "sharedStrings.bin"), ("styles", "styles.bin")),
            "xl/workbook.bin": record(131) + record(143) + record(156, struct.pack("<2I", 0, 1) + string("rId1") + string("Farm")) + record(144) + record(157, bytes(26)) + record(132),
            "xl/worksheets/sheet1.bin": record(129) + record(148, struct.pack("<4I", 0, len(rows), 0, 12)) + before_cells + record(145) + b"".join(cells) + record(146) + record(130),
            "xl/sharedStrings.bin": record(159, struct.pack("<2I", len(texts), len(texts))) + b"".join(record(19, b"\0" + string(t)) for t in texts) + record(160),
            "xl/styles.bin": record(615, struct.pack("<I", 1)) + record(44, struct.pack("<H", 164) + string("0.0%")) + fonts + record(626, struct.pack("<I", 1)) + styles(9) + record(617, struct.pack("<I", 4)) + styles(0, 164, 14) + record(47, struct.pack("<3H", 0, 0, 1) + bytes(10)),
        }
    )  # fmt: skip
