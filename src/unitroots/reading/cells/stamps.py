"""The spellings of one period: 1973, 1973Q1, Jan 1973, 31/01/1973, 1973年1月 and so on.

A new spelling is a row of `_FORMS`. Its named groups say where each field's digits lie.
"""

import re
from collections.abc import Mapping
from enum import Enum, IntEnum, auto
from functools import cache, lru_cache
from typing import NamedTuple

from unitroots.reading.cells.words import month_number


class Grain(IntEnum):
    """How much time a period names, from coarse to fine."""

    YEAR = auto()
    SPLIT_YEAR = auto()
    HALF = auto()
    QUARTER = auto()
    MONTH = auto()
    WEEK = auto()
    WEEK_FROM_ZERO = auto()  # as %U and %W number them
    DAY = auto()  # with or without a time
    PART = auto()  # 1973:1, where the neighbours tell a quarter from a month
    COUNT = auto()  # a number that orders undated rows


class DateReading(Enum):
    """The ways to take a whole column. Of two that fit equally well, the earlier is taken."""

    SPLIT = auto()
    DMY = auto()
    MDY = auto()
    YMD = auto()
    FRACTION = auto()
    WEEKS = auto()
    UNIX = auto()
    SERIAL = auto()  # a spreadsheet's count of days
    JULIAN = auto()  # the astronomers' count of days, or a year and its day
    YYMM = auto()
    ANY_YEAR = auto()
    SHORT_YEAR = auto()


class Spelling(NamedTuple):
    """One way to read a shape. `reading` is None where it does not depend on the column."""

    reading: DateReading | None
    grain: Grain
    digits: Mapping[str, tuple[int, int]]
    words: Mapping[str, int]


