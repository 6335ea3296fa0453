"""Write data frames as the sheets of an xlsx file.

Its parts are written directly: with openpyxl the bundled study's workbook took six times as long, and had the
time stamped on it. Text is stored as text, so that none of it can become a formula.
"""

import io
import re
from collections.abc import Mapping
from typing import Any
from xml.sax.saxutils import escape, quoteattr
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import numpy as np
import pandas as pd

SCHEMAS = "http://schemas.openxmlformats.org"
MAIN, LINKS = f"{SCHEMAS}/spreadsheetml/2006/main", f"{SCHEMAS}/officeDocument/2006/relationships"
KIND = "application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"
ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
MOST_LETTERS = 32_767
PROSE = ("note", "message", "sentence", "meaning")
STYLES = (
    f'<styleSheet xmlns="{MAIN}"><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>'
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2"><fill><patternFill '
    'patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1">'
    '<border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="2"><xf xfId="0"/>'
    '<xf xfId="0" fontId="1" applyFont="1"/></cellXfs><cellStyles count="1"><cellStyle '
    'name="Normal" xfId="0" '
    'builtinId="0"/></cellStyles></styleSheet>'
)


def as_xlsx(sheets: Mapping[str, pd.DataFrame]) -> bytes:
    parts = {f"worksheets/sheet{i}.xml": _sheet(frame) for i, frame in enumerate(sheets.values(), start=1)}
    kinds = dict.fromkeys(parts, "worksheet") | {"styles.xml": "styles"}
    names = (
        f'<sheet name={quoteattr(name)} sheetId="{i}" r:id="rId{i}"/>'
        for i, name in enumerate(sheets, start=1)
    )
    parts["styles.xml"] = STYLES
    parts["workbook.xml"] = (
        f'<workbook xmlns="{MAIN}" xmlns:r="{LINKS}"><sheets>{"".join(names)}</sheets></workbook>'
    )
    parts["_rels/workbook.xml.rels"] = _links(kinds)
    types = (
        f'<Override PartName="/xl/{part}" ContentType="{KIND.format(kind)}"/>'
        for part, kind in (kinds | {"workbook.xml": "sheet.main"}).items()
    )
    files = {
        "[Content_Types].xml": f'<Types xmlns="{SCHEMAS}/package/2006/content-types"><Default '
        'Extension="rels" '
        f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{"".join(types)}</Types>',
        "_rels/.rels": _links({"xl/workbook.xml": "officeDocument"}),
        **{f"xl/{part}": text for part, text in parts.items()},
    }
    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        for name, text in files.items():
            archive.writestr(
                ZipInfo(name),
                f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{text}',
                ZIP_DEFLATED,
                1,
            )
    return buffer.getvalue()


def _links(kinds: Mapping[str, str]) -> str:
    links = (
        f'<Relationship Id="rId{i}" Type="{LINKS}/{kind}" Target="{part}"/>'
        for i, (part, kind) in enumerate(kinds.items(), start=1)
    )
    return f'<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{"".join(links)}</Relationships>'


def _cell(value: Any, style: str = "") -> str:
    if isinstance(value, bool | np.bool_):
        return f'<c t="b"><v>{int(value)}</v></c>'
    if not isinstance(value, str) and np.isfinite(value):
        return f"<c><v>{float(value)!r}</v></c>".replace(".0<", "<")
    text = escape(ILLEGAL.sub("", str(value))[:MOST_LETTERS])
    return f'<c t="inlineStr"{style}><is><t xml:space="preserve">{text}</t></is></c>'


def _sheet(frame: pd.DataFrame) -> str:
    """With a bold header that stays in view. Cells are placed by their order, so blanks are written too."""
    columns = []
    for header, values in frame.items():
        codes, distinct = pd.factorize(values)
        cells = np.array([*map(_cell, distinct), "<c/>"], dtype=object)
        columns.append([_cell(header, ' s="1"'), *cells[codes]])
    rows = (
        f'<row r="{i}">{"".join(cells)}</row>' for i, cells in enumerate(zip(*columns, strict=True), start=1)
    )
    widths = (
        (
            f'<col min="{i}" max="{i}" width="{70 if name in PROSE else max(len(name) + 3, 13)}" '
            'customWidth="1"/>'
        )
        for i, name in enumerate(frame, start=1)
    )
    return (
        f'<worksheet xmlns="{MAIN}"><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" '
        'topLeftCell="A2" '
        f'activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>{"".join(widths)}</cols>'
        f"<sheetData>{''.join(rows)}</sheetData></worksheet>"
    )
