"""The results on a user's data as sheets: verdicts, tests, break regressions and evidence."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from unitroots.datasets.outcome import BreakRow, DatasetOutcome, OrderRow, SeriesOutcome, TestRow
from unitroots.inference.durations import half_life_in_brief
from unitroots.inference.proper_names import PROPER_NAMES
from unitroots.report import dataset_notes as notes
from unitroots.report.dataset_notes import labelled
from unitroots.report.sheet import Sheet, text_sheet
from unitroots.report.text import Text, sentence, unstyled, verbatim

HALF_LIFE = "Half-life"
_STARS = "*, **, ***: the null is rejected at 10%, 5%, 1%."
# A mark of doubt on at least this share of at least so many rows is said once instead.
_NEARLY_ALL, _MANY_ROWS = 0.8, 10
_TEST_NAME = re.compile(rf"\b({'|'.join(PROPER_NAMES)})\b")
_VERDICT_HEADINGS = ("Verdict", "Verdict (1st diff.)", "Verdict (2nd diff.)")
_COEFFICIENTS = {"theta": "Shift (t)", "beta": "Slope (t)", "gamma": "Slope change (t)"}


def pvalue_text(value: float, is_bound: bool = False) -> str:
    """A p-value to three decimals, and never 0.000. A bound is rounded up, so that it holds."""
    if is_bound or value < 0.001:
        return f"<{max(math.ceil(round(1000 * value, 9)), 1) / 1000:.3f}"
    return f"{value:.3f}"


def verdict_text(series: SeriesOutcome) -> str:
    """A verdict in a few words, such as "I(0), break 1929"; ~ and (!) are signs of doubt."""
    if (row := series.order) is None:
        return "no verdict"
    text = f"I({row.order}), inconclusive" if row.inconclusive else f"I({row.order})"
    if row.seasonal_order:
        text += f", seasonal roots (d={row.ordinary_order}, D=1)"
    elif row.seasonality != "none":
        text += ", stable seasons"
    if row.break_date:
        text += f", break {row.break_date}"
    if row.marginal:
        text += " ~"
    if series.warnings or any(each.doubts_verdict for each in series.diagnostics):
        text += " (!)"
    return text


def _half_life_text(row: OrderRow) -> str:
    if not row.half_lives:
        return ""
    estimate, low, high = row.half_lives.values()
    text = half_life_in_brief(estimate, low, high, row.half_life_unit)
    return f"{text}, of changes" if row.order == 2 or row.seasonal_order else text


def is_warning(note: Text) -> bool:
    return unstyled(note).startswith("Warning")


def _common_notes(outcome: DatasetOutcome) -> list[str]:
    """What every table carries."""
    warnings = labelled("Warning", notes.reading_warnings(outcome))
    reading = " ".join(map(sentence, notes.reading_notes(outcome)))
    return [*warnings, reading] if reading else warnings


def order_sheet(outcome: DatasetOutcome) -> Sheet:
    """The verdicts, with one line for each series."""
    in_logs = any(series.transform == "log" for series in outcome.series)
    diff = max((series.diff for series in outcome.series), default=0)
    advice = "Advice (logs)" if in_logs else "Advice"
    headings = ["Series", _VERDICT_HEADINGS[diff], advice, "p-value", "q-value"]
    headings += [HALF_LIFE, "Warnings"]
    rows = []
    for series in outcome.series:
        numbers = ["", "", "", ""]
        if row := series.order:
            qvalue = "" if row.qvalue is None else pvalue_text(row.qvalue, row.pvalue_is_bound)
            pvalue = pvalue_text(row.pvalue, row.pvalue_is_bound)
            numbers = [row.advice, pvalue, qvalue, _half_life_text(row)]
        if row or series.no_verdict:
            found = "; ".join(each.brief for each in series.diagnostics)
            rows.append([series.name, verdict_text(series), *numbers, found])
    remarks = [
        *notes.order_key(outcome),
        *map(sentence, notes.missing_verdicts(outcome)),
        *labelled("Warning", notes.series_warnings(outcome)),
        *_common_notes(outcome),
    ]
    title = f"Order of integration: {outcome.name}{notes.tested_as(outcome)}"
    sheet = text_sheet(title, headings, rows, remarks, words=(0, 1, 2, 5, 6))
    columns = list(sheet.columns)
    columns[4] = replace(columns[4], follows=True)  # a q-value stays beside its p-value
    columns[6] = replace(columns[6], is_optional=True)
    sheet = replace(sheet, columns=columns)
    # The columns of q-values, half-lives and warnings are left out where they would be empty.
    filled = [at for at in (4, 5, 6) if any(row[at] for row in rows)]
    return sheet.with_columns([0, 1, 2, 3, *filled])


def stars(pvalue: float) -> str:
    """One star for each of the levels 10%, 5% and 1% at which the null is rejected."""
    return "*" * sum(pvalue <= level for level in (0.01, 0.05, 0.10))


def _properly(text: str) -> str:
    """One of our own sentences, with the tests' proper names."""
    return _TEST_NAME.sub(lambda name: PROPER_NAMES[name[0]], text)


