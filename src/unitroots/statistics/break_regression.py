"""The regression at one chosen break date, with the coefficients that a search does not keep."""

import numpy as np

from unitroots.numerics.arrays import Floats
from unitroots.numerics.least_squares import net_of, polynomial_basis, regress
from unitroots.statistics.breaks import BreakModel
from unitroots.statistics.innovational_break import KINK, PULSE, STEP
from unitroots.statistics.regressions import NamedFit, dickey_fuller_fit, named_fit

# What a result calls the coefficients that Perron writes with these letters.
PLAIN_NAMES = {"mu": "constant", "beta": "trend", "theta": "level_shift", "gamma": "slope_change"}


def trend_columns(
    length: int, model: BreakModel, date: int, first_time: int = 1
) -> dict[str, Floats]:
    """The regressors of a broken trend, named as in Perron (1994), eqs. (1.c), (2.c), (3.c.i)."""
    since = np.arange(1.0, length + 1) - date
    time = np.arange(length) + float(first_time)
    columns = {"mu": np.ones(length), "beta": time}
    if model & STEP:
        columns["theta"] = 1.0 * (since > 0)
    if model & KINK or model == BreakModel.PERRON_SLOPE:
        # Beside a step the slope dummy is t DU, so theta depends on where t starts.
        columns["gamma"] = (since > 0) * (time if model & STEP else since)
    return columns


def broken_trend(
    series: Floats, model: BreakModel, date: int, outlier: int | None = None
) -> Floats:
    """The least-squares trend with this break, leaving out the observation at index `outlier`."""
    design = np.column_stack(list(trend_columns(series.size, model, date).values()))
    used = np.arange(series.size) != outlier
    return design @ regress(design[used], series[used]).coefficients


def least_squares_date(series: Floats, model: BreakModel, first: int, last: int) -> int:
    """The date, from `first` to `last`, at which a trend with a step, and any kink, fits best."""
    basis = polynomial_basis(series.size, 2)
    backwards = np.column_stack([net_of(basis, series), basis])[::-1]
    # Row j holds the products with DU and DT* when j + 1 observations follow the break.
    after = np.arange(series.size - first, series.size - last - 1, -1.0)
    rows, sums = after.astype(np.int64) - 1, backwards.cumsum(axis=0)
    step, kink = sums[rows], sums.cumsum(axis=0)[rows]
    own_step = after - np.sum(step[:, 1:] ** 2, axis=1)
    gain = step[:, 0] ** 2 / own_step
    if model & KINK:
        ramp = after * (after + 1) / 2
        cross = ramp - np.sum(step[:, 1:] * kink[:, 1:], axis=1)
        own_kink = ramp * (2 * after + 1) / 3 - np.sum(kink[:, 1:] ** 2, axis=1)
        own_kink -= cross**2 / own_step
        gain += (kink[:, 0] - step[:, 0] * cross / own_step) ** 2 / own_kink
    return first + int(np.argmax(gain))


def break_regression(
    series: Floats,
    model: BreakModel,
    date: int,
    lags: int,
    first_time: int = 1,
    outlier: int | None = None,
) -> NamedFit:
    """The regression at this date: Perron (1994), eqs. (1.c), (2.c), (3.c.i) and (3.c.ii).

    The slope model has two steps. The trend's coefficients then come from the first, which leaves
    out the observation at index `outlier`, and the others from the second.
    """
    trend = trend_columns(series.size, model, date, first_time)
    columns = {PLAIN_NAMES[symbol]: column for symbol, column in trend.items()}
    if model != BreakModel.PERRON_SLOPE:
        if model & PULSE:
            columns["one_period_dummy"] = 1.0 * (np.arange(series.size) == date)
        return dickey_fuller_fit(series, columns, lags)
    first = named_fit(columns, series, np.arange(series.size) != outlier)
    detrended = series - sum(first.coefficients[name] * columns[name] for name in columns)
    second = dickey_fuller_fit(detrended, {}, lags)
    return NamedFit(
        {**first.coefficients, **second.coefficients},
        {**first.standard_errors, **second.standard_errors},
        detrended,
    )


def trend_coefficients(
    series: Floats,
    model: BreakModel,
    date: int,
    lags: int,
    first_time: int = 1,
    outlier: int | None = None,
) -> dict[str, float]:
    """Beta, theta and gamma as far as the model has them, each with its t ratio as "t_name"."""
    fit = break_regression(series - series[0], model, date, lags, first_time, outlier)
    found: dict[str, float] = {}
    for symbol in ("theta", "beta", "gamma"):
        if (name := PLAIN_NAMES[symbol]) in fit.coefficients:
            found[symbol] = fit.coefficients[name]
            found[f"t_{symbol}"] = float(np.divide(found[symbol], fit.standard_errors[name]))
    return found
