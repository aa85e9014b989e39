"""The one model of a typeset table: text in lines and columns, with a title and notes.

`cell_sheets`, `dataset_sheets`, `chapters` and `scoreboard` make sheets, and `writers/` sets them.
"""

from collections.abc import Callable, Container, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

from unitroots.report.shades import Shade
from unitroots.report.text import Text, shortened, users_note, verbatim, with_minus_signs

# More lines than this under one name may be split between pages, so the name is given again.
_LONGEST_GROUP = 21
_LONGEST_NAME = 200


@dataclass(frozen=True)
class Entry:
    """What stands in one column of one line."""

    text: Text = ()
    # A raised sign that hangs beside the text, so that digits stay in line.
    mark: str = ""
    shade: Shade | None = None
    # In small type under our value: the printed one, and ours under the stated design.
    printed: Text = ()
    stated: Text = ()
    # The line above has the same, so the text is shown only where a page may begin.
    is_repeat: bool = False
    # It heads the lines that follow, and is alone in its own.
    is_heading: bool = False
    # Its line belongs to the one above, as t ratios do to their estimates.
    is_under: bool = False


@dataclass(frozen=True)
class Column:
    """A column's heading, and how its entries are set."""

    heading: Text
    # A heading over this column and its neighbours that have the same.
    span: Text = ()
    # Words are set flush left and may wrap; numbers are set flush right.
    holds_words: bool = False
    # It stays in one panel with the column before it, as a t ratio does with its estimate.
    follows: bool = False
    # The notes say the same, so a narrow terminal may leave it out.
    is_optional: bool = False


Line = Sequence[Entry]


def without_repeats(line: Line) -> Line:
    """The line as it reads under the one above, with its repeated entries blank."""
    return [Entry() if entry.is_repeat else entry for entry in line]


@dataclass(frozen=True)
class Sheet:
    """A table. Its first `stubs` columns name a line, and `name` is such as "Table 6"."""

    columns: Sequence[Column]
    lines: Sequence[Line]
    stubs: int = 1
    name: str = ""
    title: Text = ()
    notes: Sequence[Text] = ()
    # What stands between the title and the table, such as a regression.
    lead: Text = ()

    @property
    def spans(self) -> list[tuple[Text, int]]:
        """The headings over several columns, each with its width; empty if there is one level."""
        found = [(span, len([*run])) for span, run in groupby(each.span for each in self.columns)]
        return found if any(span for span, _ in found) else []

    @cached_property
    def mark_lengths(self) -> list[int]:
        """For each column, the number of characters in its longest mark."""
        columns = range(len(self.columns))
        return [max((len(line[at].mark) for line in self.lines), default=0) for at in columns]

    @cached_property
    def groups(self) -> list[list[Line]]:
        """The lines that share a first entry, and so stay on one page, with repeats blank."""
        groups: list[list[Line]] = []
        for line in self.lines:
            has_new_name = line[0].text and not line[0].is_repeat
            if has_new_name or not groups or len(groups[-1]) == _LONGEST_GROUP:
                groups.append([line])
            else:
                groups[-1].append(without_repeats(line))
        return groups

    def with_columns(self, kept: Sequence[int]) -> "Sheet":
        """The sheet with only the columns at these positions."""
        lines = [[line[index] for index in kept] for line in self.lines]
        return replace(self, columns=[self.columns[index] for index in kept], lines=lines)

    def for_paper(self, spell: Callable[[Text], Text] = tuple) -> "Sheet":
        """The sheet with true minus signs, overlong names cut, and all text put through `spell`."""

        def respelt(entry: Entry, index: int) -> Entry:
            text = entry.text
            if index < self.stubs:
                text = shortened(text, _LONGEST_NAME)
            elif not self.columns[index].holds_words:
                text = with_minus_signs(text)
            return replace(entry, text=spell(text))

        lines = [[respelt(entry, at) for at, entry in enumerate(line)] for line in self.lines]
        return replace(self, lines=lines, title=spell(self.title), notes=[*map(spell, self.notes)])


def heading_line(heading: Text, width: int) -> Line:
    """A line of `width` columns that heads those after it."""
    return [Entry(heading, is_heading=True), *[Entry()] * (width - 1)]


def text_sheet(
    title: str,
    headings: Sequence[str],
    rows: Iterable[Sequence[str]],
    notes: Iterable[str] = (),
    words: Container[int] = (0,),
) -> Sheet:
    """A sheet of users' text, in which nothing is markup. `words` are the columns of words."""
    columns = [Column(verbatim(text), holds_words=at in words) for at, text in enumerate(headings)]
    lines: list[Line] = []
    for name, *rest in rows:
        # A row without a name belongs to the one above.
        first = (
            Entry(verbatim(name)) if name or not lines else replace(lines[-1][0], is_repeat=True)
        )
        lines.append([first, *(Entry(verbatim(text)) for text in rest)])
    return Sheet(columns, lines, title=verbatim(title), notes=[*map(users_note, notes)])