_GAP = r"[-\s:/._,']*"
_FISCAL = r"(?:fy\s?)?"
_FULL = r"(?P<year>\d{4})"
_YEAR = rf"{_FISCAL}(?P<year>\d{{4}}|\d\d)"
_NTH = r"(?:st|nd|rd|th|er|re|e|o|\.|\u00b0)?"
_DAY = rf"(?P<day>\d\d?){_NTH}"
_N, _NN = r"(?P<within>\d)", r"(?P<within>\d\d?)"
_WORD = r"(?P<name>[^\W\d_]{3,12})"
_OF = rf"{_GAP}(?:(?:del?|of) )?"
_ROMAN = r"(?P<roman>iv|i{1,3})"
_QUARTER = r"(?:q|qtr|quarter|quartal|t|tr|trim|trimestre|k|kv|kw|kvartal|kwartaal|кв|квартал)"
_NO_ID = r"(?![kt]\d{3}$)"  # k100 is an id, and not the first quarter of 2000
_HALF = r"(?:h|s|hy|hj|half|sem|semester|semestre|halbjahr)"
_WEEK = r"(?:w|wk|week)"
_REIGN = r"(?P<reign>昭和|平成|令和|民國|[shr](?=\d\d?[.年]))(?P<any_year>\d{1,3})"
_CJK_YEAR = rf"(?:{_FULL}|{_REIGN})\s*[年년]\s*"
_BY = r"[-/.]\s?"
_SPAN = r"\s?[-/\u2013]\s?"
_FORMS: tuple[tuple[DateReading | None, Grain, str], ...] = (
    (None, Grain.YEAR, rf"{_FULL}(?:[.,](?P<zero>\d+)|a(?P<one>\d)?|jj\d\d|\s?[epr])?"),
    (None, Grain.YEAR, rf"(?:fy|cy|yr|year|[y_])\s?{_FULL}"),
    (None, Grain.YEAR, r"fy\s?'?(?P<year>\d\d)"),
    (None, Grain.YEAR, rf"{_FULL}\s*(?:fy|annual|a\d\d|m(?P<thirteen>\d\d))"),
    (None, Grain.YEAR, rf"{_CJK_YEAR}度?"),
    (None, Grain.YEAR, rf"{_FULL}{_SPAN}\d{{4}}"),
    (None, Grain.DAY, rf"(?:{_FULL}|{_REIGN}){_BY}{_NN}{_BY}{_DAY}"),
    (None, Grain.DAY, rf"{_FULL}m{_NN}d{_DAY}"),
    (None, Grain.DAY, rf"{_FULL}-?d(?P<yearday>\d{{1,3}})"),
    (None, Grain.QUARTER, rf"{_YEAR}{_GAP}{_QUARTER}{_GAP}{_NN}"),
    (None, Grain.QUARTER, rf"{_FISCAL}{_FULL}[-/]\d\d{_GAP}q{_N}"),
    (None, Grain.QUARTER, rf"{_NO_ID}{_QUARTER}{_GAP}{_N}{_GAP}{_YEAR}"),
    (None, Grain.QUARTER, rf"(?:{_N}{_NTH}|{_ROMAN}){_GAP}{_QUARTER}{_OF}{_YEAR}"),
    (None, Grain.QUARTER, rf"{_FULL}{_GAP}(?:{_N}{_NTH}|{_ROMAN}){_GAP}{_QUARTER}\.?"),
    (None, Grain.QUARTER, rf"{_FULL}{_GAP}{_ROMAN}"),
    (None, Grain.QUARTER, rf"{_ROMAN}{_GAP}{_FULL}"),
    (None, Grain.QUARTER, rf"{_FULL}[ .]+{_N}/(?P<four>\d)"),
    (None, Grain.QUARTER, rf"{_CJK_YEAR}第?(?:{_N}|(?P<roman>[一二三四]))\s*(?:季度?|四半期|분기)"),
    (None, Grain.QUARTER, rf"{_FULL}{_GAP}(?P<months>[a-z]{{3,9}}{_SPAN}[a-z]{{3,9}})\.?"),
    (None, Grain.QUARTER, rf"(?P<months>[a-z]{{3,9}}{_SPAN}[a-z]{{3,9}}){_GAP}{_YEAR}"),
    (None, Grain.HALF, rf"{_FULL}{_GAP}(?:{_HALF}|b){_GAP}{_NN}"),
    (None, Grain.HALF, rf"{_HALF}{_GAP}{_N}{_GAP}{_FULL}"),
    (None, Grain.HALF, rf"{_N}{_NTH}{_GAP}{_HALF}{_OF}{_FULL}"),
    (None, Grain.WEEK, rf"{_FULL}{_GAP}{_WEEK}{_GAP}{_NN}"),
    (None, Grain.WEEK, rf"{_WEEK}{_GAP}{_NN}{_GAP}{_FULL}"),
    (None, Grain.MONTH, rf"{_FULL}{_GAP}mm?{_GAP}{_NN}"),
    (None, Grain.MONTH, rf"m{_NN}{_GAP}{_FULL}"),
    (None, Grain.MONTH, rf"{_CJK_YEAR}{_NN}\s*[月월]份?"),
    (None, Grain.DAY, rf"{_CJK_YEAR}{_NN}\s*[月월]\s*{_DAY}\s*[日일]"),
    (None, Grain.PART, rf"{_FULL}(?:[-:/ _]|\. ?){_NN}"),
    (None, Grain.PART, rf"{_FULL}\({_NN}\)"),
    (None, Grain.PART, rf"{_NN}[-/.]{_FULL}"),
    (None, Grain.DAY, rf"{_FULL}(?P<within>\d\d)(?P<day>\d\d)"
        r"(?:[t :]?(?P<hour>\d\d)(?:(?P<minute>\d\d)(?P<second>\d\d)?)?z?)?"),
    (None, Grain.PART, rf"{_FULL}{_NN}"),
    (None, Grain.YEAR, rf"{_FULL}(?P<thirteen>\d\d)"),
    (None, Grain.MONTH, rf"{_WORD}{_OF}{_YEAR}"),
    (None, Grain.MONTH, rf"{_FULL}{_GAP}{_WORD}\.?"),
    (None, Grain.DAY, rf"{_DAY}{_OF}{_WORD}{_OF}{_YEAR}"),
    (None, Grain.DAY, rf"{_WORD}{_GAP}{_DAY}[-\s,/]+{_YEAR}"),
    (None, Grain.DAY, rf"{_FULL}{_GAP}{_WORD}{_GAP}{_DAY}"),
    (DateReading.SPLIT, Grain.SPLIT_YEAR, rf"{_FISCAL}{_FULL}{_SPAN}(?P<next>\d{{4}}|\d\d?)"),
    (DateReading.DMY, Grain.DAY, rf"(?P<day>\d\d?){_BY}{_NN}{_BY}{_YEAR}"),
    (DateReading.MDY, Grain.DAY, rf"{_NN}{_BY}(?P<day>\d\d?){_BY}{_YEAR}"),
    (DateReading.YMD, Grain.DAY, rf"(?P<year>\d\d){_BY}{_NN}{_BY}(?P<day>\d\d?)"),
    (DateReading.FRACTION, Grain.MONTH, rf"{_FULL}(?:[.,](?P<fraction>\d{{1,6}})\d*)?"),
    (DateReading.WEEKS, Grain.WEEK, rf"{_FULL}(?:[-/ _]|{_GAP}kw{_GAP})?(?P<within>\d\d)"),
    (DateReading.UNIX, Grain.DAY, r"(?P<unix>\d{9,10})(?:\d{3}){0,3}(?:\.\d+)?"),
    (DateReading.SERIAL, Grain.DAY, r"(?P<serial>\d{5})(?:\.(?P<fraction>\d{1,9})\d*)?"),
    (DateReading.JULIAN, Grain.DAY, r"(?P<julian>\d{7})(?:\.(?P<fraction>\d{1,9})\d*)?"),
    (DateReading.JULIAN, Grain.DAY, rf"{_FULL}(?P<yearday>\d{{3}})"),
    (DateReading.YYMM, Grain.MONTH, rf"(?P<year>\d{{0,2}}?){_NN}"),
    (DateReading.ANY_YEAR, Grain.YEAR, r"(?P<era>-)?(?P<any_year>\d{1,6})(?:[.,](?P<zero>\d+))?"),
    (DateReading.SHORT_YEAR, Grain.YEAR, r"(?P<year>\d\d?)"),
)  # fmt: skip
# Before a period: its weekday, the quote that keeps it text, or R's X before a name.
_BEFORE = r"(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? |['x](?=\d{4})"
# After it: a footnote's mark, or the end of a span that starts at a time of day.
_AFTER = (
    r"(?<=[\w.])(?:\s*\[[^\]]*\]|\s*\(\D{1,32}\)|\s*\*+| \(?\d\)| [epr]| \u0433\.?)$"
    r"|(?<=:\d\d) - .*:\d\d$"
)
_TIME = (
    r"(?:t|,? +|(?<=\d{4}):)(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,]\d+)?)?"
    r"\s*(?P<noon>[ap]m)?\s*(?:z|utc|uhr|[a-z]{2,3}t)?"
    r"\s*(?:(?P<sign>[-+])(?P<zone_hour>\d\d)(?::?(?P<zone_minute>\d\d))?)?$"
)
_NUMERALS = {"i": 1, "ii": 2, "iii": 3, "iv": 4, "一": 1, "二": 2, "三": 3, "四": 4}
# The year before the first of each era.
_REIGNS = {"昭和": 1925, "s": 1925, "平成": 1988, "h": 1988, "令和": 2018, "r": 2018, "民國": 1911}
_WORDS = {"am": 0, "pm": 12, "+": 1, "-": -1, **_REIGNS}
_LONGEST = 80


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    return re.compile(pattern.replace(r"\d", "1"))


