"""Periods that are written in pieces: a year here, and its quarter or month there."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from unitroots.reading.cells import words
from unitroots.reading.cells.entries import filled_forward
from unitroots.reading.cells.periods import normalised
from unitroots.reading.cells.stamps import Grain, quarter_of_months, spellings

LETTERS = {Grain.HALF: "S", Grain.QUARTER: "Q", Grain.MONTH: "M", Grain.WEEK: "W"}
IN_A_YEAR = {Grain.HALF: 2, Grain.QUARTER: 4, Grain.MONTH: 12, Grain.WEEK: 53}
_ORDINALS = {"first": "1st", "second": "2nd", "third": "3rd", "fourth": "4th"}
_HEADINGS = {
    Grain.HALF: words.HALF,
    Grain.QUARTER: words.QUARTER,
    Grain.MONTH: words.MONTH + "|m",
    Grain.WEEK: words.WEEK,
}


class Part(NamedTuple):
    grain: Grain
    number: int


@lru_cache(maxsize=4096)
def named_part(text: str) -> Part | None:
    """The part of a year that a text names, such as Jan, M01, Q1, II, H2 or 1月."""
    text = normalised(text).rstrip("* ")
    first, space, rest = text.partition(" ")
    text = _ORDINALS.get(first, first) + space + rest
    if months := re.fullmatch(r"(1- ?3|4- ?6|7- ?9|10-12)(\.|月期)", text):
        return Part(Grain.QUARTER, int(months[1].split("-")[1]) // 3)
    if not text or len(text) > 24 or not re.search(r"[^\W\d]", text):
        return None
    if number := words.month_number(text):
        return Part(Grain.MONTH, number)
    if number := quarter_of_months(text):
        return Part(Grain.QUARTER, number)
    for whole in (f"2000 {text}", f"2000年{text}"):
        for way in spellings(re.sub("[0-9]", "1", whole)):
            if way.reading is None and way.grain in LETTERS:
                digits = way.digits.get("within")
                number = int(whole[slice(*digits)]) if digits else way.words["within"]
                if 1 <= number <= IN_A_YEAR[way.grain]:
                    return Part(way.grain, number)
    return None


def is_mistakable(label: str) -> bool:
    """Whether a text such as S1, T2 or H1 more often names a sample or sector than a season."""
    return bool(re.fullmatch(r"[bhkstw]\W?\d+|\d\W?[bhkstw]", label, re.IGNORECASE))


def grain_of_heading(heading: str) -> Grain | None:
    return next((g for g, pattern in _HEADINGS.items() if words.is_named(pattern, heading)), None)


def whole_number(text: str) -> int | None:
    match = re.fullmatch(r"([0-9]{1,15})(?:\.0+)?", text)
    return int(match[1]) if match else None


def grain_of_cycle(texts: Sequence[str]) -> Grain | None:
    """Quarters or months, if these numbers run 1 to 4, or 1 to 12, again and again."""
    numbers = np.array([number for text in texts if (number := whole_number(text))])
    if numbers.size < 5 or numbers.max() not in (4, 12):
        return None
    steps = np.diff(numbers) % numbers.max()
    steps = steps[steps > 0]
    if not steps.size or max(np.mean(steps == 1), np.mean(steps == numbers.max() - 1)) < 0.9:
        return None
    return Grain.QUARTER if numbers.max() == 4 else Grain.MONTH


def parts_of(texts: Sequence[str], grain: Grain | None) -> list[Part | None]:
    """These texts as parts of a year. `grain` says what plain numbers are."""

    def part(text: str) -> Part | None:
        number = whole_number(text)
        if number is None or not grain:
            return named_part(text)
        lowest = 0 if grain == Grain.WEEK else 1
        return Part(grain, number) if lowest <= number <= IN_A_YEAR[grain] else None

    known = {text: part(text) for text in set(texts)}
    return [known[text] for text in texts]


def in_english(years: Sequence[str], labels: Sequence[str]) -> dict[str, str]:
    """The English for twelve labels that recur with each year, or nothing if there are none.

    The order of a whole year tells the months, whatever their language.
    """
    by_year = defaultdict[str, dict[str, None]](dict)
    for year, label in zip(years, labels, strict=True):
        if year.isdecimal() and label:
            by_year[year][label] = None
    orders = [tuple(each) for each in by_year.values() if len(each) == len(words.MONTHS)]
    dated = [int(year) for year in by_year if orders and by_year[year].keys() & orders[0]]
    if len(set(orders)) != 1 or len(dated) < 2 or sorted(orders[0]) == list(orders[0]):
        return {}
    order = orders[0] if (dated[1] - dated[0]) % 100 < 50 else orders[0][::-1]
    # One known name may be out of place: listopad is November in Polish, and October in Croatian.
    agree = [n == at for at, label in enumerate(order, 1) if (n := words.month_number(label))]
    if len(agree) == len(order) or agree.count(False) > 1:
        return {}
    return dict(zip(order, words.MONTHS, strict=True))


def _years_of(written: Sequence[str], parts: Sequence[Part]) -> list[str]:
    """The calendar year of each part, where the parts follow one another without a break."""
    years = filled_forward(written)
    cycle = IN_A_YEAR[parts[0].grain]
    numbers = np.array([part.number for part in parts])
    known = [(index, int(year)) for index, year in enumerate(written) if year.isdecimal()]
    for direction in (1, -1):
        if cycle > 2 and known and np.all((direction * np.diff(numbers)) % cycle == 1):
            turns = direction * np.cumsum(np.diff(numbers, prepend=numbers[0]) * direction < 0)
            offsets = [year - int(turns[index]) for index, year in known]
            # A year may stand over the middle of its quarters, or run from October to September.
            fiscal = max(offsets) - min(offsets) == 1 and len(set(offsets[: cycle + 1])) > 1
            if len(set(offsets)) == 1 or (fiscal and offsets[cycle:] == offsets[:-cycle]):
                return [str(min(offsets) + turn) for turn in turns.tolist()]
    return years


def with_years(years: Sequence[str], labels: Sequence[str], grain: Grain | None) -> list[str]:
    """Each label after its year. `grain` says what labels that are plain numbers are."""
    bare = {year: re.sub(r"(\.0+|年度?|년|\*+)$", "", year) for year in set(years)}
    years, parts = [bare[year] for year in years], parts_of(labels, grain)
    carried = filled_forward(years)
    texts = list(years)
    for at in (at for at, label in enumerate(labels) if label and not parts[at]):
        is_whole_year = labels[at] == "13" or words.is_named(words.SUMMARY, labels[at])
        texts[at] = carried[at] if is_whole_year else f"{carried[at]} {labels[at]}"
    for each, letter in LETTERS.items():
        if found := {i: part for i, part in enumerate(parts) if part and part.grain == each}:
            # A year that heads a line or column of its own is written there only.
            written = [years[i] or ("" if i - 1 in found else carried[i]) for i in found]
            for index, year in zip(found, _years_of(written, [*found.values()]), strict=True):
                texts[index] = f"{year} {letter}{found[index].number}"
    return texts


def with_carried_years(texts: Sequence[str]) -> list[str]:
    """Labels with the year added to each bare Q2, Q3 or Q4 that follows 1973 Q1 or 1973."""
    parts = parts_of(texts, None)
    if sum(map(bool, parts)) < 3:
        return list(texts)
    year, carried = "", []
    for text, part in zip(texts, parts, strict=True):
        if not part and (written := re.search(r"(?<!\d)[12]\d{3}(?!\d)", text)):
            year, part = written[0], named_part(text[written.end() :].lstrip("/年 "))
        carried.append(f"{year} {LETTERS[part.grain]}{part.number}" if part and year else text)
    return carried


def with_days(years: Sequence[str], months: list[Part | None], days: list[str]) -> list[str]:
    triples = zip(filled_forward(years), months, days, strict=True)
    return [
        f"{whole_number(year)}-{month.number}-{whole_number(day)}" if month else year
        for year, month, day in triples
    ]


def with_times(days: Sequence[str], hours: Sequence[str], minutes: Sequence[str] = ()) -> list[str]:
    """Each day joined with its time, which may be 09:30, a number of hours, 930 or 93000."""
    texts, highest = [], max(whole_number(hour) or 0 for hour in set(hours))
    if highest > 2400:
        places = 6  # hours, minutes and seconds
    elif highest > 24:
        places = 4  # hours and minutes
    else:
        places = 2
    for index, (day, hour) in enumerate(zip(filled_forward(days), hours, strict=True)):
        day = re.sub(r"[T ]00:00(:00)?$", "", day)
        if (number := whole_number(hour)) is not None:
            digits = f"{number:0{places}}{(whole_number(minutes[index]) or 0) if minutes else 0:02}"
            hour = f"{digits[:2]}:{digits[2:4]}:{digits[4:6] or '00'}"
        texts.append(f"{day} {hour}" if hour[:1].isdecimal() else days[index])
    return texts
