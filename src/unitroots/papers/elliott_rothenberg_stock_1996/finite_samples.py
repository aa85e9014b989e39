"""The simulated columns of Tables II and III, as stated and as inferred."""

import math
from functools import partial
from itertools import product

import numpy as np

from unitroots.cells import Cell, Estimate, key
from unitroots.numerics.arrays import Floats
from unitroots.numerics.lag_rules import BIC, BIC_UNBIASED, LagRule, fixed
from unitroots.numerics.least_squares import TREND_TERMS
from unitroots.numerics.long_run_variance import Window, variances_by_window
from unitroots.papers.elliott_rothenberg_stock_1996.design import (
    LENGTH,
    LEVEL,
    ROOTS,
    TABLES,
    TESTS,
    row_key,
)
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.processes import autoregression, garch, moving_average, normals
from unitroots.statistics.dickey_fuller import dickey_fuller_by_rule, dickey_fuller_grid
from unitroots.statistics.gls import gls_fit

COLUMNS = [
    *(("ma", theta) for theta in (-0.8, -0.5, 0.0, 0.5, 0.8)),
    *(("ar", phi) for phi in (0.5, -0.5)),
    *product(("garch", "stationary_ma"), (-0.5, 0.0, 0.5)),
]
# Inputs to the size rows: the last rows of Table I, and Fuller (1976), Table 8.5.2.
CRITICAL_VALUES = {
    "c": {"PT": 3.26, "DFGLS": -1.95, "DF": -2.86},
    "ct": {"PT": 5.62, "DFGLS": -2.89, "DF": -3.41},
}
_ESTIMATORS: dict[str, dict[str, LagRule | Window]] = {
    "AR8": {"stated": fixed(8), "inferred": fixed(8)},
    "ARBIC": {"stated": LagRule(BIC, 8, 3), "inferred": LagRule(BIC_UNBIASED, 8, 3)},
    "SC12": {"stated": Window("parzen", 12), "inferred": Window("bartlett", 13)},
    "SCauto": {"stated": Window("parzen"), "inferred": Window("parzen")},
}
_TRENDS = list(TABLES.values())
_BURN_IN = 100


def _errors(model: str, parameter: float, shocks: Floats, reading: str) -> Floats:
    """The errors v_0, .., v_T of one of the three models of Section 5."""
    if model == "garch":
        if reading == "stated":
            # h_0 = 0 leaves no shock before the sample.
            shocks = np.pad(
                garch(np.ascontiguousarray(shocks[:, -LENGTH:]), 0.65, 0.25), ((0, 0), (1, 0))
            )
        else:
            shocks = garch(shocks, 0.65, 0.25)[:, -LENGTH - 1 :]
    if model != "ar":
        return moving_average(shocks, -parameter)
    stationary = shocks.copy()
    stationary[:, 0] /= math.sqrt(1 - parameter**2)
    return autoregression(stationary, [parameter])


def _statistics(series: Floats, readings: list[str], prefix: str) -> Draws:
    """Every test of both tables on these series, under each of the `readings`.

    Readings that are given together share the series, and so any regression they both need.
    """
    methods = dict.fromkeys(each[reading] for each in _ESTIMATORS.values() for reading in readings)
    rules = [method for method in methods if isinstance(method, LagRule)]
    windows = [method for method in methods if isinstance(method, Window)]
    plain = dict(zip(_TRENDS, dickey_fuller_grid(series, _TRENDS, rules), strict=True))
    for trend in _TRENDS:
        fit = gls_fit(series, trend)
        found: dict[tuple[str, LagRule | Window], Floats] = {}
        for index, gls in enumerate(dickey_fuller_by_rule(fit.detrended, "n", rules)):
            found["DFGLS", rules[index]] = gls.tau
            found["DF", rules[index]] = plain[trend][index].tau
            # Eq. (14) has a constant and no trend, in Table III too.
            found["PT", rules[index]] = fit.point_optimal(plain["c"][index].long_run_variance)
        variances = variances_by_window(series, TREND_TERMS[trend], windows)
        for window, variance in zip(windows, variances, strict=True):
            found["PT", window] = fit.point_optimal(variance.long_run)
        for reading, (name, estimator) in product(readings, TESTS):
            method = _ESTIMATORS[estimator][reading]
            yield f"{prefix};{reading};{trend};{name};{estimator}", found[name, method]


def _draw(model: str, parameter: float, generator: np.random.Generator, count: int) -> Draws:
    """The statistics of one column of the tables, at every root, as stated and as inferred."""
    for root in ROOTS:
        shocks = normals(generator, count, LENGTH + (_BURN_IN if model == "garch" else 1))
        if model == "stationary_ma" or (root == 1 and model != "garch"):
            # The readings differ at most by a constant here, to which every test is invariant.
            errors = _errors(model, parameter, shocks, "stated")
            if root < 1:
                spread = (root - parameter) / math.sqrt(1 - root**2)
                errors[:, 0] += spread * generator.standard_normal(count)
            series = np.ascontiguousarray(autoregression(errors, [root])[:, 1:])
            yield from _statistics(series, ["stated", "inferred"], str(root))
            continue
        for reading in ("stated", "inferred"):
            errors = np.ascontiguousarray(_errors(model, parameter, shocks, reading)[:, 1:])
            if reading == "inferred":
                errors[:, 0] = 0.0
            yield from _statistics(autoregression(errors, [root]), [reading], str(root))


EXPERIMENTS = {
    column: Experiment(
        f"{column[0]}_{column[1]}",
        partial(_draw, *column),
        paper_replications=5000,
        microseconds=25,
        block_size=500,
    )
    for column in COLUMNS
}


def _departures(model: str, estimator: str, root: float) -> tuple[str, ...]:
    applies = {
        "d1_first_observation": root < 1 and model != "stationary_ma",
        "d2_bartlett_weights": estimator == "SC12",
        "d3_bic": estimator == "ARBIC",
        "d4_garch_burn_in": model == "garch",
    }
    return tuple(name for name, applied in applies.items() if applied)


def _rate(
    inputs: Inputs,
    column: tuple[str, float],
    trend: str,
    test: tuple[str, str],
    root: float,
    reading: str,
) -> Estimate:
    """One cell under one reading: the size at the root 1, and else the size-adjusted power."""
    samples, name = inputs.samples[EXPERIMENTS[column].name], ";".join([reading, trend, *test])
    null = samples[f"1.0;{name}"]
    if root == 1:
        return null.share(below=CRITICAL_VALUES[trend][test[0]])
    return samples[f"{root};{name}"].adjusted_power(null, LEVEL)


def compute(inputs: Inputs) -> Results:
    for (table, trend), test, root, column in product(TABLES.items(), TESTS, ROOTS, COLUMNS):
        model, parameter = column
        departures = _departures(model, test[1], root)
        rate = partial(_rate, inputs, column, trend, test, root)
        name = key(model=model, **{"phi" if model == "ar" else "theta": parameter})
        inferred = rate("inferred") if departures else None
        yield Cell(table, row_key(*test, root), name, rate("stated"), inferred, departures)


ANALYSIS = Analysis("finite_samples", compute, list(EXPERIMENTS.values()))