def quarter_of_months(text: str) -> int | None:
    """The quarter that a span of months names: Jan-Mar is the first."""
    first, *others = (month_number(word.strip()) for word in re.split("[-/\u2013]", text))
    return (first + 2) // 3 if first and first % 3 == 1 and others == [first + 2] else None


def _spelling(reading: DateReading | None, grain: Grain, *found: re.Match[str]) -> Spelling | None:
    digits, words = {}, dict[str, int]()
    for match in found:
        for field, text in match.groupdict().items():
            if text is None:
                continue
            if field in ("name", "roman", "months"):
                within = month_number(text) or _NUMERALS.get(text) or quarter_of_months(text)
                if not within:
                    return None
                words["within"] = within
            elif field in ("noon", "sign", "era", "reign"):
                words[field] = _WORDS[text]
            else:
                digits[field] = match.span(field)
    return Spelling(reading, grain, digits, words)


@lru_cache(maxsize=20_000)
def spellings(shape: str) -> tuple[Spelling, ...]:
    """Every way to read a text of this shape, in lower case, as a period."""
    if len(shape) > _LONGEST or "1" not in shape:
        return ()
    before, after = _compiled(_BEFORE).match(shape), _compiled(_AFTER).search(shape)
    start, end = before.end() if before else 0, after.start() if after else len(shape)
    clock = _compiled(_TIME).search(shape, start, end)
    found = (
        _spelling(reading, grain, match, *([clock] if clock and grain == Grain.DAY else []))
        for reading, grain, pattern in _FORMS
        if (match := _compiled(pattern).fullmatch(shape, start, clock.start() if clock else end))
    )
    return tuple(filter(None, found))
