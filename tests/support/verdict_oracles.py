"""The verdict's remedies, its seasonal steps, HEGY and the half-life, in plain NumPy."""

import numpy as np
import pandas as pd
from oracles import autoregression, deterministic, ols
from projects import ROOT
from robust_oracles import lag_order, spread
from scipy.fft import dct
from scipy.signal import lfilter


def r_series(name):
    values = pd.read_csv(ROOT / f"tests/data/seasonal/{name}.csv", index_col="period")["value"]
    return values.set_axis(pd.PeriodIndex(values.index, freq="Q" if name == "UKgas" else "M"))


def residuals(columns, target):
    design = np.column_stack(columns)
    return target - design @ np.linalg.lstsq(design, target)[0]


def bridge(y):
    y, replaced, tried = np.array(y, dtype=float), set(), set()
    reach, bridged = min(24, max(8, len(y) // 10)), 0
    while bridged < 3:
        d = np.diff(y)
        sizes = abs(d - np.median(d))
        i = max(set(range(len(d))) - tried, key=lambda at: sizes[at])
        if sizes[i] <= 10 * spread(sizes):
            break
        tried.add(i)
        z = d - np.median(d[max(i - 20, 0) : i + 21])
        sides = z[max(i - 20, 0) : i], z[i + 1 : i + 21]
        s = max([spread(sizes), *(spread(abs(side)) for side in sides if len(side) >= 10)])
        if abs(z[i]) <= 10 * s:
            continue
        a = i
        while i - a < 3 and a > 0 and abs(z[a - 1]) > 3 * s:
            a -= 1
        gap = {n: abs(z[a : a + n].sum()) for n in range(1, min(reach, len(d) - a) + 1)}
        counts = [n for n in gap if a + n > i]
        calm = [n for n in counts if a + n == len(d) or abs(z[a + n]) <= 3 * s]
        closed = [n for n in calm if gap[n] <= 2 * s * n**0.5]
        n = closed[0] if closed else min(counts, key=lambda n: gap[n] / n**0.5)
        if n >= 3 and gap[n] <= max(gap[m] for m in range(1, n + 1)) / 2:
            y[a : a + n + 1] = np.linspace(y[a], y[a + n], n + 1)
            replaced |= set(range(a + 1, a + n))
            tried |= set(range(a, a + n))
            bridged += 1
    return y, sorted(replaced)


def without_breaks(y, trend, jump_after, bends):
    time, margin = np.arange(len(y)), int(0.15 * len(y))
    columns = list(deterministic(len(y), trend).values())
    if jump_after is not None:
        columns.append(time > jump_after)
    if not bends:
        return residuals(columns, y)
    dates = range(margin, len(y) - margin)
    fits = (residuals([*columns, np.maximum(time - date, 0)], y) for date in dates)
    return min(fits, key=lambda errors: errors @ errors)


def reversion_to(y, line):
    x = y - line
    return autoregression(x, {}, lag_order(x, "ct", bic_alone=True)).t["level"]


def deviance(y, regressors, root, theta):
    w, z = dct(y, norm="ortho")[1:], dct(regressors, norm="ortho")[:, 1:].T
    c = np.cos(np.pi * np.arange(1, len(y)) / len(y))
    v = (1 + root**2 - 2 * root * c) / (1 + theta**2 - 2 * theta * c)
    weighted, target = z * v[:, None] ** 0.5, w * v**0.5
    errors = target - weighted @ np.linalg.lstsq(weighted, target)[0]
    size = np.log(np.linalg.det(weighted.T @ weighted))
    return size - np.log(v).sum() + (len(w) - z.shape[1]) * np.log(errors @ errors)


def pattern_columns(y, s):
    """The regressors with and without seasonal dummies, and the changes that they explain."""
    rows, d = np.arange(2, len(y)), np.diff(y, prepend=np.nan)
    small = [rows**0, rows, y[rows - 1], *([d[rows - 1]] if s > 2 else [])]
    return small, [*small, *(rows % s == season for season in range(1, s))], d[rows]


def instability(e, s):
    sums = np.array([np.cumsum(e * (np.arange(len(e)) % s == season)) for season in range(s)])
    return s * np.sum((sums - sums.mean(axis=0)) ** 2) / (len(e) * (e @ e))


def filtered_difference(y, s):
    def filtered(x, theta):
        return lfilter([1], np.r_[1, np.zeros(s - 1), -theta], x - x.mean())

    def ssr(theta):
        x = filtered(np.diff(w), theta)
        return np.sum(residuals([x[:-1]], x[1:]) ** 2)

    w = y[s:] - y[:-s]
    return filtered(w, min(np.arange(10) / 10, key=ssr))


def _hegy_columns(y, s, trend, k, top):
    rows, i = np.arange(s + top, len(y)), np.arange(1, s + 1)
    past = np.column_stack([y[rows - lag] for lag in i])
    fixed = {f"season {m}": 1.0 * (rows % s == m) for m in range(s)}
    if trend == "ct":
        fixed["time"] = 1.0 * rows
    levels = {("cos", j): past @ np.cos(2 * np.pi * j * i / s) for j in range(s // 2 + 1)}
    levels |= {("sin", j): past @ np.sin(2 * np.pi * j * i / s) for j in range(1, (s + 1) // 2)}
    lagged = {lag: y[rows - lag] - y[rows - lag - s] for lag in range(1, k + 1)}
    return fixed, levels, lagged, y[rows] - y[rows - s]


def hegy_lags(y, s, trend, rule, top):
    scores = []
    for k in range(top + 1):
        fixed, levels, lagged, w = _hegy_columns(y, s, trend, k, top)
        fit, n = ols(fixed | levels | lagged, w), len(w)
        sizes = {name: np.sum(residuals([*fixed.values()], z) ** 2) for name, z in levels.items()}
        tau = n * sum(fit.coefficients[name] ** 2 * sizes[name] for name in levels) / fit.ssr
        penalty = {"aic": 2 * k, "bic": k * np.log(n), "maic": 2 * (k + tau)}[rule]
        scores.append(n * np.log(fit.ssr) + penalty)
    return int(np.argmin(scores))


def hegy(y, s, trend, k):
    fixed, levels, lagged, w = _hegy_columns(y, s, trend, k, k)
    fit = ols(fixed | levels | lagged, w)

    def f_ratio(dropped):
        kept = {name: z for name, z in levels.items() if name[1] not in dropped}
        gain = ols(fixed | kept | lagged, w).ssr - fit.ssr
        return gain / (len(levels) - len(kept)) / (fit.ssr / fit.df)

    single = [fit.t["cos", j] if 2 * j in (0, s) else f_ratio([j]) for j in range(s // 2 + 1)]
    return [*single, f_ratio(range(1, s)), f_ratio(range(s))]


def root_fit(y, trend, k):
    """The least-squares root, its standard error and the residuals."""
    fit = autoregression(y, deterministic(len(y), trend), k)
    slope = fit.coefficients["level"]
    return 1 + slope, slope / fit.t["level"], fit.residuals


def polynomial_at(y, trend, k, root):
    """1 - root L - (1 - L)(c_1 L + .. + c_k L^k), with the c that fit best beside this root."""
    rows, d = np.arange(k + 1, len(y)), np.diff(y, prepend=np.nan)
    columns = {name: column[rows] for name, column in deterministic(len(y), trend).items()}
    columns |= {lag: d[rows - lag] for lag in range(1, k + 1)}
    fitted = ols(columns, y[rows] - root * y[rows - 1]).coefficients
    lagged = np.convolve([1, -1], [0, *(fitted[lag] for lag in range(1, k + 1))])
    return np.r_[1, -root, np.zeros(k)] - lagged


def half_life(polynomial):
    response = abs(lfilter([1], polynomial, np.eye(1, 5000)[0]))
    last = np.flatnonzero(response >= 0.5)[-1]
    return last + (response[last] - 0.5) / (response[last] - response[last + 1])
