"""The broken trend of a verdict, and whether the series keeps close to it."""

from dataclasses import dataclass

import numpy as np

from unitroots.inference.checks import Observations
from unitroots.inference.result import UnitRootResult, internals
from unitroots.numerics.arrays import Floats
from unitroots.statistics.break_regression import broken_trend, least_squares_date, trend_columns
from unitroots.statistics.dickey_fuller import dickey_fuller_at
from unitroots.statistics.rescaled_lags import BIC_ALONE, default_limit, rescaled_lags

# About Perron's (1989) 5% points for a known date at mid-sample.
_POINTS = {"c": -3.76, "ct": -4.24}


@dataclass(frozen=True, eq=False)
class BrokenTrend:
    """The least-squares trend with one break."""

    # The last position of the old regime.
    position: int
    # In the units of the data.
    values: Floats
    # A row for each of its terms but the constant.
    regressors: Floats
    # Whether the series reverts to this very line. The break test alone also rejects where a
    # drift rises and falls, though the series then stays far from the line for decades.
    fits: bool


def broken_trend_of(data: Observations, trend: str, break_test: UnitRootResult) -> BrokenTrend:
    """The trend with the least-squares date, since that of the least t ratio comes too early."""
    search = internals(break_test).break_fit
    assert search is not None
    values, (first, last) = data.standardised(), search.profile.dates[[0, -1]].tolist()
    date = least_squares_date(values, search.model, first, last)
    gaps = values - broken_trend(values, search.model, date)
    lags = rescaled_lags(gaps, "ct", default_limit(gaps.size), BIC_ALONE)
    _, *regressors = trend_columns(values.size, search.model, date).values()
    scale = np.max(np.abs(data.values))
    return BrokenTrend(
        date - 1,
        scale * broken_trend(data.values / scale, search.model, date),
        np.array(regressors),
        bool(dickey_fuller_at(gaps, "n", lags).tau[0] <= _POINTS[trend]),
    )
