"""The results on a user's data as CSV and LaTeX."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from unitroots.datasets.outcome import DatasetOutcome, SeriesOutcome, TestRow
from unitroots.files import safe_name
from unitroots.report.dataset_sheets import (
    breaks_sheet,
    order_sheet,
    tests_sheet,
    with_proper_names,
)
from unitroots.report.sheet import Sheet
from unitroots.report.text import csv_text, printable, verbatim
from unitroots.report.writers.latex import boxed_latex, long_latex

TEST_COLUMNS = (
    "series",
    "test",
    "statistic",
    "pvalue",
    "lags",
    "nobs",
    "break_date",
    "pvalue_se",
    "pvalue_method",
    "critical_1",
    "critical_5",
    "critical_10",
    "start",
    "end",
    "specification",
    "conclusion",
    "warning",
    "frequency",
    "null",
    "alternative",
)
BREAK_COLUMNS = (
    "series",
    "test",
    "model",
    "break_date",
    "lags",
    "theta",
    "t_theta",
    "beta",
    "t_beta",
    "gamma",
    "t_gamma",
    "alpha",
    "t_alpha",
    "pvalue",
)
ORDER_COLUMNS = (
    "series",
    "order",
    "verdict",
    "pvalue",
    "qvalue",
    "break_date",
    "advice",
    "differences",
    "nobs",
    "start",
    "end",
    "transform",
    "diff",
    "pvalue_se",
    "pvalue_is_bound",
    "pvalue_difference",
    "pvalue_break",
    "pvalue_stationary",
    "marginal",
    "half_life",
    "half_life_unit",
    "specification",
    "conclusion",
    "warning",
    "how_read",
    "seasonality",
    "seasonal_order",
    "ordinary_order",
    "root",
    "root_low",
    "root_high",
    "half_life_estimate",
    "half_life_low",
    "half_life_high",
)
_MOST_SAMPLES = 40


def records_csv(columns: Sequence[str], records: Iterable[Mapping[str, object]]) -> str:
    """These columns of each record as CSV. A column that a record lacks stays empty."""
    rows = ([record.get(name) for name in columns] for record in records)
    safe = ([printable(each) if isinstance(each, str) else each for each in row] for row in rows)
    return csv_text([columns, *safe])


def _all_warnings(series: SeriesOutcome, test: TestRow) -> str:
    """All that bears on a test's p-value, since a row of a CSV file is read on its own."""
    replaced = [f"outliers replaced: {', '.join(test.outliers)}"] if test.outliers else []
    doubts = [f"in doubt: {doubt}" for doubt in test.doubts]
    return "; ".join(filter(None, [test.warning, *series.warnings, *doubts, *replaced]))


def tests_csv(outcome: DatasetOutcome) -> str:
    records = (
        {**vars(test), "warning": _all_warnings(series, test)}
        for series in outcome.series
        for test in series.tests
    )
    return records_csv(TEST_COLUMNS, records)


def breaks_csv(outcome: DatasetOutcome) -> str:
    return records_csv(BREAK_COLUMNS, (vars(fit) for each in outcome.series for fit in each.breaks))


def _order_record(series: SeriesOutcome) -> dict[str, object]:
    warnings = [*series.warnings, *(each.message for each in series.diagnostics)]
    absent = {"verdict": "no verdict", "conclusion": f"No verdict: {series.no_verdict}."}
    return {
        **vars(series),
        "order": None,
        "series": series.name,
        "nobs": series.length,
        "warning": "; ".join(warnings),
        **(vars(series.order) | series.order.half_lives if series.order else absent),
    }


def order_csv(outcome: DatasetOutcome) -> str:
    return records_csv(ORDER_COLUMNS, map(_order_record, outcome.series))


def _with_samples(sheet: Sheet, outcome: DatasetOutcome) -> Sheet:
    """The sheet with each series' span among its notes, if the spans differ and are few."""
    spans = {(each.start, each.end) for each in outcome.series}
    if len(spans) == 1 or len(outcome.series) > _MOST_SAMPLES:
        return sheet
    samples = [verbatim(f"{each.name}: {each.start} to {each.end}.") for each in outcome.series]
    return replace(sheet, notes=[*sheet.notes, *samples])


def order_latex(outcome: DatasetOutcome) -> str:
    """The verdicts as a long table that wraps, since a panel has many rows and long names."""
    sheet = _with_samples(order_sheet(outcome), outcome)
    return long_latex(sheet, f"tab:order-{safe_name(outcome.name)}")


def tests_latex(outcome: DatasetOutcome) -> str:
    sheet = _with_samples(tests_sheet(with_proper_names(outcome)), outcome)
    return boxed_latex(sheet, f"tab:tests-{safe_name(outcome.name)}")


def breaks_latex(outcome: DatasetOutcome) -> str:
    sheet = breaks_sheet(with_proper_names(outcome))
    return boxed_latex(sheet, f"tab:breaks-{safe_name(outcome.name)}")
