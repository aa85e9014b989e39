"""The one rule by which our numbers are compared with the print.

No other module reads the printed numbers in data/published.
"""

import csv
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from pathlib import Path

from unitroots.cells import REPLAYED, Cell, Computed, Estimate
from unitroots.errors import InputError

VERDICTS = {
    "reproduced": "agrees, and needs no departure",
    "reproduced_with_departure": "agrees under the declared departure, and not as stated",
    "explained": "disagrees, and a finding gives the cause",
    "unexplained": "disagrees, and the cause is unknown",
    "substitute_data": "computed on another vintage or source, so never counted as agreeing",
    "no_data": "the series is not available",
    "illegible": "the scan is unreadable",
    "not_computable": "a number quoted from elsewhere, and not a result of the paper",
}
AGREEING = ("reproduced", "reproduced_with_departure")
DISAGREEING = ("explained", "unexplained")
STANDARD_ERRORS = 3
# So that a value exactly half a unit from the print agrees, whatever binary rounding does.
_ROUNDING = 1e-12


# The table, row and column of a cell.
CellKey = tuple[str, str, str]


class Certainty(StrEnum):
    """How sure a finding is, from the strongest to the weakest."""

    SHOWN = "shown"
    LIKELY = "likely"
    SEARCHED = "found by search"
    OPEN = "open"


CERTAINTIES = {
    Certainty.SHOWN: "the print or a proof leaves no other reading",
    Certainty.LIKELY: "there is evidence from cells or facts to which it was not fitted",
    Certainty.SEARCHED: "picked because it fits these cells, so it may not be what was run",
    Certainty.OPEN: "no cause is known",
}
FIRM = (Certainty.SHOWN, Certainty.LIKELY)


def weakest(certainties: Iterable[Certainty]) -> Certainty | None:
    """The least sure of these certainties, or None if there are none."""
    return max(certainties, key=list(Certainty).index, default=None)


@dataclass(frozen=True)
class Compared:
    """A computed cell beside the print. A cell that the paper does not print has no verdict."""

    table: str
    row: str
    column: str
    stated: float | str | None
    stated_se: float | None
    inferred: float | str | None
    inferred_se: float | None
    departures: Sequence[str]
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
    findings: Sequence[str] = ()
    # The weakest among the findings that the verdict needs. None if it needs none.
    certainty: Certainty | None = None
    # Our value on the authors' own random draws, where those are known. No verdict rests on it.
    replayed: float | None = None

    @property
    def transcription(self) -> str:
        """How the printed number was read: "clear", "repaired" from context, or "illegible"."""
        return self.scan.partition(";")[0]

    @property
    def is_replayed(self) -> bool:
        """Whether there is both a replayed value and a legible print to set it against."""
        return self.replayed is not None and bool(self.published)

    @property
    def replays_to_the_digit(self) -> bool:
        """Whether the replayed value is within half a printed unit of the print."""
        if self.replayed is None or not self.published:
            return False
        return agrees(Estimate(self.replayed), self.published)

    @property
    def key(self) -> CellKey:
        return self.table, self.row, self.column

    @property
    def ours(self) -> float | str | None:
        """The value on which the verdict rests: under the departure, if there is one."""
        return self.stated if self.inferred is None else self.inferred


def printed_unit(printed: str) -> float:
    """The size of a printed number's last digit: 0.01 for "-3.14"."""
    return float(10.0 ** -len(printed.partition(".")[2]))


def tolerance(estimate: Estimate, printed: str) -> float:
    """The widest gap that still agrees: three combined standard errors and half a printed unit."""
    return STANDARD_ERRORS * math.hypot(estimate.se, estimate.paper_se) + printed_unit(printed) / 2


def agrees(estimate: Estimate, printed: str) -> bool:
    """Whether our value agrees with the print. Text must be equal, and a bound must hold."""
    if isinstance(estimate.value, str):
        return estimate.value == printed
    if printed[0] in "<>":
        bound = float(printed[1:])
        return estimate.value < bound if printed[0] == "<" else estimate.value > bound
    return abs(estimate.value - float(printed)) <= tolerance(estimate, printed) + _ROUNDING


def _value_and_error(estimate: Estimate | None) -> tuple[float | str | None, float | None]:
    return (estimate.value, estimate.se) if estimate and estimate.is_defined else (None, None)


def unjudged(cell: Cell) -> Compared:
    """A computed cell without a printed number beside it, and so without a verdict."""
    stated, inferred = _value_and_error(cell.stated), _value_and_error(cell.inferred)
    undefined = cell.stated is not None and not cell.stated.is_defined
    note = "the statistic is not defined" if undefined else cell.note
    return Compared(cell.table, cell.row, cell.column, *stated, *inferred, cell.departures, note)


def _measured(result: Compared, cell: Cell, printed: str) -> Compared:
    """The result with its gap to the print and its tolerance, where both sides are numbers."""
    reading = cell.reading
    if not (reading and isinstance(result.ours, float) and printed and printed[0] not in "<>"):
        return result
    gap = result.ours - float(printed)
    result = replace(result, gap=gap, paper_se=reading.paper_se)
    if cell.status:
        return result
    rounding = printed_unit(printed) / math.sqrt(12)
    z = gap / math.hypot(reading.se, reading.paper_se, rounding) if reading.paper_se else None
    return replace(result, tolerance=tolerance(reading, printed), z=z)


def judge(cell: Cell, printed: str, scan: str = "clear") -> Compared:
    """A cell with its verdict. A miss stays `unexplained` until a finding gives its cause."""
    result = _measured(replace(unjudged(cell), published=printed, scan=scan), cell, printed)
    if cell.status or not printed or cell.reading is None or cell.stated is None:
        return replace(result, verdict=cell.status or "illegible")
    twin_agrees = cell.twin is None or agrees(cell.twin, printed)
    result = replace(result, agrees_as_stated=twin_agrees and agrees(cell.stated, printed))
    if not agrees(cell.reading, printed):
        return replace(result, verdict="unexplained")
    if cell.twin and not twin_agrees:
        note = f"the other result that this number stands for is {cell.twin.value}"
        return replace(result, verdict="unexplained", note=note)
    verdict = "reproduced" if result.agrees_as_stated else "reproduced_with_departure"
    return replace(result, verdict=verdict)


def with_replay(cell: Compared, computed: Computed, prefix: str = REPLAYED) -> Compared:
    """The cell with its value on the authors' own draws, from the table with this prefix."""
    found = computed.cells.get((prefix + cell.table, cell.row, cell.column))
    return replace(cell, replayed=found.stated.number if found and found.stated else None)


def compare(computed: Computed, published: Path) -> dict[CellKey, Compared]:
    """Every printed cell with its verdict, in the order of the file."""
    results = {}
    with published.open(encoding="utf-8", newline="") as stream:
        for line in csv.DictReader(stream):
            key = line["table"], line["row"], line["column"]
            if key not in computed.cells or key in results:
                raise InputError(f"{published.name}: the cell {key} is repeated or not computed")
            scan = "; ".join(filter(None, [line["status"], line["note"]]))
            try:
                judged = judge(computed.cells[key], line["published"], scan)
            except ValueError:
                raise InputError(f"{published.name}: the cell {key} is no number") from None
            results[key] = with_replay(judged, computed)
    return results
