"""What becomes of a rejection by Perron's test when only the p-value changes."""

from dataclasses import dataclass
from enum import StrEnum

from unitroots.cells import Computed, Estimate, key, key_parts
from unitroots.studies.revisited import design, labels
from unitroots.studies.revisited.design import GAUSSIAN_PERRON, ROBUST_PERRON, PValueColumn
from unitroots.studies.wording import Side, side_of_level

# Perron counts a p-value of up to 10% as a rejection.
LEVEL, STRICT_LEVEL = 0.10, 0.05


class Fate(StrEnum):
    SURVIVES_STRICTLY = "Survives at 5%"
    SURVIVES = "Survives at 10%"
    TOO_CLOSE = "Too close to call"
    IN_DOUBT = "Cannot tell"
    LOST = "Does not survive"
    GAINED = "Only the robust p-value rejects"
    NO_REJECTION = "No rejection to revisit"


SURVIVING = (Fate.SURVIVES_STRICTLY, Fate.SURVIVES)
REVISITED = (*SURVIVING, Fate.TOO_CLOSE, Fate.IN_DOUBT, Fate.LOST)


@dataclass(frozen=True)
class SeriesRow:
    """One series in the tables."""

    ours: Computed
    row: str

    @property
    def title(self) -> str:
        return labels.marked_title(self.row)

    @property
    def is_perrons(self) -> bool:
        """Whether he tested these very data."""
        tested = key_parts(self.row)["series"] in design.PERRON_SETTINGS
        return tested and not labels.is_substitute(self.row)

    def p_value(self, column: PValueColumn) -> Estimate:
        return self.ours.estimate(design.P_VALUES, self.row, column.key)

    def doubt(self, column: PValueColumn) -> str:
        return self.ours.cells[design.P_VALUES, self.row, column.key].note

    def detail(self, of: str, stat: str) -> float | str:
        return self.ours.estimate(design.DETAILS, self.row, key(of=of, stat=stat)).value

    @property
    def replications(self) -> int:
        return int(self.ours.stated(*design.REPLICATIONS))

    def side(self, column: PValueColumn, level: float) -> Side:
        return side_of_level(self.p_value(column).number, level, self.replications)

    @property
    def fate(self) -> Fate:
        """What becomes of Perron's rejection. That is a Gaussian p-value of at most the level."""
        robust, in_doubt = self.side(ROBUST_PERRON, LEVEL), bool(self.doubt(ROBUST_PERRON))
        if self.p_value(GAUSSIAN_PERRON).number > LEVEL:
            return Fate.GAINED if robust is Side.BELOW and not in_doubt else Fate.NO_REJECTION
        if in_doubt:
            return Fate.IN_DOUBT
        if self.side(ROBUST_PERRON, STRICT_LEVEL) is Side.BELOW:
            return Fate.SURVIVES_STRICTLY
        return {Side.BELOW: Fate.SURVIVES, Side.NEAR: Fate.TOO_CLOSE, Side.ABOVE: Fate.LOST}[robust]
