"""From rows with a period each to runs: one a column or, in a long panel, one a key and column."""

import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from unitroots.errors import InputError
from unitroots.reading.cells import words
from unitroots.reading.cells.entries import (
    Cells,
    Positions,
    as_label,
    as_slice,
    as_texts,
    distinct,
    filled_forward,
    groups_of,
    numbered,
)
from unitroots.reading.cells.kinds import Kind, Kinds
from unitroots.reading.cells.periods import Periods
from unitroots.reading.layouts import panel
from unitroots.reading.layouts.header import Header
from unitroots.reading.layouts.naming import Labels, other_labels, tell_apart
from unitroots.reading.layouts.page import PANEL, Page, RawSeries, SeriesTable, counts_up
from unitroots.reading.limits import MAX_SERIES, check_count

_SECTION = -1  # stands for the titles of stacked tables among the numbers of columns
_THE_VALUE = r"obs[ _]?value(:.*)?|observation value"
_A_VALUE = r"values?|valeur|valore?|wert|waarde"
_A_REMARK = r".*(footnote|flag|obs_status|decimals|unit_mult).*|.*[ _]code"


@dataclass(frozen=True, eq=False)
class Body:
    """The rows of a table's data. `sections` hold the title in force on each."""

    page: Page
    rows: Positions
    periods: Periods
    period_columns: Collection[int]
    header: Header
    sections: Sequence[str]

    @cached_property
    def cells(self) -> Cells:
        return self.page.cells[self._rows]

    @cached_property
    def kinds(self) -> Kinds:
        return self.page.kinds[self._rows]

    @cached_property
    def _rows(self) -> slice | Positions:
        return as_slice(self.rows)


def numeric_columns(kinds: Kinds) -> Positions:
    """A column with some numbers is offered, so that its text is refused and not overlooked."""
    return np.flatnonzero(
        4 * np.sum(kinds == Kind.NUMBER, axis=0) > np.sum(kinds >= Kind.TEXT, axis=0)
    )


def _key_texts(body: Body, column: int, merged: bool) -> Sequence[str]:
    if column == _SECTION:
        return body.sections
    texts = as_texts(body.cells[:, column])
    if not "".join(texts).isascii():
        # An accent may be one character or two, and a letter may be full width.
        same = {text: unicodedata.normalize("NFKC", text) for text in set(texts)}
        texts = [same[text] for text in texts]
    return filled_forward(texts) if merged and texts[0] else texts


def _keys(body: Body, worded: list[int], numeric: list[int], merged: bool) -> dict[int, Positions]:
    def candidates(columns: list[int], share: float) -> dict[int, Positions]:
        found = {column: numbered(_key_texts(body, column, merged)) for column in columns[::-1]}
        few = [column for column in found if 0 < found[column].max() < share * body.rows.size]
        # A country that changes its name has more names than codes, and the codes are its key.
        return {column: found[column] for column in sorted(few, key=lambda c: -found[c].max())}

    def complete(keys: dict[int, Positions]) -> bool:
        numbers = panel.series_numbers(list(keys.values())) if keys else 0
        identities = body.periods.identities() * 1_000_003 + numbers
        return distinct(identities).size > 0.98 * body.rows.size

    labelled = candidates([_SECTION], 0.5) | candidates(worded, 0.5)
    keys = {column: labelled[column] for column in panel.find_keys(body.periods, labelled)}
    if complete(keys):
        return keys
    names = body.header.names
    coded = candidates(
        [c for c in numeric if not words.is_named(words.IDENTIFIER, names[c])][:30], 0.25
    )
    ids = candidates([c for c in numeric if words.is_named(words.IDENTIFIER, names[c])], 0.5)
    coded |= ids | labelled
    wider = {column: coded[column] for column in panel.find_keys(body.periods, coded)}
    if wider and set(numeric) - set(wider):
        numbers = panel.series_numbers(list(wider.values()))
        if not set(wider) - set(ids) - set(labelled) or panel.are_unbroken(body.periods, numbers):
            return wider
    return keys


def _is_constant(cells: Cells, groups: Sequence[Positions]) -> bool:
    return all(len(set(cells[rows].tolist()) - {""}) <= 1 for rows in groups)


