"""The cells of a paper or a study that differ between two runs."""

from collections.abc import Iterator
from pathlib import Path

from unitroots.audit.changes.change import Change, ChangeKind, is_within_error
from unitroots.audit.comparison import CellKey, Compared
from unitroots.audit.paper_record import Comparison
from unitroots.records import load_record

# How the papers' tables name the column of a break date.
_BREAK_DATE = "stat=Tb"


def _cells(path: Path) -> dict[CellKey, Compared]:
    return {cell.key: cell for cell in load_record(Comparison, path).cells}


def _kind_of_move(
    column: str, old: object, new: object, old_se: float | None, new_se: float | None
) -> ChangeKind:
    if _BREAK_DATE in column.split(";"):
        return ChangeKind.BREAK_DATE
    if not isinstance(old, float) or not isinstance(new, float):
        return ChangeKind.CELL
    is_noise = is_within_error(old, new, old_se or 0.0, new_se or 0.0)
    return ChangeKind.NOISE if is_noise else ChangeKind.CELL


def _cell_changes(subject: str, old: Compared, new: Compared) -> Iterator[Change]:
    if old.verdict != new.verdict:
        yield Change(ChangeKind.VERDICT, subject, old.verdict or None, new.verdict or None)
    if old.published != new.published:
        yield Change(ChangeKind.CELL, f"{subject}, printed", old.published, new.published)
    for name, values in (
        (subject, (old.stated, new.stated, old.stated_se, new.stated_se)),
        (f"{subject}, inferred", (old.inferred, new.inferred, old.inferred_se, new.inferred_se)),
    ):
        if values[0] != values[1]:
            yield Change(_kind_of_move(old.column, *values), name, *values[:2])


def changed_cells(paper: str, old: Path, new: Path) -> Iterator[Change]:
    """The changes between two files `comparison.json` of one paper."""
    before, now = _cells(old), _cells(new)
    for key in {**before, **now}:
        subject = f"{paper} {' '.join(key)}"
        if key not in now:
            yield Change(ChangeKind.ROW, subject, "present", None)
        elif key not in before:
            yield Change(ChangeKind.ROW, subject, None, "present")
        else:
            yield from _cell_changes(subject, before[key], now[key])
