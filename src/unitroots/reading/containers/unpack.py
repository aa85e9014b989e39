"""Telling a file's format from its content, through any compression."""

import importlib
import io
import re
import sys
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import BinaryIO
from zipfile import ZipFile

from unitroots.errors import InputError, unknown_name
from unitroots.reading import limits
from unitroots.reading.cells.entries import clean
from unitroots.reading.containers.delimited import read_delimited
from unitroots.reading.containers.encoding import decode
from unitroots.reading.containers.frames import read_parquet, read_stata
from unitroots.reading.containers.gretl import read_gretl
from unitroots.reading.containers.grid import CellGrid, read_as
from unitroots.reading.containers.markup import read_markup
from unitroots.reading.containers.r_data import read_r
from unitroots.reading.containers.workbook import read_workbook
from unitroots.reading.hints import ReaderHints
from unitroots.reading.limits import PastLimit, check_count, check_size

_COMPRESSIONS = {rb"\x1f\x8b": "gzip", rb"BZh\d1AY": "bz2", rb"\xfd7zXZ\x00": "lzma"}
_FORMATS = {
    rb"PAR1": read_parquet,
    rb"<stata_dta>|[\x66-\x73][\x00-\x02]\x01": read_stata,
    rb"RD[XAB][23]\r?\n|X\n\x00\x00\x00[\x02\x03]|A\r?\n[23]\r?\n\d{6}\r?\n": read_r,
    rb"(?s)\W*<.{0,400}gretldata": read_gretl,
}
# Formats that are known and not read. Those of text would otherwise pass for delimited tables.
_UNREAD = {
    rb"%PDF": "a PDF",
    rb"7z\xbc\xaf|Rar!|\x28\xb5\x2f\xfd": "a 7z, RAR or Zstandard archive",
    rb"\$FL[23]": "an SPSS file",
    rb"\x00{12}\xc2\xea\x81\x60|HEADER RECORD\*{7}": "a SAS file",
    rb"New MicroTSP Workfile|EViews File": "an EViews workfile",
    rb"MATLAB \d\.\d MAT-file": "a MATLAB file",
    rb"\x89HDF|CDF[\x01\x02\x05]": "an HDF5 or NetCDF file",
    rb'(\xef\xbb\xbf)?\s*[\[{]\s*[\[{"]': "JSON",
    rb"(?ims).{0,20000}^@(frequency|horizon|equallength|missing|problemname) ": "a .tsf file",
    rb'(?ms).{0,20000}^(STUB|HEADING|MATRIX)(\[\w+\])? ?= ?"': "a PC-Axis file",
}
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_NO_DATA = re.compile(r"/$|(^|/)(\._|__MACOSX)")  # folders, and what macOS adds
_DEEPEST = 3


def _up_to_the_limit(stream: BinaryIO) -> bytes:
    """A stream's bytes, read in pieces, since one read would reserve the limit in memory."""
    content = io.BytesIO()
    while content.tell() <= limits.MAX_BYTES and (piece := stream.read(2**20)):
        content.write(piece)
    return content.getvalue()


def _text_grids(raw: bytes, hints: ReaderHints) -> list[CellGrid]:
    text, notes = decode(raw, hints.encoding)
    text = text.lstrip("\ufeff").rstrip("\x00")
    if "\x00" in text:
        raise InputError("this is not text, a workbook, or a Stata, parquet, R or gretl file")
    if re.match(r"\s*<(!doctype|html|\?xml|table|meta|head|div|style)", text, re.IGNORECASE):
        with read_as("HTML"):
            grids = read_markup(text)
        if not grids:
            raise InputError("this is HTML or XML with no table; save the data as CSV")
        return [replace(grid, notes=notes) for grid in grids]
    return [read_delimited(text, hints, notes)]


