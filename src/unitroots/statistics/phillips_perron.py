"""Z(t) and Z(alpha) of Phillips and Perron (1988), as in Hamilton (1994), section 17.6."""

from typing import NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats, as_batch
from unitroots.numerics.least_squares import TREND_TERMS, detrended
from unitroots.numerics.long_run_variance import Window, residual_variances


class PhillipsPerron(NamedTuple):
    tau: Floats
    rho: Floats
    lags: Floats


def phillips_perron_statistics(series: Floats, trend: str, lags: int | None) -> PhillipsPerron:
    """Both statistics, with Bartlett weights on `lags` autocovariances or Andrews' choice."""
    batch, terms = as_batch(series), TREND_TERMS[trend]
    rows = batch.shape[1] - 1
    found = residual_variances(batch, terms, Window("bartlett", None if lags is None else lags + 1))
    # Those variances divide by T; these formulas divide by the rows of the regression.
    short_run, long_run = found.short_run * (rows + 1) / rows, found.long_run * (rows + 1) / rows
    level = detrended(batch[:, :-1], trend)
    squares, cross = np.sum(level**2, axis=1), np.sum(level * np.diff(batch), axis=1)
    bias = rows * (long_run - short_run) / 2
    # The t ratio's own variance divides by the degrees of freedom.
    freedom = np.sqrt((rows - terms - 1) / rows)
    with np.errstate(divide="ignore", invalid="ignore"):
        tau = (freedom * cross - bias) / np.sqrt(long_run * squares)
        return PhillipsPerron(tau, rows * (cross - bias) / squares, found.lags)
