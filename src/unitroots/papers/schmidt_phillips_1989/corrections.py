"""Section 4, which the paper does not simulate: the tests under autocorrelated errors."""

from itertools import product

import numpy as np

from unitroots.cells import Cell, Estimate, key
from unitroots.numerics.long_run_variance import Window, residual_variances
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.processes import autoregression, moving_average, normals
from unitroots.statistics.schmidt_phillips import (
    NullDistribution,
    corrected,
    rho_statistics,
    tau_from_rho,
)

LEVEL = 0.05
LENGTHS = (100, 500, 2000)
# (phi, psi) in e_t = phi e_(t-1) + eta_t + psi eta_(t-1).
ERRORS = {"ar": (0.5, 0.0), "ma_plus": (0.0, 0.5), "ma_minus": (0.0, -0.5)}


def variance_ratio(phi: float, psi: float) -> float:
    """Omega^2 of eq. (20): the variance of the errors over their long-run variance."""
    variance = (1 + 2 * phi * psi + psi**2) / (1 - phi**2)
    return variance / ((1 + psi) / (1 - phi)) ** 2


def _draw(generator: np.random.Generator, count: int) -> Draws:
    # The shorter samples are the beginnings of the longest.
    shocks = normals(generator, count, max(LENGTHS))
    for errors, (phi, psi) in ERRORS.items():
        longest = autoregression(moving_average(shocks, psi), [phi]).cumsum(axis=1)
        for length in LENGTHS:
            series = np.ascontiguousarray(longest[:, :length])
            # The paper asks only that the lags grow slowly with T. This is Schwert's (1989) rule.
            lags = int(12 * (length / 100) ** 0.25)
            variances = residual_variances(series, 2, Window("bartlett", lags + 1))
            rho = rho_statistics(series, 1)[0]
            name = key(errors=errors, T=length)
            yield f"{name};rho", rho
            yield f"{name};z_rho", corrected(rho, "rho", variances)
            yield f"{name};z_tau", corrected(tau_from_rho(rho, length, 1), "tau", variances)


EXPERIMENT = Experiment(
    "extra_autocorrelated", _draw, paper_replications=1000, microseconds=150, block_size=100
)


def compute(inputs: Inputs) -> Results:
    """Sizes at the exact 5% points for independent errors, and the size that eq. (20) predicts."""
    samples = inputs.samples[EXPERIMENT.name]
    for errors, length in product(ERRORS, LENGTHS):
        law, row = NullDistribution(length, 1, "rho"), key(errors=errors, T=length)
        point = law.quantile(LEVEL)
        predicted = law.cdf(point / variance_ratio(*ERRORS[errors]))
        sizes = {
            "rho_sp": samples[f"{row};rho"].share(below=point),
            "predicted": Estimate(predicted),
            "z_rho": samples[f"{row};z_rho"].share(below=point),
            "z_tau": samples[f"{row};z_tau"].share(below=tau_from_rho(point, length, 1)),
        }
        for test, size in sizes.items():
            yield Cell("corrections", row, key(test=test), size)


ANALYSIS = Analysis("corrections", compute, [EXPERIMENT])
