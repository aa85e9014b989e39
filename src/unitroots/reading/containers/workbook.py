"""Workbooks: xlsx, xlsm, xlsb, xls and ods."""

import io
import pickle
import posixpath
import re
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import replace
from xml.etree import ElementTree
from zipfile import ZipFile

import numpy as np

from unitroots.errors import InputError
from unitroots.reading.cells.entries import FORMULA, clean
from unitroots.reading.containers import calamine
from unitroots.reading.containers.grid import CellGrid, from_rows, read_as
from unitroots.reading.limits import MAX_CELLS, PastLimit, check_count, check_extent

_CELL = re.compile(
    rb'<(?:\w+:)?c\b(?=[^>]*\br="([A-Z]{1,3})(\d+)")([^>]*)(?<!/)>'
    rb"\s*(<(?:\w+:)?f\b[^>]*?(?:/>|>[^<]*</[^>]*>))?\s*(?:<(?:\w+:)?v>([^<]*)<)?"
)


def _sheets(raw: bytes, kind: str, wanted: str) -> list[calamine.Sheet]:
    command = [sys.executable, "-P", calamine.__file__, str(MAX_CELLS), wanted.replace("\0", "")]
    try:
        done = subprocess.run(command, input=raw, capture_output=True, timeout=30 + len(raw) / 2e5)
    except subprocess.TimeoutExpired:
        raise InputError(f"cannot be read as {kind} (the reading does not end)") from None
    if not done.returncode:
        return pickle.loads(done.stdout)
    cause = clean((done.stderr.decode(errors="replace").strip().splitlines() or [""])[-1])
    if re.search(rb"memory allocation|Cell limit", done.stderr):
        raise PastLimit(
            f"a sheet reaches too far, or the file is damaged; the limit is {MAX_CELLS:,} cells"
            " from A1 to the last row and column that hold anything"
        )
    raise InputError(f"cannot be read as {kind}; it is damaged or protected ({cause[:200]})")


def _unshown_cells(sheet: bytes, never_calculated: bool) -> Iterator[tuple[int, int, str]]:
    """Errors and formulas without a result, which calamine gives as empty cells."""
    if not re.search(rb'[<:]f[ >/]|t="e"', sheet):
        return
    found = [match.groups(b"") for match in _CELL.finditer(sheet) if match[4] or b'"e"' in match[3]]
    # Some programs store 0 for every result, and ask for a calculation when the file is opened.
    zeros = never_calculated and all(value in (b"", b"0") for *_, value in found)
    for letters, row, attributes, _, value in found:
        column = sum((code - 64) * 26**place for place, code in enumerate(letters[::-1]))
        if b't="e"' in attributes:
            yield int(row) - 1, column - 1, clean(value.decode())
        elif zeros or (not value and b't="str"' not in attributes):
            yield int(row) - 1, column - 1, FORMULA


def _with_unshown_cells(grids: list[CellGrid], archive: ZipFile) -> Iterator[CellGrid]:
    book = archive.read("xl/workbook.xml")
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    paths = {
        clean(sheet.get("name", "")): posixpath.join("/xl", targets[value]).lstrip("/")
        for sheet in ElementTree.fromstring(book).iterfind(".//{*}sheet")
        for key, value in sheet.items()
        if key.endswith("}id")
    }
    for grid in grids:
        path = paths.get(grid.name, "")
        sheet = archive.read(path) if path in archive.namelist() else b""
        if unshown := list(_unshown_cells(sheet, b"fullCalcOnLoad" in book)):
            rows, columns, texts = zip(*unshown, strict=True)
            height, width = grid.cells.shape
            extent = max(max(rows) + 1, height), max(max(columns) + 1, width)
            check_extent(*extent)
            cells = np.full(extent, "", dtype=object)
            cells[:height, :width] = grid.cells
            cells[rows, columns] = texts
            grid = replace(grid, cells=cells)
        yield grid


def read_workbook(raw: bytes, kind: str, wanted: str | None) -> list[CellGrid]:
    """The sheet that is wanted, or else all that are visible."""
    sheets = _sheets(raw, kind, wanted or "")
    for _, rows, columns, _ in sheets:
        check_extent(rows, columns)
    check_count(sum(rows * columns for _, rows, columns, _ in sheets), MAX_CELLS, "cells")
    grids = [from_rows(cells or [], name) for name, _, _, cells in sheets]
    if raw.startswith(b"PK"):
        with read_as(kind), ZipFile(io.BytesIO(raw)) as archive:
            if "xl/workbook.xml" in archive.namelist():
                return list(_with_unshown_cells(grids, archive))
    return grids
