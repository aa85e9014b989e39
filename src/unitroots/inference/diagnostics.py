"""Features of a series that put p-values in doubt. The thresholds are in docs/robust.md."""

import math
from collections.abc import Hashable
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from unitroots.errors import InputError
from unitroots.inference.checks import Observations
from unitroots.inference.result import UnitRootResult, internals
from unitroots.inference.robust import SHORTEST, cleaned, null_model, outliers_named
from unitroots.numerics.arrays import Floats
from unitroots.numerics.lag_rules import fixed
from unitroots.numerics.least_squares import polynomial_basis, regress
from unitroots.simulation.wild_sieve import gls_autoregression
from unitroots.statistics.dickey_fuller import dickey_fuller

# The 1% point of the largest absolute value of a Brownian bridge.
_BRIDGE_POINT = 1.63
# The 1% point of the normal law.
_SEASONAL_POINT = 2.326
_FEWEST_CYCLES = 4
_EXPLOSIVE_T_RATIO = 1.0
_STARTS_TRIED = 50


class WarningKind(StrEnum):
    OUTLIER = "outlier"
    VARIANCE = "variance"
    SEASONAL = "seasonal"
    EXPLOSIVE = "explosive"


@dataclass(frozen=True)
class SeriesWarning:
    """A feature of a series that puts p-values in doubt, with its dates and its remedy.

    `positions` count from the first value of the sample, and `dates` are their labels.
    """

    kind: WarningKind
    finding: str
    positions: tuple[int, ...]
    dates: tuple[Hashable, ...]
    remedy: str

    @property
    def doubts_verdict(self) -> bool:
        """Whether even robust p-values are in doubt. They allow only for outliers and variance."""
        return self.kind in (WarningKind.SEASONAL, WarningKind.EXPLOSIVE)

    @property
    def in_doubt(self) -> str:
        if self.doubts_verdict:
            return "every p-value, and the verdict"
        return 'every p-value found without method="robust", but not the verdict'

    def doubts(self, result: UnitRootResult) -> bool:
        """Whether this puts in doubt the p-value of a test on the same series."""
        return self.doubts_verdict or not internals(result).is_robust

    def __str__(self) -> str:
        return f"{self.finding}. In doubt: {self.in_doubt}. Remedy: {self.remedy}"


def _outliers(data: Observations) -> SeriesWarning | None:
    if not data.outliers:
        return None
    return SeriesWarning(
        WarningKind.OUTLIER,
        f"the series has {outliers_named(data.outlier_dates)}, which robust tests replace from the"
        " neighbouring values",
        data.outliers,
        data.outlier_dates,
        'check the data there, and use method="robust"',
    )


def _variance_shift(data: Observations, trend: str) -> SeriesWarning | None:
    """The warning on a change in variance, if a CUSUM test finds one.

    It uses absolute residuals, which heavy tails disturb less than squared ones.
    """
    sizes = np.abs(gls_autoregression(data.standardised(), trend)[1])
    sums = np.abs(np.cumsum(sizes - sizes.mean()))
    if not sums.max() > _BRIDGE_POINT * sizes.std() * np.sqrt(sizes.size):
        return None
    # Residual i belongs to observation i + 1.
    last = int(np.argmax(sums[:-1])) + 1
    before, after = sizes[:last].mean(), sizes[last:].mean()
    rises = after > before
    share = min(before, after) / max(before, after)
    return SeriesWarning(
        WarningKind.VARIANCE,
        f"the variance {'rises' if rises else 'falls'} after {data.label(last)}: shocks"
        f" {'until then' if rises else 'since then'} are {share:.0%} of the size of the others",
        (last,),
        (data.label(last),),
        'use method="robust"' + (", and logs if shocks grow with the level" if rises else ""),
    )


def _normal_score(f_ratio: float, numerator: int, denominator: int) -> float:
    """An F ratio as a standard normal score: Abramowitz and Stegun (1964), eq. (26.6.15)."""
    root, first, second = np.cbrt(f_ratio), 2 / (9 * numerator), 2 / (9 * denominator)
    return ((1 - second) * root - (1 - first)) / np.sqrt(first + second * root**2)


def _seasonality(data: Observations) -> SeriesWarning | None:
    """The warning on seasons, if an F test finds them.

    It tests seasonal dummies and the seasonal lag in a Dickey-Fuller regression.
    """
    period, values = data.seasonal_period, data.standardised()
    if not period or values.size < _FEWEST_CYCLES * period:
        return None
    steps, rows = np.diff(values, prepend=np.nan), np.arange(period + 1, values.size)
    lagged = [steps[rows - lag] for lag in range(1, min(period - 1, 3) + 1)]
    plain = np.column_stack([polynomial_basis(rows.size, 2), values[rows - 1], *lagged])
    seasons = rows % period
    counts = np.bincount(seasons)

    def within_seasons(column: Floats) -> Floats:
        return column - (np.bincount(seasons, column) / counts)[seasons]

    # Taking out the seasonal means does the work of the dummies and the constant.
    rich = np.column_stack([*map(within_seasons, [*plain.T[1:], steps[rows - period]])])
    without = np.sum(regress(plain, steps[rows]).residuals ** 2)
    with_seasons = np.sum(regress(rich, within_seasons(steps[rows])).residuals ** 2)
    freedom = rows.size - plain.shape[1] - period
    ratio = (without - with_seasons) / period * freedom / max(with_seasons, 1e-30)
    if not _normal_score(ratio, period, freedom) > _SEASONAL_POINT:
        return None
    peak = int(np.argmax(np.bincount(seasons, steps[rows]) / counts)) or period
    return SeriesWarning(
        WarningKind.SEASONAL,
        f"the series is seasonal, with a cycle of {period} observations and its largest rise in"
        f" the season of {data.label(peak)}",
        (peak,),
        (data.label(peak),),
        "use seasonally adjusted data, or one observation from each cycle",
    )


def _explosive_root(data: Observations) -> SeriesWarning | None:
    """The warning on an explosive root, if the ADF t ratio is well above zero.

    It is dated by the start that gives the largest t ratio, as in Phillips, Shi and Yu (2015).
    """
    values = data.standardised()

    def t_ratio(start: int) -> float:
        return float(np.nan_to_num(dickey_fuller(values[start:], "ct", fixed(1)).tau[0]))

    if not t_ratio(0) > _EXPLOSIVE_T_RATIO:
        return None
    latest = values.size - SHORTEST // 2
    start = max(range(0, latest, math.ceil(latest / _STARTS_TRIED)), key=t_ratio)
    return SeriesWarning(
        WarningKind.EXPLOSIVE,
        f"the series looks explosive, most clearly from {data.label(start)} on, which is no order"
        " of integration",
        (start,),
        (data.label(start),),
        "take logs if it grows by a steady percentage, or else end the sample before the surge",
    )


def diagnose(data: Observations, trend: str) -> tuple[SeriesWarning, ...]:
    """All warnings on a series whose outliers are already replaced."""
    # An explosion would pass for a change in variance too.
    found = (
        _outliers(data),
        _explosive_root(data) or _variance_shift(data, trend),
        _seasonality(data),
    )
    return tuple(warning for warning in found if warning)


def series_warnings(data: Observations, trend: str = "ct") -> tuple[SeriesWarning, ...]:
    """The warnings that `integration_order` would give, found without simulating.

    A series that it would refuse has none.
    """
    try:
        data = cleaned(data, "a warning")
        null_model(data, trend)
        return diagnose(data, trend)
    except InputError:
        return ()
