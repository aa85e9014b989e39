"""One period as people write it: 1973, 1973Q1, 1973:1, 1973M01, Jan 1973, 31/01/1973 and so on."""

import calendar
import re
from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple


class Stamp(NamedTuple):
    """`grain` is year, quarter, month or day; or "part" for 1973:1, where context must decide.

    `within` is the quarter, month or part. A year below 100 still lacks its century.
    """

    grain: str
    year: int
    within: int = 1
    day: int = 1

    def span(self) -> tuple[date, date]:
        """The first and last day."""
        if self.grain == "day":
            return (date(self.year, self.within, self.day),) * 2
        months = {"year": 12, "quarter": 3, "month": 1}[self.grain]
        last = self.within * months
        end = date(self.year, last, calendar.monthrange(self.year, last)[1])
        return date(self.year, last - months + 1, 1), end


# English, German, French and Spanish, by prefix.
_MONTHS = (
    "jan|j\u00e4n|ene", "feb|f[e\u00e9]v", "m[a\u00e4]r|mrz", "apr|avr|abr", "ma[iy]", "jun|juin",
    "jul|juil", "aug|ao[u\u00fb]|ago", "sep", "o[ck]t", "nov", "d[e\u00e9][cz]|dic",
)  # fmt: skip
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
_TIME = re.compile(r"[t ]\s*\d{1,2}:\d\d(:\d\d(\.\d+)?)?\s*([ap]m)?\s*(z|utc|[-+]\d\d(:?\d\d)?)?$")
_GAP, _YEAR, _WORD = r"[-\s:/._,']*", r"(?P<year>\d{4}|\d\d)", r"(?P<name>[^\W\d_]{3,10})"
_FULL_YEAR, _DAY = r"(?P<year>\d{4})", r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_FORMS = [
    (grain, re.compile(pattern))
    for grain, pattern in (
        ("year", rf"{_FULL_YEAR}(?:[.,]0+|a1?)?"),
        ("day", rf"{_FULL_YEAR}[-/.]\s?(?P<within>\d\d?)[-/.]\s?{_DAY}\.?"),
        ("quarter", rf"{_YEAR}{_GAP}(?:q|qtr|quarter|t|k){_GAP}0?(?P<within>\d)"),
        ("quarter", rf"(?:q|qtr|quarter|t){_GAP}(?P<within>\d){_GAP}{_YEAR}"),
        ("quarter", rf"(?P<within>\d)(?:st|nd|rd|th)?{_GAP}(?:q|qtr|quarter){_GAP}{_YEAR}"),
        ("quarter", rf"{_FULL_YEAR}{_GAP}(?P<roman>iv|i{{1,3}})"),
        ("month", rf"{_FULL_YEAR}{_GAP}m{_GAP}(?P<within>\d\d?)"),
        ("part", rf"{_FULL_YEAR}[-:/. ](?P<within>\d\d?)"),
        ("part", rf"(?P<within>\d\d?)[-/.]{_FULL_YEAR}"),
        ("day", rf"{_FULL_YEAR}(?P<within>\d\d)(?P<day>\d\d)"),
        ("part", rf"{_FULL_YEAR}(?P<within>\d\d?)"),
        ("month", rf"{_WORD}{_GAP}{_YEAR}"),
        ("month", rf"{_FULL_YEAR}{_GAP}{_WORD}\.?"),
        ("day", rf"{_DAY}{_GAP}{_WORD}{_GAP}{_YEAR}"),
        ("day", rf"{_WORD}{_GAP}{_DAY}[-\s,/]+{_YEAR}"),
        ("day", rf"{_FULL_YEAR}{_GAP}{_WORD}{_GAP}{_DAY}"),
    )
]
_EITHER_ORDER = re.compile(rf"(\d\d?)[-/.]\s?(\d\d?)[-/.]\s?{_YEAR}")
_FRACTION = re.compile(r"(\d{4})(?:[.,](\d+))?")
_SPREADSHEET_EPOCH = date(1899, 12, 30)

# The ways in which a whole column can be read. Most entries read the same under the first two.
READINGS = ("dmy", "mdy", "fraction", "serial")


def month_number(name: str) -> int | None:
    matches = (number for number, start in enumerate(_MONTHS, 1) if re.match(start, name.lower()))
    return next(matches, None)


def _is_real(stamp: Stamp) -> bool:
    if not (stamp.year < 100 or stamp.year >= 1000):
        return False
    if not 1 <= stamp.within <= (4 if stamp.grain == "quarter" else 12):
        return False
    year = stamp.year if stamp.year >= 100 else 2000 + stamp.year
    return 1 <= stamp.day <= 28 or 28 < stamp.day <= calendar.monthrange(year, stamp.within)[1]


def _written(text: str, reading: str) -> Iterator[Stamp]:
    text = _TIME.sub("", text.lower()).strip()
    if match := _EITHER_ORDER.fullmatch(text):
        first, second, year = map(int, match.groups())
        yield Stamp("day", year, *((second, first) if reading == "dmy" else (first, second)))
        return
    for grain, form in _FORMS:
        if match := form.fullmatch(text):
            parts = match.groupdict()
            within = _ROMAN.get(parts.get("roman", "")) or int(parts.get("within", 1))
            if "name" in parts:
                within = month_number(parts["name"]) or 0
            yield Stamp(grain, int(parts["year"]), within, int(parts.get("day", 1)))


def _numeric(text: str, reading: str) -> Iterator[Stamp]:
    """A year with a fraction, as in 1973.25, or a spreadsheet's count of days."""
    if reading == "fraction" and (match := _FRACTION.fullmatch(text)):
        months = 12 * float(f"0.{match[2] or 0}")
        if abs(months - round(months)) < 0.07:
            yield Stamp("day", int(match[1]), round(months) + 1)
    elif reading == "serial" and re.fullmatch(r"\d{5}", text):
        day = _SPREADSHEET_EPOCH + timedelta(days=float(text))
        yield Stamp("day", day.year, day.month, day.day)


def parse_stamp(text: str, reading: str) -> Stamp | None:
    stamps = _written(text, reading) if reading in ("dmy", "mdy") else _numeric(text, reading)
    return next(filter(_is_real, stamps), None)


def is_stamp(text: str) -> bool:
    return any(parse_stamp(text, reading) for reading in READINGS[:3])
