"""Numbers as spreadsheets and people write them."""

import math
import re
from collections.abc import Iterable

Entry = str | float

_MISSING = frozenset(
    {"", ".", "..", "...", "-", "--", ":", "\u2013", "\u2014", "\u2026", "na", "n/a", "n.a.", "nd"}
    | {"#n/a", "#na", "#nv", "<na>", "nan", "null", "none"}
)
_DECORATION = re.compile(r"^[$\u20ac\u00a3\u00a5']\s*|\s*[%$\u20ac\u00a3\u00a5]$")


def _pattern(decimal: str, groupers: str) -> re.Pattern[str]:
    # Groups are threes, or twos and then a three as in India.
    whole = rf"[1-9]\d{{0,2}}([{groupers}])(?:(?:\d{{3}}\1)*|(?:\d\d\1)*)\d{{3}}|\d+"
    mark = re.escape(decimal)
    return re.compile(rf"(?:(?:{whole})(?:{mark}\d*)?|{mark}\d+)(?:[eE][-+]?\d+)?", re.ASCII)


_SPACES = " '\u2019\u00a0\u202f\u2009"
_PATTERNS = {".": _pattern(".", "," + _SPACES), ",": _pattern(",", "." + _SPACES)}


def is_missing(entry: Entry) -> bool:
    return entry.lower() in _MISSING if isinstance(entry, str) else math.isnan(entry)


def parse_number(entry: Entry, decimal: str) -> float | None:
    """The value under this decimal mark, or None if the entry is no number under it."""
    if not isinstance(entry, str):
        return entry
    text, sign = _DECORATION.sub("", entry), 1.0
    if text[:1] == "(" and text[-1:] == ")":
        text, sign = text[1:-1], -1.0
    elif text[:1] in ("-", "\u2212", "\u2013", "+"):
        text, sign = text[1:], 1.0 if text[0] == "+" else -1.0
    elif text[-1:] == "-":
        text, sign = text[:-1], -1.0
    match = _PATTERNS[decimal].fullmatch(_DECORATION.sub("", text))
    if not match:
        return None
    digits = match[0].replace(match[1], "") if match[1] else match[0]
    return sign * float(digits.replace(",", "."))


def is_number(entry: Entry) -> bool:
    return not is_missing(entry) and any(parse_number(entry, mark) is not None for mark in ".,")


def decimal_evidence(entries: Iterable[Entry]) -> tuple[str | None, str | None]:
    """The decimal mark that most entries demand, or else an entry that reads both ways."""
    demanded, doubtful = {".": 0, ",": 0}, None
    for entry in entries:
        if isinstance(entry, str) and ("." in entry or "," in entry):
            point, comma = parse_number(entry, "."), parse_number(entry, ",")
            if (point is None) != (comma is None):
                demanded["." if comma is None else ","] += 1
            elif point != comma:
                doubtful = doubtful or entry
    if any(demanded.values()):
        return max(demanded, key=demanded.__getitem__), None
    return None, doubtful
