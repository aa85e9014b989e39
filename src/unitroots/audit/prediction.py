"""The one way in which a reading found by search can become `likely`."""

from collections.abc import Iterable
from dataclasses import dataclass

from unitroots.audit.comparison import AGREEING, DISAGREEING, Compared

_LEVEL = 0.01
_LEAST_SHARE = 0.95


@dataclass(frozen=True)
class Prediction:
    """How a departure fares on cells that took no part in the search for it."""

    compared: int
    agree: int
    # Only these tell the two readings apart: cells that agree under just one of them.
    only_with_it: int
    only_as_stated: int

    @classmethod
    def of(cls, departure: str, held_out: Iterable[Compared]) -> "Prediction":
        """The counts on these cells.

        A cell with a second departure is left out, since either might be what mends it.
        """
        cells = [
            cell
            for cell in held_out
            if tuple(cell.departures) == (departure,) and cell.verdict in (*AGREEING, *DISAGREEING)
        ]
        pairs = [(cell.verdict in AGREEING, cell.agrees_as_stated) for cell in cells]
        agree = sum(with_it for with_it, _ in pairs)
        return cls(len(cells), agree, pairs.count((True, False)), pairs.count((False, True)))

    @property
    def succeeds(self) -> bool:
        """Whether nearly all cells agree, and the departure wins a sign test against the text."""
        telling = self.only_with_it + self.only_as_stated
        if not telling or self.agree < _LEAST_SHARE * self.compared:
            return False
        # Imported here because it is slow to load, and most papers never come this far.
        from scipy.special import bdtr

        return bool(bdtr(self.only_as_stated, telling, 0.5) < _LEVEL)

    def __str__(self) -> str:
        if not self.compared:
            return "No cell outside the search tests this reading."
        result = "That makes it likely." if self.succeeds else "That is too little to confirm it."
        return (
            f"Of {self.compared} cells that took no part in the search, it predicts {self.agree};"
            f" {self.only_with_it} agree only with it and {self.only_as_stated} only as stated."
            f" {result}"
        )
