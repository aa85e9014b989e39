"""The stationarity statistic of Kwiatkowski, Phillips, Schmidt and Shin (1992), eq. (13)."""

import numpy as np

from unitroots.numerics.arrays import Floats, as_batch
from unitroots.numerics.least_squares import detrended


def _autocovariances(errors: Floats) -> Floats:
    """Of each row, at every lag."""
    length = errors.shape[1]
    padded = 1 << (2 * length - 1).bit_length()
    spectrum = np.fft.rfft(errors, padded)
    return np.fft.irfft(spectrum.real**2 + spectrum.imag**2, padded)[:, :length] / length


def _automatic_lags(covariances: Floats) -> Floats:
    """Newey and West's (1994) choice, as Hobijn, Franses and Ooms (2004) apply it to this test."""
    length = covariances.shape[1]
    pilot = np.arange(1, int(length ** (2 / 9)) + 1)
    level = covariances[:, 0] + 2 * covariances[:, pilot].sum(axis=1)
    with np.errstate(divide="ignore"):
        width = 1.1447 * np.cbrt(length * (2 * covariances[:, pilot] @ pilot / level) ** 2)
    # With T - 1 lags the statistic is 1/2 for all data.
    return np.minimum(np.floor(width), length - 2)


def kpss_statistics(series: Floats, trend: str, lags: int | None) -> tuple[Floats, Floats]:
    """Statistics and lags, with Bartlett weights. Without `lags` each row chooses its own."""
    errors = detrended(as_batch(series), trend)
    # Without lags the transform would be most of the cost, and would give nothing that is used.
    covariances = np.mean(errors**2, axis=1)[:, None] if lags == 0 else _autocovariances(errors)
    chosen = _automatic_lags(covariances) if lags is None else np.full(len(errors), float(lags))
    used = np.arange(1, int(chosen.max()) + 1)
    weights = np.maximum(1 - used / (chosen[:, None] + 1), 0)
    long_run = covariances[:, 0] + 2 * np.sum(weights * covariances[:, used], axis=1)
    return np.mean(errors.cumsum(axis=1) ** 2, axis=1) / (errors.shape[1] * long_run), chosen
