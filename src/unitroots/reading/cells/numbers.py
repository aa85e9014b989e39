"""Numbers as spreadsheets, agencies and people write them."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from unitroots.reading.cells.entries import Entry, shapes

Values = NDArray[np.float64]
_CODE = r"\[(?:[a-zA-Z]{1,2}|[a-z/]{3,5}) ?\d{0,2}\]"  # [x], [x2], [low], [note 3]
MISSING = re.compile(
    r"[-.:*/_?\u00b7\u2013\u2014\u2026]*|n[./]?[ad]\.?|n[./][ce]\.?|k\.a\.|s[./][do]\.?|nan|null"
    r"|none|#n/?[av]( n/a)?|<na>|no data|not available|missing"
    rf"|(:|\.\.+) ?[a-z@]{{1,3}}|\((na|nd|[a-z])\)|(?-i:{_CODE})",
    re.IGNORECASE,
)
_DECORATION = re.compile(r"^[$\u20ac\u00a3\u00a5']\s*|\s*[%$\u20ac\u00a3\u00a5]$")
# Estimated, provisional, revised, a break and so on.
_FLAG = re.compile(
    r"(?<=\d)(\s+(?!bn$)[bcdefinprsuz]{1,3}|\s*([eprEPR]|\*+|\u2020|\([a-zA-Z]{1,2}\)))$"
    rf"|(?<=\d)\s*{_CODE}$|^([epr]\s+|\([eprEPR]\)\s*)(?=-?\d)"
)
_POWERS = {"k": 3, "K": 3, "M": 6, "mn": 6, "B": 9, "bn": 9, "T": 12}
_SCALED = re.compile(rf"([^eE]*\d)\s?({'|'.join(_POWERS)})")
_DECIMAL_POINT = re.compile(rb"\.(1{1,2}|1{4,})$")


def _pattern(decimal: str, groupers: str) -> re.Pattern[str]:
    # Groups are threes, or twos and then a three as in India.
    whole = rf"[1-9]\d{{0,2}}([{groupers}])(?:(?:\d{{3}}\1)*|(?:\d\d\1)*)\d{{3}}|\d+"
    mark = re.escape(decimal)
    return re.compile(rf"(?:(?:{whole})(?:{mark}\d*)?|{mark}\d+)(?:[eE][-+]?\d+)?", re.ASCII)


_SPACES = " '\u2019\u00a0\u202f\u2009"
_PATTERNS = {".": _pattern(".", "," + _SPACES), ",": _pattern(",", "." + _SPACES)}
_LONGEST = 400


def parse_number(entry: Entry, decimal: str) -> float | None:
    """The value under this decimal mark, or None if the entry is no number under it."""
    if not isinstance(entry, str):
        return entry
    if len(entry) > _LONGEST:
        return None
    text, sign = _DECORATION.sub("", _FLAG.sub("", entry)), 1.0
    if text[:1] == "(" and text[-1:] == ")":
        text, sign = text[1:-1], -1.0
    elif text[:1] in ("-", "\u2212", "\u2013", "+"):
        text, sign = text[1:], 1.0 if text[0] == "+" else -1.0
    elif text[-1:] == "-":
        text, sign = text[:-1], -1.0
    if scaled := _SCALED.fullmatch(text):
        text = f"{scaled[1]}e{_POWERS[scaled[2]]}"
    match = _PATTERNS[decimal].fullmatch(_DECORATION.sub("", text))
    if not match:
        return None
    digits = match[0].replace(match[1], "") if match[1] else match[0]
    return sign * float(digits.replace(",", "."))


def is_number(entry: Entry) -> bool:
    return any(parse_number(entry, mark) is not None for mark in ".,")


@np.errstate(all="ignore")
def is_count(values: Values) -> bool:
    """Whether these numbers count rows, up or down. A count may skip a few, or start again."""
    return values.size > 2 and any(
        np.mean(np.diff(way) == 1) > 0.7 and np.all((np.diff(way) > 0) | (way[1:] == way.min()))
        for way in (values, values[::-1])
    )


@lru_cache(maxsize=4096)
def _under_each_mark(shape: bytes) -> tuple[float | None, float | None]:
    return parse_number(shape.decode(), "."), parse_number(shape.decode(), ",")


def _plain_values(entries: Sequence[Entry]) -> Values | None:
    """The values, if all are written as Python writes them."""
    try:
        text = "".join(entries)  # type: ignore[arg-type]
    except TypeError:
        text = "".join([entry for entry in entries if isinstance(entry, str)])
    try:
        plain = not text.encode().translate(None, b"0123456789.+-eE")
        return np.fromiter(map(float, entries), np.float64, len(entries)) if plain else None
    except ValueError:
        return None


class Numerals:
    """Entries that are meant as numbers, taken together."""

    def __init__(self, entries: Sequence[Entry]) -> None:
        self._entries, self._plain = entries, _plain_values(entries)

    @cached_property
    def _shapes(self) -> Mapping[bytes, int]:
        # Plain numbers have no flags, and the first few mostly show that a point marks decimals.
        first = [] if self._plain is None else shapes(self._entries[:5])
        telling = next(filter(_DECIMAL_POINT.search, first), None)
        return {telling: 1} if telling else Counter(shapes(self._entries))

    def values(self, decimal: str) -> Values:
        """The numbers, read with this decimal mark. NaN stands for an entry that is none."""
        if decimal == "." and self._plain is not None:
            return self._plain
        return np.array([parse_number(entry, decimal) for entry in self._entries], dtype=float)

    def likeliest(self) -> Values:
        """The numbers under the decimal mark that they suggest, or else under the point."""
        return self.values("." if self._plain is not None else self.decimal_evidence()[0] or ".")

    def flagged(self) -> int:
        flaggable = self._shapes.items() if self._plain is None else ()
        return sum(count for shape, count in flaggable if _FLAG.search(shape.decode()))

    def decimal_evidence(self) -> tuple[str | None, str | None]:
        """The decimal mark that most entries demand, or else an entry that reads both ways."""
        demanded, doubtful = Counter[str](), set()
        for shape, count in self._shapes.items():
            point, comma = _under_each_mark(shape)
            if (point is None) != (comma is None):
                demanded["." if comma is None else ","] += count
            elif point != comma:
                doubtful.add(shape)
        if doubtful and not demanded:
            pairs = zip(self._entries, shapes(self._entries), strict=True)
            examples = [str(entry) for entry, shape in pairs if shape in doubtful]
            # No thousands follow a lone zero.
            demanded.update(re.findall(r"(?m)^[^\d\n]*0([.,])", "\n".join(examples)))
            if not demanded:
                return None, examples[0]
        return max(".,", key=demanded.__getitem__) if demanded else None, None
