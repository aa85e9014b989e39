"""What a paper's analyses produce, and how its tables are laid out.

Labels are plain Unicode, with `_{..}` for subscripts and `^{..}` for superscripts.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from fnmatch import fnmatchcase

# A value on the authors' own draws is a cell of the table with this before the printed table's id.
REPLAYED = "replayed_"


class PaperKind(StrEnum):
    """Whose work a `Paper` is. Only a replicated paper has a print to be compared with."""

    REPLICATION = "replication"
    # One of our own comparisons of the papers' tests.
    STUDY = "study"


def key(**parts: object) -> str:
    """A row or column key as in data/published: `key(T=100, k=0)` is "T=100;k=0"."""
    return ";".join(f"{name}={value}" for name, value in parts.items())


def key_parts(text: str) -> dict[str, str]:
    """The names and values in a key: "T=100;k=0" gives {"T": "100", "k": "0"}."""
    return dict(part.partition("=")[::2] for part in text.split(";"))


def level_key(probability: float) -> str:
    """A level as the papers print it: with two decimals, or three if need be."""
    return f"{probability:.2f}" if round(probability, 2) == probability else f"{probability:.3f}"


@dataclass(frozen=True)
class Estimate:
    """A number, with our Monte Carlo error and that of the paper's own simulation.

    Text stands for a date, a lag order or a word, which can only be equal or not. NaN stands for a
    statistic that is not defined.
    """

    value: float | str
    se: float = 0.0
    paper_se: float = 0.0

    @property
    def number(self) -> float:
        return float(self.value)

    @property
    def is_defined(self) -> bool:
        return isinstance(self.value, str) or not math.isnan(self.value)


@dataclass(frozen=True)
class Cell:
    """One computed number. Those that the paper prints are keyed as in data/published."""

    table: str
    row: str
    column: str
    stated: Estimate | None
    inferred: Estimate | None = None
    departures: tuple[str, ...] = ()
    # "" for the paper's own design or data; else "substitute_data", "no_data" or "not_computable".
    status: str = ""
    # Where one printed number stands for two results, the second. Both must agree.
    twin: Estimate | None = None
    note: str = ""

    @property
    def reading(self) -> Estimate | None:
        """The value on which the verdict rests."""
        return self.inferred or self.stated


class Computed:
    """The cells of one paper, for looking up by key."""

    def __init__(self, cells: Iterable[Cell]) -> None:
        self.cells: dict[tuple[str, str, str], Cell] = {}
        for cell in cells:
            if self.cells.setdefault((cell.table, cell.row, cell.column), cell) is not cell:
                raise ValueError(f"cell {cell.table}, {cell.row}, {cell.column} is computed twice")

    def stated(self, table: str, row: str, column: str) -> float:
        """A cell's value under the design that the paper states, or NaN if it has none."""
        estimate = self.cells[table, row, column].stated
        return estimate.number if estimate else math.nan

    def reading(self, table: str, row: str, column: str) -> float:
        """A cell's value under its departure, if it has one, and else as stated."""
        estimate = self.cells[table, row, column].reading
        return estimate.number if estimate else math.nan

    def estimate(self, table: str, row: str, column: str) -> Estimate:
        """The same value as `reading`, with its standard errors."""
        return self.cells[table, row, column].reading or Estimate(math.nan)

    def rows(self, table: str) -> list[str]:
        """The keys of a table's rows, in order."""
        return list(dict.fromkeys(row for name, row, _ in self.cells if name == table))


@dataclass(frozen=True)
class Table:
    """The title and options of one of a paper's tables.

    Its rows and columns come in the order in which its cells are computed.
    """

    id: str
    title: str
    note: str = ""
    # Columns that the paper prints but that follow from the design, and so get no verdict.
    derived: tuple[str, ...] = ()
    # One line for each cell, for numbers that share no grid.
    listing: bool = False
    decimals: int = 3
    # Shell-style patterns for the keys of the columns that hold p-values.
    p_values: tuple[str, ...] = ()
    # What stands between the title and the table, such as its regression.
    lead: str = ""
    # Whether a departure changes it, so that it is also written under the stated design.
    departs: bool = False

    def is_p_value(self, column: str) -> bool:
        return any(fnmatchcase(column, pattern) for pattern in self.p_values)


