"""What the tests found in a user's file. The fields are the keys of results.json, in order.

A field that release 1.0.0 did not store comes last and has a default.
"""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace

from unitroots.records import JsonObject


@dataclass(frozen=True)
class TestRow:
    """One test of one series: a line of tests.csv."""

    series: str
    test: str
    statistic: float
    pvalue: float
    lags: int
    nobs: int
    break_date: str | None
    pvalue_se: float
    pvalue_method: str
    critical_1: float
    critical_5: float
    critical_10: float
    start: str
    end: str
    specification: str
    null: str
    alternative: str
    conclusion: str
    warning: str
    pvalue_is_bound: bool = False
    # Known limits of the test that bear on this result.
    notes: tuple[str, ...] = ()
    # The series' diagnostics that put this p-value in doubt, each in a few words.
    doubts: tuple[str, ...] = ()
    # Dates at which a robust test replaced a value.
    outliers: tuple[str, ...] = ()
    # For `hegy`, the hypothesis: "zero", "1/4", "seasonal" and so on.
    frequency: str = ""


@dataclass(frozen=True, kw_only=True)
class BreakRow:
    """A break regression in Perron's notation. A coefficient that its model lacks is None."""

    series: str
    test: str
    break_date: str
    model: str
    lags: int
    theta: float | None = None
    t_theta: float | None = None
    beta: float | None = None
    t_beta: float | None = None
    gamma: float | None = None
    t_gamma: float | None = None
    alpha: float
    t_alpha: float
    pvalue: float
    pvalue_is_bound: bool = False


@dataclass(frozen=True, kw_only=True)
class OrderRow:
    """The verdict on a series as tested. The advice and `differences` are for it as given."""

    order: int
    verdict: str
    pvalue: float
    qvalue: float | None = None
    break_date: str | None
    advice: str
    differences: int
    pvalue_se: float
    pvalue_is_bound: bool
    pvalue_difference: float
    pvalue_break: float
    pvalue_stationary: float
    # The floor of all four p-values.
    least_pvalue: float
    marginal: bool
    inconclusive: bool
    half_life: float
    half_life_unit: str
    specification: str
    pvalue_method: str
    # The alternative of `pvalue`, whose null is a unit root.
    alternative: str
    finding: str
    conclusion: str
    seasonality: str = "none"
    seasonal_order: int = 0
    ordinary_order: int | None = None
    # The median-unbiased root and the half-life, with their 90% intervals. Without a root there is
    # no half-life; with one, a half-life of None is infinite.
    root: float | None = None
    root_low: float | None = None
    root_high: float | None = None
    half_life_estimate: float | None = None
    half_life_low: float | None = None
    half_life_high: float | None = None
    # It differs from `pvalue` only under seasonal unit roots.
    pvalue_level: float | None = None

    @property
    def half_lives(self) -> dict[str, float]:
        """The half-life and its two ends by field, with infinity as such; empty without a root."""
        if self.root is None:
            return {}
        names = ("half_life_estimate", "half_life_low", "half_life_high")
        return {name: getattr(self, name) or math.inf for name in names}


@dataclass(frozen=True)
class Diagnostic:
    """A warning on a series, such as on an outlier or a variance shift."""

    kind: str
    dates: tuple[str, ...]
    brief: str
    message: str
    doubts_verdict: bool
    remedy: str = ""


@dataclass(frozen=True)
class BreakCurves:
    """One break test's fitted trend, and its t ratio at each of `dates`."""

    test: TestRow
    at: float
    trend: Sequence[float]
    dates: Sequence[float]
    t_alpha: Sequence[float]


@dataclass(frozen=True)
class Drawing:
    """What the plots of a series show. It is never stored."""

    axis: Sequence[float]
    values: Sequence[float]
    searches: Sequence[BreakCurves]
    # Positions in `values`, and the trend that goes with the verdict's break.
    outliers: Sequence[int]
    break_position: int | None
    broken_trend: Sequence[float] | None


@dataclass(frozen=True)
class SeriesOutcome:
    """All that was found in one series."""

    name: str
    frequency: str
    transform: str
    start: str
    end: str
    length: int
    notes: tuple[str, ...]
    conclusion: str
    tests: tuple[TestRow, ...]
    breaks: tuple[BreakRow, ...]
    # The stem of its plots' files, in the workflow.
    plot_name: str | None = None
    diff: int = 0
    how_read: str = ""
    # The reader's doubts about the values or their order.
    warnings: tuple[str, ...] = ()
    diagnostics: tuple[Diagnostic, ...] = ()
    order: OrderRow | None = None
    # Why there is no verdict, where one was asked for.
    no_verdict: str = ""
    drawing: Drawing | None = None
    # What derived it from the file's columns, under the dataset's `series`.
    formula: str | None = None


@dataclass(frozen=True)
class DatasetOutcome:
    """All that was found in one file: what results.json holds."""

    format_version: int
    name: str
    file: str
    notes: tuple[str, ...]
    date_convention: str
    series: tuple[SeriesOutcome, ...]
    refused: tuple[str, ...]
    # Under results/datasets/, in the workflow.
    folder: str | None = None
    how_read: str = ""
    # `refused`, with each cause given once.
    refused_summary: tuple[str, ...] = ()
    # Names the tests that keep their own trend although the dataset's `options` give another.
    trend_note: str | None = None


_ABSENT_IF_NONE = {"theta", "t_theta", "beta", "t_beta", "gamma", "t_gamma"}
_ABSENT_IF_NONE |= {"plot_name", "drawing", "folder", "formula", "trend_note"}


def _json_object(fields: Sequence[tuple[str, object]]) -> JsonObject:
    return {key: value for key, value in fields if value is not None or key not in _ABSENT_IF_NONE}


def as_json(outcome: DatasetOutcome) -> JsonObject:
    """An outcome as results.json and `--format json` hold it. `load_record` reads it back."""
    series = tuple(replace(each, drawing=None) for each in outcome.series)
    return asdict(replace(outcome, series=series), dict_factory=_json_object)


def tested_form(transform: str, diff: int) -> str:
    """How a series was transformed, such as "first differences of logs"; empty if it was not."""
    differences = ("", "first differences", "second differences")[diff]
    return " of ".join(filter(None, [differences, "logs" if transform == "log" else ""]))
