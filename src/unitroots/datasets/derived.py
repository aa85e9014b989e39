"""The series that a formula derives from those of a file."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from unitroots.datasets.entry import Dataset
from unitroots.datasets.formula import SHIFTS, Name, Node, Operation, names_in, parse_formula, reach
from unitroots.errors import InputError
from unitroots.reading.account import in_one_line
from unitroots.reading.calendars import WorkingDays
from unitroots.reading.cells.entries import Positions
from unitroots.reading.reader import DataFile
from unitroots.reading.series import UserSeries
from unitroots.reading.timeline import Timeline

_FUNCTIONS: dict[str, np.ufunc] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "**": np.power,
    "log": np.log,
    "exp": np.exp,
}
_LONGEST_CLOSURE_IN_DAYS = 14


@dataclass(frozen=True, eq=False)
class _Dated:
    """The values of a part of a formula, with their periods.

    A value that cannot be computed has its cause in `faults`, which is empty elsewhere. It is
    reported only if it reaches the chosen sample.
    """

    timeline: Timeline
    values: NDArray[np.float64]
    faults: NDArray[np.object_]

    def take(self, positions: Positions | slice) -> "_Dated":
        return _Dated(self.timeline.take(positions), self.values[positions], self.faults[positions])


def _cause(symbol: str, operands: Sequence[float]) -> str:
    """Why an operation on these finite numbers has no finite result."""
    first, last = operands[0], operands[-1]
    if symbol == "log":
        return f"cannot take the log of the non-positive value {first:g}"
    if (symbol == "/" and last == 0) or (symbol == "**" and first == 0):
        return "division by zero"
    if symbol == "**" and first < 0 and not float(last).is_integer():
        return f"cannot raise the negative value {first:g} to the power {last:g}"
    return "a value is too large to compute"


def _aligned(left: _Dated, right: _Dated) -> list[_Dated]:
    """Two parts of a formula, in the periods that both have."""
    ours, theirs = left.timeline, right.timeline
    is_daily = {ours.frequency, theirs.frequency} == {"daily", "weekdays"}
    if ours.step != theirs.step or (ours.frequency != theirs.frequency and not is_daily):
        raise InputError(
            f"the formula mixes frequencies: {ours.frequency} and {theirs.frequency} series have"
            " different periods"
        )
    _, in_left, in_right = np.intersect1d(ours.ordinals, theirs.ordinals, return_indices=True)
    if not in_left.size:
        raise InputError("its series have no period in common")
    left, right = left.take(in_left), right.take(in_right)
    timeline = right.timeline if theirs.frequency == "weekdays" else left.timeline
    return [replace(left, timeline=timeline), replace(right, timeline=timeline)]


def _applied(symbol: str, operands: Sequence[_Dated | float]) -> _Dated | float:
    """An operator or function applied to numbers, or to series with the same periods."""
    numbers = [each.values if isinstance(each, _Dated) else each for each in operands]
    with np.errstate(all="ignore"):
        values = _FUNCTIONS[symbol](*numbers)
    dated = [each for each in operands if isinstance(each, _Dated)]
    if not dated:
        if not np.isfinite(values):
            raise InputError(_cause(symbol, [float(each) for each in numbers]))
        return float(values)
    timeline = dated[0].timeline
    faults = np.where(dated[0].faults != "", dated[0].faults, dated[-1].faults)
    new = np.flatnonzero(~np.isfinite(values) & (faults == ""))
    if new.size:
        columns = np.broadcast_arrays(*numbers)
        word = "observation " if timeline.frequency == "undated" else ""
        for position, period in zip(new, timeline.take(new).labels(), strict=True):
            cause = _cause(symbol, [column[position] for column in columns])
            faults[position] = f"{cause} at {word}{period}"
    return _Dated(timeline, values, faults)


def _shifted(shift: Operation, operand: _Dated) -> _Dated | float:
    """The lag of a series by some observations, or its change over so many."""
    count = operand.values.size
    if shift.periods >= count:
        raise InputError(
            f"{shift.symbol} by {shift.periods:,} periods leaves nothing of {count:,} observations"
        )
    later = operand.take(slice(shift.periods, None))
    lagged = replace(operand.take(slice(-shift.periods)), timeline=later.timeline)
    return lagged if shift.symbol == "lag" else _applied("-", [later, lagged])


def _evaluated(node: Node, inputs: Mapping[Name, UserSeries]) -> _Dated | float:
    if isinstance(node, float):
        return node
    if isinstance(node, Name):
        series = inputs[node]
        return _Dated(series.timeline, series.values, np.full(series.values.size, "", dtype=object))
    operands = [_evaluated(each, inputs) for each in node.operands]
    match operands:
        case [_Dated() as operand] if node.symbol in SHIFTS:
            return _shifted(node, operand)
        case [_Dated() as left, _Dated() as right]:
            return _applied(node.symbol, _aligned(left, right))
    return _applied(node.symbol, operands)


def _column(data: DataFile, name: Name) -> str:
    """The full name of the one column that a name in a formula means."""
    first, *others = data.select([name.text])
    if others:
        raise InputError(f"{name.text!r} fits {len(others) + 1} series; name one")
    # A slip in a plain word must not pick some longer name that happens to hold it.
    if first != name.text and not name.is_quoted:
        raise InputError(f"unknown column {name.text!r}. Did you mean `{first}`?")
    return first


def _read(
    data: DataFile, column: str, start: str | None, end: str | None, periods: int
) -> UserSeries:
    """A column from `start` to `end`, with as many earlier `periods` as the formula needs."""
    try:
        inside = data.series(column, start, end)
    except InputError as error:
        raise InputError(f"column {column!r}: {error}") from None
    if not (start and periods):
        return inside
    timeline = inside.timeline
    back = periods * timeline.step
    if isinstance(timeline.calendar, WorkingDays):
        back = 2 * back + _LONGEST_CLOSURE_IN_DAYS
    earliest = int(timeline.ordinals[0]) - back
    if timeline.frequency == "undated":
        earliest = max(earliest, 1)
    try:
        return data.series(column, timeline.name_of(earliest), end)
    except InputError:
        note = f"the periods before {timeline.label(0)} cannot be read, so its lags begin later"
        return replace(inside, notes=(*inside.notes, note))


def _notes(inputs: Mapping[Name, UserSeries], timeline: Timeline) -> tuple[str, ...]:
    """What was done in reading the formula's columns, and in lining them up."""
    notes = []
    first, last = timeline.ordinals[[0, -1]]
    for name, series in inputs.items():
        if series.name != name.text:
            notes.append(f"{name.text!r} is the column {series.name!r}")
        notes += [f"{series.name}: {note}" if len(inputs) > 1 else note for note in series.notes]
        own = series.timeline.ordinals
        if lost := int(np.sum((own >= first) & (own <= last))) - len(timeline):
            notes.append(f"{series.name}: {lost} periods that another column lacks left out")
    return tuple(dict.fromkeys(notes))