@dataclass(frozen=True)
class Curve:
    """One line or set of points in a figure.

    `style` is line, dashed, dotted, reference or points, or vertical or horizontal for a rule.
    """

    label: str
    x: Sequence[float]
    y: Sequence[float]
    style: str = "line"
    # Curves with the same number share a colour; by default each has its own.
    colour: int | None = None


@dataclass(frozen=True)
class Band:
    """A range of values that share a colour. `tone` is -1 (cool), 0 (neutral) or 1 to 3 (warm)."""

    label: str
    tone: int


@dataclass(frozen=True)
class Tile:
    """One coloured value of a heat map. `band` is a position among the map's bands."""

    value: float
    text: str
    band: int
    marked: bool = False

    @property
    def label(self) -> str:
        return f"{self.text}†" if self.marked else self.text


@dataclass(frozen=True)
class HeatMap:
    """A figure of coloured tiles, indexed [row][column].

    Each column has a span, which is a heading that its neighbours may share.
    """

    rows: Sequence[str]
    columns: Sequence[str]
    spans: Sequence[str]
    tiles: Sequence[Sequence[Tile]]
    bands: Sequence[Band]
    # What the dagger on a marked tile means.
    mark: str = ""

    @property
    def key_to_mark(self) -> str:
        """The legend's entry for the dagger, which is empty if no tile has one."""
        return f"† {self.mark}" if any(tile.marked for row in self.tiles for tile in row) else ""


@dataclass(frozen=True)
class Figure:
    """A plot of curves or a heat map. One that has neither shows its note in their place."""

    id: str
    title: str
    x_label: str
    y_label: str
    curves: Sequence[Curve] = field(default_factory=tuple)
    note: str = ""
    departures: Sequence[str] = ()
    heat_map: HeatMap | None = None


@dataclass(frozen=True)
class Analysed:
    """What one analysis stores."""

    cells: Sequence[Cell]
    figures: Sequence[Figure]


class ClaimOutcome(StrEnum):
    """What our numbers say of a claim, in the words that a reader sees."""

    HOLDS = "holds"
    FAILS = "does not hold"
    # It fails on the paper's printed numbers as on ours, so the replication has not failed.
    OVERSTATED = "overstated"
    CANNOT_TELL = "cannot tell"
    SAME_ON_SUBSTITUTE = "same conclusion"
    DIFFERS_ON_SUBSTITUTE = "differs on this substitute"


@dataclass(frozen=True)
class Claim:
    """A conclusion of a paper, in our words, and whether our numbers bear it out."""

    claim: str
    holds: bool | None  # None: the data that we have cannot tell
    evidence: str
    # Substitute data never say whether a claim holds, only whether they lead to the same one.
    same_on_substitute: bool | None = None
    # A claim on one series names it, and the heading under which its like form one table.
    series: str = ""
    group: str = ""
    # What we take it to mean in numbers: the words that follow "We take it to hold if".
    threshold: str = ""
    # Whether the paper prints the cells that decide it, and whether it fails on those as well.
    # The comparison fills in the second, since nothing else may read the print.
    rests_on_print: bool = False
    fails_in_print: bool = False
    # For a study's advice: the command and the line of Python that follow it.
    command: str = ""
    python: str = ""
    # This run does not have its series.
    lacks_data: bool = False

    @property
    def criterion(self) -> str:
        """The threshold as a sentence."""
        return f"We take it to hold if {self.threshold}." if self.threshold else ""

    @property
    def grounds(self) -> str:
        """The evidence, the threshold, and whether the paper's own numbers miss that too."""
        sentences = [self.evidence, self.criterion]
        if self.outcome is ClaimOutcome.OVERSTATED:
            sentences.append(
                "The paper's printed numbers miss that too, so this is no failure to replicate."
            )
        return " ".join(filter(None, sentences))

    @property
    def outcome(self) -> ClaimOutcome:
        if self.holds is False and self.fails_in_print:
            return ClaimOutcome.OVERSTATED
        if self.same_on_substitute is not None:
            same = self.same_on_substitute
            return ClaimOutcome.SAME_ON_SUBSTITUTE if same else ClaimOutcome.DIFFERS_ON_SUBSTITUTE
        return {
            True: ClaimOutcome.HOLDS,
            False: ClaimOutcome.FAILS,
            None: ClaimOutcome.CANNOT_TELL,
        }[self.holds]


@dataclass(frozen=True)
class Omission:
    """A part of a paper that is not replicated, and the reason. Each is one or more sentences."""

    what: str
    why: str
