"""A CSV, TSV, xlsx or Stata file as rows of entries, with nothing yet interpreted."""

import codecs
import csv
import io
import re
import sys
import warnings
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date, datetime, time
from itertools import islice
from pathlib import Path

from unitroots.errors import InputError, unknown_name
from unitroots.reading.hints import ReaderHints, option
from unitroots.reading.numbers import Entry, is_missing, is_number
from unitroots.reading.stamps import is_stamp

MAX_BYTES = 200_000_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# "" stands for a single column, and " " for runs of white space.
_DELIMITERS = ("\t", ";", ",", "|", "", " ")
_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}
_INVISIBLE = re.compile("[\ufeff\u200b-\u200f\u2060\x1a]")


_FULL_WIDTH = {0xFEE0 + ord(character): character for character in "0123456789.,+-"}


@dataclass
class Grid:
    rows: list[list[Entry]]
    delimiter: str | None = None
    notes: list[str] = field(default_factory=list)


def _decode(raw: bytes, encoding: str | None, notes: list[str]) -> str:
    encoding = encoding or next((name for mark, name in _MARKS if raw.startswith(mark)), None)
    head = raw[:2000]
    if encoding is None and head.count(0) > len(head) / 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        return raw.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"unknown encoding {encoding!r}") from None
    except UnicodeError:
        if encoding:
            raise InputError(
                f"the text is not valid {encoding}; set {option('encoding')}"
            ) from None
    encoding = _legacy_encoding(raw)
    notes.append(f"not UTF-8, so read as {encoding}; if names look wrong, set {option('encoding')}")
    return raw.decode(encoding, errors="replace")


def _legacy_encoding(raw: bytes) -> str:
    # Western European text has lone accented letters; other scripts have runs of them.
    if not re.search(rb"[\x80-\xff]{3}", raw):
        return "cp1252"
    from charset_normalizer import from_bytes

    words = b" ".join(re.findall(rb"[^\r\n]*[\x80-\xff][^\r\n]*", raw[:200_000]))
    usual = ["cp1251", "cp1250", "cp1252", "cp1253", "cp932", "gb18030", "cp949", "big5"]
    best = from_bytes(words, cp_isolation=usual).best()
    return best.encoding if best else "cp1252"


def _clean(text: str) -> str:
    text = (text if text.isascii() else _INVISIBLE.sub("", text).translate(_FULL_WIDTH)).strip()
    # Exports protect an entry from reformatting as ="1973".
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text


def _split(text: str, delimiter: str) -> Iterable[list[str]]:
    lines = io.StringIO(text, newline=None)
    if delimiter == " ":
        lines = io.StringIO(re.sub(r"(?m)^[ \t]+|[ \t]+$", "", lines.read()).replace("\t", " "))
    for row in csv.reader(lines, delimiter=delimiter or "\x1f", skipinitialspace=True):
        yield [_clean(entry) for entry in row]


def _fit(text: str, delimiter: str) -> tuple[float, bool, bool]:
    """How well a delimiter fits: rows with data, a header as wide as them, clean entries."""
    try:
        rows = [row for row in islice(_split(text, delimiter), 300) if any(row)]
    except csv.Error:
        return 0.0, False, False
    readable = [[is_number(entry) or is_stamp(entry) for entry in row] for row in rows]
    body = [row for row, flags in zip(rows, readable, strict=True) if any(flags)]
    if not body:
        return 0.0, False, False
    width = Counter(map(len, body)).most_common(1)[0][0]
    headed = any(len(row) == width and not any(map(is_number, row)) for row in rows[:30])
    entries = [entry for row in body for entry in row if not is_missing(entry)]
    clean = sum(is_number(entry) or is_stamp(entry) for entry in entries) > 0.95 * len(entries)
    # A wrong delimiter leaves the right one inside entries.
    stray = sum(any(mark in entry for mark in "\t;|") for entry in entries) > len(body) / 2
    return round(len(body) / len(rows) - stray, 1), headed, clean


def _delimiter(text: str) -> str:
    head = text[:200_000]
    fits = {mark: _fit(head, mark) for mark in _DELIMITERS if mark in head}
    best = max(fits, key=lambda mark: (fits[mark][0] > 0.5, fits[mark][1], *fits[mark][::-1]))
    either = best == "," and fits[","] == fits[""] and fits[","][0] > 0
    if either and '"' not in head and not fits[","][1]:
        raise InputError(
            "without a header, a comma may separate columns or mark decimals;"
            f" set {option('delimiter')} or {option('decimal')}"
        )
    return best


