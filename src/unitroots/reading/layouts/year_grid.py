"""Grids of years by months or quarters, either way round: twelve annual series are one series."""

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
from unitroots.reading.cells.words import IDENTIFIER, MONTHS, QUARTER, SUMMARY, is_named
from unitroots.reading.hints import option
from unitroots.reading.layouts.page import SAMPLE
from unitroots.reading.layouts.table import PANEL, RawSeries, SeriesTable

_NAMES = {Grain.MONTH: "month", Grain.QUARTER: "quarter", Grain.HALF: "half"}
_YEAR = IN_A_YEAR[Grain.MONTH]
_ROMAN = {name: n for n, name in enumerate("I II III IV V VI VII VIII IX X XI XII".split(), 1)}  # noqa: SIM905
_QUARTERLY = ([1, 4, 7, 10], [2, 5, 8, 11], [3, 6, 9, 12])
_NEAR = 1.5  # times a year's change, from month to month: "twelve unlike series"
_ROUND_THE_YEAR = 0.7  # times the gap to the opposite month: "seasons in unknown words"
_Members = list[tuple[int, RawSeries]]


def _either(grain: Grain) -> InputError:
    return InputError(
        f"the {IN_A_YEAR[grain]} values of each year may be its {_NAMES[grain]}s or separate"
        f" series; set {option('layout')} to grid or down"
    )


def _names(table: SeriesTable, count: int) -> list[str]:
    """The names that may be those of a year's `count` parts, perhaps with one more after them."""
    for place in (-1, 0):
        names = list(dict.fromkeys(raw.parts[place] for raw in table.raws))
        names = [name for name in names[: 2 * _YEAR] if not is_named(SUMMARY, name)]
        if len(names) - count in (0, 1) and sum(bool(named_part(n)) for n in names) < count:
            return names[:count]
    return []


def _is_annual(table: SeriesTable) -> bool:
    calendars = {raw.periods for raw in table.raws}
    return bool(calendars) and all(each.grains.max() <= Grain.SPLIT_YEAR for each in calendars)


@np.errstate(all="ignore")
def _move_as_months(table: SeriesTable, names: list[str]) -> bool:
    """Whether each of twelve series is about as near to the next as to its own next year."""
    raws = [next(raw for raw in table.raws if name in raw.parts) for name in names]
    values = [Numerals(raw.cells[:SAMPLE].tolist()).likeliest() for raw in raws]
    grid = np.column_stack([each[: min(map(len, values))] for each in values])
    grid = grid[np.isfinite(grid).all(axis=1)]
    if len(grid) <= 2:
        return False
    monthly, yearly = (np.abs(np.diff(grid, axis=axis)).mean() for axis in (1, 0))
    # Seasons part the months too, but then December lies close to January.
    turn, opposite = (np.abs(grid - np.roll(grid, by, axis=1)).mean(axis=0) for by in (1, 6))
    return bool(monthly <= _NEAR * yearly or turn.max() <= _ROUND_THE_YEAR * opposite.mean())


def with_warning_of_parts(table: SeriesTable) -> SeriesTable:
    """The table with a warning if its twelve series, or four, may be months or quarters."""
    if not _is_annual(table):
        return table
    months, quarters = (_names(table, IN_A_YEAR[each]) for each in (Grain.MONTH, Grain.QUARTER))
    if months and _move_as_months(table, months):
        names, unit = months, "month"
    elif quarters and all(any(is_named(QUARTER, word) for word in q.split()) for q in quarters):
        names, unit = quarters, "quarter"
    else:
        return table
    warning = (
        f"{names[0]!r} to {names[-1]!r} were read as annual series, but may be the {unit}s of"
        f" one; set {option('layout')} to grid if they are, or else to down or across"
    )
    return replace(table, warnings=(*table.warnings, warning))


def _numbered_columns(table: SeriesTable, forced: bool) -> dict[str, Part]:
    """Columns that are headed 1 to 12, or in unknown words, or not at all."""
    names = list(dict.fromkeys(raw.parts[-1] for raw in table.raws))
    roman = _ROMAN if _ROMAN.keys() <= set(names) else {}
    numbers = [roman.get(name) or whole_number(name) for name in names]
    headless = all(name.startswith("column ") for name in names)
    for grain in (Grain.MONTH, Grain.QUARTER):
        count = IN_A_YEAR[grain]
        counted = numbers[:count] == [*range(1, count + 1)] and not any(numbers[count:])
        unknown = names[:count] if counted else _names(table, count)
        if (counted and count == _YEAR) or (forced and unknown):
            return {name: Part(grain, number) for number, name in enumerate(unknown, 1)}
        if counted or (headless and unknown and count == _YEAR):
            raise _either(grain)
    return {}


