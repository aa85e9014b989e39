"""Long panels: periods that repeat, and the columns whose labels say for which series."""

import unicodedata
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from unitroots.reading.cells import entries, words
from unitroots.reading.cells.entries import Cells, Positions, as_texts, distinct, numbered
from unitroots.reading.cells.kinds import Kind
from unitroots.reading.layouts.page import SAMPLE, SEARCHED
from unitroots.reading.layouts.table import Body

SECTION = -1  # stands for the titles of stacked tables among the numbers of columns
_FEWEST_REPEATS = 3  # fewer are a slip, which no key explains: "a day twice, with its weekday"
_LONGEST_MARK = 3  # characters in a footnote's mark: "revised months with footnotes"
_REVISED = 0.3  # of the rows may be revisions: "a blank for the total among short keys"
_WRITTEN_ONCE = 0.4  # of a key's cells are blank, if it is: "a key that is written once"
_UNBROKEN = 0.7  # of their spans are filled by real series: "repeats that a figure tells apart"


class Keys(NamedTuple):
    """The key columns, the rows of each series, and whether a key is written only once."""

    columns: list[int]
    groups: list[Positions]
    merged: bool = False


def are_marks(cells: Cells) -> bool:
    """Whether a column's entries are as short as footnote letters."""
    return all(len(text) <= _LONGEST_MARK for text in as_texts(cells[cells != ""][:SAMPLE]))


def key_texts(body: Body, column: int, merged: bool) -> Sequence[str]:
    """A column's label on each row."""
    texts = body.sections if column == SECTION else as_texts(body.cells[:, column])
    if not "".join(texts).isascii():
        # An accent may be one character or two, and a letter may be full width.
        same = {text: unicodedata.normalize("NFKC", text) for text in set(texts)}
        texts = [same[text] for text in texts]
    return entries.filled_forward(texts) if merged and texts[0] else texts


def _repeats(identities: Positions) -> int:
    return identities.size - distinct(identities).size


def _fewest(identities: Positions, candidates: Mapping[int, Positions]) -> tuple[list[int], int]:
    """The fewest candidates that tell repeated periods apart, and the repeats that are left.

    The earlier ones are dropped first. Flags and notes go because nothing repeats without them.
    """
    # With a random number for each code, a sum stands for a combination of codes.
    draw = np.random.default_rng(0).integers
    terms = {at: draw(2**63, size=codes.max() + 1)[codes] for at, codes in candidates.items()}
    total, keys = sum(terms.values(), identities), []
    left, before = _repeats(total), _repeats(identities)
    for column, term in terms.items():
        if (without := _repeats(total - term)) < left + _FEWEST_REPEATS:
            total, left = total - term, without
        else:
            keys.append(column)
    return (keys, left) if left <= before / 2 else ([], before)


def _keys(body: Body, worded: list[int], numeric: list[int], merged: bool) -> Keys | None:
    """The keys among the labels or, if those leave repeats, among the numbers too."""

    def candidates(columns: Iterable[int]) -> dict[int, Positions]:
        found = {column: numbered(key_texts(body, column, merged)) for column in columns}
        few = [c for c in reversed(found) if 0 < found[c].max() < len(body.periods) / 2]
        # The poorest keys come first: those that are mostly blank, and then those with most
        # labels, since a country that changes its name has more names than codes.
        few.sort(key=lambda c: (np.mean(body.kinds[:, c] > Kind.EMPTY) > 1 / 2, -found[c].max()))
        return {column: found[column] for column in few}

    def groups(keys: list[int]) -> list[Positions]:
        numbers = codes[keys[0]]
        for key in keys[1:]:
            numbers = numbered((numbers * len(numbers) + codes[key]).tolist())
        return entries.groups_of(numbers)

    identities, codes = body.periods.identities(), candidates([SECTION]) | candidates(worded)
    keys, left = _fewest(identities, codes)
    if left >= _FEWEST_REPEATS:
        ids = [c for c in numeric if words.is_named(words.IDENTIFIER, body.names[c])]
        others = [column for column in numeric if column not in ids][:SEARCHED]
        codes = candidates(others) | candidates(ids) | codes
        wider = _fewest(identities, codes)[0]
        if wider and set(numeric) - set(wider):
            # Series have most periods in their spans, as groups by chance would not.
            ranks = np.searchsorted(distinct(body.periods.starts), body.periods.starts)
            spans = sum(np.ptp(ranks[rows]) + 1 for rows in groups(wider))
            if set(wider).isdisjoint(others) or ranks.size >= _UNBROKEN * spans:
                keys = wider
    return Keys(keys, groups(keys), merged) if keys else None


def find_keys(body: Body, columns: Sequence[int], numeric: Collection[int]) -> Keys | None:
    """Those of `columns` that tell repeated periods apart, or None if the table is no panel."""
    if (repeats := _repeats(body.periods.identities())) < _FEWEST_REPEATS:
        return None
    blank = np.mean(body.kinds == Kind.EMPTY, axis=0)
    worded = [column for column in columns if column not in numeric and blank[column] < 1]
    if repeats < _REVISED * len(body.periods):
        # A few periods that are given twice, with a footnote, make no second series.
        finest = body.periods.take(body.periods.grains == body.periods.grains.max())
        if _repeats(finest.identities()) < _FEWEST_REPEATS:
            return None
        worded = [c for c in worded if not (blank[c] and are_marks(body.cells[:, c]))]
    figures = [column for column in columns if column in numeric]
    sparse = any(body.kinds[0, c] and blank[c] > _WRITTEN_ONCE for c in worded + figures[:1])
    keys = _keys(body, worded, figures, merged=True) if sparse else None
    return keys or _keys(body, worded, figures, merged=False)
