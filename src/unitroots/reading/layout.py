"""Finding the table in a grid: its header, its rows of data and its column of periods."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from unitroots.errors import InputError, unknown_name
from unitroots.reading.grid import Grid
from unitroots.reading.hints import ReaderHints, option
from unitroots.reading.numbers import Entry, is_missing, is_number, parse_number
from unitroots.reading.stamps import is_stamp, month_number, parse_stamp
from unitroots.reading.timeline import Timeline, counted, from_texts

_YEAR = r"years?|yr|jahr|ann[e\u00e9]e|a[n\u00f1]n?o"
_QUARTER = r"quarters?|qtr|q|quartal|trimestre"
_MONTH = r"months?|mon|mth|monat|mois|mes"
_DAY = r"day|tag|jour"
_PERIOD = (
    rf"{_YEAR}|{_MONTH}|{_DAY}|quarter|qtr|week|(\w*[ _]|[qmy])?date[sn]?|datum|fecha|datetime"
    r"|time(stamp)?|(time[ _])?period[eo]?|yq|ym|year[ _]?(quarter|qtr|month)"
)
_COUNTER = r"|t|n|i|no\.?|#|id|obs\w*|index|row(names)?|unnamed: 0|column \d+|time|period"
_SAMPLED_ROWS = 400


@dataclass
class Layout:
    names: list[str]
    rows: list[list[Entry]]
    line_numbers: list[int]
    timeline: Timeline
    period_columns: list[int]


def _text(entry: Entry) -> str:
    if isinstance(entry, str):
        return entry
    return str(int(entry)) if entry.is_integer() else repr(entry)


def _named(pattern: str, name: str) -> bool:
    return bool(re.fullmatch(pattern, name.strip(), re.IGNORECASE))


def _is_day_count(text: str) -> bool:
    return parse_stamp(text, "serial") is not None


def _has_data(row: Sequence[Entry]) -> bool:
    return any(is_number(entry) or is_stamp(_text(entry)) for entry in row if entry != "")


def _is_comment(row: Sequence[Entry]) -> bool:
    return bool(re.match(r"#(\s|#|$)|//", _text(row[0]))) and any(map(_text, row))


def _filled(row: Sequence[Entry]) -> set[int]:
    return {index for index, entry in enumerate(row) if entry != ""}


def _body_start(rows: Sequence[Sequence[Entry]]) -> int:
    """The first row that is made like the rows of data, not like a title, a note or a header."""
    candidates = [index for index, row in enumerate(rows[:_SAMPLED_ROWS]) if _has_data(row)]
    if not candidates:
        raise InputError("no numbers were found")
    sample = [rows[index] for index in candidates]
    columns = [
        column
        for column in range(len(rows[0]))
        if sum(_has_data(row[column : column + 1]) for row in sample) > len(sample) / 2
    ]

    def fits(row: Sequence[Entry]) -> bool:
        if not columns or _has_data([row[columns[0]]]) or is_missing(row[columns[0]]):
            return True
        # A mistyped first period must be refused, not taken for a header.
        mistyped = re.fullmatch(r"\d\S*", _text(row[columns[0]]))
        return bool(mistyped) and any(is_number(row[column]) for column in columns[1:])

    def is_plain(row: Sequence[Entry]) -> bool:
        return all(_has_data([row[column]]) or is_missing(row[column]) for column in columns)

    for index in candidates:
        following = [row for row in rows[index + 1 : index + 9] if _filled(row)][:4]
        header_follows = any(
            not _has_data(row) and len(_filled(row)) >= max(len(columns), 2) for row in following
        )
        if fits(rows[index]) and not header_follows and (is_plain(rows[index]) or len(columns) > 1):
            return index
    return candidates[0]


def _is_spoiled_value(row: Sequence[Entry]) -> bool:
    """Whether a line just above the data, such as "about 3.5" or "#DIV/0!", is meant as data."""
    texts = [_text(entry) for entry in row if entry != ""]
    spoiled = r"#[A-Z/0]+[!?]|-?inf(inity)?|\D{0,8}\d+[.,]\d+\D{0,8}"
    return len(texts) == 1 and bool(re.fullmatch(spoiled, texts[0], re.IGNORECASE))


def _header(above: Sequence[Sequence[Entry]], body: Sequence[Sequence[Entry]]) -> int | None:
    """The row of names: one that names a period if there is such, else the last wide enough."""
    used = set().union(*(_filled(row) for row in body[:_SAMPLED_ROWS] if _has_data(row)))
    worded = [
        index
        for index, row in enumerate(above)
        if not all(map(is_missing, row)) and not (_is_comment(row) and len(_filled(row)) < 2)
    ]
    widest = max((len(_filled(above[index]) & used) for index in worded), default=0)
    wide = [index for index in worded if len(_filled(above[index]) & used) >= max(widest - 1, 1)]
    if widest < (len(used) - 1) / 2 or not wide:
        return None
    dated = [
        index
        for index in wide
        if any(_named(_PERIOD, _text(entry)) for entry in above[index])
        and len(_filled(above[index]) & used) == widest
    ]
    units = [index for index in wide if re.match(r"[(\[]|units?\b", _text(above[index][max(used)]))]
    return (dated or [index for index in wide if index not in units] or wide)[-1]


def _counts_up(entries: Sequence[Entry], share: float = 0.8) -> bool:
    numbers = [parse_number(entry, ".") for entry in entries]
    whole = [number for number in numbers if number is not None and number.is_integer()]
    steps = [abs(after - before) for before, after in pairwise(whole)]
    return len(whole) > 2 and steps.count(1) >= share * (len(entries) - 1)


def _holds_periods(name: str, entries: Sequence[Entry], first: bool) -> bool:
    texts = [_text(entry) for entry in entries if entry != ""]
    stamps = [text for text in texts if is_stamp(text)]
    if len(stamps) <= len(texts) / 2:
        serials = sum(map(_is_day_count, texts))
        return _named(_PERIOD, name) and serials > len(texts) / 2 and not _named(_COUNTER, name)
    if _named(_PERIOD, name) or sum(map(is_number, stamps)) < len(stamps) / 2:
        return True
    # Plain numbers under another name are periods only if they behave like them.
    timeline = from_texts(stamps) if first else None
    return bool(timeline and timeline.step == 1 and timeline.irregularity() < 0.1)


def _period_columns(
    names: list[str], body: Sequence[Sequence[Entry]], hint: str | None
) -> list[int]:
    """The column of periods, followed by any that hold the quarter, or the month and day."""
    if hint is not None and hint.lower() == "none":
        return []
    if hint is not None and hint not in names:
        raise unknown_name("date column", hint, names)
    sample = [row for row in body[:_SAMPLED_ROWS] if _has_data(row)]
    first = min(_filled(sample[0]))
    found = [
        index
        for index, name in enumerate(names)
        if name == hint
        or (hint is None and _holds_periods(name, [row[index] for row in sample], index == first))
    ]
    if not found:
        return []
    # Of a full date and a year beside it, the date says more.
    best = max(found, key=lambda index: len({row[index] for row in sample}))
    if not all(re.fullmatch(r"(\d{4}(\.0+)?)?", _text(row[best])) for row in sample[:-5] or sample):
        return [best]
    for parts in ((_MONTH + "|m", _DAY), (_MONTH + "|m",), (_QUARTER + "|period",)):
        columns = [[i for i, name in enumerate(names) if _named(part, name)] for part in parts]
        years = [row[best] for row in sample]
        if all(columns) and len(set(years)) < 0.75 * len(years):
            return [best, *(matches[0] for matches in columns)]
    return [best]


def _period_texts(
    names: list[str], body: Sequence[Sequence[Entry]], columns: list[int]
) -> list[str]:
    if len(columns) == 1:
        return [_text(row[columns[0]]) for row in body]
    texts, year = [], ""
    quarters = _named(_QUARTER, names[columns[1]])
    for row in body:
        written, part, *day = (re.sub(r"\.0+$", "", _text(row[column])) for column in columns)
        year = written or year  # tables often write the year on its first line only
        if day:
            texts.append(f"{year}-{month_number(part) or part}-{day[0]}")
        elif part.isdecimal():
            texts.append(f"{year}{'Q' if quarters else ':'}{part}")
        else:
            texts.append(f"{year} {part}" if part else written)
    return texts


def _dated_rows(
    texts: list[str],
    body: list[list[Entry]],
    lines: list[int],
    hints: ReaderHints,
    notes: list[str],
) -> tuple[list[int], Timeline]:
    # Spreadsheets count days from 1900, which gives five digits; so does a year with its quarter.
    serial = sum(map(_is_day_count, texts)) > sum(map(bool, texts)) / 2
    if not serial and any(re.fullmatch(r"\d{4}-\d\d-\d\d", text) for text in texts[:9]):
        # A date cell that lost its format shows as a count of days.
        stamps = (parse_stamp(text, "serial") for text in texts)
        texts = [
            str(stamp.span()[0]) if stamp else text
            for stamp, text in zip(stamps, texts, strict=True)
        ]
    valid = [_is_day_count(text) if serial else is_stamp(text) for text in texts]
    kept = [index for index, readable in enumerate(valid) if readable]
    for index, text in enumerate(texts):
        if valid[index] or not any(
            is_number(entry) for entry in body[index] if _text(entry) != text
        ):
            continue
        is_summary = kept and index > kept[-1] and not re.search(r"\d\d", text)
        if not is_summary:
            raise InputError(
                f"line {lines[index]}: cannot read the period {text!r}; correct it, or set"
                f" {option('date_column')} to the right column or to none"
            )
        notes.append(
            f"line {lines[index]} ({text or 'no period'}) is below the data and was skipped"
        )
    timeline = from_texts([texts[index] for index in kept], hints.date_order) if kept else None
    if timeline is None:
        raise InputError(
            "the periods are not all written in one way, or not in the order that"
            f" {option('date_order')} gives; they run from {texts[0]!r} to {texts[-1]!r}"
        )
    return kept, timeline


def _undated_rows(
    names: list[str], body: list[list[Entry]]
) -> tuple[list[int], Timeline, list[int]]:
    last = max(index for index, row in enumerate(body) if _has_data(row))
    kept = [index for index in range(last + 1) if _filled(body[index])]
    column = min(_filled(body[0]))
    several = any(len(_filled(row)) > 1 for row in body[:_SAMPLED_ROWS])
    if not several and len(kept) > 0.6 * last:
        # In a single column an empty line is how a missing value looks.
        kept = list(range(last + 1))
    entries = [body[index][column] for index in kept]
    if several and _named(_COUNTER, names[column]) and _counts_up(entries):
        numbers = [parse_number(entry, ".") for entry in entries]
        if all(number is not None and number.is_integer() for number in numbers):
            return kept, counted([int(number or 0) for number in numbers]), [column]
    return kept, counted(range(1, len(kept) + 1)), []


def find_layout(grid: Grid, hints: ReaderHints) -> Layout:
    width = max(map(len, grid.rows), default=0)
    if not width:
        raise InputError("no numbers were found")
    rows = [[*row, *[""] * (width - len(row))] for row in grid.rows]
    start = _body_start([[""] * width if _is_comment(row) else row for row in rows])
    while start > 1 and _is_spoiled_value(rows[start - 1]) and _filled(rows[start - 2]):
        start -= 1
    header = _header(rows[:start], rows[start:])
    names = [""] * width if header is None else [" ".join(_text(e).split()) for e in rows[header]]
    if header is not None and grid.delimiter:
        names = _align(names, len(grid.rows[header]), grid.rows, start)
    names = [name.removeprefix("# ") or f"column {index + 1}" for index, name in enumerate(names)]
    lines = [index + 1 for index in range(start, len(rows)) if not _is_comment(rows[index])]
    body = [rows[line - 1] for line in lines]
    columns = _period_columns(names, body, hints.date_column)
    if columns:
        texts = _period_texts(names, body, columns)
        kept, timeline = _dated_rows(texts, body, lines, hints, grid.notes)
        calendar = (i for i, name in enumerate(names) if _named(_PERIOD, name))
        first = [row[0] for row in body[:_SAMPLED_ROWS] if _has_data(row)]
        columns += [*calendar, *([0] if _named(_COUNTER, names[0]) and _counts_up(first) else [])]
    else:
        kept, timeline, columns = _undated_rows(names, body)
    return Layout(names, [body[i] for i in kept], [lines[i] for i in kept], timeline, columns)


def _align(names: list[str], count: int, rows: list[list[Entry]], start: int) -> list[str]:
    """Check the header's width against the data's. R writes no name over its row names."""
    body = [
        (line, row) for line, row in enumerate(rows[start:], start + 1) if any(map(is_number, row))
    ]
    longer = [(line, row) for line, row in body if max(_filled(row)) >= count]
    first = [row[0] for _, row in body]
    second = [_text(row[1]) for _, row in body if len(row) > 1]
    if _named(_PERIOD, names[0]):
        row_names = _counts_up(first) and all(map(is_stamp, second))
    else:
        row_names = _counts_up(first) or not any(map(is_number, first))
    if row_names and all(len(row) == count + 1 for _, row in body):
        return ["", *names[:-1]]
    for line, row in longer:
        if any(map(is_number, row[count:])) and not _is_comment(row):
            raise InputError(
                f"line {line} has {len(row)} entries, but the header has {count}; quote numbers"
                f" that hold the delimiter, or set {option('delimiter')}"
            )
    return names