def _read_text(raw: bytes, hints: ReaderHints) -> Grid:
    notes: list[str] = []
    text = _decode(raw, hints.encoding, notes).lstrip("\ufeff").rstrip("\x00")
    if "\x00" in text:
        raise InputError("this is not a text, xlsx or Stata file")
    if re.match(r"\s*(<!doctype|<html|<\?xml|[\[{]\s*[\[{\"])", text, re.IGNORECASE):
        raise InputError("this is HTML, XML or JSON; save the data as CSV or xlsx")
    text = text.replace("\r\r\n", "\n")
    delimiter = hints.delimiter and _DELIMITER_NAMES.get(hints.delimiter, hints.delimiter)
    if delimiter and len(delimiter) != 1:
        raise InputError(f"the delimiter must be one character, tab or space, not {delimiter!r}")
    if declared := re.match(r'"?sep=(.)"?(?=[\r\n])', text):
        text, delimiter = text[declared.end() :], delimiter or declared[1]
    # An open quote in a comment would swallow the lines after it.
    text = re.sub(r"(?m)^#[ #].*$", lambda line: line[0].replace('"', ""), text)
    if not delimiter:
        one_column = hints.decimal == "," and not re.search(r'[\t;|"]|,.*,', text[:200_000])
        delimiter = "" if one_column else _delimiter(text)
    try:
        return Grid([list(row) for row in _split(text, delimiter)], delimiter, notes)
    except csv.Error as error:
        raise InputError(f"cannot be read as CSV: {error}") from None


def _entry(value: object) -> Entry:
    if value is None or value != value:
        return ""
    if isinstance(value, datetime) and value.time() != time():
        return value.isoformat(" ")
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return _clean(str(value))


def _read_workbook(raw: bytes, sheet: str | None) -> Grid:
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=True)
            sheets = {}
            for page in book.worksheets:
                if sheet == page.title or (sheet is None and page.sheet_state == "visible"):
                    page.reset_dimensions()
                    sheets[page.title] = [[*map(_entry, row)] for row in page.values]
    except Exception as error:  # openpyxl raises many kinds for a damaged file
        raise InputError(f"cannot be read as an xlsx workbook ({error})") from None
    if sheet is not None and not sheets:
        raise unknown_name("sheet", sheet, book.sheetnames)
    with_data = [
        name for name, rows in sheets.items() if sum(any(map(is_number, row)) for row in rows) >= 8
    ]
    if len(with_data) > 1:
        raise InputError(f"sheets {', '.join(with_data)} all hold data; set {option('sheet')}")
    return Grid(sheets[with_data[0]] if with_data else next(iter(sheets.values()), []))


def _read_stata(raw: bytes) -> Grid:
    import pandas as pd

    try:
        with warnings.catch_warnings(action="ignore"):
            frame = pd.read_stata(io.BytesIO(raw), convert_categoricals=False)
    except Exception as error:  # as above
        raise InputError(f"cannot be read as a Stata file ({error})") from None
    for name in frame.select_dtypes("float32"):
        # The number that was typed, not its nearest single-precision neighbour.
        frame[name] = frame[name].astype(str).astype(float)
    rows = [frame.columns, *frame.itertuples(index=False)]
    return Grid([[*map(_entry, row)] for row in rows])


def read_grid(path: Path, hints: ReaderHints) -> Grid:
    try:
        if str(path) == "-":
            return _read_text(sys.stdin.buffer.read(MAX_BYTES), hints)
        if (size := path.stat().st_size) > MAX_BYTES:
            raise InputError(f"the file has {size / 1e6:.0f} MB; the limit is 200 MB")
        raw = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot be opened: {error.strerror}") from None
    if not raw.strip():
        raise InputError("the file is empty")
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old .xls or a protected workbook; save it as xlsx or CSV")
    if raw.startswith(b"PK\x03\x04"):
        return _read_workbook(raw, hints.sheet)
    if raw.startswith(b"<stata_dta>") or path.suffix.lower() == ".dta":
        return _read_stata(raw)
    return _read_text(raw, hints)
