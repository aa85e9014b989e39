"""The names of columns, from the rows above the data."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from unitroots.errors import InputError
from unitroots.reading.cells import words
from unitroots.reading.cells.entries import Positions, filled_forward
from unitroots.reading.cells.kinds import Kind
from unitroots.reading.hints import option
from unitroots.reading.layouts.naming import Labels, other_labels, tell_apart
from unitroots.reading.layouts.page import SAMPLE, SEARCHED, Page

# The words that start a row of description, by what the row then says of each column.
_TITLE = r"(series |variable )?(title|name|label)|titel|titre|titulo|name of time-series"
_CODE = r"((series|data) )?(id|code|key|identifier)|cdid|mnemonic"
_ATTRIBUTE = (
    r"(pre)?units?\b.*|einheit.*|unites?|unidad(es)?|(\w+ )?(notes?|type|source)|source .*|quelle"
    r"|fuente|freq\w*|frecuencia|(\w+ )?comments?|kommentar|ticker|symbol|currency|scale|dimension"
    r"|multiplier|magnitude|transform\w*|factors|decimals|seasonal\w* adj\w*|last updated?"
)
_WRAPPED_WORDS = 2  # at most, on one line of a heading that wraps: "titles over codes"


class Header(NamedTuple):
    """What stands above each column: the `parts` of its name, and its other `labels`."""

    parts: Sequence[tuple[str, ...]]
    labels: Sequence[tuple[str, ...]]
    row: int | None = None

    @property
    def names(self) -> list[str]:
        return [", ".join(parts) for parts in self.parts]


class _Above:
    """The rows above the data that reach across its columns."""

    def __init__(self, page: Page, rows: Sequence[int], body: Positions, stub: int | None) -> None:
        self.page, self.stub = page, stub
        self.used = page.kinds[body[:SAMPLE]].any(axis=0)
        self.values = np.any(page.kinds[body] == Kind.NUMBER, axis=0)
        if stub is not None:
            self.values[stub] = False
        self.rows = self._worded(rows[-SEARCHED:])
        self.texts = {
            row: [text.removeprefix("# ").removesuffix(" ;") for text in page.labels(row)]
            for row in self.rows
        }
        reach = {row: np.count_nonzero(page.kinds[row, self.used]) for row in self.rows}
        widest = max(reach.values(), default=0)
        enough = max(widest - 1, 1) if widest >= (self.used.sum() - 1) / 2 else np.inf
        self.wide = [row for row in self.rows if reach[row] >= enough]
        self.wide = [row for row in self.wide if page.kinds[row, self.values].any()] or self.wide

    def _worded(self, rows: Sequence[int]) -> list[int]:
        """The rows with words. Of comments, only the last few with a word for each column count."""
        found: list[int] = []
        for row in rows:
            filled = np.count_nonzero(self.page.kinds[row])
            is_worded = self.page.kinds[row].max() >= Kind.TEXT
            if is_worded and (not self.page.comments[row] or 1 < filled == self.used.sum()):
                found.append(row)
            elif is_worded and filled > 1:
                found = [each for each in found if not self.page.comments[each]]
        return found

    def starts_with(self, pattern: str, row: int) -> bool:
        return words.is_named(pattern, self.texts[row][self.stub or 0].rstrip(":"))

    def names_periods(self, row: int) -> bool:
        if self.stub is not None:
            return words.is_named(f"{words.CALENDAR}|{words.YEAR}", self.texts[row][self.stub])
        return any(words.is_named(words.CALENDAR, text) for text in self.texts[row][:SAMPLE])

    def holds(self, kind: Kind, row: int) -> bool:
        kinds = self.page.kinds[row, self.values]
        return bool(np.sum(kinds == kind) > np.count_nonzero(kinds) / 2)

    def is_units(self, row: int) -> bool:
        return bool(re.match(r"[(\[]|units?\b", self.texts[row][np.flatnonzero(self.used)[-1]]))

    def describes(self, row: int) -> bool:
        if self.stub is None or self.values[: self.stub].any():
            return False
        figures = self.holds(Kind.NUMBER, row) or self.holds(Kind.DATE, row)
        labelled = self.texts[row][self.stub].endswith(":") and not self.starts_with(_CODE, row)
        return figures or labelled or self.starts_with(_ATTRIBUTE, row)

    def naming_rows(self) -> list[int]:
        """The row of names, and with a title, the row of codes."""
        plain = [row for row in self.wide if not self.is_units(row)] or self.wide
        dated = [row for row in self.wide if self.names_periods(row)]
        dated = [row for row in dated if not (self.holds(Kind.DATE, row) and self.wide[1:])]
        if dated and (self.page.kinds[dated[-1], self.values].all() or dated[-1] == plain[-1]):
            return dated[-1:]
        # A block of description is the rows next to the data that each say one thing of a column.
        block = [row for row in plain if self.describes(row)]
        figures = any(self.holds(Kind.DATE, row) or self.holds(Kind.NUMBER, row) for row in block)
        # The last row may give codes, or one more attribute in words that we do not know.
        said = np.array(self.texts[plain[-1]])[self.values]
        is_attribute = plain[-1] in block or (block[1:] and len(set(said)) == 1 < said.size)
        if not is_attribute and not (figures and self.starts_with(_CODE, plain[-1])):
            return plain[-1:]
        names = [row for row in plain if row not in block]
        codes = [row for row in names if self.starts_with(_CODE, row)]
        titles = [row for row in names if self.starts_with(_TITLE, row)]
        titles += [row for row in names if self.starts_with("", row)]
        titles += [row for row in names[::-1] if row not in codes]
        return titles[:1] + codes[-1:] or plain[-1:]

    def wrapped(self, named: int) -> list[int]:
        """The rows of headings that wrap over several lines, of which this row is one."""
        rows, stub, lines = [named], self.stub or 0, self.page.lines
        worded = [r for r in self.rows if self.holds(Kind.TEXT, r) and not self.texts[r][stub]]
        longest = {r: max(len(text.split()) for text in self.texts[r]) for r in worded}
        short = {lines[r] for r in worded if longest[r] <= _WRAPPED_WORDS and not self.is_units(r)}
        while lines[rows[0]] - 1 in short:
            rows.insert(0, rows[0] - 1)
        while lines[rows[-1]] + 1 in short:
            rows.append(rows[-1] + 1)
        filled = self.page.kinds[rows][:, self.values] > 0
        is_unbroken = np.all(np.sum(filled & np.diff(filled, axis=0, prepend=False), axis=0) <= 1)
        # Full lines under the names are units or codes. Entries with room after them head groups.
        is_ragged = len(rows) > 2 and not filled.all()
        is_crowded = np.any(filled[:-1, 1:] & filled[:-1, :-1]) or filled[:-1, -1:].any()
        is_wrapped = is_ragged or (rows[-1] == named and self.texts[named][stub])
        return rows if is_unbroken and is_crowded and is_wrapped else [named]


def _completed(above: _Above, names: list[str], rows: Sequence[int]) -> Header:
    """Names that repeat, or are absent, take in the other rows of the header."""
    columns = np.flatnonzero(above.values).tolist()
    levels = []
    for row in above.rows:
        texts = above.texts[row]
        if row not in above.wide:
            # A merged cell names a group of columns; a title or note names none.
            groups = np.count_nonzero(above.page.kinds[row, above.values]) > 1
            texts = filled_forward(texts) if groups else [""] * len(texts)
        if not above.holds(Kind.DATE, row) and not above.holds(Kind.NUMBER, row):
            levels.append((row, Labels("", [texts[column] for column in columns])))
    parts: list[tuple[str, ...]] = [(name,) if name else () for name in names]
    own = Labels("", [names[column] for column in columns])
    if rows and len(set(own.texts)) < len(columns):
        others = [level for row, level in levels if row not in rows]
        longer = tell_apart([own, *others], len(columns), keep_first=True)
        uses = Counter(longer)
        for column, told in zip(columns, longer, strict=True):
            parts[column] = told if names[column] or uses[told] == 1 else ()
    found = dict(zip(columns, other_labels([*dict(levels).values()], len(columns)), strict=True))
    labels = [found.get(column, ()) for column in range(len(names))]
    parts = [each or (f"column {column + 1}",) for column, each in enumerate(parts)]
    return Header(parts, labels, max(rows, key=lambda row: row in above.wide, default=None))


def find_header(page: Page, above: Sequence[int], body: Positions, stub: int | None) -> Header:
    """The header of these rows. `stub` is the column of periods, which may name its lines."""
    candidates = _Above(page, above, body, stub)
    rows = candidates.naming_rows() if candidates.wide else []
    names = candidates.texts[rows[0]] if rows else [""] * page.cells.shape[1]
    if rows[1:]:
        codes = zip(names, candidates.texts[rows[1]], strict=True)
        names = [f"{name} ({code})" if name and code else name or code for name, code in codes]
    elif rows:
        rows = candidates.wrapped(rows[0])
        lines = zip(*(candidates.texts[row] for row in rows), strict=True)
        names = [" ".join(filter(None, pieces)) for pieces in lines]
    if rows and stub is not None:
        # The periods may have their heading on a line of its own.
        headings = (candidates.texts[row][stub] for row in candidates.rows if row >= rows[0])
        names[stub] = next((h for h in headings if words.is_named(words.PERIOD, h)), names[stub])
    return _completed(candidates, names, rows)


def check_widths(page: Page, header_row: int | None, body: Positions) -> None:
    """A number past the header's end is most likely half of one that holds the delimiter."""
    if page.widths is None or header_row is None:
        return
    count = page.widths[header_row]
    if (longer := body[np.any(page.kinds[body, count:] == Kind.NUMBER, axis=1)]).size:
        raise InputError(
            f"line {page.lines[longer[0]]} has {page.widths[longer[0]]} entries, but the header has"
            f" {count}; quote numbers that hold the delimiter, or set {option('delimiter')}"
        )
