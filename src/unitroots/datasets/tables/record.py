"""What a dataset's table holds. The fields are the keys of tables/TABLE.json."""

from dataclasses import dataclass


@dataclass(frozen=True)
class TableSeries:
    """One series of a table, as it was tested."""

    name: str
    # Empty for a column of the file itself.
    formula: str
    start: str
    end: str
    length: int
    # The reader's doubts about the values or their order.
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class SummaryRow:
    """One test of one series, in its level or its first difference: a line of summary.csv."""

    series: str
    differences: int
    trend: str
    test: str
    statistic: float
    lags: int
    pvalue: float
    # None for a test without a limit law.
    pvalue_asymptotic: float | None
    # The verdict on the series, the same in all its rows. None if it is too short for one.
    order: int | None
    verdict: str
    start: str
    end: str
    break_date: str | None
    specification: str
    pvalue_method: str
    null: str
    warning: str
    # The position of the test among the dataset's tests, which may hold one test twice.
    column: int
    # 1 if the verdict finds seasonal unit roots.
    seasonal_order: int = 0


@dataclass(frozen=True, kw_only=True)
class PerronRow:
    """One series under one lag rule, in Perron's notation. What a layout lacks is None."""

    series: str
    lag_rule: str
    start: str
    end: str
    break_date: str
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
    # None where the series is too short for it.
    pvalue_robust: float | None
    max_lags: int
    pvalue_method: str
    pvalue_robust_method: str
    warning: str
    pvalue_is_bound: bool
    pvalue_robust_is_bound: bool
    is_near_end: bool


@dataclass(frozen=True, kw_only=True)
class DatasetTable:
    """One table of one dataset. It has rows of the summary or rows of Perron's, never both."""

    format_version: int
    table: str
    dataset: str
    # Under results/datasets/, in the workflow.
    folder: str
    # Such as "logs"; empty if the dataset has no `transform` or `diff`.
    tested_form: str
    series: tuple[TableSeries, ...]
    summary_rows: tuple[SummaryRow, ...] = ()
    perron_rows: tuple[PerronRow, ...] = ()
    trim: float = 0.0
    # The deterministic terms of the verdicts: "c" or "ct".
    verdict_trend: str = ""
    # A message for each series, or test of a series, that the table lacks.
    refused: tuple[str, ...] = ()
