"""The sieve wild bootstrap of Cavaliere and Taylor (2009), with breaks kept under the null."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from unitroots.numerics.arrays import Floats
from unitroots.numerics.kernels import kernel
from unitroots.numerics.least_squares import detrended
from unitroots.statistics.gls import gls_fit
from unitroots.statistics.outliers import TIE_DIGITS, median, robust_scale
from unitroots.statistics.rescaled_lags import BIC_ALONE, UNCAPPED, default_limit, rescaled_lags

# All four were tuned by simulation: see docs/robust.md.
_LARGEST_ROOT = 0.98
_JUMP_THRESHOLD = 3.5
_SLOPE_THRESHOLD = 12.0
_SLOPE_TRIM = 0.15


class _Shift(NamedTuple):
    """A change in the level or the slope, after the value at this position."""

    position: int
    size: float


@kernel
def _draw(
    coins: NDArray[np.uint8],
    residuals: Floats,
    coefficients: Floats,
    root: float,
    path: Floats,
    recent: Floats,
    out: Floats,
) -> None:
    """Fill each row of `out` with a series whose shocks have the signs in `coins`.

    `coins` is indexed [date, series]. Each date waits for the last, so series go side by side.
    `recent` starts at zero. Row t % (lags + 1) holds the errors of date t, the last the level.
    """
    count, lags, level = coins.shape[1], coefficients.size, recent[-1]
    for row in range(count):
        out[row, 0] = path[0]
    for t in range(residuals.size):
        errors, signs, residual = recent[t % (lags + 1)], coins[t], residuals[t]
        for row in range(count):
            errors[row] = residual if signs[row] else -residual
        for lag in range(lags):
            earlier, weight = recent[(t + lags - lag) % (lags + 1)], coefficients[lag]
            for row in range(count):
                errors[row] += weight * earlier[row]
        for row in range(count):
            level[row] = root * level[row] + errors[row]
            out[row, t + 1] = level[row] + path[t + 1]


@dataclass(frozen=True, eq=False)
class WildSieve:
    """Series are `path` plus autoregressive errors, whose shocks are `residuals` with random signs.

    The errors are cumulated with the coefficient `root`. The path jumps after the position
    `jump_after`, if any, and `bends` says whether its slope changes.
    """

    coefficients: Floats
    residuals: Floats
    path: Floats
    root: float = 1.0
    jump_after: int | None = None
    bends: bool = False

    def draw(self, generator: np.random.Generator, count: int, length: int) -> Floats:
        """Draw `count` series. `length` must be that of `path`."""
        tosses = (length - 1) * count
        coins = np.unpackbits(
            np.frombuffer(generator.bytes(-(-tosses // 8)), np.uint8), count=tosses
        )
        recent, out = (
            np.zeros((self.coefficients.size + 2, count)),
            np.empty((count, self.path.size)),
        )
        model = self.residuals, self.coefficients, self.root, self.path
        _draw(coins.reshape(-1, count), *model, recent, out)
        return out

    def shortened(self, length: int) -> "WildSieve":
        """The same profile of variances and the same breaks, on a coarser clock."""
        if length == self.path.size:
            return self
        edges = np.arange(length) * self.residuals.size // (length - 1)
        variances = np.add.reduceat(self.residuals**2, edges[:-1]) / np.diff(edges)
        # A random walk spreads as the root of its length, and the breaks must keep in proportion.
        scale = np.sqrt((length - 1) / self.residuals.size)
        path = scale * _compressed(self.path, length)
        return replace(self, residuals=np.sqrt(variances), path=path)

    def jump_column(self, length: int) -> Floats | None:
        """A step of one where the path jumps, in draws that are shortened to this length."""
        if self.jump_after is None:
            return None
        return _compressed(1.0 * (np.arange(self.path.size) > self.jump_after), length)


def _compressed(path: Floats, length: int) -> Floats:
    return np.interp(np.linspace(0, path.size - 1, length), np.arange(path.size), path)


def random_signs(shocks: Floats) -> WildSieve:
    """The model whose draws are a zero, and then these shocks with random signs."""
    return WildSieve(np.empty(0), shocks, np.zeros(shocks.size + 1), root=0.0)


def _autoregression(errors: Floats, lags: int) -> tuple[Floats, Floats]:
    """Lag coefficients and all T - 1 residuals of the Dickey-Fuller regression."""
    steps = np.diff(errors)
    padded = np.concatenate([np.zeros(lags), steps])
    lagged = (padded[lags - lag : -lag] for lag in range(1, lags + 1))
    design = np.column_stack([errors[:-1], *lagged])
    fitted = np.linalg.lstsq(design[lags:], steps[lags:])[0]
    coefficients = fitted[1:]
    largest = np.abs(np.roots([1.0, *-coefficients])).max(initial=0.0) if lags else 0.0
    if largest > _LARGEST_ROOT:
        coefficients = coefficients * (_LARGEST_ROOT / largest) ** np.arange(1, lags + 1)
    return coefficients, steps - design @ fitted


def gls_autoregression(series: Floats, trend: str) -> tuple[Floats, Floats]:
    """Lag coefficients and residuals, from the GLS-detrended series."""
    lags = rescaled_lags(series, trend, default_limit(series.size), UNCAPPED)
    return _autoregression(gls_fit(series, trend).detrended[0], int(lags[0]))


def _level_shift(series: Floats) -> _Shift | None:
    """The largest step of the series, if it stands far out from the others."""
    steps = np.diff(series)
    steps -= median(steps)
    sizes = np.abs(steps) / robust_scale(np.abs(steps))
    at = int(np.argmax(sizes.round(TIE_DIGITS)))
    return _Shift(at, float(steps[at])) if sizes[at] > _JUMP_THRESHOLD else None


def _kink(length: int, shift: _Shift) -> Floats:
    return shift.size * np.maximum(np.arange(length) - shift.position, 0.0)


def _slope_shift(series: Floats) -> _Shift | None:
    """The least-squares change in the mean step, if it stands out from the long-run variance."""
    steps = np.diff(series)
    count, margin = steps.size, int(_SLOPE_TRIM * steps.size)
    early = np.arange(margin, count - margin + 1)
    sums = np.cumsum(steps - steps.mean())[early - 1]
    gains = sums**2 / (early * (count - early))
    if not gains.any():
        return None
    best = int(np.argmax((gains / gains.max()).round(TIE_DIGITS)))
    at = int(early[best])
    shift = _Shift(at, float(-sums[best] * count / (at * (count - at))))
    coefficients, residuals = gls_autoregression(series - _kink(series.size, shift), "ct")
    noise = sum(np.mean(regime**2) / regime.size for regime in np.split(residuals, [at]))
    signal = (shift.size * (1 - coefficients.sum())) ** 2
    return shift if signal > _SLOPE_THRESHOLD * noise else None


def level_model(series: Floats, trend: str) -> WildSieve:
    """A unit-root process like this series, with any jump and change of slope that it shows."""
    path = np.zeros(series.size)
    if level := _level_shift(series):
        path[level.position + 1 :] = level.size
    if slope := _slope_shift(series - path) if trend == "ct" else None:
        path += _kink(series.size, slope)
    return WildSieve(
        *gls_autoregression(series - path, trend),
        path,
        jump_after=level.position if level else None,
        bends=slope is not None,
    )


def difference_model(steps: Floats) -> WildSieve:
    """A unit-root process like these differences. Breaks in them would hide a second root."""
    lags = rescaled_lags(steps, "c", default_limit(steps.size), BIC_ALONE)
    return WildSieve(*_autoregression(detrended(steps, "c"), int(lags[0])), np.zeros(steps.size))
