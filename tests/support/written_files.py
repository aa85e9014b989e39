"""Tables written as text or into any container, for the reader's tests."""

import bz2
import csv
import gzip
import io
import lzma
import zipfile

from unitroots.reading.hints import ReaderHints
from unitroots.reading.reader import read_file


def lines(*rows, delimiter=","):
    if delimiter.isspace() and delimiter != "\t":
        return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter, lineterminator="\n").writerows(
        [map(str, row) for row in rows]
    )
    return stream.getvalue()


def read_text(folder, content, **hints):
    path = folder / "data"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_file(path, ReaderHints(**hints))


def saved(save):
    stream = io.BytesIO()
    save(stream)
    return stream.getvalue()


def zipped(**members):
    def save(stream):
        with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in members.items():
                archive.writestr(name, content)

    return saved(save)


def workbook(rows):
    import openpyxl

    book = openpyxl.Workbook()
    for row in rows:
        book.active.append([None if cell == "" else cell for cell in row])
    return book


def _xls(rows):
    import xlwt

    book = xlwt.Workbook()
    sheet = book.add_sheet("Data")
    for number, row in enumerate(rows):
        for column, cell in enumerate(row):
            sheet.write(number, column, cell)
    return saved(book.save)


def _frame(rows):
    """Typed columns, for containers that hold nothing but a header and values."""
    import pandas as pd

    return pd.DataFrame(rows[1:], columns=[str(name) for name in rows[0]])


def _ods(rows):
    import pandas as pd

    frame = pd.DataFrame(rows)
    return saved(lambda stream: frame.to_excel(stream, engine="odf", header=False, index=False))


def _rds(rows):
    from rdata.conversion import convert_python_to_r_data
    from rdata.unparser import unparse_data

    # rdata writes only pandas' nullable columns.
    frame = _frame(rows)
    kinds = {
        name: "Float64" if frame[name].dtype.kind in "if" else "string[python]" for name in frame
    }
    frame = frame.astype(kinds)
    return gzip.compress(
        unparse_data(convert_python_to_r_data(frame, file_type="rds"), file_type="rds")
    )


def _html(rows):
    cells = ("".join(f"<td>{cell}</td>" for cell in row) for row in rows)
    return f"<table>{''.join(f'<tr>{row}</tr>' for row in cells)}</table>".encode()


def _german(rows):
    commas = (
        [str(c).replace(".", ",") if isinstance(c, float) else c for c in row] for row in rows
    )
    return lines(*commas, delimiter=";").encode("utf-8-sig")


TEXT_CONTAINERS = {
    "csv": lambda rows: lines(*rows).encode(),
    "utf-16 tabs": lambda rows: lines(*rows, delimiter="\t").encode("utf-16"),
    "semicolons": _german,
    "gzip": lambda rows: gzip.compress(lines(*rows).encode()),
    "bzip2": lambda rows: bz2.compress(lines(*rows).encode()),
    "xz": lambda rows: lzma.compress(lines(*rows).encode(), preset=0),
    "zip": lambda rows: zipped(readme="Data from 2 sources.", table=lines(*rows)),
    "html": _html,
}
CONTAINERS = {
    **TEXT_CONTAINERS,
    "xlsx": lambda rows: saved(workbook(rows).save),
    "xls": _xls,
    "ods": _ods,
}
TYPED_CONTAINERS = {
    "parquet": lambda rows: saved(_frame(rows).to_parquet),
    "rds": _rds,
    "stata": lambda rows: saved(
        lambda stream: _frame(rows).to_stata(stream, write_index=False, version=118)
    ),
}
