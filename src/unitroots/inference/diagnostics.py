"""Features of a series that put p-values in doubt. The thresholds are in docs/robust.md."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace
from enum import StrEnum

import numpy as np

from unitroots.errors import InputError
from unitroots.inference.checks import Observations
from unitroots.inference.result import UnitRootResult, internals
from unitroots.inference.robust import SHORTEST, bridged_and_cleaned, null_model, outliers_named
from unitroots.inference.seasonality import has_pattern, less_pattern
from unitroots.numerics.lag_rules import fixed
from unitroots.simulation.wild_sieve import gls_autoregression
from unitroots.statistics.dickey_fuller import dickey_fuller
from unitroots.statistics.seasons import seasonal_means
from unitroots.statistics.unsuited import (
    interpolated_values,
    is_mostly_one_value,
    overlaps,
    wants_logs,
)

# The 1% point of the largest absolute value of a Brownian bridge.
_BRIDGE_POINT = 1.63
_EXPLOSIVE_T_RATIO = 1.0
_STARTS_TRIED = 50


class WarningKind(StrEnum):
    OUTLIER = "outlier"
    VARIANCE = "variance"
    SEASONAL = "seasonal"
    EXPLOSIVE = "explosive"
    LOG = "log"
    YEAR_ON_YEAR = "year-on-year"
    INTERPOLATED = "interpolated"
    ONE_VALUE = "mostly one value"


# The kinds that put a verdict in doubt, as they end the words "The series looks".
LOOKS = {
    WarningKind.SEASONAL: "seasonal",
    WarningKind.EXPLOSIVE: "explosive",
    WarningKind.LOG: "as if it needs logs",
    WarningKind.YEAR_ON_YEAR: "like a change over a whole cycle",
    WarningKind.INTERPOLATED: "interpolated",
    WarningKind.ONE_VALUE: "like a record of rare events",
}


@dataclass(frozen=True)
class SeriesWarning:
    """A feature of a series that puts p-values in doubt, with its dates and its remedy.

    `positions` count from the first value of the sample, and `dates` are their labels. `spans` has
    the first and the last date of each slump or spike among them.
    """

    kind: WarningKind
    finding: str
    positions: tuple[int, ...]
    dates: tuple[Hashable, ...]
    remedy: str
    spans: tuple[tuple[Hashable, Hashable], ...] = ()

    @property
    def doubts_verdict(self) -> bool:
        """Whether even robust p-values are in doubt. They allow only for outliers and variance."""
        return self.kind in LOOKS

    @property
    def in_doubt(self) -> str:
        if self.doubts_verdict:
            return "every p-value, and the verdict"
        if self.spans:
            return "the p-value of every single test, but not the verdict"
        return 'every p-value found without method="robust", but not the verdict'

    def doubts(self, result: UnitRootResult) -> bool:
        """Whether this puts in doubt the p-value of a test on the same series."""
        if result.test == "hegy" and self.kind is WarningKind.SEASONAL:
            return False
        if self.doubts_verdict or not internals(result).is_robust:
            return True
        # Only a verdict's tests bridge slumps, and `hegy` replaces nothing at all.
        if self.kind is WarningKind.OUTLIER and (self.spans or result.test == "hegy"):
            return not set(self.dates) <= set(result.outliers)
        return False

    def __str__(self) -> str:
        return f"{self.finding}. In doubt: {self.in_doubt}. Remedy: {self.remedy}"


def _outliers(data: Observations) -> SeriesWarning | None:
    """The warning on replaced values. Each slump or spike is one span, and those come first."""
    if not data.outliers:
        return None
    spans = tuple((data.label(first), data.label(last)) for first, last in data.slumps)
    single = [
        data.label(position)
        for position in data.outliers
        if not any(first <= position <= last for first, last in data.slumps)
    ]
    parts, remedy = [], 'check the data there, and use method="robust"'
    if spans:
        named = " and ".join(f"from {first} to {last}" for first, last in spans)
        parts.append(f"a slump or spike {named}, which the verdict bridges by a straight line")
        remedy = "rely on the verdict or end the sample earlier; for a burst of inflation, use logs"
    if single:
        named = outliers_named(single)
        parts.append(f"{named}, which robust tests replace from the neighbouring values")
    finding = f"the series has {', and '.join(parts)}"
    return SeriesWarning(
        WarningKind.OUTLIER, finding, data.outliers, data.outlier_dates, remedy, spans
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
        'use method="robust"',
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


def seasonal_warning(data: Observations) -> SeriesWarning | None:
    """The warning on seasons, for the tests that do not allow for them."""
    if not (period := data.seasonal_period) or not has_pattern(data):
        return None
    peak = 1 + int(np.argmax(seasonal_means(np.diff(data.standardised()), period)))
    return SeriesWarning(
        WarningKind.SEASONAL,
        f"the series is seasonal, with a cycle of {period} observations and its largest rise in"
        f" the season of {data.label(peak)}",
        (peak,),
        (data.label(peak),),
        "use hegy or integration_order, which allow for seasons, or seasonally adjusted data",
    )


def _undated(kind: WarningKind, finding: str, remedy: str) -> SeriesWarning:
    return SeriesWarning(kind, finding, (), (), remedy)


def _few_real_values(data: Observations) -> SeriesWarning | None:
    """The warning on a series that is mostly one value, or mostly filled in."""
    if is_mostly_one_value(data.values):
        return _undated(
            WarningKind.ONE_VALUE,
            "the series is mostly one value, and no unit-root test suits that",
            "model the other values as events or counts, or add them up over longer periods",
        )
    if filled := interpolated_values(data.values):
        return _undated(
            WarningKind.INTERPOLATED,
            f"the series looks interpolated along straight lines, so that only about"
            f" {data.values.size - filled:,} of its {data.values.size:,} values are real",
            "test the real values alone",
        )
    return None


def _forgotten_log(data: Observations) -> SeriesWarning | None:
    if data.in_logs or not wants_logs(data.values):
        return None
    finding = "the series' changes grow with its level, as if a logarithm were forgotten"
    return _undated(WarningKind.LOG, finding, "test its logarithm")


def _overlap(data: Observations) -> SeriesWarning | None:
    if not (period := data.seasonal_period) or not overlaps(data.standardised(), period):
        return None
    return _undated(
        WarningKind.YEAR_ON_YEAR,
        f"the series looks like a change over {period} observations, such as year-on-year growth,"
        " so its values overlap",
        "test the level, or its change over one period",
    )


def diagnose(
    given: Observations, tested: Observations, trend: str, is_seasonal: bool
) -> tuple[SeriesWarning, ...]:
    """All warnings but that on seasons. `tested` is the `given` series without seasons or outliers.

    Positions count from the start of the given series, which may be the longer.
    """
    if few := _few_real_values(given):
        # Its corners or events would set off the other warnings, which would only mislead.
        return (few,)
    found = [
        _outliers(tested),
        # An explosion would pass for a change in variance too.
        _explosive_root(tested) or _variance_shift(tested, trend),
        _forgotten_log(given),
    ]
    if not is_seasonal:
        found.append(_overlap(tested))
    lost = given.values.size - tested.values.size
    return tuple(
        replace(warning, positions=tuple(position + lost for position in warning.positions))
        for warning in found
        if warning
    )


def series_warnings(data: Observations, trend: str = "ct") -> tuple[SeriesWarning, ...]:
    """The warnings for single tests on a series, found without simulating.

    A series that `integration_order` would refuse has none.
    """
    try:
        seasonal = seasonal_warning(data)
        tested = bridged_and_cleaned(less_pattern(data) if seasonal else data, "a warning")
        null_model(tested, trend)
        found = diagnose(data, tested, trend, seasonal is not None)
    except InputError:
        return ()
    return (*found, seasonal) if seasonal else found
