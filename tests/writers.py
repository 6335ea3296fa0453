"""Save a table in each format that sharkpop reads."""

import gzip
import io
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import pandas as pd
import rdata
import xlwt


def rows_of(table):
    return [list(table), *table.astype(object).where(table.notna(), None).to_numpy().tolist()]


def xlsx(rows, merges=()):
    """`merges` are (top, bottom, left, right), from 0."""
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for top, bottom, left, right in merges:
        book.active.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    book.save(buffer)
    return buffer.getvalue()


def xls(rows, merges=()):
    book, buffer = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("a", cell_overwrite_ok=True)
    for merge in merges:
        sheet.merge(*merge)
    for i, row in enumerate(rows):
        for j, value in enumerate(row):
            sheet.write(i, j, value)
    book.save(buffer)
    return buffer.getvalue()


def ods(rows, merges=()):
    spans = {(top, left): (bottom - top + 1, right - left + 1) for top, bottom, left, right in merges}

    def cell(value, place):
        start = '<table:table-cell table:number-rows-spanned="{}" table:number-columns-spanned="{}"'
        start = start.format(*spans.get(place, (1, 1)))
        if isinstance(value, str):
            return f'{start} office:value-type="string"><text:p>{escape(value)}</text:p></table:table-cell>'
        return start + f' office:value-type="float" office:value="{value}"' * (value is not None) + "/>"

    lines = ("".join(cell(value, (i, j)) for j, value in enumerate(row)) for i, row in enumerate(rows))
    body = "".join(f"<table:table-row>{line}</table:table-row>" for line in lines)
    names = " ".join(
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text")
    )
    content = (
        f"<office:document-content {names}><office:body><office:spreadsheet><table:table "
        f'table:name="a">{body}'
        "</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": "<manifest/>", "content.xml": content})


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def save(table, stem, kind):
    """Returns the file's name."""
    path, text = stem.with_suffix(f".{kind}"), table.to_csv(index=False).encode()
    if kind in ("rds", "rda"):
        frame = pd.DataFrame(
            {
                name: values.astype(object) if values.dtype == "str" else values
                for name, values in table.reset_index(drop=True).items()
            }
        )
        rdata.write_rds(path, frame) if kind == "rds" else rdata.write_rda(path, {"table": frame})
    elif kind in WORKBOOKS:
        path.write_bytes(WORKBOOKS[kind](rows_of(table)))
    else:
        spaced = table.to_csv(index=False, sep=" ", na_rep="NA").encode()
        packed = {
            "zip": zipped({"a/data.csv": text, "__MACOSX/._data.csv": b"\0"}),
            "gz": gzip.compress(text),
        }
        path.write_bytes(({"csv": text, "txt": spaced} | packed)[kind])
    return path.name


WORKBOOKS = {"xlsx": xlsx, "xls": xls, "ods": ods}
FORMATS = ["csv", "txt", "zip", "gz", *WORKBOOKS, "rds", "rda"]
