"""A test's result as rows of the tables, and as curves of the plots."""

from collections.abc import Sequence

from unitroots.datasets.outcome import BreakCurves, BreakRow, TestRow
from unitroots.datasets.warning_text import brief
from unitroots.inference.diagnostics import SeriesWarning
from unitroots.inference.result import BreakFit, UnitRootResult, internals
from unitroots.reading.series import UserSeries
from unitroots.statistics.break_regression import broken_trend, trend_coefficients


def result_row(
    series: UserSeries, result: UnitRootResult, found: Sequence[SeriesWarning]
) -> TestRow:
    """A test's result as a row. `found` are the warnings on its series."""
    points = result.critical_values
    # Replaced outliers cast no doubt on the test, and are reported once for the series.
    warnings = result.warnings[1:] if result.outliers else result.warnings
    return TestRow(
        series=series.name,
        test=result.test,
        statistic=result.statistic,
        pvalue=result.pvalue,
        lags=result.lags,
        nobs=result.nobs,
        break_date=None if result.break_date is None else str(result.break_date),
        pvalue_se=result.pvalue_se,
        pvalue_method=result.pvalue_method,
        critical_1=points[0.01],
        critical_5=points[0.05],
        critical_10=points[0.10],
        start=series.timeline.label(0),
        end=series.timeline.label(-1),
        specification=result.specification,
        null=result.null_hypothesis,
        alternative=result.alternative_hypothesis,
        conclusion=result.conclusion,
        warning="; ".join(warnings),
        pvalue_is_bound=result.pvalue_is_bound,
        notes=result.notes,
        doubts=tuple(brief(each) for each in found if each.doubts(result)),
        outliers=tuple(map(str, result.outliers)),
        frequency=str(internals(result).procedure.options.get("frequency", "")),
    )


def break_row(series: UserSeries, row: TestRow, fit: BreakFit) -> BreakRow:
    """The coefficients of a break test's regression at its chosen date."""
    date = int(fit.profile.dates[fit.index])
    return BreakRow(
        series=series.name,
        test=row.test,
        break_date=str(row.break_date),
        model=fit.model.name.split("_")[1].lower(),
        lags=row.lags,
        **trend_coefficients(series.values, fit.model, date, row.lags),
        alpha=float(fit.profile.alpha[fit.index]),
        t_alpha=row.statistic,
        pvalue=row.pvalue,
        pvalue_is_bound=row.pvalue_is_bound,
    )


def break_curves(series: UserSeries, row: TestRow, fit: BreakFit) -> BreakCurves:
    """What the plots of a break test show."""
    axis, date = series.timeline.axis(), int(fit.profile.dates[fit.index])
    return BreakCurves(
        row,
        float(axis[date - 1]),
        broken_trend(series.values, fit.model, date).tolist(),
        axis[fit.profile.dates - 1].tolist(),
        fit.profile.t_alpha.tolist(),
    )