def _derived(
    data: DataFile, label: str, formula: str, start: str | None, end: str | None
) -> UserSeries:
    """The series that a formula gives from `start` to `end`. Its lags may reach before `start`."""
    tree = parse_formula(formula)
    inputs = {
        name: _read(data, _column(data, name), start, end, reach(tree))
        for name in dict.fromkeys(names_in(tree))
    }
    whole = _evaluated(tree, inputs)
    assert isinstance(whole, _Dated)
    result = whole.take(whole.timeline.window(start, end))
    if fault := next(filter(None, result.faults), ""):
        raise InputError(fault)
    columns = list(inputs.values())
    warnings = dict.fromkeys(f"{each.name}: {text}" for each in columns for text in each.warnings)
    accounts = [each.account for each in columns if each.account]
    account = replace(
        accounts[0],
        ends=result.timeline.take(np.array([0, -1])),
        done=frozenset().union(*(each.done for each in accounts)),
    )
    notes = _notes(inputs, result.timeline)
    how_read = in_one_line([account])
    return UserSeries(label, result.values, result.timeline, notes, (*warnings,), how_read, account)


def formula_series(dataset: Dataset, data: DataFile) -> Iterator[UserSeries]:
    """The series of a dataset's formulas. The first bad one is raised, with its label."""
    for label, formula in (dataset.series or {}).items():
        try:
            yield _derived(data, label, formula, dataset.start, dataset.end)
        except InputError as error:
            raise InputError(f"series {label!r}: {error}") from None
