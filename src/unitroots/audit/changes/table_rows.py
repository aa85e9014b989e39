"""The entries that differ between two CSV files with a row for each series, test or estimate.

Columns are told apart by their names, so a table that is added later needs no code here. A column
that only one file has is passed over, since a later release adds columns.
"""

import csv
import math
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path

from unitroots.audit.changes.change import Change, ChangeKind, is_within_error

# The columns that say which row it is.
_KEYS = ("series", "differences", "trend", "test", "frequency", "model", "lag_rule")
_KEYS_OF_ESTIMATES = ("process", "length", "root", "test", "measure", "level")
_STAR_LEVELS = (0.01, 0.05, 0.10)
# By how their names begin: the columns that move with the seed.
_SIMULATED = ("pvalue", "qvalue", "critical")
_PERIODS = ("start", "end")

_Row = Mapping[str, str]


def _key_columns(columns: list[str]) -> list[str]:
    if "measure" in columns:
        return [name for name in _KEYS_OF_ESTIMATES if name in columns]
    # In the table of verdicts, `differences` is the advice.
    return ["series"] if "advice" in columns else [name for name in _KEYS if name in columns]


def _rows(path: Path) -> dict[str, _Row]:
    """The rows by their keys. Rows with the same keys, as for a test run twice, are numbered."""
    with path.open(encoding="utf-8", newline="", errors="replace") as stream:
        reader = csv.DictReader(stream, restval="")
        columns, lines = list(reader.fieldnames or ()), list(reader)
    keys, seen = _key_columns(columns), Counter[str]()
    rows: dict[str, _Row] = {}
    for line in lines:
        # A release that adds a key leaves it empty in the rows that it had before.
        key = ", ".join(filter(None, (line.get(name) for name in keys)))
        seen[key] += 1
        rows[key if seen[key] == 1 else f"{key} #{seen[key]}"] = {
            name: line[name] for name in columns
        }
    return rows


def _number(text: str | None) -> float | None:
    try:
        number = float(text or "")
    except ValueError:
        return None
    return number if math.isfinite(number) else None


def _stars(pvalue: str) -> str | None:
    if (number := _number(pvalue)) is None:
        return None
    return "*" * sum(number <= level for level in _STAR_LEVELS) or "none"


def _standard_error(row: _Row, column: str) -> float | None:
    return _number(row.get("se" if column == "value" else f"{column}_se"))


def _kind(column: str, old: _Row, new: _Row) -> ChangeKind:
    """What it means that this column differs between the two rows."""
    if column == "verdict" or (column == "order" and "verdict" not in old):
        return ChangeKind.VERDICT
    if column == "break_date":
        return ChangeKind.BREAK_DATE
    before, now = _number(old[column]), _number(new[column])
    if column in _PERIODS or (before is None) != (now is None):
        return ChangeKind.CELL
    if before is None or now is None:
        return ChangeKind.WORDING
    old_se, new_se = _standard_error(old, column), _standard_error(new, column)
    if is_within_error(before, now, old_se or 0.0, new_se or 0.0):
        return ChangeKind.NOISE
    if column.startswith(_SIMULATED) and (old_se is None or new_se is None):
        return ChangeKind.SIMULATED
    return ChangeKind.CELL


def _row_changes(subject: str, old: _Row, new: _Row) -> Iterator[Change]:
    for column in old:
        # A standard error moves with its estimate.
        if column not in new or old[column] == new[column] or column.split("_")[-1] == "se":
            continue
        kind = _kind(column, old, new)
        named = subject if column in ("verdict", "break_date") else f"{subject}, {column}"
        yield Change(kind, named, old[column] or None, new[column] or None)
        # The table of verdicts shows no stars.
        if column == "pvalue" and "advice" not in old:
            stars = _stars(old[column]), _stars(new[column])
            if stars[0] != stars[1]:
                yield Change(ChangeKind.STARS, subject, *stars)


def changed_rows(table: str, old: Path, new: Path) -> Iterator[Change]:
    """The changes between two versions of one CSV file."""
    before, now = _rows(old), _rows(new)
    for key in {**before, **now}:
        subject = f"{table} {key}"
        if key not in now:
            yield Change(ChangeKind.ROW, subject, "present", None)
        elif key not in before:
            yield Change(ChangeKind.ROW, subject, None, "present")
        else:
            yield from _row_changes(subject, before[key], now[key])
