"""Text whose columns are set apart by commas, semicolons, tabs, bars or spaces."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

import numpy as np

from unitroots.errors import InputError
from unitroots.reading.cells.entries import Cells, Positions, clean, is_clean, numbered, shape_of
from unitroots.reading.cells.kinds import Kind, kinds_of
from unitroots.reading.cells.numbers import is_count
from unitroots.reading.containers.grid import CellGrid, Outline, from_columns, rectangle
from unitroots.reading.containers.regular import regular_periods
from unitroots.reading.hints import ReaderHints, option
from unitroots.reading.limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, check_count

# "" stands for a single column, and " " for runs of white space.
_DELIMITERS = ("\t", ";", ",", "|", "", " ")
_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}
_WORD, _STRAY = re.compile(r"\S+"), re.compile("[\t;|]")
_SAMPLED_ROWS, _SAMPLED_CHARACTERS = 300, 200_000


def _rows(text: str, delimiter: str) -> Iterator[list[str]]:
    # Bytes, because a StringIO holds four for each character.
    lines = io.TextIOWrapper(io.BytesIO(text.encode(errors="replace")), "utf-8")
    if delimiter != " ":
        return csv.reader(lines, delimiter=delimiter or "\x1f", skipinitialspace=True)
    spaced = (line.strip().replace("\t", " ") for line in lines)
    return csv.reader(spaced, delimiter=" ", skipinitialspace=True)


def _flattened(rows: Iterator[list[str]]) -> tuple[list[str], Positions]:
    entries, widths = list[str](), []
    for row in rows:
        entries += row
        widths.append(len(row))
    return entries, np.array(widths, dtype=np.int64)


def _cells(entries: list[str], widths: Positions) -> Cells:
    whole = "".join(entries)
    if '"' in whole or not is_clean(whole):
        entries = list(map(clean, entries))
    elif " " in whole:
        entries = list(map(str.strip, entries))
    return rectangle(entries, widths)


def _fit(head: str, delimiter: str) -> tuple[float, bool, bool]:
    """How well a delimiter fits: rows with data, a header as wide as them, clean entries."""
    try:
        entries, widths = _flattened(islice(_rows(head, delimiter), _SAMPLED_ROWS))
    except csv.Error:
        return 0.0, False, False
    # A wrong delimiter leaves the right one inside entries.
    strays = rectangle([float(bool(_STRAY.search(each))) for each in entries], widths) == 1
    kinds = kinds_of(_cells(entries, widths))
    body = np.any(kinds >= Kind.NUMBER, axis=1)
    if not body.any():
        return 0.0, False, False
    width, filled = np.bincount(widths[body]).argmax(), kinds.any(axis=1)
    worded = filled & ~np.any(kinds == Kind.NUMBER, axis=1)
    headed = np.any((worded & (widths == width))[filled][:30])
    tidy = np.sum(kinds[body] >= Kind.NUMBER) > 0.95 * np.sum(kinds[body] >= Kind.TEXT)
    stray = int(strays[body].sum() > body.sum() / 2)
    return round(float(body.sum() / filled.sum()) - stray, 1), bool(headed), bool(tidy)


def _head(text: str) -> str:
    """The first lines: hundreds of short ones or a few long ones, without comments."""
    lines, size = list[str](), 0
    for match in re.finditer(r"(?m)^(?!#[ #]).*\n?", text):
        lines.append(match[0][: 5 * _SAMPLED_CHARACTERS])
        size += len(lines[-1])
        if len(lines) >= _SAMPLED_ROWS or (size > _SAMPLED_CHARACTERS and len(lines) > 2):
            break
    return "".join(lines)


def _delimiter(text: str) -> str:
    head = _head(text)
    fits = {mark: _fit(head, mark) for mark in _DELIMITERS if mark in head}
    # Names with a number among their words, as in "Route 66,5,6", do not make spaces delimiters.
    if " " in fits and not fits[" "][2] and any(fits[m][0] > 0.5 for m in fits if m.strip(" ")):
        del fits[" "]
    # Commas that split the header are no decimal marks, and a count is no group of thousands.
    counts = is_count(np.array(re.findall(r"(?m)^ *(\d{1,3}) \d{3}\b", head), dtype=float))
    if ("," in fits and fits[","][0] > 0.5 and fits[","][1]) or (counts and not fits[""][1]):
        del fits[""]
    best = max(fits, key=lambda mark: (fits[mark][0] > 0.5, fits[mark][1], *fits[mark][::-1]))
    either = best == "," and fits[","] == fits.get("") and fits[","][0] > 0
    # pandas writes an empty first heading, and no number starts so.
    if either and '"' not in head and not head.startswith(",0\n"):
        raise InputError(
            "without a header, a comma may separate columns or mark decimals;"
            f" set {option('delimiter')} or {option('decimal')}"
        )
    return best


def _with_blank_cells(text: str) -> str:
    """The rows of space-aligned text, with an empty cell wherever a short line has a gap."""
    lines = text.split("\n")
    counts = np.array([len(line.split()) for line in lines])
    width = np.bincount(counts, counts).argmax()
    full = [lines[row] for row in np.flatnonzero(counts == width)[-50:]]
    edges = np.array([[word.span() for word in _WORD.finditer(line)] for line in full])
    if not width or '"' in text or "\t" in text:
        return text
    starts, ends = ({at[0]: n for n, at in enumerate(side) if not np.ptp(at)} for side in edges.T)
    for row in np.flatnonzero((counts < width) & (counts > 0)).tolist():
        found = _WORD.finditer(lines[row])
        placed = {ends.get(word.end(), starts.get(word.start(), -1)): word[0] for word in found}
        if "  " in lines[row] and -1 not in placed and len(placed) == counts[row]:
            lines[row] = " ".join(placed.get(column, '""') for column in range(max(placed) + 1))
    return "\n".join(lines)


def _check_counts(text: str, delimiter: str) -> None:
    if delimiter == " ":
        solid = np.frombuffer(text.encode(errors="replace"), np.uint8) > ord(" ")
        check_count(int(np.count_nonzero(solid[1:] > solid[:-1])), MAX_CELLS, "cells")
    elif delimiter:
        check_count(text.count(delimiter) + text.count("\n"), MAX_CELLS, "cells")


def _plain_grid(text: str, delimiter: str, notes: tuple[str, ...]) -> CellGrid | None:
    """Text with no quotes or padding is split at once, and judged by the shapes of its lines."""
    if '"' in text or not delimiter.strip(" ") or delimiter.isdigit():
        return None
    text = text.removesuffix("\n")
    outlines = shape_of(text).split(b"\n")
    rows = [shape.decode().split(delimiter) for shape in dict.fromkeys(outlines)]
    entries, widths = _flattened(iter(rows))
    if len(rows) > len(outlines) / 4 or any(clean(entry) != entry for entry in set(entries)):
        return None
    outline = Outline(rectangle(entries, widths), numbered(outlines))
    widths = widths[outline.numbers]
    cells = rectangle(text.replace("\n", delimiter).split(delimiter), widths)
    return CellGrid(cells, "", delimiter, widths, notes, outline)


def _printed_vector(text: str) -> CellGrid | None:
    """The values of a vector as R prints it, in lines that start with [1], [9], [17]."""
    if not re.search(r"(?m)^ *\[1\] ", text[:1000]):
        return None
    _check_counts(text, " ")
    values = list[str]()
    for position, line in re.findall(r"(?m)^ *\[(\d{1,9})\] (.*)", text):
        if int(position) != len(values) + 1:
            return None
        values += line.split()
    start = re.search(r"Start = (\d{1,4}) *\nEnd = \d+ *\nFrequency = 1 *\n", text[:1000])
    periods = regular_periods(int(start[1]) if start else 1, 1, 1, len(values))
    numbers = Kind.TEXT not in kinds_of(np.array(values, dtype=object))
    return from_columns([periods, ("value", values)]) if numbers and values[2:] else None


def read_delimited(text: str, hints: ReaderHints, notes: tuple[str, ...]) -> CellGrid:
    """The cells of a text file. Unless a hint names the delimiter, the best fit is taken."""
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    check_count(text.count("\n"), MAX_ROWS, "rows")
    if vector := _printed_vector(text):
        return vector
    first_line = text[: text.find("\n")] if "\n" in text else text
    check_count(max(map(first_line.count, ",;\t|")) + 1, MAX_COLUMNS, "columns")
    delimiter = hints.delimiter and _DELIMITER_NAMES.get(hints.delimiter, hints.delimiter)
    if delimiter and (len(delimiter) != 1 or delimiter in '"\r\n'):
        raise InputError(f"the delimiter must be one character, tab or space, not {delimiter!r}")
    if declared := re.match(r'"?sep=([^"\n])"?(?=\n)', text):
        text, delimiter = text[declared.end() :], delimiter or declared[1]
    if "#" in text:
        # An open quote in a comment would swallow the lines after it.
        text = re.sub(r"(?m)^#[ #].*$", lambda line: line[0].replace('"', ""), text)
    if not delimiter:
        one_column = hints.decimal == "," and not re.search(r'[\t;|"]|,.*,', _head(text))
        delimiter = "" if one_column else _delimiter(text)
    _check_counts(text, delimiter)
    if delimiter == " ":
        text = _with_blank_cells(text)
    if grid := _plain_grid(text, delimiter, notes):
        return grid
    try:
        entries, widths = _flattened(_rows(text, delimiter))
    except csv.Error as error:
        raise InputError(f"cannot be read as CSV: {error}; is a quote left open?") from None
    if entries and entries[-1].endswith("\n") and len(re.findall(r"\n.*\d", entries[-1])) > 1:
        raise InputError(f"a quote is left open in row {len(widths)}, and hides the rows after it")
    return CellGrid(_cells(entries, widths), "", delimiter, widths, notes)
