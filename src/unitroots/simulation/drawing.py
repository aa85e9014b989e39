"""Series from a `Process`, whose module gives the equations. Rows are series."""

import math

import numpy as np

from unitroots.numerics.arrays import Floats
from unitroots.simulation.process import Process
from unitroots.simulation.processes import autoregression, garch, normals


def innovations(
    process: Process, generator: np.random.Generator, count: int, length: int
) -> Floats:
    """The independent draws z, which have the variance one."""
    if process.t is None:
        return normals(generator, count, length)
    return generator.standard_t(process.t, (count, length)) * math.sqrt(1 - 2 / process.t)


def _errors(process: Process, shocks: Floats) -> Floats:
    """The errors v that these innovations give."""
    if model := process.garch:
        shocks = garch(shocks, model.beta, model.alpha, 1 - model.alpha - model.beta)
    if change := process.variance:
        time = np.arange(1, shocks.shape[1] + 1)
        shocks = shocks * np.where(time > change.date(time.size), change.scale, 1.0)
    errors = shocks.copy() if process.ma else shocks
    for lag, coefficient in enumerate(process.ma, 1):
        errors[:, lag:] += coefficient * shocks[:, :-lag]
    return autoregression(errors, process.ar) if process.ar else errors


def _mean(process: Process, root: float, length: int) -> Floats:
    """The path of the series without shocks."""
    time, mean = np.arange(1, length + 1), np.zeros(length)
    if process.start:
        mean += process.start * float(root) ** time
    if shift := process.trend_break:
        since = np.maximum(time - shift.date(length), 0)
        mean += shift.level * (since > 0) + shift.slope * since
    if outlier := process.outlier:
        mean += outlier.size * (time == outlier.date(length))
    return mean


def series_from(process: Process, root: float, draws: Floats) -> Floats:
    """The series y with this root, for each row of innovations. Those are left as they are."""
    series = autoregression(_errors(process, draws), [root])
    mean = _mean(process, root, series.shape[1])
    if mean.any():
        series += mean
    return series


def draw_series(
    process: Process, root: float, generator: np.random.Generator, count: int, length: int
) -> Floats:
    """`count` new series of the process with this root."""
    return series_from(process, root, innovations(process, generator, count, length))
