"""What every container gives: a rectangle of cells."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple
from warnings import catch_warnings

import numpy as np

from unitroots.errors import InputError
from unitroots.reading.cells.entries import Cells, Entry, Positions, as_entry, clean
from unitroots.reading.limits import check_extent


class Outline(NamedTuple):
    """The distinct shapes of a grid's rows, and the number of each row's shape among them."""

    rows: Cells
    numbers: Positions


@dataclass(frozen=True, eq=False)
class CellGrid:
    """The cells of one sheet, text file or object, before any layout is known.

    `name` is that of a sheet, a file in a zip or an R object. `widths` count the entries on each
    line of a text.
    """

    cells: Cells
    name: str = ""
    delimiter: str | None = None
    widths: Positions | None = None
    notes: tuple[str, ...] = ()
    outline: Outline | None = None


def rectangle(entries: Sequence[Entry], widths: Positions) -> Cells:
    """Entries laid out in rows of these widths, and padded with empty cells."""
    width = int(widths.max(initial=0))
    check_extent(len(widths), width)
    flat = np.fromiter(entries, object, len(entries))
    if flat.size == len(widths) * width:
        return flat.reshape(len(widths), width)
    cells = np.full((len(widths), width), "", dtype=object)
    cells[np.arange(width) < widths[:, None]] = flat
    return cells


def from_rows(rows: Iterable[Sequence[object]], name: str = "") -> CellGrid:
    entries, widths = list[Entry](), []
    for row in rows:
        entries += ["" if each == "" else as_entry(each) for each in row]
        widths.append(len(row))
    return CellGrid(rectangle(entries, np.array(widths, dtype=np.int64)), clean(name))


def from_columns(columns: Sequence[tuple[str, Sequence[object]]], name: str = "") -> CellGrid:
    check_extent(max((len(values) for _, values in columns), default=0), len(columns))
    cells = [[clean(heading), *map(as_entry, values)] for heading, values in columns]
    return CellGrid(np.array(cells, dtype=object, ndmin=2).T, clean(name))


@contextmanager
def read_as(kind: str) -> Iterator[None]:
    """Turn any error of a library, which may be of any class, into a refusal of the file."""
    try:
        with catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:
        cause = clean(str(error))[:200] or type(error).__name__
        raise InputError(f"cannot be read as {kind} ({cause})") from None
