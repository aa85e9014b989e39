"""Bytes as text."""

import codecs
import re

from unitroots.errors import InputError
from unitroots.reading.cells.words import PERIOD, is_named
from unitroots.reading.hints import option

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_USUAL = ["cp1251", "cp1250", "cp1252", "cp1253", "cp932", "gb18030", "cp949", "big5"]
# The signs for year and month after a number tell these apart, where few words may not.
_EAST_ASIAN = {"gb18030": "年月", "cp932": "年月", "cp949": "년월", "big5": "年月"}


def _legacy_encoding(raw: bytes) -> str:
    head = raw[:200_000]
    # Other encodings almost never make valid UTF-8, so here a few bytes have strayed into it.
    as_utf8 = head.decode(errors="replace")
    if len(re.findall("[^\x00-\x7f\ufffd]", as_utf8)) > 2 * as_utf8.count("\ufffd"):
        return "utf-8"
    for encoding, signs in _EAST_ASIAN.items():
        if len(re.findall(rf"\d[{signs}]", head.decode(encoding, errors="replace"))) > 3:
            return encoding
    # So does a heading such as Year or Date.
    for encoding in ("cp1251", *_EAST_ASIAN):
        cells = re.split(r'[,;\t"\r\n]', head[:2000].decode(encoding, errors="replace"))
        if any(not re.search("[ -~]", cell) and is_named(PERIOD, cell) for cell in cells):
            return encoding
    # Western European text has lone accented letters; other scripts have runs of them.
    if not re.search(rb"[\x80-\xff]{3}", head):
        return "cp1252"
    from charset_normalizer import from_bytes

    words = b" ".join(line for line in head.splitlines() if not line.isascii())
    best = from_bytes(words, cp_isolation=_USUAL).best()
    # Chinese read as Korean is full of Chinese characters, which Korean tables seldom have.
    if best and best.encoding == "cp949":
        korean, chinese = (len(re.findall(f"[{signs}]", str(best))) for signs in ("가-힣", "一-鿿"))
        return "gb18030" if 8 * chinese > korean else "cp949"
    return best.encoding if best else "cp1252"


def decode(raw: bytes, encoding: str | None) -> tuple[str, tuple[str, ...]]:
    """The text, and a note if its encoding was a guess."""
    encoding = encoding or next((name for mark, name in _MARKS if raw.startswith(mark)), None)
    head = raw[:2000]
    if encoding is None and head.count(0) > len(head) / 4:
        even, odd = head[::2].count(0), head[1::2].count(0)
        if min(even, odd) < max(even, odd) / 4:
            encoding = "utf-16-le" if odd > even else "utf-16-be"
    try:
        return raw.decode(encoding or "utf-8"), ()
    except UnicodeError:
        if encoding:
            raise InputError(f"the text is not {encoding}; set {option('encoding')}") from None
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {encoding!r}") from None
    encoding = "cp1252" if b"\0" in head else _legacy_encoding(raw)
    guess = f"not UTF-8, so read as {encoding}" if encoding != "utf-8" else "not all is UTF-8"
    note = f"{guess}; if names look wrong, set {option('encoding')}"
    return raw.decode(encoding, errors="replace"), (note,)
