"""The two experiments on lags that Section 5 reports in words only, under the stated design.

They set BIC against four fixed lags, and against sequential tests. The paper does not describe its
likelihood ratio tests, so we test the last lag at 10%, from eight lags down to three.
"""

from itertools import product

import numpy as np

from unitroots.cells import Cell, key
from unitroots.numerics.lag_rules import BIC, T_SIG, LagRule, fixed
from unitroots.papers.elliott_rothenberg_stock_1996.design import LENGTH, LEVEL
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.processes import autoregression, moving_average, normals
from unitroots.statistics.dickey_fuller import dickey_fuller
from unitroots.statistics.gls import gls_fit

THETAS = (-0.8, -0.5, 0.0, 0.5, 0.8)
POWER_ROOTS = (0.9, 0.8)
CASES = {"mu": "c", "tau": "ct"}
RULES = {"ARBIC": LagRule(BIC, 8, 3), "AR4": fixed(4), "ARSEQ": LagRule(T_SIG, 8, 3)}


def _draw(generator: np.random.Generator, count: int) -> Draws:
    for root in (1.0, *POWER_ROOTS):
        shocks = normals(generator, count, LENGTH + 1)
        for theta in THETAS:
            series = autoregression(moving_average(shocks, -theta)[:, 1:], [root])
            fits = {case: gls_fit(series, trend) for case, trend in CASES.items()}
            for estimator, rule in RULES.items():
                variance = dickey_fuller(series, "c", rule).long_run_variance  # eq. (14)
                for case, fit in fits.items():
                    name = f"{root};{theta};{case};{estimator}"
                    yield f"{name};PT", fit.point_optimal(variance)
                    yield f"{name};DFGLS", dickey_fuller(fit.detrended, "n", rule).tau


EXPERIMENT = Experiment("extra_lag_rules", _draw, paper_replications=2000, microseconds=150)


def compute(inputs: Inputs) -> Results:
    """The size-adjusted power of both tests under each rule. The rules share their draws."""
    samples = inputs.samples[EXPERIMENT.name]
    for case, test, estimator in product(CASES, ("PT", "DFGLS"), RULES):
        for root, theta in product(POWER_ROOTS, THETAS):
            name = f"{theta};{case};{estimator};{test}"
            power = samples[f"{root};{name}"].adjusted_power(samples[f"1.0;{name}"], LEVEL)
            row = key(case=case, stat=test, est=estimator)
            yield Cell("lag_rules", row, key(alpha=f"{root:.2f}", theta=theta), power)


ANALYSIS = Analysis("lag_experiments", compute, [EXPERIMENT])
