"""Grids of years by months or quarters, either way round: twelve annual runs are one series."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from unitroots.errors import InputError
from unitroots.reading.cells.fields import DAY, first_day
from unitroots.reading.cells.parts import IN_A_YEAR, Part, is_mistakable, named_part, whole_number
from unitroots.reading.cells.periods import MONTHS_IN, at_grain
from unitroots.reading.cells.stamps import Grain
from unitroots.reading.cells.words import IDENTIFIER, is_named
from unitroots.reading.hints import option
from unitroots.reading.layouts.page import PANEL, Run, Table

_NAMES = {Grain.MONTH: "month", Grain.QUARTER: "quarter", Grain.HALF: "half"}
_Members = list[tuple[int, Run]]


def _either(grain: Grain) -> InputError:
    return InputError(
        f"the {IN_A_YEAR[grain]} values of each year may be its {_NAMES[grain]}s or separate"
        f" series; set {option('layout')} to grid or down"
    )


def _numbered_columns(table: Table, forced: bool) -> dict[str, Part]:
    """Columns that are headed 1 to 12, or not at all."""
    names = list(dict.fromkeys(run.parts[-1] for run in table.runs))
    numbers = [whole_number(name) for name in names]
    headless = all(name.startswith("column ") for name in names)
    for grain in (Grain.MONTH, Grain.QUARTER):
        count = IN_A_YEAR[grain]
        counted = numbers[:count] == [*range(1, count + 1)] and not any(numbers[count:])
        unknown = len(names) - count in (0, 1) and not any(map(named_part, names))
        if (counted and count == 12) or (forced and unknown):
            return {name: Part(grain, number) for number, name in enumerate(names[:count], 1)}
        if counted or (headless and unknown and count == 12):
            raise _either(grain)
    return {}


def _numbered_keys(table: Table, forced: bool) -> dict[str, Part]:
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


def _interleaved(name: tuple[str, ...], grain: Grain, members: _Members) -> Run:
    numbers = np.array([number for number, _ in members])
    # In a year from July to June, January comes after December.
    rolls = np.all(np.diff(numbers) % IN_A_YEAR[grain] == 1)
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
    return Run(
        name or (runs[0].section or "value",),
        at_grain(woven(starts) * DAY, grain),
        woven([run.cells for run in runs]),
        woven([run.kinds for run in runs]),
        woven([run.lines for run in runs]),
        runs[0].section,
        tuple(label for label in runs[0].labels if label in shared),
    )


def as_year_grid(table: Table, forced: bool) -> Table | None:
    if not table.runs or any(run.periods.grains.max() > Grain.SPLIT_YEAR for run in table.runs):
        return None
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
            if sorted(number for number, _ in members) == [*range(1, IN_A_YEAR[grain] + 1)]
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
        if (first := members[0][0]) not in (1, IN_A_YEAR[grain]):
            notes.append(f"each year was taken to start in its {unit} {first}")
        runs = tuple(_interleaved(name, grain, members) for (name, _), members in grids.items())
        return replace(table, layout=f"year by {unit}", runs=runs, notes=(*table.notes, *notes))
    return None
