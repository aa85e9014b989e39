"""The union of the OLS and the GLS Dickey-Fuller t tests: Smeekes and Taylor (2012)."""

from typing import NamedTuple

import numpy as np

from unitroots.numerics.arrays import Floats, Integers, as_batch
from unitroots.numerics.least_squares import detrended
from unitroots.statistics.dickey_fuller import dickey_fuller_at
from unitroots.statistics.gls import gls_fit
from unitroots.statistics.rescaled_lags import Criteria, default_limit, rescaled_lags

# About the 5% points of the OLS and the GLS t ratio. They only weigh one against the other.
_DIVISORS = {"c": (2.86, 2.10), "ct": (3.41, 2.95)}


class Union(NamedTuple):
    statistic: Floats
    lags: Integers


def union(series: Floats, trend: str, criteria: Criteria) -> Union:
    """The lesser of the two scaled t ratios, at one lag order."""
    batch = as_batch(series)
    lags = rescaled_lags(batch, trend, default_limit(batch.shape[1]), criteria)
    ols = dickey_fuller_at(detrended(batch, trend), "n", lags).tau
    gls = dickey_fuller_at(gls_fit(batch, trend).detrended, "n", lags).tau
    ols_divisor, gls_divisor = _DIVISORS[trend]
    return Union(np.minimum(ols / ols_divisor, gls / gls_divisor), lags)