def _value_columns(body: Body, numeric: list[int], groups: Sequence[Positions]) -> list[int]:
    """The numeric columns without codes, such as a multiplier, that a long form has too."""
    names = body.header.names
    if stated := [column for column in numeric if words.is_named(_THE_VALUE, names[column])]:
        return stated
    named = [column for column in numeric if words.is_named(_A_VALUE, names[column])]
    if len(groups) == 1 and not named:
        return numeric
    if named:
        numeric = [column for column in numeric if not words.is_named(_A_REMARK, names[column])]
    varying = [c for c in numeric if c in named or not _is_constant(body.cells[:, c], groups)]
    return varying or numeric


def _series_labels(
    body: Body, columns: list[int], keys: Collection[int], groups: Sequence[Positions], merged: bool
) -> list[Labels]:
    names, labels = body.header.names, []
    for column in columns:
        if column in keys or _is_constant(body.cells[:, column], groups):
            texts = _key_texts(body, column, merged)
            labels.append(Labels(names[column], [as_label(texts[rows[0]]) for rows in groups]))
    return labels


def _groups(
    body: Body, worded: list[int], numeric: list[int]
) -> tuple[list[int], list[Positions], bool]:
    """The key columns, the rows of each series, and whether a key is written only once."""
    if panel.is_stacked(body.periods):
        sparse = any(
            body.kinds[0, column] and np.mean(body.kinds[:, column] == Kind.EMPTY) > 0.4
            for column in worded + numeric[:1]
        )
        for merged in (True, False)[not sparse :]:
            if keys := _keys(body, worded, numeric, merged):
                return list(keys), groups_of(panel.series_numbers(list(keys.values()))), merged
    return [], [np.arange(body.rows.size)], False


def column_runs(body: Body, layout: str) -> SeriesTable:
    """The series in a table's columns: one for each column of values and each group of keys."""
    names, time = body.header.names, set(body.period_columns)
    if time:
        time |= {
            column for column, name in enumerate(names) if words.is_named(words.CALENDAR, name)
        }
        if words.is_named(words.ROW_NUMBER, names[0]) and counts_up(body.cells[:, 0]):
            unique = len(set(body.cells[:, 0].tolist())) > 0.9 * body.rows.size
            time |= {0} if unique or not panel.is_stacked(body.periods) else set()
    numeric = [column for column in numeric_columns(body.kinds).tolist() if column not in time]
    taken = time | set(numeric)
    worded = [c for c in np.flatnonzero(body.kinds.any(axis=0)).tolist() if c not in taken]
    keys, groups, merged = _groups(body, worded, numeric)
    values = _value_columns(body, [column for column in numeric if column not in keys], groups)
    check_count(len(groups) * len(values), MAX_SERIES, "series")
    if body.periods.starts.size > 20 and len(groups) > 0.4 * body.rows.size:
        raise InputError(
            "the periods repeat, and each series that the labels define has one or two"
        )
    described = sorted({*worded, *keys} - {_SECTION})
    labels = _series_labels(body, described[:100], keys, groups, merged)
    keyed = bool(set(keys) - {_SECTION})
    told = tell_apart(labels, len(groups)) if keyed else [()] * len(groups)
    lines, runs, shared = body.page.lines[body.rows], [], dict[bytes, Periods]()
    for rows, key, found_by in zip(groups, told, other_labels(labels, len(groups)), strict=True):
        chosen = as_slice(rows)
        # Series with the same periods share them, so that their calendar is worked out once.
        periods, own_lines = body.periods.take(chosen), lines[chosen]
        periods = shared.setdefault(
            np.append(periods.identities(), periods.zones).tobytes(), periods
        )
        for column in values:
            own = body.header.parts[column]
            runs.append(
                RawSeries(
                    (*key, *own) if len(values) > 1 or not key else key,
                    periods,
                    body.cells[chosen, column],
                    body.kinds[chosen, column],
                    own_lines,
                    body.sections[rows[0]],
                    (*found_by, *own, *body.header.labels[column]),
                )
            )
    left = set(range(len(names))) - set(values)
    codes = ", ".join(names[column] for column in numeric if column in left and column not in keys)
    notes = (f"left out as codes that go with the values: {codes}",) if codes else ()
    others = tuple(names[column] for column in sorted(left))
    return SeriesTable(PANEL if keyed else layout, tuple(runs), notes, others=others)
