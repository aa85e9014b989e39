"""Comparing stored numbers with those of another run."""

import csv
import math
from collections.abc import Iterator
from pathlib import Path

# Sums may be ordered differently on another processor. That moves an exact value in its last
# digits, and now and then one simulated draw across a critical value.
ABSOLUTE_TOLERANCE, RELATIVE_TOLERANCE = 1e-4, 1e-5


def same_number(first: str, second: str) -> bool:
    """Whether two entries of a CSV file are the same text, or numbers within the tolerances."""
    try:
        one, other = float(first), float(second)
    except ValueError:
        return first == second
    tolerances = {"rel_tol": RELATIVE_TOLERANCE, "abs_tol": ABSOLUTE_TOLERANCE}
    return first == second or math.isclose(one, other, **tolerances)


def _rows(path: Path) -> list[list[str]]:
    with path.open(encoding="utf-8", newline="", errors="replace") as stream:
        return list(csv.reader(stream))


def differing_numbers(results: Path, recomputed: Path, later_code: bool = False) -> Iterator[str]:
    """The first difference in each CSV file that was built again. Later code may add columns."""
    for fresh in sorted(recomputed.rglob("*.csv")):
        name = fresh.relative_to(recomputed)
        if not (results / name).exists():
            continue
        ours, theirs = _rows(results / name), _rows(fresh)
        if later_code and ours:
            theirs = [row[: len(ours[0])] for row in theirs]
        if list(map(len, ours)) != list(map(len, theirs)):
            yield f"{name} has another shape"
            continue
        differences = (
            f"{name}, line {line}: {old} is now {new}"
            for line, rows in enumerate(zip(ours, theirs, strict=True), 1)
            for old, new in zip(*rows, strict=True)
            if not same_number(old, new)
        )
        if first := next(differences, None):
            yield first
