"""Checks of what a caller passes. Each refusal names the argument, the limit and the value."""

import math
from bisect import bisect_right
from collections.abc import Callable, Collection, Hashable, Sequence
from dataclasses import dataclass, replace
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from unitroots.errors import InputError, unknown_name
from unitroots.numerics.arrays import Floats
from unitroots.numerics.lag_rules import MAIC_BIC, OFFERED_RULES, LagRule, fixed
from unitroots.reading.index import oldest_first, timeline_of
from unitroots.reading.timeline import Timeline
from unitroots.statistics.rescaled_lags import default_limit

MAX_LENGTH = 100_000
MIN_LENGTH = 10
# Residual degrees of freedom that every regression must keep.
SPARE_OBSERVATIONS = 3
# Searches over many more lags than this take minutes and gigabytes.
_MOST_LAGS = 100


class SampleLimitError(InputError):
    """A refused option whose limit depends on the length of the series."""


@dataclass(frozen=True, eq=False)
class Observations:
    """A checked copy of the caller's series, oldest first, with a label for each value."""

    values: Floats
    labels: Sequence[Hashable]
    # Where each value stood in the caller's array, for lining up regressors.
    rows: slice
    # Observations in a seasonal cycle, and the time between two observations, where known.
    seasonal_period: int | None = None
    unit: str = "period"
    units_per_step: int = 1
    # Positions of the values that were replaced as outliers.
    outliers: tuple[int, ...] = ()
    # The first and last position of each run among those that bridges a slump or a spike.
    slumps: tuple[tuple[int, int], ...] = ()
    # What was done to the series before it came here.
    in_logs: bool = False
    is_differenced: bool = False
    is_seasonal_difference: bool = False

    def on(self, timeline: Timeline | None) -> "Observations":
        """A copy with the seasonal cycle and the unit of time of this calendar."""
        if timeline is None:
            return self
        # Observations that are numbered 0, 5, 10, .. are still one observation apart.
        unit = timeline.period.unit
        size = 1 if timeline.frequency == "undated" else timeline.period.size
        return replace(
            self, seasonal_period=timeline.seasonal_period, unit=unit, units_per_step=size
        )

    def with_period(self, period: object) -> "Observations":
        """A copy with the seasonal cycle that the caller gave, if any. A cycle of 1 is none."""
        if period is None:
            return self
        cycle = whole_number("period", period, 1, MAX_LENGTH)
        return replace(self, seasonal_period=cycle if cycle > 1 else None)

    def label(self, position: int) -> Hashable:
        """The date of one value, as a plain Python object."""
        label = self.labels[position]
        return label.item() if isinstance(label, np.generic) else label

    @property
    def outlier_dates(self) -> tuple[Hashable, ...]:
        return tuple(map(self.label, self.outliers))

    def standardised(self, keep_level: bool = False) -> Floats:
        """The values scaled by a power of two, which is exact, and started from zero."""
        values = np.ldexp(self.values, -math.frexp(np.max(np.abs(self.values)))[1])
        return values if keep_level else values - values[0]


def choice(name: str, value: object, valid: Collection[str]) -> str:
    """The value of the option `name`, which must be one of the `valid` words."""
    if not isinstance(value, str) or value not in valid:
        raise unknown_name(name, value, valid)
    return value


def whole_number(name: str, value: object, low: int, high: float = math.inf, why: str = "") -> int:
    """The value of an option that must be a whole number. `why` explains the limit."""
    if isinstance(value, bool) or not isinstance(value, Integral) or not low <= int(value) <= high:
        limit = f"from {low} to {high}" if high < math.inf else f"of at least {low}"
        raise InputError(f"{name} must be a whole number {limit}{why}, not {value!r}")
    return int(value)


def feasible_number(
    name: str, value: object, low: int, high: int, length: int, otherwise: str = ""
) -> int:
    """The value of a whole-number option whose upper limit is set by the series' `length`."""
    why = f" (the feasible limit for {length} observations){otherwise}"
    try:
        return whole_number(name, value, low, high, why)
    except InputError as error:
        raise SampleLimitError(*error.args) from None


def number(name: str, value: object, low: float, high: float) -> float:
    """The value of an option that must be a number from `low` up to, but not including, `high`."""
    if isinstance(value, bool) or not isinstance(value, Real) or not low <= float(value) < high:
        raise InputError(f"{name} must be at least {low} and below {high}, not {value!r}")
    return float(value)


def require_length(length: int, needed: int) -> None:
    if length < needed:
        raise InputError(f"too few observations: {length}, and this test needs at least {needed}")


