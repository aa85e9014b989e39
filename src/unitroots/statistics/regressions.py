"""The regression behind a statistic in full, with a name and a standard error for each coefficient.

The kernels keep only what a statistic needs. These fit one series once more, for reporting. The
trend is t = 1, .., T over the whole sample, whichever rows a regression can use.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from unitroots.numerics.arrays import Floats
from unitroots.numerics.least_squares import net_of, polynomial_basis, regress
from unitroots.statistics.gls import gls_fit

Columns = dict[str, Floats]


@dataclass(frozen=True, eq=False)
class NamedFit:
    """Coefficients by name, and the series less its trend if the test removes that first."""

    coefficients: Mapping[str, float] = field(default_factory=dict)
    standard_errors: Mapping[str, float] = field(default_factory=dict)
    detrended: Floats | None = None


def named_fit(columns: Columns, target: Floats, rows: slice | np.ndarray = slice(None)) -> NamedFit:
    """The regression of `target` on these columns, over these rows."""
    # A power of two scales exactly, and keeps the squares of any data within range.
    scales = np.ldexp(
        1.0, [np.frexp(np.abs(each).max())[1] for each in (*columns.values(), target)]
    )
    design = np.column_stack(list(columns.values()))[rows] / scales[:-1]
    fit = regress(design, target[rows] / scales[-1])
    units = scales[-1] / scales[:-1]
    return NamedFit(
        dict(zip(columns, (fit.coefficients * units).tolist(), strict=True)),
        dict(zip(columns, (fit.standard_errors * units).tolist(), strict=True)),
    )


def polynomial_columns(length: int, terms: int) -> Columns:
    """The first `terms` powers of t, named constant, trend, trend_2 and so on."""
    names = ["constant", "trend", *(f"trend_{power}" for power in range(2, terms))]
    time = np.arange(1.0, length + 1)
    return {name: time**power for power, name in enumerate(names[:terms])}


def _lag(values: Floats, periods: int) -> Floats:
    return np.r_[np.zeros(periods), values[:-periods]]


def dickey_fuller_fit(series: Floats, deterministic: Columns, lags: int) -> NamedFit:
    """The change in the series on these terms, the lagged level and lagged differences.

    The coefficient of the lagged level is alpha - 1.
    """
    steps = np.diff(series, prepend=series[0])
    columns = {**deterministic, "lagged_level": _lag(series, 1)}
    for lag in range(1, lags + 1):
        columns[f"lagged_difference_{lag}"] = _lag(steps, lag)
    return named_fit(columns, steps, slice(lags + 1, None))


def polynomial_dickey_fuller_fit(series: Floats, terms: int, lags: int) -> NamedFit:
    """The Dickey-Fuller regression with no deterministic term, a constant, or a trend too."""
    return dickey_fuller_fit(series, polynomial_columns(series.size, terms), lags)


def gls_regression(series: Floats, trend: str, lags: int | None) -> NamedFit:
    """The GLS-detrended series and, if `lags` are given, the DF-GLS regression on it."""
    detrended = gls_fit(series, trend).detrended[0]
    fit = NamedFit() if lags is None else dickey_fuller_fit(detrended, {}, lags)
    return replace(fit, detrended=detrended)


def levels_fit(series: Floats, terms: int, lags: Sequence[int]) -> NamedFit:
    """An autoregression in levels on these lags: Yamamoto (1993), eqs. (2.1) and (2.6)."""
    columns = polynomial_columns(series.size, terms)
    columns |= {f"lag_{lag}": _lag(series, lag) for lag in lags}
    return named_fit(columns, series, slice(max(lags), None))


def trend_fit(series: Floats, terms: int) -> NamedFit:
    """The least-squares polynomial trend, with the series less that trend."""
    fit = named_fit(polynomial_columns(series.size, terms), series)
    return replace(fit, detrended=net_of(polynomial_basis(series.size, terms), series))


def schmidt_phillips_fit(series: Floats, degree: int) -> NamedFit:
    """The change in the series on a polynomial and the lagged detrended series.

    Schmidt and Phillips (1989), eqs. (9) and (36). The trend is estimated from the differences.
    """
    steps = np.diff(series, prepend=series[0])
    detrended = np.r_[0.0, np.cumsum(net_of(polynomial_basis(series.size - 1, degree), steps[1:]))]
    columns = {**polynomial_columns(series.size, degree), "lagged_level": _lag(detrended, 1)}
    return replace(named_fit(columns, steps, slice(1, None)), detrended=detrended)