def with_proper_names(outcome: DatasetOutcome) -> DatasetOutcome:
    """The outcome with its tests named as in a paper, and not as in a command."""
    renamed = [
        replace(
            series,
            tests=tuple(replace(row, test=_properly(row.test)) for row in series.tests),
            breaks=tuple(replace(row, test=_properly(row.test)) for row in series.breaks),
            diagnostics=tuple(
                replace(each, message=_properly(each.message)) for each in series.diagnostics
            ),
        )
        for series in outcome.series
    ]
    trend_note = outcome.trend_note and _properly(outcome.trend_note)
    return replace(outcome, series=tuple(renamed), trend_note=trend_note)


def _telling_apart(test: TestRow, alike: Sequence[TestRow]) -> str:
    """The options in which a test differs from others of its name, in brackets; or nothing."""

    def options(row: TestRow) -> list[str]:
        return [*row.specification.split(", "), row.pvalue_method.partition(",")[0]]

    own = [each for each in options(test) if any(each not in options(other) for other in alike)]
    return f" ({', '.join(own)})" if own else ""


def _is_doubted(series: SeriesOutcome, test: TestRow) -> bool:
    return bool(test.warning or test.doubts or series.warnings)


def _doubt_said_once(outcome: DatasetOutcome) -> str:
    """The sentence that replaces the marks of doubt if nearly every row would have one."""
    doubted = [_is_doubted(series, test) for series in outcome.series for test in series.tests]
    if len(doubted) < _MANY_ROWS or sum(doubted) < _NEARLY_ALL * len(doubted):
        return ""
    how_many = "All" if all(doubted) else f"{sum(doubted):,} of the"
    return f"{how_many} {len(doubted):,} p-values are in doubt: see the warnings."


def tests_key(outcome: DatasetOutcome) -> str:
    """What the marks in the table of tests mean."""
    return f"{_STARS} {_doubt_said_once(outcome) or '(!): see the warning.'}"


def _test_line(series: SeriesOutcome, test: TestRow, marks_doubt: bool) -> list[str]:
    alike = [
        row for row in series.tests if (row.test, row.frequency) == (test.test, test.frequency)
    ]
    doubt = "(!)" if marks_doubt and _is_doubted(series, test) else ""
    return [
        series.name if test is series.tests[0] else "",
        f"{test.test} {test.frequency}".strip() + _telling_apart(test, alike),
        f"{test.statistic:.3f}",
        f"{test.critical_5:.3f}",
        pvalue_text(test.pvalue, test.pvalue_is_bound),
        f"{stars(test.pvalue)} {doubt}".strip(),
        str(test.lags),
        test.break_date or "",
    ]


