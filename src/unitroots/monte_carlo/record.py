"""What a simulation found. The fields are the keys of its results.json."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

TABLE_NAMES = ("critical_values", "size", "power", "adjusted_power")


class Measure(StrEnum):
    """What an estimate is of."""

    # Under this process, at the test's null root.
    CRITICAL_VALUE = "critical_value"
    # At the critical value for Gaussian white noise: the size, or the raw power.
    REJECTION = "rejection"
    # At this process's own critical value.
    ADJUSTED_POWER = "adjusted_power"


@dataclass(frozen=True)
class EstimateRow:
    """A line of estimates.csv. `value` rests on the replications that did not fail."""

    process: str
    length: int
    root: float
    test: str
    measure: Measure
    level: float
    # None if every replication failed.
    value: float | None
    se: float | None
    replications: int
    failures: int


@dataclass(frozen=True)
class SimulationOutcome:
    """All that the tables, curves and pages of one simulation show."""

    format_version: int
    name: str
    # Under results/simulations/.
    folder: str
    # The design in words: a paragraph, and a sentence for each process and for each test.
    design: str
    processes: Mapping[str, str]
    tests: Mapping[str, str]
    null_roots: Mapping[str, float]
    # A sentence for each test with failed replications, which says where and how many.
    failures: tuple[str, ...]
    estimates: tuple[EstimateRow, ...]


def page_name(folder: str) -> str:
    """What the report calls the page of the simulation in this folder."""
    return f"simulation_{folder}"
