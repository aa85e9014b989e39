"""Seeded series with the features that robust inference must cope with."""

import numpy as np
from scipy.signal import lfilter


def arma(length, seed, ar=(1.0,), ma=0.0, sd=1.0):
    shocks = sd * np.random.default_rng(seed).standard_normal(length)
    return lfilter([1, ma], [1, *-np.array(ar)], shocks)


def awkward(length, seed):
    time = np.arange(length)
    walk, late = arma(length, seed), time > length // 2
    return {
        "walk": walk,
        "noise": arma(length, seed, [0]),
        "AR 0.5": arma(length, seed, [1.5, -0.5]),
        "MA -0.8": arma(length, seed, ma=-0.8),
        "I(2)": walk.cumsum(),
        "variance falls": arma(length, seed, sd=np.where(time < length // 5, 3, 1)),
        "outliers": walk + 12 * (time == 9) - 9 * (time == length - 3),
        "wild ends": walk + 15 * (time == 0) + 15 * (time == length - 1),
        "level shift": walk + 10 * late,
        "slope shift": walk + 2 * late.cumsum(),
        "heavy tails": np.random.default_rng(seed).standard_t(1.5, length),
    }
