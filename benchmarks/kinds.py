"""Kinds of series that mislead a verdict: those met in real data, and seasonal ones."""

import zlib
from collections.abc import Callable, Iterator

import numpy as np
from scipy.signal import lfilter

Generator = np.random.Generator
Kind = Callable[[Generator], np.ndarray]
_BURN_IN = 100


def sample(name: str, kind: Kind, count: int) -> Iterator[tuple[int, np.ndarray]]:
    """Series with a seed for each one's draws. The name is their own seed, so none was chosen."""
    generator = np.random.default_rng(zlib.crc32(name.encode()))
    return ((seed, kind(generator)) for seed in range(count))


def errors(g: Generator, length: int, ar: float = 0.0, ma: float = 0.0) -> np.ndarray:
    return lfilter([1, ma], [1, -ar], g.standard_normal(length + _BURN_IN))[_BURN_IN:]


def _since(length: int, date: int) -> np.ndarray:
    return np.maximum(np.arange(length) - date, 0)


def slump(g: Generator) -> np.ndarray:
    time = np.arange(200)
    fall = 40 * (time >= 130) * 0.7 ** _since(200, 130) + 6 * (time == 129)
    return errors(g, 200).cumsum() - fall


def collapse(g: Generator) -> np.ndarray:
    """Monthly log output from 2000, with a spring like that of 2020."""
    series = np.cumsum(0.002 + 0.005 * errors(g, 300))
    series[242:248] -= [0.05, 0.19, 0.17, 0.10, 0.06, 0.03]
    return series


def hump(g: Generator) -> np.ndarray:
    """A log price level, whose drift rises and falls as inflation did around 1980."""
    drift = 6 * np.interp(np.arange(250) / 250, [0, 0.3, 0.38, 1], [0, 1, 0.3, 0.1])
    return np.cumsum(drift + errors(g, 250, 0.4))


# None is stationary.
REAL: dict[str, Kind] = {
    "`kink`": lambda g: errors(g, 300).cumsum() + 0.7 * _since(300, 150),
    "`heavy`": lambda g: g.standard_t(3, 250).cumsum(),
    "`slump`": slump,
    "`collapse`": collapse,
    "`hump`": hump,
    "`noisy`": lambda g: errors(g, 250, ma=-0.8).cumsum(),
    "`noisy`, T = 100": lambda g: errors(g, 100, ma=-0.8).cumsum(),
}


def seasonal_arima(
    g: Generator,
    length: int,
    period: int,
    *,
    root: float = 0.0,
    seasonal_root: float = 0.0,
    ma: float = 0.0,
    seasonal_ma: float = 0.0,
    pattern: float = 0.0,
    later_sd: float = 1.0,
    earlier: int = 0,
) -> np.ndarray:
    """(1 - root L)(1 - seasonal_root L^s) y = (1 + ma L)(1 + seasonal_ma L^s) e.

    It starts from zeros, `earlier` periods before the sample. A fixed pattern has the standard
    deviation `pattern`, and `later_sd` holds from 20% of the sample.
    """
    gap = np.zeros(period - 1)
    is_late = np.arange(-earlier, length) >= length // 5
    shocks = g.standard_normal(earlier + length) * np.where(is_late, later_sd, 1)
    moving = np.convolve([1, ma], np.r_[1, gap, seasonal_ma])
    series = lfilter(moving, np.convolve([1, -root], np.r_[1, gap, -seasonal_root]), shocks)
    return series[earlier:] + np.resize(pattern * g.standard_normal(period), length)
