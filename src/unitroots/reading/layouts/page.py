"""A grid made ready for the layouts: its rows that hold anything, and the kind of each cell."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from unitroots.reading.cells import parts, words
from unitroots.reading.cells.entries import Cells, Mask, Positions, as_label, as_text, as_texts
from unitroots.reading.cells.kinds import Kind, Kinds, kinds_of
from unitroots.reading.cells.numbers import Numerals, is_count, is_number
from unitroots.reading.containers.grid import CellGrid

# Bounds on work: the entries of a column that are looked at, and the rows or columns searched.
SAMPLE, SEARCHED = 400, 60
_NUMERIC = 0.25  # of its entries are numbers, in a column of values: "remarks with a few numbers"
_COMMENT = re.compile(r"#(\s|#|$)|//")
_PROSE = {"the", "these", "this", "of", "from", "is", "are", "were"}
# A month by any name, before its year and perhaps after its day; or after its year.
_NAMED_MONTH = re.compile(
    r"(?P<day>\d\d?[-./\s]+)?(?P<month>\D{2}.*?)[-./,'\s]*(?P<year>\d{4}|(?<!\d)\d\d)\.?"
    r"|(?P<first>\d{4})[-./,\s]*(?P<last>\D{2}.*)"
)


@dataclass(frozen=True, eq=False)
class Page:
    """The rows that hold anything. `widths` count the entries on each line of a text."""

    cells: Cells
    kinds: Kinds
    lines: Positions
    comments: Mask
    widths: Positions | None
    first_column: int = 0

    def labels(self, row: int) -> list[str]:
        return [as_label(entry) for entry in self.cells[row].tolist()]

    def lone_text(self, row: int) -> str:
        """A title or subheading: the text of a row that has nothing else."""
        filled = np.flatnonzero(self.kinds[row])
        lone = filled.size == 1 and self.kinds[row, filled[0]] == Kind.TEXT
        return as_label(self.cells[row, filled[0]]).lstrip("# ")[:80] if lone else ""


def are_numeric(kinds: Kinds) -> Mask:
    """The columns with enough numbers that any text in them is refused, and not overlooked."""
    return np.sum(kinds == Kind.NUMBER, axis=0) > _NUMERIC * np.sum(kinds >= Kind.TEXT, axis=0)


def _spell_months(cells: Cells, kinds: Kinds) -> None:
    """Put a column's or row's months into English, if they are in a language that is not listed."""
    texts = set(cells[:SAMPLE][kinds[:SAMPLE] == Kind.TEXT].tolist())
    if len({m["month"] or m["last"] for m in map(_NAMED_MONTH.fullmatch, texts) if m}) < 2:
        return
    dated = np.flatnonzero((kinds == Kind.TEXT) | (kinds == Kind.DATE))
    found = {at: match for at in dated.tolist() if (match := _NAMED_MONTH.fullmatch(cells[at]))}
    years = [match["year"] or match["first"] for match in found.values()]
    months = [match["month"] or match["last"] for match in found.values()]
    english = parts.in_english(years, months)
    for (at, match), year, month in zip(found.items(), years, months, strict=True):
        if month in english:
            cells[at], kinds[at] = f"{match['day'] or ''}{english[month]} {year}", Kind.DATE


def _with_row_names(page: Page) -> Page:
    """The page with its header moved right, if it is one short, as R writes over row names."""
    numeric = np.flatnonzero(np.any(page.kinds == Kind.NUMBER, axis=1) & ~page.comments)
    if page.widths is None or not numeric.size or not np.ptp(page.widths):
        return page
    # The header's names may be numbers, such as years.
    header = numeric[0] - 1 if page.widths[numeric[0]] == page.widths[numeric[-1]] else numeric[0]
    body = numeric[numeric > header]
    if header < 0 or not body.size or np.any(page.widths[body] != page.widths[header] + 1):
        return page
    if page.kinds[body[0], 0] != page.kinds[body[-1], 0]:
        return page  # a title over a header
    numbered = is_count(Numerals(page.cells[body[:SAMPLE], 0].tolist()).likeliest())
    if words.is_named(words.CALENDAR, page.labels(header)[0]):
        dated = as_texts(page.cells[body[:SAMPLE], 1])
        is_dated = np.all(page.kinds[body, 1] == Kind.DATE) or all(map(str.isdecimal, dated))
        row_names = numbered and bool(is_dated)
    else:
        row_names = numbered or not np.any(page.kinds[body, 0] == Kind.NUMBER)
    if not row_names or not page.kinds[body, page.widths[header]].any() or page.comments[header]:
        return page
    cells, kinds, widths = page.cells.copy(), page.kinds.copy(), page.widths.copy()
    cells[header], kinds[header] = np.roll(cells[header], 1), np.roll(kinds[header], 1)
    widths[header] += 1
    return replace(page, cells=cells, kinds=kinds, widths=widths)


def _is_guide(cells: Cells, kinds: Kinds, row: int) -> bool:
    """Whether a row of figures only numbers the columns, or gives the first and last year."""
    filled, below = np.flatnonzero(kinds[row]), np.flatnonzero(kinds[row + 1])
    if not filled.size or not below.size:
        return False
    texts = [text.strip("()") for text in as_texts(cells[row, filled])]
    following = as_text(cells[row + 1, below[0]])
    if len(texts) == 2:
        years = all(re.fullmatch(r"[12]\d{3}", text) for text in texts)
        return years and texts[0] == following and below.size > filled.size
    headed = row > 0 and Kind.TEXT in kinds[row - 1] and np.array_equal(filled, below)
    counted = len(texts) > 2 and texts == [str(number + 1) for number in range(len(texts))]
    # Under a row of data that happens to be 1, 2, 3 stands another small number.
    small = is_number(following) and not re.match(r"\d{4}", following)
    return headed and counted and not small


def page_of(grid: CellGrid, missing: Sequence[str]) -> Page:
    """A grid without its empty rows, with the kind of each cell and its comments marked."""
    cells, outline = grid.cells, grid.outline
    kinds = kinds_of(outline.rows)[outline.numbers] if outline else kinds_of(cells)
    # NumPy is many times faster across a few long columns than along many short rows.
    kinds = np.asfortranarray(kinds) if len(kinds) > kinds.shape[1] else kinds
    for code in missing:
        if code and not is_number(code):
            kinds[cells == code] = Kind.MISSING
    plain = np.flatnonzero(np.isin(kinds[:-1][:SEARCHED], (Kind.EMPTY, Kind.NUMBER)).all(axis=1))
    kinds[[row for row in plain.tolist() if _is_guide(cells, kinds, row)][:1]] = Kind.EMPTY
    rows, widths = np.flatnonzero(kinds.any(axis=1)), grid.widths
    if rows.size < len(cells):
        cells, kinds, widths = cells[rows], kinds[rows], None if widths is None else widths[rows]
    for lines, their_kinds in ((cells.T, kinds.T), (cells, kinds)):
        for at in np.flatnonzero(np.sum(their_kinds[:SEARCHED] == Kind.TEXT, axis=1) > 2):
            _spell_months(lines[at], their_kinds[at])
    comments, worded = np.zeros(rows.size, dtype=bool), np.flatnonzero(kinds[:, :1] == Kind.TEXT)
    texts = cells[worded, :1].ravel().tolist()
    if found := set(filter(_COMMENT.match, set(texts))):
        comments[worded] = [text in found for text in texts]
    if grid.delimiter == " " and (marked := np.flatnonzero(comments & (cells[:, 0] == "#"))).size:
        # The mark of a comment is no entry, so that a header after it lies over its columns.
        cells = cells.copy()
        cells[marked, 0], kinds[marked, 0] = "", Kind.EMPTY
        cells[marked], kinds[marked] = np.roll(cells[marked], -1, 1), np.roll(kinds[marked], -1, 1)
        kinds[[row for row in marked if _PROSE.intersection(cells[row])], 1:] = Kind.EMPTY
    return _with_row_names(Page(cells, kinds, rows + 1, comments, widths))
