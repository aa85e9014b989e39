"""One difference between two runs."""

import math
from dataclasses import dataclass
from enum import StrEnum

from unitroots.audit.comparison import STANDARD_ERRORS
from unitroots.audit.recomputation import same_number


class ChangeKind(StrEnum):
    """What a change is to, in the order in which changes are shown."""

    SETTING = "setting"
    DATA = "data"
    CODE = "code"
    LIBRARY = "library"

    VERDICT = "verdict"
    STARS = "stars"
    BREAK_DATE = "break date"
    # A number that moved by more than its simulation error, or a date or lag order of a paper.
    CELL = "cell"
    # A row or a cell that only one of the runs has.
    ROW = "row"
    # A file that only one run has, or that is not what its record says.
    FILE = "file"

    # The screen only counts the rest.
    NOISE = "within error"
    # A simulated number for which no standard error is stored, such as a critical value.
    SIMULATED = "simulated"
    WORDING = "wording"
    # A file that its job wrote with other content.
    REWRITTEN = "rewritten"


@dataclass(frozen=True)
class Change:
    """What changed, with its two values. None stands for a thing that a run lacks."""

    kind: ChangeKind
    subject: str
    old: object
    new: object


def is_within_error(old: float, new: float, old_se: float, new_se: float) -> bool:
    """Whether a move is within three combined standard errors, or else within rounding.

    The two runs are taken to be independent. If they share their seed, this is lenient.
    """
    if abs(new - old) <= STANDARD_ERRORS * math.hypot(old_se, new_se):
        return True
    return same_number(repr(old), repr(new))
