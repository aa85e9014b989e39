"""The steps of docs/robust.md in plain NumPy, one series at a time."""

import numpy as np
from oracles import autoregression, break_fit, deterministic, ols


def ols_detrended(y, trend):
    return ols(deterministic(len(y), trend), y).residuals if trend != "n" else y


def gls_detrended(y, trend):
    root = 1 + {"c": -7, "ct": -13.5}[trend] / len(y)
    columns = np.column_stack(list(deterministic(len(y), trend).values()))
    quasi = np.eye(len(y)) - root * np.eye(len(y), k=-1)
    return y - columns @ np.linalg.lstsq(quasi @ columns, quasi @ y)[0]


def spread(sizes):
    return 1.4826 * np.median(sizes) or 1.2533 * np.mean(sizes)


def clean(y):
    y, dates, last = np.array(y, dtype=float), set(), len(y) - 1
    for _ in range(len(y) // 20):
        a = {t: abs(y[t] - (y[t - 1] + y[t + 1]) / 2) for t in range(1, last)}
        d = {t: y[t] - y[t - 1] for t in range(1, last + 1)}
        overall, qualified = spread(list(a.values())), {}
        for t in a:
            sides = (
                [a[s] for s in range(t - 11, t - 1) if s in a],
                [a[s] for s in range(t + 2, t + 12) if s in a],
            )
            scale = max([overall, *(1.2533 * np.mean(side) for side in sides if len(side) >= 5)])
            if a[t] > 4 * scale:
                m = np.median([d[s] for s in range(t - 5, t + 7) if s in d])
                if m != d[t + 1] and 1 / 3 <= (d[t] - m) / (m - d[t + 1]) <= 3:
                    qualified[t] = a[t] / scale
        if not qualified:
            break
        worst = max(qualified, key=qualified.get)
        y[worst] = (y[worst - 1] + y[worst + 1]) / 2
        dates.add(worst)
    for end in (0, last):
        d = np.diff(y)
        m = np.median(near := d[1:11])
        if abs(d[0] - m) > 5 * max(spread(abs(d - np.median(d))), 1.2533 * np.mean(abs(near - m))):
            y[0] = y[1] - m
            dates.add(end)
        y = y[::-1]
    return y, tuple(sorted(dates))


def lag_order(y, trend, cap=25, bic_alone=False, top=None):
    top = int(8 * (len(y) / 100) ** 0.25) if top is None else top
    x, time = ols_detrended(y, trend), np.arange(len(y) - 1)
    weights = np.exp(-abs(time - time[:, None]) / (0.07 * (len(y) - 1)))
    variance = weights @ autoregression(x, {}, 0).residuals ** 2 / weights.sum(axis=1)
    x = ols_detrended(np.r_[0, np.cumsum(np.diff(x) / np.sqrt(variance))], trend)
    rows, bic, maic = len(y) - 1 - top, [], []
    for k in range(top + 1):
        fit = autoregression(x, {}, k, top)
        tau = rows * fit.coefficients["level"] ** 2 * np.sum(x[top:-1] ** 2) / fit.ssr
        bic.append(rows * np.log(fit.ssr) + k * np.log(rows))
        maic.append(rows * np.log(fit.ssr) + 2 * (k + min(tau, cap)))
    return int(np.argmin(bic) if bic_alone else max(np.argmin(bic), np.argmin(maic)))


def union(y, trend, bic_alone=False):
    k = lag_order(y, trend, bic_alone=bic_alone)
    t_ols, t_gls = (
        autoregression(detrend(y, trend), {}, k).t["level"]
        for detrend in (ols_detrended, gls_detrended)
    )
    return min(t_ols / 3.41, t_gls / 2.95) if trend == "ct" else min(t_ols / 2.86, t_gls / 2.10)


def sieve(y, trend, of_differences=False):
    """Lag coefficients and residuals."""
    k = lag_order(y, trend, np.inf, bic_alone=of_differences)
    x = (ols_detrended if of_differences else gls_detrended)(y, trend)
    fitted, dx = autoregression(x, {}, k).coefficients, np.diff(x)
    phi = np.array([fitted[j] for j in range(1, k + 1)])
    residuals = np.convolve(dx, np.r_[1, -phi])[: len(dx)] - fitted["level"] * x[:-1]
    if k:
        companion = np.vstack([phi, np.eye(k)[:-1]])
        largest = max(abs(np.linalg.eigvals(companion)))
        phi = phi * min(1, 0.98 / largest) ** np.arange(1, k + 1)
    return phi, residuals


def null_path(y, trend):
    d = np.diff(y)
    deviations, steps = d - np.median(d), np.zeros(len(d))
    at = np.argmax(abs(deviations))
    if abs(deviations[at]) > 3.5 * spread(abs(deviations)):
        steps[at] = deviations[at]
    if trend == "ct":
        d, margin = d - steps, int(0.15 * len(d))
        splits = range(margin, len(d) - margin + 1)
        n1 = min(splits, key=lambda n: n * np.var(d[:n]) + (len(d) - n) * np.var(d[n:]))
        g = d[n1:].mean() - d[:n1].mean()
        change = g * (np.arange(len(d)) >= n1)
        phi, e = sieve(np.r_[0, np.cumsum(d - change)], "ct")
        noise = np.mean(e[:n1] ** 2) / n1 + np.mean(e[n1:] ** 2) / (len(d) - n1)
        if (g * (1 - phi.sum())) ** 2 > 12 * noise:
            steps += change
    return np.r_[0, np.cumsum(steps)]


def draw(phi, shocks, path, root=1.0):
    errors, y = [], [0.0]
    for shock in shocks:
        errors.append(shock + sum(c * past for c, past in zip(phi, errors[::-1], strict=False)))
        y.append(root * y[-1] + errors[-1])
    return np.array(y) + path


def least_break_t(y, trend, path):
    top, length = int(4 * (len(y) / 100) ** 0.25), len(y)
    fewest = min(lag_order(y - path, trend, bic_alone=True), top)
    model = "PERRON_BOTH" if trend == "ct" else "PERRON_INTERCEPT"
    dates = range(max(top + 2, int(np.ceil(0.15 * length))), length - int(0.15 * length) + 1)
    return min(break_fit(y, model, date, "maic", top, fewest)[2] for date in dates)