class _Unpacker:
    """Counts all that is unpacked, so that nested archives share one limit."""

    def __init__(self, hints: ReaderHints) -> None:
        self.hints, self.size = hints, 0

    def _count(self, size: int) -> None:
        self.size += size
        check_size(self.size, "the unpacked content")

    def _zipped(self, raw: bytes, depth: int) -> list[CellGrid]:
        with read_as("a zip file or an xlsx workbook"), ZipFile(io.BytesIO(raw)) as archive:
            members = [m for m in archive.infolist() if not _NO_DATA.search(m.filename)]
            if _WORKBOOK_PARTS & set(archive.namelist()):
                self._count(sum(member.file_size for member in members))
                return read_workbook(raw, "an xlsx or ods workbook", self.hints.sheet)
            members = [m for m in members if _is_called(m.filename, self.hints.sheet)] or members
            check_count(len(members), limits.MAX_MEMBERS, "files in the zip")
            self._count(sum(member.file_size for member in members))
            # A size is what the archive claims, so no more than that is read.
            contents = [archive.open(member).read(member.file_size + 1) for member in members]
        grids, faults = list[CellGrid](), []
        for member, content in zip(members, contents, strict=True):
            name = clean(member.filename)
            try:
                inner = self.grids(content, depth + 1)
            except PastLimit:
                raise
            except InputError as error:
                faults.append(f"{name}: {error}")
                continue
            grids += [replace(g, name=f"{name}/{g.name}" if g.name else name) for g in inner]
            check_count(sum(grid.cells.size for grid in grids), limits.MAX_CELLS, "cells")
        if not grids:
            raise InputError(faults[0] if faults else "the zip file is empty")
        skipped = tuple(f"passed over {fault}" for fault in faults[:3])
        return [replace(grid, notes=grid.notes + skipped) for grid in grids]

    def grids(self, raw: bytes, depth: int = 0) -> list[CellGrid]:
        if not raw.strip():
            raise InputError("the file is empty")
        if depth > _DEEPEST:
            raise PastLimit(f"archives lie inside archives; the limit is {_DEEPEST} deep")
        for mark, library in _COMPRESSIONS.items():
            if re.match(mark, raw):
                with read_as(f"a {library} file"):
                    stream = importlib.import_module(library).open(io.BytesIO(raw))
                    content = _up_to_the_limit(stream)
                self._count(len(content))
                return self.grids(content, depth + 1)
        if raw.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            return self._zipped(raw, depth)
        if raw.startswith(b"\xd0\xcf\x11\xe0"):
            return read_workbook(raw, "an old .xls workbook", self.hints.sheet)
        for mark, reader in _FORMATS.items():
            if re.match(mark, raw) and (reader is not read_parquet or b"\0" in raw):
                return reader(raw)
        for mark, kind in _UNREAD.items():
            if re.match(mark, raw):
                raise InputError(f"this is {kind}, which is not read; save the data as CSV")
        return _text_grids(raw, self.hints)


def _is_called(name: str, wanted: str | None) -> bool:
    path = PurePosixPath(name)
    return wanted in (name, path.name, path.stem)


def _content(path: Path) -> bytes:
    try:
        if str(path) == "-":
            raw = _up_to_the_limit(sys.stdin.buffer)
        else:
            check_size(path.stat().st_size, "the file")
            with path.open("rb") as stream:
                raw = _up_to_the_limit(stream)
    except OSError as error:
        raise InputError(f"cannot be opened: {error.strerror}") from None
    check_size(len(raw), "the file")
    return raw


def read_grids(path: Path, hints: ReaderHints) -> list[CellGrid]:
    """Every sheet, zipped file or R object, or just the one that `hints.sheet` names."""
    grids = _Unpacker(hints).grids(_content(path))
    if not grids:
        raise InputError("the file holds no table")
    if hints.sheet is None or not grids[0].name:
        return grids
    chosen = [grid for grid in grids if grid.name == hints.sheet]
    chosen = chosen or [grid for grid in grids if _is_called(grid.name, hints.sheet)]
    chosen = chosen or [grid for grid in grids if grid.name.startswith(f"{hints.sheet}/")]
    if not chosen:
        raise unknown_name("sheet", hints.sheet, [grid.name for grid in grids])
    return chosen
