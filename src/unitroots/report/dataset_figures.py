"""The plots of a user's series, as rows of figures."""

from itertools import pairwise

from unitroots.cells import Curve, Figure
from unitroots.datasets.outcome import BreakCurves, Drawing, SeriesOutcome, tested_form
from unitroots.report.dataset_sheets import verdict_text
from unitroots.report.text import sentence

_LONGEST_NAME = 38


def _labels(series: SeriesOutcome) -> tuple[str, str]:
    x_label = "Observation" if series.frequency == "undated" else "Year"
    return x_label, tested_form(series.transform, series.diff).capitalize() or "Value"


def _short_name(series: SeriesOutcome) -> str:
    """A series' name, cut in the middle if it is long, since names often share their ends."""
    name, half = series.name, _LONGEST_NAME // 2
    return name if len(name) <= _LONGEST_NAME else f"{name[:half]}…{name[1 - half :]}"


def _data(series: SeriesOutcome, drawn: Drawing) -> Curve:
    return Curve("Series", drawn.axis, drawn.values)


def _verdict_row(series: SeriesOutcome, drawn: Drawing) -> list[Figure]:
    """The series with its outliers and break, beside its changes, which show the variance."""
    curves = [_data(series, drawn)]
    if series.order and drawn.broken_trend and drawn.break_position is not None:
        at = drawn.axis[drawn.break_position]
        curves.append(Curve("Broken trend", drawn.axis, drawn.broken_trend, "dashed", 2))
        curves.append(Curve(f"Old regime ends {series.order.break_date}", [at], [], "vertical"))
    if drawn.outliers:
        x, y = ([each[at] for at in drawn.outliers] for each in (drawn.axis, drawn.values))
        curves.append(Curve("Outlier", x, y, "points", 1))
    title = f"{_short_name(series)}: {verdict_text(series)}"
    note = (
        sentence(series.order.conclusion) if series.order else f"No verdict: {series.no_verdict}."
    )
    steps = [after - before for before, after in pairwise(drawn.values)]
    changes = [Curve("Change", drawn.axis[1:], steps)]
    found = [*series.warnings, *(each.brief for each in series.diagnostics)]
    warnings = f"Warnings: {'; '.join(found)}. " if found else ""
    x_label, y_label = _labels(series)
    return [
        Figure("verdict", title, x_label, y_label, curves, note),
        Figure(
            "changes",
            "Its changes",
            x_label,
            "Change",
            changes,
            f"{warnings}Read as: {series.how_read}.",
        ),
    ]


def _search_row(series: SeriesOutcome, drawn: Drawing, search: BreakCurves) -> list[Figure]:
    """The series with a break test's trend, beside the statistic at each date."""
    test, (x_label, y_label) = search.test, _labels(series)
    date = Curve(f"Old regime ends {test.break_date}", [search.at], [], "vertical")
    trend = Curve("Broken trend", drawn.axis, search.trend, "dashed")
    points = {"1%": test.critical_1, "5%": test.critical_5, "10%": test.critical_10}
    lines = [
        Curve(f"{level} critical value ({point:.2f})", [], [point], "horizontal")
        for level, point in points.items()
    ]
    ratios = Curve("t ratio at each date", search.dates, search.t_alpha)
    picked = Curve("The statistic", [search.at], [test.statistic], "points")
    caution = "A date is always reported, and does not prove that there was a break."
    note = f"{caution} Read as: {series.how_read}."
    return [
        Figure("trend", series.name, x_label, y_label, [_data(series, drawn), trend, date], note),
        Figure(
            "dates",
            f"{test.test} by break date",
            f"{x_label} in which the old regime ends",
            "t ratio for a unit root",
            [ratios, picked, *lines],
            test.specification,
        ),
    ]


def series_figures(series: SeriesOutcome) -> list[list[Figure]]:
    """A row for the verdict and one for each break test, or else the series alone."""
    if (drawn := series.drawing) is None:
        return []
    rows = [_verdict_row(series, drawn)] if series.order or not series.tests else []
    rows += [_search_row(series, drawn, search) for search in drawn.searches]
    note = f"Read as: {series.how_read}."
    return rows or [[Figure("series", series.name, *_labels(series), [_data(series, drawn)], note)]]
