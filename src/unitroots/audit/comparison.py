"""The one rule by which our numbers are compared with the print. Only this module reads it."""

import csv
import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from unitroots.cells import Cell, Computed, Estimate
from unitroots.errors import InputError

VERDICTS = {
    "reproduced": "agrees, and needs no departure",
    "reproduced_with_departure": "agrees under the declared departure, and not as stated",
    "explained": "disagrees, and a finding gives the cause",
    "unexplained": "disagrees, and the cause is unknown",
    "substitute_data": "computed on another vintage or source, so never counted as agreeing",
    "no_data": "the series is not available",
    "illegible": "the scan is unreadable",
    "not_computable": "a number quoted from elsewhere that is not a statistic",
}
AGREEING = ("reproduced", "reproduced_with_departure")
DISAGREEING = ("explained", "unexplained")
STANDARD_ERRORS = 3
# So that a value exactly half a unit from the print agrees, whatever binary rounding does.
_ROUNDING = 1e-12


@dataclass
class Compared:
    """A computed cell beside the print. A cell that the paper does not print has no verdict."""

    table: str
    row: str
    column: str
    stated: float | str | None
    stated_se: float | None
    inferred: float | str | None
    inferred_se: float | None
    departures: list[str]
    note: str
    published: str | None = None
    scan: str = ""
    paper_se: float | None = None
    tolerance: float | None = None
    gap: float | None = None
    # The gap in standard deviations of both simulations and of the print's rounding.
    z: float | None = None
    agrees_as_stated: bool = False
    verdict: str = ""
    findings: list[str] = field(default_factory=list)

    @property
    def ours(self) -> float | str | None:
        return self.stated if self.inferred is None else self.inferred


def printed_unit(printed: str) -> float:
    return float(10.0 ** -len(printed.partition(".")[2]))


def tolerance(estimate: Estimate, printed: str) -> float:
    return STANDARD_ERRORS * math.hypot(estimate.se, estimate.paper_se) + printed_unit(printed) / 2


def agrees(estimate: Estimate, printed: str) -> bool:
    if isinstance(estimate.value, str):
        return estimate.value == printed
    if printed[0] in "<>":
        bound = float(printed[1:])
        return estimate.value < bound if printed[0] == "<" else estimate.value > bound
    return abs(estimate.value - float(printed)) <= tolerance(estimate, printed) + _ROUNDING


def _value_and_error(estimate: Estimate | None) -> tuple[float | str | None, float | None]:
    return (estimate.value, estimate.se) if estimate and estimate.is_defined else (None, None)


def unjudged(cell: Cell) -> Compared:
    stated, inferred = _value_and_error(cell.stated), _value_and_error(cell.inferred)
    undefined = cell.stated is not None and not cell.stated.is_defined
    note = "the statistic is not defined" if undefined else cell.note
    return Compared(cell.table, cell.row, cell.column, *stated, *inferred, [*cell.departures], note)


def judge(cell: Cell, printed: str, scan: str = "clear") -> Compared:
    """Give the verdict, but for a miss leave it `unexplained` until a finding claims the cell."""
    result, reading = unjudged(cell), cell.reading
    result.published, result.scan = printed, scan
    if reading and isinstance(result.ours, float) and printed and printed[0] not in "<>":
        result.gap, result.paper_se = result.ours - float(printed), reading.paper_se
        result.tolerance = None if cell.status else tolerance(reading, printed)
        if reading.paper_se > 0 and not cell.status:
            rounding = printed_unit(printed) / math.sqrt(12)
            result.z = result.gap / math.hypot(reading.se, reading.paper_se, rounding)
    if cell.status or not printed or reading is None or cell.stated is None:
        result.verdict = cell.status or "illegible"
        return result
    twin_agrees = cell.twin is None or agrees(cell.twin, printed)
    result.agrees_as_stated = twin_agrees and agrees(cell.stated, printed)
    if cell.twin and not twin_agrees and agrees(reading, printed):
        result.note = f"the other result that this number stands for is {cell.twin.value}"
    if not (twin_agrees and agrees(reading, printed)):
        result.verdict = "unexplained"
    else:
        result.verdict = "reproduced" if result.agrees_as_stated else "reproduced_with_departure"
    return result


def compare(computed: Computed, published: Path) -> dict[tuple[str, str, str], Compared]:
    """Every printed cell with its verdict, in the order of the file."""
    results = {}
    with published.open(encoding="utf-8", newline="") as stream:
        for line in csv.DictReader(stream):
            place = line["table"], line["row"], line["column"]
            if place not in computed.cells or place in results:
                raise InputError(f"{published.name}: the cell {place} is repeated or not computed")
            scan = "; ".join(filter(None, [line["status"], line["note"]]))
            try:
                results[place] = judge(computed.cells[place], line["published"], scan)
            except ValueError:
                raise InputError(f"{published.name}: the cell {place} is no number") from None
    return results


def _chance_of_missing(cell: Compared) -> float:
    error = math.hypot(
        cell.paper_se or 0, (cell.stated_se if cell.inferred is None else cell.inferred_se) or 0
    )
    if not error or cell.tolerance is None or cell.published is None:
        return 0.0
    # The print's rounding error is taken as uniform over one unit.
    unit, steps = printed_unit(cell.published), (-0.4, -0.2, 0.0, 0.2, 0.4)
    return (
        sum(math.erfc((cell.tolerance + unit * step) / error / math.sqrt(2)) for step in steps) / 5
    )


def scoreboard(cells: Sequence[Compared]) -> dict[str, float]:
    counts = Counter(cell.verdict for cell in cells)
    return {
        "cells": len(cells),
        "compared": sum(counts[verdict] for verdict in (*AGREEING, *DISAGREEING)),
        "as_stated": sum(cell.agrees_as_stated for cell in cells),
        "with_departures": sum(counts[verdict] for verdict in AGREEING),
        **{verdict: counts[verdict] for verdict in VERDICTS},
        "chance_misses": sum(map(_chance_of_missing, cells)),
    }


def total(boards: Iterable[Mapping[str, float]]) -> dict[str, float]:
    sums = scoreboard([])
    for board in boards:
        sums = {name: value + board[name] for name, value in sums.items()}
    return sums
