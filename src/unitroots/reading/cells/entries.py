"""A cell's entry, and its shape: the text with 1 for every digit.

A million numbers or dates have a few dozen shapes, so patterns are matched once a shape.
"""

import re
from collections.abc import Hashable, Sequence
from datetime import date, datetime, time

import numpy as np
from numpy.typing import NDArray

Entry = str | float
Cells = NDArray[np.object_]
Positions = NDArray[np.int64]
Mask = NDArray[np.bool_]

# Stands in a workbook's cell whose formula was never calculated. Cleaning leaves no such text.
FORMULA = "\x01formula"

_DIGITS = bytes.maketrans(b"0123456789", b"1" * 10)
_REPLACED = {
    **dict.fromkeys([*range(32), *range(0x7F, 0xA0), 0x2028, 0x2029], " "),
    **dict.fromkeys([0x1A, 0xFEFF, *range(0x200B, 0x2010), *range(0x202A, 0x202F)], ""),
    **dict.fromkeys([*range(0x2060, 0x206A), *range(0xD800, 0xE000)], ""),
    **{0xFEE0 + ord(character): character for character in "0123456789.,+-"},
}
_FULL_WIDTH = re.compile("[\uff0b-\uff19]")
# Exports protect an entry from reformatting as ="1973", or quote a figure twice over.
_PROTECTED = re.compile(r'(?:="|"(?=\W*\d|\W+$))(.*)"')


def is_clean(text: str) -> bool:
    return text.isprintable() and (text.isascii() or not _FULL_WIDTH.search(text))


def clean(text: str) -> str:
    """The text without padding, invisible marks, or control characters."""
    text = (text if is_clean(text) else text.translate(_REPLACED)).strip()
    protected = _PROTECTED.fullmatch(text) if text.endswith('"') else None
    return protected[1] if protected else text


def as_entry(value: object) -> Entry:
    """What a library returned for a cell, as one of our entries."""
    if value is None or value != value:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    if isinstance(value, datetime) and value.time() != time():
        return value.isoformat(" ")
    return value.isoformat()[:10] if isinstance(value, date) else clean(str(value))


def as_text(entry: Entry) -> str:
    if isinstance(entry, str):
        return entry
    return str(int(entry)) if entry.is_integer() else repr(entry)


def as_texts(cells: Cells) -> list[str]:
    entries = cells.tolist()
    return entries if set(map(type, entries)) == {str} else list(map(as_text, entries))


def as_label(entry: Entry) -> str:
    return " ".join(as_text(entry).replace(FORMULA, "").split())


def shape_of(text: str) -> bytes:
    return text.encode(errors="replace").translate(_DIGITS)


def shapes(entries: Sequence[Entry]) -> list[bytes]:
    try:
        joined = "\0".join(entries)  # type: ignore[arg-type]
    except TypeError:
        joined = "\0".join([entry if isinstance(entry, str) else "1" for entry in entries])
    return shape_of(joined).split(b"\0") if entries else []


def numbered(items: Sequence[Hashable]) -> Positions:
    """Equal items get equal numbers, counted from 0 in the order of first appearance."""
    numbers = {item: number for number, item in enumerate(dict.fromkeys(items))}
    if len(numbers) == 1:
        return np.zeros(len(items), np.int64)
    return np.fromiter(map(numbers.__getitem__, items), np.int64, len(items))


def groups_of(numbers: Positions) -> list[Positions]:
    """The positions of each distinct number, lowest number first."""
    order = np.argsort(numbers, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(numbers[order])) + 1) if order.size else []


def as_slice(rising: Positions) -> slice | Positions:
    """Positions as a slice if they adjoin, so that they are taken without a copy."""
    adjoin = rising.size and rising[-1] - rising[0] + 1 == rising.size
    return slice(rising[0], rising[-1] + 1) if adjoin else rising


def distinct(numbers: Positions) -> Positions:
    """The distinct numbers in order. numpy.unique is far slower on those nearly in order."""
    ordered, new = np.sort(numbers, kind="stable"), np.ones(numbers.size, dtype=bool)
    new[1:] = ordered[1:] != ordered[:-1]
    return ordered[new]


def filled_forward(texts: Sequence[str]) -> list[str]:
    """A merged cell, or a label written once, holds for the empty cells after it."""
    last = ""
    return [last := text or last for text in texts]
