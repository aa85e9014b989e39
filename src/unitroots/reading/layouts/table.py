"""What a layout finds: the body of a table, the role of each column, and the series."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from typing import NamedTuple

from unitroots.reading.cells.entries import Cells, Mask, Positions
from unitroots.reading.cells.kinds import Kinds
from unitroots.reading.cells.periods import Periods

PANEL = "long panel"


class Reason(Enum):
    """Why a column has its role. Each value is the role, and the reason in words."""

    PERIODS = "period", "the periods"
    LABELS = "key", "labels that name the series"
    VALUES = "series", "numbers that vary"
    MORE_TIME = "period", "time, which the periods give already"
    IDS = "key", "numbers that go with the labels"
    CODES = "flag", "codes that go with the values"
    MARKS = "flag", "short marks on the values"
    EVEN_STEPS = "counter", "a count, or even steps"
    ONE_VALUE = "constant", "one value throughout"
    WORDS = "text", "few or no numbers"
    BESIDE = "outside the table", "a table beside the data"
    NO_PERIOD = "outside the table", "under no period"
    UNUSED = "outside the table", "beside the months or quarters"
    EMPTY = "outside the table", "no values"

    def __str__(self) -> str:
        return ": ".join(self.value)


class FileColumn(NamedTuple):
    """A column of a file or, where periods run across, a row. `place` is such as "line 5"."""

    place: str
    name: str
    reason: Reason


class Body(NamedTuple):
    """The cells of a table's data, with a period for each row.

    `other_time` are columns of periods that are not used, and `sections` hold the title in force on
    each row. The columns of `overrun` go on below the last period. If `is_across`,
    the file has these columns as its rows.
    """

    names: Sequence[str]
    cells: Cells
    kinds: Kinds
    periods: Periods
    period_columns: Collection[int] = ()
    other_time: Collection[int] = ()
    sections: Sequence[str] = ()
    overrun: Collection[int] = ()
    is_across: bool = False


@dataclass(frozen=True, eq=False)
class RawSeries:
    """One series as the file has it: a cell for each period, in the file's order.

    `parts` make its name, `columns` are where it comes from, `section` is the title above it, and
    `labels` are other words to find it by.
    """

    parts: tuple[str, ...]
    columns: tuple[FileColumn, ...]
    periods: Periods
    cells: Cells
    kinds: Kinds
    lines: Positions
    section: str = ""
    labels: tuple[str, ...] = ()
    reason: Reason = Reason.VALUES
    coarser_copy: bool = False

    @property
    def name(self) -> str:
        return ", ".join(self.parts)

    @property
    def is_tested(self) -> bool:
        """Whether it is tested without being asked for by name."""
        return self.reason is Reason.VALUES and not self.coarser_copy

    def take(self, rows: Positions | Mask) -> "RawSeries":
        cells, kinds, lines = self.cells[rows], self.kinds[rows], self.lines[rows]
        return replace(self, periods=self.periods.take(rows), cells=cells, kinds=kinds, lines=lines)


@dataclass(frozen=True, eq=False)
class SeriesTable:
    """The series found in a table, and all its columns."""

    layout: str
    raws: tuple[RawSeries, ...]
    columns: tuple[FileColumn, ...] = ()
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
