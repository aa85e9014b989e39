"""The results on a user's data as plain tables, which every format then sets in its own way."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from unitroots.datasets.outcome import BreakRow, DatasetOutcome, SeriesOutcome, TestRow
from unitroots.report import dataset_notes as notes
from unitroots.report.dataset_notes import labelled
from unitroots.report.text import sentence

STARS = "*, **, ***: the null is rejected at 10%, 5%, 1%. (!): see the warning."
WARNINGS = "Warnings"
_VERDICT_HEADINGS = ("Verdict", "Verdict (1st diff.)", "Verdict (2nd diff.)")
_COEFFICIENTS = {"theta": "Shift (t)", "beta": "Slope (t)", "gamma": "Slope change (t)"}


@dataclass(frozen=True)
class Shown:
    """All of it is plain text. The first `text_columns` columns hold words."""

    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    notes: Sequence[str]
    text_columns: int = 2
    # That of its files, in the workflow.
    stem: str = ""

    def is_numeric(self, column: int) -> bool:
        return column >= self.text_columns and self.headings[column] not in ("", WARNINGS)


def pvalue_text(value: float, is_bound: bool = False) -> str:
    """Never 0.000. A bound is rounded up, so that it stays one."""
    if is_bound or value < 0.001:
        return f"<{max(math.ceil(round(1000 * value, 9)), 1) / 1000:.3f}"
    return f"{value:.3f}"


def verdict_text(series: SeriesOutcome) -> str:
    if (row := series.order) is None:
        return "no verdict"
    words = f"I({row.order})" + ", inconclusive" * row.inconclusive
    date = f", break {row.break_date}" if row.break_date else ""
    doubted = series.warnings or any(each.doubts_verdict for each in series.diagnostics)
    return f"{words}{date}{' ~' * row.marginal}{' (!)' if doubted else ''}"


def _standing_notes(outcome: DatasetOutcome) -> list[str]:
    """What every table carries."""
    warnings = labelled("Warning", notes.reading_warnings(outcome))
    reading = " ".join(map(sentence, notes.reading_notes(outcome)))
    return [*warnings, reading] if reading else warnings


def order_table(outcome: DatasetOutcome) -> Shown:
    """One line for each series. A column that would be empty is left out."""
    in_logs = any(series.transform == "log" for series in outcome.series)
    diff = max((series.diff for series in outcome.series), default=0)
    headings = ["Series", _VERDICT_HEADINGS[diff], "Advice" + " (logs)" * in_logs]
    headings += ["p-value", "q-value", WARNINGS]
    rows = []
    for series in outcome.series:
        numbers = [""] * 3
        if row := series.order:
            qvalue = "" if row.qvalue is None else pvalue_text(row.qvalue, row.pvalue_is_bound)
            numbers = [row.advice, pvalue_text(row.pvalue, row.pvalue_is_bound), qvalue]
        if row or series.no_verdict:
            found = "; ".join(each.brief for each in series.diagnostics)
            rows.append([series.name, verdict_text(series), *numbers, found])
    kept = [index for index in range(6) if index < 4 or any(row[index] for row in rows)]
    remarks = [
        *notes.order_key(outcome),
        *map(sentence, notes.missing_verdicts(outcome)),
        *labelled("Warning", notes.series_warnings(outcome)),
        *_standing_notes(outcome),
    ]
    return Shown(
        f"Order of integration: {outcome.name}{notes.tested_as(outcome)}",
        [headings[index] for index in kept],
        [[row[index] for index in kept] for row in rows],
        remarks,
        text_columns=3,
        stem="order",
    )


def _test_line(series: SeriesOutcome, test: TestRow) -> list[str]:
    stars = "*" * sum(test.pvalue <= level for level in (0.01, 0.05, 0.10))
    twice = sum(each.test == test.test for each in series.tests) > 1
    return [
        series.name if test is series.tests[0] else "",
        test.test + (f" ({test.specification})" if twice else ""),
        f"{test.statistic:.3f}",
        f"{test.critical_5:.3f}",
        pvalue_text(test.pvalue, test.pvalue_is_bound),
        f"{stars} {'(!)' if test.warning or test.doubts or series.warnings else ''}".strip(),
        str(test.lags),
        test.break_date or "",
    ]


def tests_table(outcome: DatasetOutcome) -> Shown:
    warnings = [*notes.series_warnings(outcome), *notes.assumption_warnings(outcome)]
    return Shown(
        f"Unit-root tests: {outcome.name}{notes.tested_as(outcome)}",
        ["Series", "Test", "Statistic", "5% point", "p-value", "", "Lags", "Break"],
        [_test_line(series, test) for series in outcome.series for test in series.tests],
        [
            STARS,
            *notes.hypotheses(outcome),
            *labelled("Warning", warnings),
            *labelled("Note", notes.cautions(outcome)),
            *_standing_notes(outcome),
        ],
        stem="tests",
    )


def _estimate(fit: BreakRow, name: str) -> str:
    value, ratio = getattr(fit, name), getattr(fit, f"t_{name}")
    return "" if value is None else f"{value:.3g} ({ratio:.2f})"


def breaks_table(outcome: DatasetOutcome) -> Shown:
    """The break regressions, laid out as Perron's tables, with t ratios in parentheses."""
    fits = [fit for series in outcome.series for fit in series.breaks]
    names = [name for name in _COEFFICIENTS if any(_estimate(fit, name) for fit in fits)]
    rows = [
        [
            fit.series,
            f"{fit.test}, {fit.model}",
            fit.break_date,
            str(fit.lags),
            *(_estimate(fit, name) for name in names),
            f"{fit.alpha:.3f}",
            f"{fit.t_alpha:.2f}",
            pvalue_text(fit.pvalue, fit.pvalue_is_bound),
        ]
        for fit in fits
    ]
    coefficients = [_COEFFICIENTS[name] for name in names]
    cautions = labelled("Note", notes.cautions(outcome))
    return Shown(
        f"Break regressions: {outcome.name}{notes.tested_as(outcome)}",
        ["Series", "Model", "Break", "Lags", *coefficients, "alpha", "t", "p-value"],
        rows,
        [outcome.date_convention, *cautions, *_standing_notes(outcome)],
        stem="breaks",
    )


def evidence_table(outcome: DatasetOutcome) -> Shown:
    """The four p-values behind each verdict."""
    judged = [(series, series.order) for series in outcome.series if series.order]
    rows = [
        [
            series.name,
            f"{series.start} to {series.end}",
            *(
                pvalue_text(each, each <= row.least_pvalue)
                for each in (
                    row.pvalue_difference,
                    row.pvalue,
                    row.pvalue_break,
                    row.pvalue_stationary,
                )
            ),
        ]
        for series, row in judged
    ]
    key = (
        "The null of the first column is two unit roots, and that of the next two is one, without"
        " and with a break. The null of the last is stationarity with the root 0.8."
    )
    settings = dict.fromkeys(f"By a wild bootstrap, with {row.specification}." for _, row in judged)
    headings = ["Series", "Sample", "Difference", "Level", "Break", "Stationary"]
    return Shown("The p-values behind the verdicts", headings, rows, [key, *settings])


def without_repeats(shown: Sequence[Shown]) -> list[Shown]:
    """For tables that are read together: empty ones go, and each note stands under its first."""
    said, kept = set[str](), []
    for table in shown:
        if table.rows:
            fresh = [note for note in table.notes if note not in said]
            said.update(fresh)
            kept.append(replace(table, notes=fresh))
    return kept


def tables(outcome: DatasetOutcome) -> list[Shown]:
    return without_repeats([order_table(outcome), tests_table(outcome), breaks_table(outcome)])