def lag_rule(
    lags: object, max_lags: object, length: int, needed: Callable[[int], int], longest: int = 100
) -> LagRule:
    """The rule that the options `lags` and `max_lags` ask for, on a series of this length.

    `needed(k)` is the shortest series that allows k lags. The default limit is Schwert's 12 (T /
    100)^(1/4), or 8 in place of 12 for "maic-bic". In short series it is cut to half of what fits.
    """
    require_length(length, needed(0))
    feasible = bisect_right(range(_MOST_LAGS + 1), length, key=needed) - 1
    if not isinstance(lags, str):
        count = feasible_number("lags", lags, 0, feasible, length)
        if max_lags is not None:
            whole_number("max_lags", max_lags, count, why=" (the fixed number of lags)")
        return fixed(count)
    kind = OFFERED_RULES[choice("lag rule", lags, OFFERED_RULES)]
    if max_lags is None:
        usual = default_limit(length) if kind == MAIC_BIC else int(12 * (length / 100) ** 0.25)
        return LagRule(kind, min(usual, feasible // 2, longest))
    return LagRule(kind, feasible_number("max_lags", max_lags, 0, feasible, length))


def as_floats(data: Any, name: str) -> Floats:
    """Any array-like as floats, with NaN for missing values. `name` is what messages call it."""
    if hasattr(data, "isna") and hasattr(data, "to_numpy"):
        array = data.to_numpy()
        if array.dtype == object:
            array = np.where(data.isna().to_numpy(), np.nan, array)
    elif np.ma.isMaskedArray(data) and data.dtype.kind in "iuf":
        array = np.ma.filled(data.astype(float), np.nan)
    else:
        try:
            array = np.asarray(data)
        except ValueError:
            raise InputError(f"the {name} has rows of different lengths") from None
    if array.dtype.kind in "OUS":
        for position, entry in enumerate(np.asarray(data, dtype=object).ravel()):
            if isinstance(entry, str | bytes):
                raise InputError(f"the {name} has the text {entry!r} at position {position}")
    try:
        if array.dtype.kind not in "iufO":
            raise TypeError
        return np.array(array, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"the {name} must hold real numbers, not {array.dtype} values") from None


def _from_xarray(series: Any) -> Any:
    """An xarray DataArray as a pandas Series, whose index is its time. All else is left alone."""
    if not (hasattr(series, "coords") and hasattr(series, "to_series")):
        return series
    if (line := series.squeeze(drop=True)).ndim != 1:
        return series
    dates = [name for name, coordinate in line.coords.items() if coordinate.dtype.kind == "M"]
    dates = [name for name in dates if line[name].ndim == 1]
    if len(dates) == 1 and dates[0] not in line.dims:
        line = line.swap_dims({line.dims[0]: dates[0]})
    return line.to_series()


def observations(series: ArrayLike | Observations) -> Observations:
    """A caller's series, checked: without missing ends, oldest first, and with its labels."""
    if isinstance(series, Observations):
        return series
    series = _from_xarray(series)
    values = as_floats(series, "series")
    values = values[:, 0] if values.ndim == 2 and values.shape[1] == 1 else values
    if values.ndim != 1:
        raise InputError(f"the series must have one dimension, not the shape {values.shape}")
    index: Any = getattr(series, "index", None) if hasattr(series, "iloc") else None
    present = np.flatnonzero(~np.isnan(values))
    require_length(present.size, MIN_LENGTH)
    first, last = int(present[0]), int(present[-1])
    if last - first >= MAX_LENGTH:
        raise InputError(f"the series has {last - first + 1:,} observations; the limit is 100,000")
    rows = slice(first, last + 1) if index is None else oldest_first(index, first, last)
    labels = range(values.size) if index is None else index
    values, labels = np.ascontiguousarray(values[rows]), labels[rows]
    if not np.all(finite := np.isfinite(values)):
        bad = int(np.argmin(finite))
        cause = "a gap inside the sample" if np.isnan(values[bad]) else "an infinite value"
        where = f"position {labels[bad]}" if index is None else labels[bad]
        raise InputError(f"there is {cause} at {where}")
    checked = Observations(values, labels, rows)
    refuse_polynomial(checked, 1)
    return checked


def dated_observations(series: ArrayLike | Observations, period: object = None) -> Observations:
    """`observations` with the unit of time of its index, and with that cycle or else `period`."""
    data = observations(series)
    if not isinstance(series, Observations) and hasattr(data.labels, "nlevels"):
        data = data.on(timeline_of(data.labels))
    return data.with_period(period)


def refuse_polynomial(data: Observations, degree: int) -> None:
    """Refuse a series that a polynomial of this degree fits to rounding error."""
    values = data.standardised(keep_level=True)
    for order in range(degree + 1):
        values = np.diff(values)
        if np.max(np.abs(values)) <= 2 ** (order + 2) * np.finfo(float).eps:
            shape = "an exact trend" if order else "constant"
            raise InputError(f"the series is {shape}, so there is nothing random to test")


def require_finite(statistic: float) -> float:
    """The statistic as a float. NaN is refused, since it marks a singular or exact fit."""
    if not math.isfinite(statistic):
        raise InputError(
            "the test regression is singular or fits exactly: the series is deterministic, or too"
            " nearly so for this many lags"
        )
    return float(statistic)
