"""The results on a user's data as CSV and LaTeX."""

from collections.abc import Iterable, Mapping, Sequence

from unitroots.datasets.outcome import DatasetOutcome, SeriesOutcome, TestRow
from unitroots.files import safe_name
from unitroots.report.datasets import Shown, breaks_table, order_table, tests_table
from unitroots.report.latex import Group, booktabs, line, number
from unitroots.report.plain_latex import sheet_latex
from unitroots.report.sheet import text_sheet
from unitroots.report.text import csv_text, latex_verbatim, printable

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
)
_MOST_SAMPLES = 40


def records_csv(columns: Sequence[str], records: Iterable[Mapping[str, object]]) -> str:
    rows = ([record.get(name) for name in columns] for record in records)
    safe = ([printable(each) if isinstance(each, str) else each for each in row] for row in rows)
    return csv_text([columns, *safe])


def _all_warnings(series: SeriesOutcome, test: TestRow) -> str:
    """A row of a CSV is read on its own, so it holds all that bears on its p-value."""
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
        **(vars(series.order) if series.order else absent),
    }


def order_csv(outcome: DatasetOutcome) -> str:
    return records_csv(ORDER_COLUMNS, map(_order_record, outcome.series))


def shown_latex(shown: Shown, *more_notes: str) -> str:
    words, body, series = shown.text_columns, [], ""
    for name, *entries in shown.rows:
        series = name or series
        rest = [*map(latex_verbatim, entries[: words - 1]), *map(number, entries[words - 1 :])]
        body.append(
            Group([line([latex_verbatim(name), *rest])], [line([latex_verbatim(series), *rest])])
        )
    head = [line([*map(latex_verbatim, shown.headings)])]
    alignment = "".join(
        "r" if shown.is_numeric(index) else "l" for index in range(len(shown.headings))
    )
    note = " ".join([*shown.notes, *more_notes])
    return booktabs(latex_verbatim(shown.title), alignment, head, body, latex_verbatim(note))


def _samples(outcome: DatasetOutcome) -> list[str]:
    """Where the line on how the file was read does not hold for each series, and few differ."""
    spans = {(each.start, each.end) for each in outcome.series}
    if len(spans) == 1 or len(outcome.series) > _MOST_SAMPLES:
        return []
    return [f"{each.name}: {each.start} to {each.end}." for each in outcome.series]


def order_latex(outcome: DatasetOutcome) -> str:
    """A long table that wraps, since a panel has many rows and long names."""
    shown = order_table(outcome)
    note = " ".join([*shown.notes, *_samples(outcome)])
    sheet = text_sheet(shown.title, shown.headings, shown.rows, note)
    return sheet_latex(sheet, f"tab:order-{safe_name(outcome.name)}")


def tests_latex(outcome: DatasetOutcome) -> str:
    return shown_latex(tests_table(outcome), *_samples(outcome))


def breaks_latex(outcome: DatasetOutcome) -> str:
    return shown_latex(breaks_table(outcome))
