"""The results of tests on a user's data, as tables and figures."""

from collections.abc import Sequence

from pydantic import TypeAdapter

from unitroots.cells import Curve, Figure
from unitroots.datasets.outcome import BreakRow, Outcome, SeriesOutcome
from unitroots.report.latex import Group, booktabs, line, number
from unitroots.report.text import csv_text, latex_verbatim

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
STARS = "*, **, ***: the null is rejected at 10%, 5%, 1%. (!): see the warning."

Shown = tuple[list[str], list[list[str]]]


def as_outcome(stored: object) -> Outcome:
    return TypeAdapter(Outcome).validate_python(stored)


def tests_csv(outcome: Outcome) -> str:
    tests = (test for series in outcome.series for test in series.tests)
    rows = ([getattr(test, name) for name in TEST_COLUMNS] for test in tests)
    return csv_text([TEST_COLUMNS, *rows])


def breaks_csv(outcome: Outcome) -> str:
    fits = (fit for series in outcome.series for fit in series.breaks)
    rows = ([getattr(fit, name) for name in BREAK_COLUMNS] for fit in fits)
    return csv_text([BREAK_COLUMNS, *rows])


def _pvalue(value: float) -> str:
    return "<0.001" if value < 0.001 else f"{value:.3f}"


def tests_shown(outcome: Outcome) -> Shown:
    """Headings and rows of the table of series by test."""
    rows = []
    for series in outcome.series:
        names = [test.test for test in series.tests]
        for index, test in enumerate(series.tests):
            stars = "*" * sum(test.pvalue <= level for level in (0.01, 0.05, 0.10))
            twice = names.count(test.test) > 1
            rows.append(
                [
                    "" if index else series.name,
                    test.test + (f" ({test.specification})" if twice else ""),
                    f"{test.statistic:.3f}",
                    f"{test.critical_5:.3f}",
                    _pvalue(test.pvalue),
                    f"{stars} {'(!)' if test.warning else ''}".strip(),
                    str(test.lags),
                    test.break_date or "",
                ]
            )
    return ["Series", "Test", "Statistic", "5% point", "p-value", "", "Lags", "Break"], rows


def _estimate(fit: BreakRow, name: str) -> str:
    value, ratio = getattr(fit, name), getattr(fit, f"t_{name}")
    return "" if value is None else f"{value:.3g} ({ratio:.2f})"


def breaks_shown(outcome: Outcome) -> Shown:
    """The break regressions, laid out as Perron's tables, with t ratios in parentheses."""
    fits = [fit for series in outcome.series for fit in series.breaks]
    names = [
        name for name in ("theta", "beta", "gamma") if any(_estimate(fit, name) for fit in fits)
    ]
    rows = [
        [
            fit.series,
            f"{fit.test}, {fit.model}",
            fit.break_date,
            str(fit.lags),
            *(_estimate(fit, name) for name in names),
            f"{fit.alpha:.3f}",
            f"{fit.t_alpha:.2f}",
            _pvalue(fit.pvalue),
        ]
        for fit in fits
    ]
    labels = {"theta": "Shift (t)", "beta": "Slope (t)", "gamma": "Slope change (t)"}
    return [
        "Series",
        "Model",
        "Break",
        "Lags",
        *map(labels.__getitem__, names),
        "alpha",
        "t",
        "p-value",
    ], rows


def _latex(title: str, shown: Shown, note: str) -> str:
    headings, rows = shown
    body, series = [], ""
    for name, test, *numbers in rows:
        series, rest = name or series, [latex_verbatim(test), *map(number, numbers)]
        body.append(
            Group([line([latex_verbatim(name), *rest])], [line([latex_verbatim(series), *rest])])
        )
    head = [line([*map(latex_verbatim, headings)])]
    alignment = "ll" + "".join("r" if heading else "l" for heading in headings[2:])
    return booktabs(latex_verbatim(title), alignment, head, body, latex_verbatim(note))


def tests_latex(outcome: Outcome) -> str:
    samples = " ".join(f"{each.name}: {each.start} to {each.end}." for each in outcome.series)
    stars = STARS.replace("see the warning", "the residuals contradict the test's assumptions")
    return _latex(f"Unit-root tests: {outcome.name}", tests_shown(outcome), f"{stars} {samples}")


def breaks_latex(outcome: Outcome) -> str:
    return _latex(
        f"Break regressions: {outcome.name}", breaks_shown(outcome), outcome.date_convention
    )


def series_figures(series: SeriesOutcome) -> Sequence[Sequence[Figure]]:
    """For each break test, the series with its trend beside the statistic at each date."""
    drawn, name = series.drawing, series.name
    if drawn is None:
        return []
    axis, x_label = drawn.axis, "Observation" if series.frequency == "undated" else "Year"
    y_label = "Logarithm" if series.transform == "log" else "Value"
    data = Curve(name[:40], axis, drawn.values)
    rows = []
    for fit in drawn.searches:
        test = fit.test
        points = {"1%": test.critical_1, "5%": test.critical_5, "10%": test.critical_10}
        date = Curve(f"Old regime ends {test.break_date}", [fit.at], [], "vertical")
        trend = Curve("Broken trend", axis, fit.trend, "dashed")
        lines = [
            Curve(f"{level} critical value ({point:.2f})", [], [point], "horizontal")
            for level, point in points.items()
        ]
        ratios = Curve("t ratio at each date", fit.dates, fit.t_alpha)
        picked = Curve("The statistic", [fit.at], [test.statistic], "points")
        caution = "A date is always reported, and does not prove that there was a break."
        rows.append(
            [
                Figure("trend", name, x_label, y_label, [data, trend, date], caution),
                Figure(
                    "dates",
                    f"{test.test} by break date",
                    f"{x_label} in which the old regime ends",
                    "t ratio for a unit root",
                    [ratios, picked, *lines],
                    test.specification,
                ),
            ]
        )
    return rows or [[Figure("series", name, x_label, y_label, [data])]]
