"""Cells and blocks of cells, as the templates and conditions of findings see them."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from statistics import fmean, median

from pydantic import BaseModel, ConfigDict

from unitroots.audit import noise
from unitroots.audit.comparison import (
    AGREEING,
    DISAGREEING,
    Compared,
    agrees,
    printed_unit,
)
from unitroots.audit.counts import scoreboard
from unitroots.cells import Estimate, key_parts

Patterns = str | list[str]


def _matches(text: str, patterns: Patterns) -> bool:
    return any(
        fnmatchcase(text, each) for each in ([patterns] if isinstance(patterns, str) else patterns)
    )


class Selector(BaseModel):
    """Shell-style patterns for the keys of cells."""

    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True, frozen=True)
    table: Patterns
    row: Patterns = "*"
    column: Patterns = "*"

    def pick(self, cells: Iterable[Compared]) -> list[Compared]:
        """The cells whose table, row and column all match."""
        return [
            cell
            for cell in cells
            if _matches(cell.table, self.table)
            and _matches(cell.row, self.row)
            and _matches(cell.column, self.column)
        ]


@dataclass(frozen=True)
class CellEvidence:
    """One cell, as `cell(...)` and `one` give it to a finding. A missing number is NaN.

    `printed`, `stated` and `ours` are text in the digits of the print. The properties that end in
    "value" are numbers.
    """

    cell: Compared

    def _text(self, value: float | str | None) -> str:
        printed = self.cell.published
        decimals = len(printed.partition(".")[2]) if printed and printed[0] not in "<>" else 3
        return f"{value:.{decimals}f}" if isinstance(value, float) else value or "not available"

    @property
    def printed(self) -> str:
        return self.cell.published or "illegible"

    @property
    def stated(self) -> str:
        return self._text(self.cell.stated)

    @property
    def ours(self) -> str:
        return self._text(self.cell.ours)

    @property
    def value(self) -> float:
        return self.cell.ours if isinstance(self.cell.ours, float) else math.nan

    @property
    def stated_value(self) -> float:
        return self.cell.stated if isinstance(self.cell.stated, float) else math.nan

    @property
    def printed_value(self) -> float:
        return float((self.cell.published or "nan").lstrip("<>"))

    @property
    def replayed_value(self) -> float:
        return math.nan if self.cell.replayed is None else self.cell.replayed

    @property
    def replay_gap(self) -> float:
        """The print less its value on the authors' own draws."""
        return self.printed_value - self.replayed_value

    @property
    def paper_se(self) -> float:
        return self.cell.paper_se or math.nan

    @property
    def estimate(self) -> Estimate:
        se = self.cell.stated_se if self.cell.inferred is None else self.cell.inferred_se
        return Estimate(self.value, se or 0.0, self.cell.paper_se or 0.0)

    def fits(self, other: "CellEvidence") -> bool:
        """Whether the print would agree, by the common rule, with another computed cell."""
        return bool(self.cell.published) and agrees(other.estimate, self.printed)

    def fits_value(self, value: float) -> bool:
        """Whether the print would agree with this value, given the cell's own standard errors."""
        return agrees(replace(self.estimate, value=value), self.printed)

    def is_outside(self, low: float, high: float) -> bool:
        """Whether the print would agree with no value in this range."""
        if not self.cell.published:
            return False
        return not self.fits_value(min(max(self.printed_value, low), high))

    def __str__(self) -> str:
        return f"{self.printed} against our {self.ours}"


