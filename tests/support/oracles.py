"""Slow and plain least-squares versions of the statistics, written from the papers alone."""

from typing import NamedTuple

import numpy as np
from scipy import stats


class Fit(NamedTuple):
    coefficients: dict
    t: dict
    ssr: float
    df: int
    residuals: np.ndarray


def ols(columns, target):
    """Least squares on named columns. A column that adds no rank is left out."""
    kept = {}
    for name, column in columns.items():
        if np.linalg.matrix_rank(np.column_stack([*kept.values(), column])) > len(kept):
            kept[name] = column
    design = np.column_stack(list(kept.values()))
    inverse = np.linalg.pinv(design)
    coefficients = inverse @ target
    errors = target - design @ coefficients
    df = len(target) - len(kept)
    t = coefficients / np.sqrt(errors @ errors / df * np.diag(inverse @ inverse.T))
    return Fit(
        dict(zip(kept, coefficients, strict=True)),
        dict(zip(kept, t, strict=True)),
        errors @ errors,
        df,
        errors,
    )


def deterministic(length, trend):
    time = np.arange(1.0, length + 1)
    return dict(list({"one": time**0, "time": time}.items())[: {"n": 0, "c": 1, "ct": 2}[trend]])


def autoregression(y, extra, lags, longest=None):
    """dy on y(-1), `lags` lagged differences and `extra`, on the sample that `longest` allows."""
    rows = np.arange((lags if longest is None else longest) + 1, len(y))
    dy = np.diff(y, prepend=np.nan)
    columns = {name: column[rows] for name, column in extra.items()}
    columns |= {"level": y[rows - 1]} | {lag: dy[rows - lag] for lag in range(1, lags + 1)}
    return ols(columns, dy[rows])


def choose_lags(y, extra, rule, top, fewest=0):
    own = [autoregression(y, extra, lags) for lags in range(top + 1)]
    common = [autoregression(y, extra, lags, top) for lags in range(top + 1)]
    rows = len(y) - top - 1
    if rule == "t-sig":
        significant = [k for k in range(1, top + 1) if abs(own[k].t[k]) > stats.norm.ppf(0.95)]
        return max(significant, default=0)
    if rule in ("f-sig", "f-common"):
        fits = own if rule == "f-sig" else common
        significant = [
            k
            for k in range(1, top + 1)
            for j in range(k, top + 1)
            if fits[j].df * (fits[k - 1].ssr / fits[j].ssr - 1) > stats.chi2.ppf(0.9, j - k + 1)
        ]
        return max(significant, default=0)
    level = y[top:-1]
    if extra:
        level = ols({name: column[top + 1 :] for name, column in extra.items()}, level).residuals
    scores = []
    for lags, fit in enumerate(common):
        variance = fit.ssr / rows
        bias = fit.coefficients["level"] ** 2 * (level @ level) / variance
        penalty = {"aic": 2 * lags, "bic": np.log(rows) * lags, "maic": 2 * (lags + bias)}[rule]
        scores.append(np.log(variance) + penalty / rows)
    return fewest + int(np.argmin(scores[fewest:]))


BREAK_COLUMNS = {
    "PERRON_INTERCEPT": ("pulse", "step"),
    "PERRON_BOTH": ("pulse", "step", "kink"),
    "PERRON_SLOPE": ("kink",),
    "ZIVOT_INTERCEPT": ("step",),
    "ZIVOT_BOTH": ("step", "kink"),
    "ZIVOT_SLOPE": ("kink",),
}


def break_fit(y, model, date, rule, top, fewest=0):
    """(lags, alpha, t of alpha, t of the break) at one date."""
    time = np.arange(1.0, len(y) + 1)
    shapes = {
        "pulse": 1.0 * (time == date + 1),
        "step": 1.0 * (time > date),
        "kink": np.maximum(time - date, 0),
    }
    extra = deterministic(len(y), "ct") | {name: shapes[name] for name in BREAK_COLUMNS[model]}
    first_step = None
    if model == "PERRON_SLOPE":
        first_step = ols(extra, y)
        y, extra = first_step.residuals, {}
    lags = top if rule == "fixed" else choose_lags(y, extra, rule, top, fewest)
    fit = autoregression(y, extra, lags)
    t_break = (first_step or fit).t.get(BREAK_COLUMNS[model][-1], np.nan)
    return lags, 1 + fit.coefficients["level"], fit.t["level"], t_break


def random_walk(length, seed=0, ar=0.0):
    shocks = np.random.default_rng(seed).standard_normal(length)
    for t in range(1, length):
        shocks[t] += ar * shocks[t - 1]
    return np.cumsum(shocks)
