"""The rows of Perron's layouts, from the public `perron` on a user's series."""

from collections.abc import Iterator
from typing import Any

from unitroots.datasets.entry import Dataset
from unitroots.datasets.observed import observed
from unitroots.datasets.summary import Remark
from unitroots.datasets.tables.layouts import PERRON_OPTIONS, PerronLayout
from unitroots.datasets.tables.record import PerronRow
from unitroots.datasets.warning_text import doubts_on
from unitroots.errors import InputError
from unitroots.inference.breaks import is_near_end, perron
from unitroots.inference.diagnostics import series_warnings
from unitroots.inference.result import compute_nulls, internals
from unitroots.reading.series import UserSeries
from unitroots.statistics.break_regression import trend_coefficients

# Perron's F-sig compares regressions on different samples. "f-common" is the test that he states.
LAG_RULES = ("t-sig", "f-common")


def _row(
    dataset: Dataset,
    series: UserSeries,
    layout: PerronLayout,
    options: dict[str, Any],
    threads: int | None,
) -> PerronRow:
    """One line of a table. `options` are those of `perron`."""
    data: Any = observed(dataset, series)
    plain = perron(data, **options)
    warnings = doubts_on(plain, series_warnings(data))
    try:
        robust = perron(data, method="robust", **options)
    except InputError as error:
        robust = None
        warnings.append(f"no robust p-value: {error}")
    compute_nulls([plain, robust] if robust else [plain], threads)
    fit = internals(plain).break_fit
    assert fit is not None
    date = int(fit.profile.dates[fit.index])
    trend = trend_coefficients(series.values, fit.model, date, plain.lags)
    printed = {
        name: trend[name] for name in trend if name.removeprefix("t_") in layout.coefficients
    }
    return PerronRow(
        series=series.name,
        lag_rule=options["lags"],
        start=series.timeline.label(0),
        end=series.timeline.label(-1),
        break_date=str(plain.break_date),
        lags=plain.lags,
        **printed,
        alpha=float(fit.profile.alpha[fit.index]),
        t_alpha=plain.statistic,
        pvalue=plain.pvalue,
        pvalue_robust=robust.pvalue if robust else None,
        max_lags=fit.max_lags,
        pvalue_method=plain.pvalue_method,
        pvalue_robust_method=robust.pvalue_method if robust else "",
        warning="; ".join(warnings),
        pvalue_is_bound=plain.pvalue_is_bound,
        pvalue_robust_is_bound=robust is not None and robust.pvalue_is_bound,
        is_near_end=is_near_end(date, series.values.size),
    )


def perron_rows(
    dataset: Dataset, series: UserSeries, layout: PerronLayout, seed: int, threads: int | None
) -> Iterator[PerronRow | Remark]:
    """The row of one series under each lag rule, or the remark that refuses it."""
    shared = {name: value for name, value in dataset.options.items() if name in PERRON_OPTIONS}
    options = {"seed": seed, **shared, "model": layout.model, "break_rule": layout.break_rule}
    for lag_rule in LAG_RULES:
        try:
            yield _row(dataset, series, layout, {**options, "lags": lag_rule}, threads)
        except InputError as error:
            yield Remark(series.name, str(error))