def tests_sheet(outcome: DatasetOutcome) -> Sheet:
    """The tests, with one line for each series and test."""
    marks_doubt = not _doubt_said_once(outcome)
    sheet = text_sheet(
        f"Unit-root tests: {outcome.name}{notes.tested_as(outcome)}",
        ["Series", "Test", "Statistic", "5% point", "p-value", "", "Lags", "Break"],
        [_test_line(each, test, marks_doubt) for each in outcome.series for test in each.tests],
        [
            tests_key(outcome),
            *notes.hypotheses(outcome),
            *labelled("Warning", notes.warnings_on_tests(outcome)),
            *labelled("Note", notes.cautions(outcome)),
            *_common_notes(outcome),
        ],
        words=(0, 1, 5),
    )
    return replace(sheet, lead=verbatim(" ".join(notes.trend_notes(outcome))))


def _break_names(series: SeriesOutcome) -> list[str]:
    """The test and model of each break regression, and what tells it from others with the same."""
    names = [f"{fit.test}, {fit.model}" for fit in series.breaks]
    named = list(zip(names, (row for row in series.tests if row.break_date), strict=True))
    return [
        name + _telling_apart(test, [row for other, row in named if other == name])
        for name, test in named
    ]


def _estimate(fit: BreakRow, name: str) -> str:
    value, ratio = getattr(fit, name), getattr(fit, f"t_{name}")
    return "" if value is None else f"{value:.3g} ({ratio:.2f})"


def breaks_sheet(outcome: DatasetOutcome) -> Sheet:
    """The break regressions, laid out as Perron's tables, with t ratios in parentheses."""
    fits = [fit for series in outcome.series for fit in series.breaks]
    labels = [label for series in outcome.series for label in _break_names(series)]
    names = [name for name in _COEFFICIENTS if any(_estimate(fit, name) for fit in fits)]
    rows = [
        [
            fit.series,
            label,
            fit.break_date,
            str(fit.lags),
            *(_estimate(fit, name) for name in names),
            f"{fit.alpha:.3f}",
            f"{fit.t_alpha:.2f}",
            pvalue_text(fit.pvalue, fit.pvalue_is_bound),
        ]
        for fit, label in zip(fits, labels, strict=True)
    ]
    coefficients = [_COEFFICIENTS[name] for name in names]
    cautions = labelled("Note", notes.cautions(outcome))
    return text_sheet(
        f"Break regressions: {outcome.name}{notes.tested_as(outcome)}",
        ["Series", "Model", "Break", "Lags", *coefficients, "alpha", "t", "p-value"],
        rows,
        [outcome.date_convention, *cautions, *_common_notes(outcome)],
        words=(0, 1),
    )


def evidence_sheet(outcome: DatasetOutcome) -> Sheet:
    """The four p-values behind each verdict."""
    judged = [(series, series.order) for series in outcome.series if series.order]
    rows = []
    for series, row in judged:
        level = row.pvalue_level or row.pvalue
        pvalues = (row.pvalue_difference, level, row.pvalue_break, row.pvalue_stationary)
        texts = [pvalue_text(each, is_bound=each <= row.least_pvalue) for each in pvalues]
        rows.append([series.name, f"{series.start} to {series.end}", *texts])
    key = (
        "The null of the first column is two unit roots, and that of the next two is one, without"
        " and with a break. The null of the last is stationarity with the root 0.8."
    )
    settings = dict.fromkeys(f"By a wild bootstrap, with {row.specification}." for _, row in judged)
    headings = ["Series", "Sample", "Difference", "Level", "Break", "Stationary"]
    return text_sheet("The p-values behind the verdicts", headings, rows, [key, *settings], (0, 1))


def all_sheets(outcome: DatasetOutcome, detailed: DatasetOutcome | None = None) -> dict[str, Sheet]:
    """The sheets that have lines, by the name of their files. Each note is given only once.

    `detailed` has the series whose tests are shown, if those are not all.
    """
    detailed = with_proper_names(detailed or outcome)
    tests, breaks = tests_sheet(detailed), breaks_sheet(detailed)
    kept: dict[str, Sheet] = {}
    for name, sheet in {"order": order_sheet(outcome), "tests": tests, "breaks": breaks}.items():
        said = {note for earlier in kept.values() for note in earlier.notes}
        if sheet.lines:
            kept[name] = replace(sheet, notes=[note for note in sheet.notes if note not in said])
    return kept
