"""Grids of years by months or quarters, either way round: twelve annual runs are one series."""

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from unitroots.errors import InputError
from unitroots.reading.cells.fields import DAY, first_day
from unitroots.reading.cells.numbers import Numerals
from unitroots.reading.cells.parts import IN_A_YEAR, Part, is_mistakable, named_part, whole_number
from unitroots.reading.cells.periods import MONTHS_IN, at_grain
from unitroots.reading.cells.stamps import Grain
from unitroots.reading.cells.words import IDENTIFIER, QUARTER, SUMMARY, is_named
from unitroots.reading.hints import option
from unitroots.reading.layouts.page import PANEL, RawSeries, SeriesTable

_NAMES = {Grain.MONTH: "month", Grain.QUARTER: "quarter", Grain.HALF: "half"}
_ROMAN = {
    "I": 1, "II": 2, "III": 3, "IV": 4, "V": 5, "VI": 6,
    "VII": 7, "VIII": 8, "IX": 9, "X": 10, "XI": 11, "XII": 12,
}  # fmt: skip
_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"
_Members = list[tuple[int, RawSeries]]


def _either(grain: Grain) -> InputError:
    return InputError(
        f"the {IN_A_YEAR[grain]} values of each year may be its {_NAMES[grain]}s or separate"
        f" series; set {option('layout')} to grid or down"
    )


def _names(table: SeriesTable, count: int) -> list[str]:
    """The names that may be those of a year's `count` parts, perhaps with one more after them."""
    for place in (-1, 0):
        names = list(dict.fromkeys(run.parts[place] for run in table.runs))
        if len(names) < 20:
            names = [name for name in names if not is_named(SUMMARY, name)]
            if len(names) - count in (0, 1) and sum(bool(named_part(n)) for n in names) < count:
                return names[:count]
    return []


def _is_annual(table: SeriesTable) -> bool:
    calendars = {run.periods for run in table.runs}
    return bool(calendars) and all(each.grains.max() <= Grain.SPLIT_YEAR for each in calendars)


def _move_as_months(table: SeriesTable, names: list[str]) -> bool:
    """Whether each of twelve series is about as near to the next as to its own next year."""
    runs = [next(run for run in table.runs if name in run.parts) for name in names]
    columns = [Numerals(run.cells[:200].tolist()) for run in runs]
    values = [each.values(each.decimal_evidence()[0] or ".") for each in columns]
    grid = np.column_stack([each[: min(map(len, values))] for each in values])
    grid = grid[np.all(np.abs(grid) < 1e300, axis=1)]
    if len(grid) < 3:
        return False
    monthly, yearly = (np.abs(np.diff(grid, axis=axis)).mean() for axis in (1, 0))
    # Seasons part the months too, but then December lies close to January.
    turn, opposite = (np.abs(grid - np.roll(grid, by, axis=1)).mean(axis=0) for by in (1, 6))
    return bool(monthly <= 1.5 * yearly or turn.max() <= 0.7 * opposite.mean())


def with_warning_of_parts(table: SeriesTable) -> SeriesTable:
    """The table with a warning if its twelve series, or four, may be months or quarters."""
    if not _is_annual(table):
        return table
    if (names := _names(table, 12)) and _move_as_months(table, names):
        unit = "month"
    elif (names := _names(table, 4)) and all(
        any(is_named(QUARTER, word) for word in name.split()) for name in names
    ):
        unit = "quarter"
    else:
        return table
    warning = (
        f"{names[0]!r} to {names[-1]!r} were read as annual series, but may be the {unit}s of"
        f" one; set {option('layout')} to grid if they are, or else to down or across"
    )
    return replace(table, warnings=(*table.warnings, warning))


def _numbered_columns(table: SeriesTable, forced: bool) -> dict[str, Part]:
    """Columns that are headed 1 to 12, or in unknown words, or not at all."""
    names = list(dict.fromkeys(run.parts[-1] for run in table.runs))
    roman = _ROMAN if _ROMAN.keys() <= set(names) else {}
    numbers = [roman.get(name) or whole_number(name) for name in names]
    headless = all(name.startswith("column ") for name in names)
    for grain in (Grain.MONTH, Grain.QUARTER):
        count = IN_A_YEAR[grain]
        counted = numbers[:count] == [*range(1, count + 1)] and not any(numbers[count:])
        unknown = names[:count] if counted else _names(table, count)
        if (counted and count == 12) or (forced and unknown):
            return {name: Part(grain, number) for number, name in enumerate(unknown, 1)}
        if counted or (headless and unknown and count == 12):
            raise _either(grain)
    return {}