def _with_initials_spelled(table: SeriesTable) -> SeriesTable:
    """Months that are headed J, F, M and so on, or as in Spanish or Italian."""
    initials = "".join(raw.parts[-1] for raw in table.raws[:_YEAR])
    if not re.fullmatch("[JEG]FMAM[JG][JL]ASOND", initials):
        return table
    pairs = zip(table.raws, MONTHS, strict=False)
    months = [replace(raw, parts=(*raw.parts[:-1], name)) for raw, name in pairs]
    return replace(table, raws=(*months, *table.raws[_YEAR:]))


def _numbered_keys(table: SeriesTable, forced: bool) -> dict[str, Part]:
    """A key from 1 to 4 or 1 to 12, under a heading that may mean the quarter or month."""
    numbers = defaultdict[str, set[int]](set)
    for raw in table.raws if table.layout == PANEL else ():
        for text in [text for text in raw.parts if text not in raw.labels]:
            heading, _, number = text.rpartition(" ")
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
    # T1 to T4 are quarters in French and Spanish, and they are asked about below.
    is_a_name = is_mistakable(text) and text[0] not in "Tt"
    part = named_part(text)
    is_a_quintile = part and part.grain == Grain.QUARTER and f"{text[:-1]}5" in names
    return None if (is_a_name or is_a_quintile) and not forced else part


def _interleaved(name: tuple[str, ...], grain: Grain, members: _Members) -> RawSeries:
    numbers = np.array([number for number, _ in members])
    # In a year from July to June, January comes after December.
    rolls = np.all(np.diff(numbers) % IN_A_YEAR[grain] == IN_A_YEAR[grain] // numbers.size)
    raws = [raw for _, raw in members]
    years = np.column_stack([raw.periods.years() for raw in raws])
    years += rolls & (numbers < numbers[0])
    starts = first_day(years, (numbers - 1) * MONTHS_IN[grain] + 1).ravel()
    shared = set.intersection(*(set(raw.labels) for raw in raws))
    return RawSeries(
        name or (raws[0].section or "value",),
        tuple(column for raw in raws for column in raw.columns),
        at_grain(starts * DAY, grain),
        np.column_stack([raw.cells for raw in raws]).ravel(),
        np.column_stack([raw.kinds for raw in raws]).ravel(),
        np.column_stack([raw.lines for raw in raws]).ravel(),
        raws[0].section,
        tuple(label for label in raws[0].labels if label in shared),
    )


def as_year_grid(table: SeriesTable, forced: bool) -> SeriesTable | None:
    """Annual series named for months or quarters, joined into finer ones; None if they are not."""
    if not _is_annual(table):
        return None
    table = _with_initials_spelled(table)
    numbered = _numbered_keys(table, forced) or _numbered_columns(table, forced)
    found = {grain: defaultdict[tuple[tuple[str, ...], str], _Members](list) for grain in IN_A_YEAR}
    names = {text for raw in table.raws for text in raw.parts}
    for raw in table.raws:
        for text in raw.parts[::-1]:
            if part := numbered.get(text) or _part(text, names, forced):
                rest = tuple(other for other in raw.parts if other != text)
                found[part.grain][rest, raw.section].append((part.number, raw))
                break
    for grain, unit in _NAMES.items():
        # All the parts of a year, or a month for each quarter: Mar, Jun, Sep and Dec.
        whole = [[*range(1, IN_A_YEAR[grain] + 1)], *(_QUARTERLY if grain == Grain.MONTH else ())]
        grids = {
            key: members
            for key, members in found[grain].items()
            if sorted(number for number, _ in members) in whole
            and len({len(raw.cells) for _, raw in members}) == 1
        }
        used = {id(raw) for members in grids.values() for _, raw in members}
        # Q1 to Q4 among many other columns are only names.
        if not grids or (len(used) < len(table.raws) / 2 and not forced):
            continue
        members = next(iter(grids.values()))
        if not forced and any(map(is_mistakable, members[0][1].parts[-1:])):
            raise _either(grain)
        notes = table.notes
        if (first := members[0][0]) not in (min(number for number, _ in members), IN_A_YEAR[grain]):
            notes += (f"each year was taken to start in its {unit} {first}",)
        raws = tuple(_interleaved(name, grain, members) for (name, _), members in grids.items())
        return replace(table, layout=f"year by {unit}", raws=raws, notes=notes)
    return None
