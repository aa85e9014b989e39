"""The role of each column, or of each row where periods run across.

`assign_roles` gives every column one `Reason`, and with it one role. `accounted_for` then checks
the finished table: a column keeps the role of a series only if a series that varies comes from it.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np

from unitroots.reading.cells import words
from unitroots.reading.cells.entries import Cells, Positions, as_texts
from unitroots.reading.cells.kinds import Kind, Kinds
from unitroots.reading.cells.numbers import Numerals, Values, is_count
from unitroots.reading.cells.periods import Periods
from unitroots.reading.cells.stamps import Grain
from unitroots.reading.layouts import panel
from unitroots.reading.layouts.page import SAMPLE, are_numeric
from unitroots.reading.layouts.table import Body, Reason, SeriesTable

_THE_VALUE = r"obs[ _]?value(:.*)?|observation value"
_A_CODE = r".*(footnote|flag|obs_status|decimals|unit_mult)s?([ _.].*)?|.*[ _]code"
_FIRST_LOOK = 9  # values; a bound on work
_FEWEST_STEPS = 5  # that are even by more than chance: "a short series in even steps"
_ROUNDING = 0.15  # of a step, at most, is rounding: "a rounded step"
_FILLED = 0.8  # of the rows, at most, hold a table beside the data: "a name for each row"


def _are_even(values: Values, times: Positions) -> bool:
    """Whether values move by one step a row, to their last decimal, or in step with time."""
    steps, spans = np.diff(values), np.diff(times)
    places = next((n for n in range(9) if np.array_equal(values.round(n), values)), 9)
    rounding = min(1.5 * 10.0**-places, _ROUNDING * abs(steps[0]))
    in_time = spans.all() and np.allclose(steps / spans, steps[0] / spans[0], atol=0)
    return bool(np.ptp(steps) <= rounding or in_time or np.allclose(steps, steps[0], atol=0))


def _by_values(cells: Cells, kinds: Kinds, periods: Periods) -> Reason:
    """What the numbers of one series show: a constant, a counter, the time, or none of these."""
    rows = (kinds == Kind.NUMBER.value).nonzero()[0]
    if not rows.size:
        return Reason.VALUES if Kind.TEXT in kinds else Reason.EMPTY
    # Most series are told by their first steps, of which the middle ones differ.
    first = Numerals(cells[rows[:_FIRST_LOOK]].tolist()).likeliest().tolist()
    steps = sorted(after - before for before, after in pairwise(first))[2:5]
    if rows.size >= _FIRST_LOOK and not steps[-1] - steps[0] <= _ROUNDING * abs(steps[0]):
        return Reason.VALUES
    values, periods = Numerals(cells[rows].tolist()).likeliest(), periods.take(rows)
    with np.errstate(all="ignore"):
        if np.all(values == values[0]):
            return Reason.ONE_VALUE
        if periods.grains[0] != Grain.COUNT and np.all(np.floor(values) == periods.years()):
            return Reason.MORE_TIME
        if rows.size > _FEWEST_STEPS and (is_count(values) or _are_even(values, periods.starts)):
            return Reason.EVEN_STEPS
    return Reason.VALUES


def _side_tables(body: Body, labels: list[int], numeric: set[int]) -> Iterator[int]:
    """The columns of tables beside the data: labels that all differ, and figures only beside them.

    The labels must end early, start late, go on below the data, or follow an empty column.
    """
    for column in labels:
        rows = np.flatnonzero(body.kinds[:, column])
        apart = column > min(body.period_columns, default=0) and not body.kinds[:, column - 1].any()
        texts = as_texts(body.cells[rows[:SAMPLE], column])
        if not 1 < len(set(texts)) == len(texts) or rows.size <= np.ptp(rows) / 2:
            continue
        is_short = np.ptp(rows) < _FILLED * len(body.kinds)
        sides = range(column + 1, len(body.names)), range(column)[::-1] if is_short else ()
        for side in sides if is_short or apart or column in body.overrun else ():
            for other in (at for at in side if body.kinds[:, at].any()):
                figures = np.flatnonzero(body.kinds[:, other] == Kind.NUMBER)
                if other not in numeric or figures[0] < rows[0] or figures[-1] > rows[-1]:
                    break
                yield from (column, other)


def _by_entries(body: Body, column: int, is_numeric: bool, groups: list[Positions]) -> Reason:
    """The reason of a column that is neither time, nor a key, nor part of another table."""
    cells, kinds = body.cells[:, column], body.kinds[:, column]
    if is_numeric:
        # Outside a panel, the values are judged once the series is whole.
        filled = (rows for rows in groups if Kind.NUMBER in kinds[rows])
        found = (_by_values(cells[rows], kinds[rows], body.periods.take(rows)) for rows in filled)
        first = next(found) if groups[1:] else Reason.VALUES
        return first if first is Reason.VALUES or Reason.VALUES not in found else Reason.VALUES
    if kinds.max() < Kind.TEXT:
        return Reason.EMPTY
    if len(groups) > 1 and all(len(set(cells[rows].tolist()) - {""}) <= 1 for rows in groups):
        return Reason.LABELS
    return Reason.MARKS if panel.are_marks(cells) else Reason.WORDS


def assign_roles(body: Body) -> tuple[list[Reason], panel.Keys]:
    """One reason for each column, and the keys that split the rows into series.

    The rules run from the surest on, and the first that fits a column holds.
    """
    columns, given = range(len(body.names)), dict.fromkeys(body.period_columns, Reason.PERIODS)
    numeric = set(np.flatnonzero(are_numeric(body.kinds)).tolist())

    def left() -> list[int]:
        return [column for column in columns if column not in given]

    def named(pattern: str) -> list[int]:
        return [column for column in left() if words.is_named(pattern, body.names[column])]

    keys = panel.Keys([], [np.arange(len(body.periods))])
    if not body.is_across:
        time = {*body.other_time, *(named(words.CALENDAR) if given else ())}
        labels = [column for column in left() if column in time or column not in numeric]
        given |= dict.fromkeys(_side_tables(body, labels, numeric - time - {*given}), Reason.BESIDE)
        given = dict.fromkeys(time, Reason.MORE_TIME) | given
        # Row numbers are told early, since they could pass for a key or a grid's first month.
        first = body.cells[:SAMPLE, 0].tolist() if 0 in named(words.ROW_NUMBER) else []
        if len(set(first)) == len(first) and is_count(Numerals(first).likeliest()):
            given[0] = Reason.EVEN_STEPS
        keys = panel.find_keys(body, left(), numeric) or keys
        given |= {key: Reason.IDS if key in numeric else Reason.LABELS for key in keys.columns}
        # A long form may say which column has the values, or which have codes.
        stated = numeric.intersection(named(_THE_VALUE))
        codes = numeric.intersection(left() if stated else named(_A_CODE)) - stated
        if numeric.intersection(left()) - codes:
            given |= dict.fromkeys(codes, Reason.CODES)
    given |= {each: _by_entries(body, each, each in numeric, keys.groups) for each in left()}
    return [given[column] for column in columns], keys


def beside_periods(kinds: Kinds, column: int, dated: Positions) -> Reason:
    """The reason of a column that has no period, where the `dated` columns run across."""
    if are_numeric(kinds):
        return Reason.IDS if column < dated[0] else Reason.NO_PERIOD
    return Reason.MARKS if dated[0] < column < dated[-1] else Reason.LABELS


def accounted_for(table: SeriesTable) -> SeriesTable:
    """The table with the values of each series judged, and its columns' roles made to agree."""
    raws = list(table.raws)
    for at, raw in enumerate(raws):
        reason = _by_values(raw.cells, raw.kinds, raw.periods)
        if raw.reason is Reason.VALUES and reason is not Reason.VALUES:
            raws[at] = replace(raw, reason=reason)
    final = {column: Reason.UNUSED for column in table.columns if column.reason is Reason.VALUES}
    # A column that gives several series is one of values if any of them is.
    ranked = sorted(raws, key=lambda raw: raw.reason is Reason.VALUES)
    final |= {column: raw.reason for raw in ranked for column in raw.columns}
    columns = [c._replace(reason=final[c]) if c in final else c for c in table.columns]
    columns += [
        raw.columns[0]._replace(name=raw.name, reason=raw.reason)
        for raw in raws
        if raw.reason is not Reason.VALUES and final[raw.columns[0]] is Reason.VALUES
    ]
    return replace(table, raws=tuple(raws), columns=tuple(columns))