@dataclass(frozen=True)
class BlockEvidence:
    """Counts and gaps over a block of cells, as `group(...)` and `own` give them to a finding."""

    cells: Sequence[Compared]

    def _with_verdict(self, *verdicts: str) -> int:
        return sum(cell.verdict in verdicts for cell in self.cells)

    @property
    def _gaps(self) -> list[float]:
        return [cell.gap for cell in self.cells if cell.gap is not None] or [math.nan]

    @property
    def _unit(self) -> float:
        return printed_unit(self.all[0].printed)

    @property
    def all(self) -> list[CellEvidence]:
        return [CellEvidence(cell) for cell in self.cells]

    @property
    def count(self) -> int:
        return len(self.cells)

    @property
    def compared(self) -> int:
        return self._with_verdict(*AGREEING, *DISAGREEING)

    @property
    def agree(self) -> int:
        return self._with_verdict(*AGREEING)

    @property
    def firm(self) -> int:
        return scoreboard(self.cells).firm

    @property
    def as_stated(self) -> int:
        return sum(cell.agrees_as_stated for cell in self.cells)

    @property
    def missed(self) -> int:
        return self._with_verdict(*DISAGREEING)

    @property
    def explained(self) -> int:
        return self._with_verdict("explained")

    @property
    def unexplained(self) -> int:
        return self._with_verdict("unexplained")

    @property
    def substitute(self) -> int:
        return self._with_verdict("substitute_data")

    @property
    def no_data(self) -> int:
        return self._with_verdict("no_data")

    @property
    def repaired(self) -> int:
        return sum(cell.transcription == "repaired" for cell in self.cells)

    @property
    def replayed(self) -> int:
        return sum(cell.is_replayed for cell in self.cells)

    @property
    def to_the_digit(self) -> int:
        return sum(cell.replays_to_the_digit for cell in self.cells)

    @property
    def replay_gaps(self) -> list[float]:
        """The print less the replayed value, in the cells where the two differ."""
        return [
            one.replay_gap
            for one in self.all
            if one.cell.is_replayed and not one.cell.replays_to_the_digit
        ]

    def replayed_within(self, gap: float) -> int:
        return self.to_the_digit + sum(round(abs(each), 9) <= gap for each in self.replay_gaps)

    def under(self, finding: str) -> int:
        """How many of the cells this finding is attached to."""
        return sum(finding in cell.findings for cell in self.cells)

    def below(self, limit: float) -> "BlockEvidence":
        """The cells that are printed below this limit."""
        return BlockEvidence([one.cell for one in self.all if one.printed_value < limit])

    def without(self, departure: str) -> "BlockEvidence":
        """The cells that do not have this departure."""
        return BlockEvidence([cell for cell in self.cells if departure not in cell.departures])

    @property
    def shifts(self) -> list[float]:
        """How far the departures move our value, in each cell."""
        return [abs(one.value - one.stated_value) for one in self.all]

    @property
    def median_gap(self) -> float:
        return median(map(abs, self._gaps))

    @property
    def mean_gap(self) -> float:
        return fmean(self._gaps)

    @property
    def worst_gap(self) -> float:
        return max(map(abs, self._gaps))

    @property
    def worst_z(self) -> float:
        return max((abs(cell.z) for cell in self.cells if cell.z is not None), default=math.nan)

    @property
    def columns(self) -> list["BlockEvidence"]:
        found = defaultdict(list)
        for cell in self.cells:
            found[cell.table, cell.column].append(cell)
        return [BlockEvidence(cells) for cells in found.values()]

    @property
    def roughness(self) -> noise.Roughness:
        """How much the printed columns of powers scatter. Our values play no part."""
        columns = [[one.printed_value for one in column.all] for column in self.columns]
        legible = [column for column in columns if all(0 < power < 1 for power in column)]
        return noise.roughness(legible) if legible else noise.Roughness(math.nan, 1)

    def power_test(
        self, slopes: Sequence[CellEvidence], level: float, replications: int
    ) -> noise.JointTest:
        """The joint test of one column of powers. `slopes` are d power / d size in its rows."""
        gaps = [one.printed_value - one.value for one in self.all]
        powers = [one.value for one in self.all]
        steepness = [one.value for one in slopes]
        return noise.power_column_test(gaps, powers, steepness, level, replications, self._unit)

    def distribution_test(self, level_name: str, replications: int) -> noise.JointTest:
        """The joint test of one column of probabilities, whose rows are keyed by their levels."""
        gaps = [one.printed_value - one.value for one in self.all]
        levels = [float(key_parts(cell.row)[level_name]) for cell in self.cells]
        return noise.distribution_column_test(gaps, levels, replications, self._unit)


def printed_differences(first: BlockEvidence, second: BlockEvidence) -> list[float]:
    """Differences between the printed numbers of two blocks of the same shape."""
    both = zip(first.all, second.all, strict=True)
    return [round(one.printed_value - other.printed_value, 9) for one, other in both]
