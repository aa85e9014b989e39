"""What the studies' sentences may say, given the Monte Carlo error of their numbers."""

import math
from collections.abc import Iterable
from enum import Enum, auto

from unitroots.cells import Cell, Estimate

# A difference of fewer standard errors than this decides nothing.
_RATE_MARGIN = 2.0
# Dozens of p-values are each set against a level, so that two errors would often mislead.
_P_VALUE_MARGIN = 3.0


class Side(Enum):
    BELOW = auto()
    NEAR = auto()
    ABOVE = auto()


def _side(gap: float, margin: float) -> Side:
    if abs(gap) < margin:
        return Side.NEAR
    return Side.ABOVE if gap > 0 else Side.BELOW


def side_of_level(p_value: float, level: float, replications: int) -> Side:
    """Whether a simulated p-value is clearly below a level, clearly above it, or near it.

    The error is that of a p-value at the level. Its own is too small where few draws count.
    """
    return _side(p_value - level, _P_VALUE_MARGIN * math.sqrt(level * (1 - level) / replications))


def side_of(first: Estimate, second: Estimate) -> Side:
    """Whether the first estimate is clearly below the second, clearly above it, or near it.

    They are taken as independent. Those on shared draws move together, so this is cautious.
    """
    return _side(first.number - second.number, _RATE_MARGIN * math.hypot(first.se, second.se))


def in_words(names: Iterable[str]) -> str:
    """Names as a phrase, such as "A, B and C"."""
    *others, last = names
    return f"{', '.join(others)} and {last}" if others else last


def precision(cells: Iterable[Cell]) -> str:
    """The sentence that gives the largest standard error among these rates."""
    largest = max(cell.stated.se for cell in cells if cell.stated)
    return f"Standard errors are at most {100 * largest:.1f} points."