def _with_initials_spelled(table: SeriesTable) -> SeriesTable:
    """Months that are headed J, F, M and so on, or as in Spanish or Italian."""
    if not re.fullmatch(
        "[JEG]FMAM[JG][JL]ASOND", "".join(run.parts[-1] for run in table.runs[:12])
    ):
        return table
    months = [
        replace(run, parts=(*run.parts[:-1], name))
        for run, name in zip(table.runs, _MONTHS.split(), strict=False)
    ]
    return replace(table, runs=(*months, *table.runs[12:]))


def _numbered_keys(table: SeriesTable, forced: bool) -> dict[str, Part]:
    """A key from 1 to 4 or 1 to 12, under a heading that may mean the quarter or month."""
    numbers = defaultdict[str, set[int]](set)
    for run in table.runs if table.layout == PANEL else ():
        for heading, _, number in (
            text.rpartition(" ") for text in run.parts if text not in run.labels
        ):
            if heading and (value := whole_number(number)) is not None:
                numbers[heading].add(value)
    for heading, found in numbers.items():
        for grain in (Grain.MONTH, Grain.QUARTER):
            if found == {*range(1, IN_A_YEAR[grain] + 1)} and not is_named(IDENTIFIER, heading):
                if not forced:
                    raise _either(grain)
                return {f"{heading} {number}": Part(grain, number) for number in found}
    return {}


def _part(text: str, names: Collection[str], forced: bool) -> Part | None:
    part = named_part(text)
    if part is None or forced:
        return part
    quintile = part.grain == Grain.QUARTER and f"{text[:-1]}5" in names
    # T1 to T4 are quarters in French and Spanish, and they are asked about below.
    return None if quintile or (is_mistakable(text) and text[0] not in "Tt") else part


def _fill_a_year(numbers: list[int], grain: Grain) -> bool:
    """All the parts of a year, or a month for each quarter: Mar, Jun, Sep and Dec."""
    quarterly = grain == Grain.MONTH and numbers[0] <= 3 and numbers == [*range(numbers[0], 13, 3)]
    return quarterly or numbers == [*range(1, IN_A_YEAR[grain] + 1)]


def _interleaved(name: tuple[str, ...], grain: Grain, members: _Members) -> RawSeries:
    numbers = np.array([number for number, _ in members])
    # In a year from July to June, January comes after December.
    rolls = np.all(np.diff(numbers) % IN_A_YEAR[grain] == IN_A_YEAR[grain] // numbers.size)
    starts = [
        first_day(
            run.periods.years() + (rolls and number < numbers[0]),
            (number - 1) * MONTHS_IN[grain] + 1,
        )
        for number, run in members
    ]
    runs = [run for _, run in members]

    def woven(pieces: list[np.ndarray]) -> np.ndarray:
        return np.column_stack(pieces).ravel()

    shared = set.intersection(*(set(run.labels) for run in runs))
    return RawSeries(
        name or (runs[0].section or "value",),
        at_grain(woven(starts) * DAY, grain),
        woven([run.cells for run in runs]),
        woven([run.kinds for run in runs]),
        woven([run.lines for run in runs]),
        runs[0].section,
        tuple(label for label in runs[0].labels if label in shared),
    )


def as_year_grid(table: SeriesTable, forced: bool) -> SeriesTable | None:
    """Annual series named for months or quarters, joined into finer ones; None if they are not."""
    if not _is_annual(table):
        return None
    table = _with_initials_spelled(table)
    numbered = _numbered_keys(table, forced) or _numbered_columns(table, forced)
    found = {grain: defaultdict[tuple[tuple[str, ...], str], _Members](list) for grain in IN_A_YEAR}
    names = {text for run in table.runs for text in run.parts}
    for run in table.runs:
        for text in run.parts[::-1]:
            if part := numbered.get(text) or _part(text, names, forced):
                rest = tuple(other for other in run.parts if other != text)
                found[part.grain][rest, run.section].append((part.number, run))
                break
    for grain, unit in _NAMES.items():
        grids = {
            key: members
            for key, members in found[grain].items()
            if _fill_a_year(sorted(number for number, _ in members), grain)
            and len({len(run.cells) for _, run in members}) == 1
        }
        used = {id(run) for members in grids.values() for _, run in members}
        # Q1 to Q4 among many other columns are only names.
        if not grids or (len(used) < len(table.runs) / 2 and not forced):
            continue
        members = next(iter(grids.values()))
        if not forced and any(map(is_mistakable, members[0][1].parts[-1:])):
            raise _either(grain)
        left = list(dict.fromkeys(run.parts[-1] for run in table.runs if id(run) not in used))
        notes = [f"left out beside the {unit}s: {', '.join(left[:10])}"] if left else []
        if (first := members[0][0]) not in (min(number for number, _ in members), IN_A_YEAR[grain]):
            notes.append(f"each year was taken to start in its {unit} {first}")
        runs = tuple(_interleaved(name, grain, members) for (name, _), members in grids.items())
        return replace(table, layout=f"year by {unit}", runs=runs, notes=(*table.notes, *notes))
    return None
