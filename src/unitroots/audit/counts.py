"""The counts of verdicts. What was found by search is never added to the rest unsaid."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass

from unitroots.audit.comparison import (
    AGREEING,
    DISAGREEING,
    FIRM,
    VERDICTS,
    Compared,
    printed_unit,
)


@dataclass(frozen=True)
class Scoreboard:
    """How many of a paper's printed cells have each verdict."""

    cells: int
    compared: int
    # Besides `reproduced`, this has the few that miss under the departure of their block.
    as_stated: int
    # Both agreeing verdicts, whatever their certainty.
    with_departures: int
    reproduced: int
    reproduced_with_departure: int
    explained: int
    unexplained: int
    substitute_data: int
    no_data: int
    illegible: int
    not_computable: int
    chance_misses: float
    # The two verdicts that rest on findings, by certainty. Release 1.0.0 did not store these.
    firm_departures: int = 0
    searched_departures: int = 0
    firm_explained: int = 0
    searched_explained: int = 0
    # The rest came with release 1.2.0. Printed numbers that were repaired from context, and those
    # that could not be read. The verdict `illegible` has only such as are on the paper's own data.
    repaired: int = 0
    unreadable: int = 0
    # Agreeing cells that are printed as exactly 0 or 1, which is easy to match:
    zeros_and_ones: int = 0
    # Legible cells that were computed on the authors' own draws, and those equal to the print:
    replayed: int = 0
    replayed_to_the_digit: int = 0

    @property
    def clear(self) -> int:
        """The printed numbers that were read from the scan without repair."""
        return self.cells - self.repaired - self.unreadable

    @property
    def firm(self) -> int:
        """The cells that agree as stated, or with departures that are shown or likely."""
        return self.reproduced + self.firm_departures


def _chance_of_missing(cell: Compared) -> float:
    """The probability that simulation noise alone puts this cell outside its tolerance."""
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


def _is_zero_or_one(cell: Compared) -> bool:
    return bool(re.fullmatch(r"[01]\.0+", cell.published or ""))


def scoreboard(cells: Sequence[Compared]) -> Scoreboard:
    """The counts for these printed cells."""
    counts = Counter(cell.verdict for cell in cells)
    firm = Counter(cell.verdict for cell in cells if cell.certainty in FIRM)
    searched = counts - firm
    return Scoreboard(
        cells=len(cells),
        compared=sum(counts[verdict] for verdict in (*AGREEING, *DISAGREEING)),
        as_stated=sum(cell.agrees_as_stated for cell in cells),
        with_departures=sum(counts[verdict] for verdict in AGREEING),
        **{verdict: counts[verdict] for verdict in VERDICTS},
        chance_misses=sum(map(_chance_of_missing, cells)),
        firm_departures=firm["reproduced_with_departure"],
        searched_departures=searched["reproduced_with_departure"],
        firm_explained=firm["explained"],
        searched_explained=searched["explained"],
        repaired=sum(cell.transcription == "repaired" for cell in cells),
        unreadable=sum(cell.transcription == "illegible" for cell in cells),
        zeros_and_ones=sum(cell.verdict in AGREEING and _is_zero_or_one(cell) for cell in cells),
        replayed=sum(cell.is_replayed for cell in cells),
        replayed_to_the_digit=sum(cell.replays_to_the_digit for cell in cells),
    )


def total(boards: Iterable[Scoreboard]) -> Scoreboard:
    """The scoreboard of several papers together."""
    return Scoreboard(*map(sum, zip(*map(astuple, [scoreboard([]), *boards]), strict=True)))
