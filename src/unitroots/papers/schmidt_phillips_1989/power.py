"""Section 6: Tables 2-4, the numbers in its prose, and power against the initial condition."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import product
from typing import NamedTuple

import numpy as np

from unitroots.cells import Cell, Curve, Estimate, Figure, key
from unitroots.numerics.arrays import Floats
from unitroots.numerics.lag_rules import fixed
from unitroots.numerics.quadratic_forms import (
    QuadraticRatio,
    impulse_responses,
    quasi_differences,
)
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.simulation.estimates import exact_share
from unitroots.simulation.experiment import Draws, Experiment
from unitroots.simulation.processes import autoregression, normals
from unitroots.statistics import dickey_fuller, schmidt_phillips

REPLICATIONS = 20_000
TESTS = ("tau_mu", "rho_mu", "tau_tau", "rho_tau", "tau_sp", "rho_sp")
# Inputs to the paper's experiments, at 5%: Fuller (1976), Tables 8.5.1 and 8.5.2, interpolated at
# T = 200, and the paper's own Table 1A.
CRITICAL_VALUES = {
    100: dict(zip(TESTS, (-2.89, -13.7, -3.45, -20.7, -3.06, -17.5), strict=True)),
    200: dict(zip(TESTS, (-2.88, -13.9, -3.44, -21.1, -3.04, -17.9), strict=True)),
    500: dict(zip(TESTS, (-2.87, -14.0, -3.42, -21.5, -3.04, -18.1), strict=True)),
}


class PowerDesign(NamedTuple):
    """One row's process, eq. (4): y_t = drift t + X_t, X_t = root X_(t-1) + e_t, X_0 = start."""

    length: int
    root: float
    drift: float
    start: int

    def mean(self) -> Floats:
        time = np.arange(1.0, self.length + 1)
        return self.drift * time + self.start * self.root**time

    def seen_by(self, test: str) -> "PowerDesign":
        """The design with what a test is invariant to set to zero."""
        drift = self.drift if test.endswith("mu") else 0
        return self._replace(drift=drift, start=0 if self.root == 1 else self.start)


def _grid(
    length: int, roots: list[float], drifts: list[float], starts: list[int]
) -> list[PowerDesign]:
    return [PowerDesign(length, *values) for values in product(roots, drifts, starts)]


_DRIFTS, _STARTS, _ROOTS = [0, 0.02, 0.05, 0.1, 0.2], [-5, -2, -1, 0], [1, 0.95, 0.9, 0.8]
TABLES = {
    "2": {
        "1": _grid(100, [1], [*_DRIFTS, 0.5], [0]),
        "2a": _grid(100, [0.9], [0], [-10, *_STARTS, 1, 2, 5, 10]),
        "2b": _grid(100, [0.9], [0.02], _STARTS),
        "2c": _grid(100, [0.9], [0.05], _STARTS),
        "2d": _grid(100, [0.95], [0.02], _STARTS),
    },
    "3": {
        "3a": _grid(100, [0.9], _DRIFTS, [0]),
        "3b": _grid(100, [0.9], _DRIFTS, [-2]),
        "3c": _grid(100, [0.9], _DRIFTS, [-5]),
        "3d": _grid(100, [0.95], _DRIFTS, [0]),
        "4a": _grid(100, _ROOTS, [0], [0]),
        "4b": _grid(100, _ROOTS, [0], [-2]),
        "4c": _grid(100, _ROOTS, [0.05], [0]),
    },
    "4": {
        "5a": _grid(200, [1], [*_DRIFTS, 0.5], [0]),
        "5b": _grid(500, [1], _DRIFTS, [0]),
        "6": _grid(200, [0.9], [0], _STARTS[::-1]),
        "7a": _grid(200, [0.9], _DRIFTS[:4], [0]),
        "7b": _grid(500, [0.95], _DRIFTS[:3], [0]),
        "8a": _grid(200, _ROOTS, [0], [0]),
        "8b": _grid(500, _ROOTS[:3], [0], [0]),
    },
}
_DESIGNS = [design for table in TABLES.values() for part in table.values() for design in part]
_SIMULATED = {"tau_mu": "c", "tau_tau": "ct"}


def _name(test: str, design: PowerDesign) -> str:
    return f"{test};" + ";".join(f"{value:g}" for value in design.seen_by(test))


def _draw(length: int, generator: np.random.Generator, count: int) -> Draws:
    """The Dickey-Fuller t ratios, which alone are no ratios of quadratic forms."""
    shocks = normals(generator, count, length)
    designs = [design for design in _DESIGNS if design.length == length]
    for root in dict.fromkeys(design.root for design in designs):
        noise = autoregression(shocks, [root])
        for test, trend in _SIMULATED.items():
            seen = dict.fromkeys(each.seen_by(test) for each in designs if each.root == root)
            means = np.array([design.mean() for design in seen])
            fits = dickey_fuller.dickey_fuller_by_mean(noise, means, trend, fixed(0))
            for design, fit in zip(seen, fits, strict=True):
                yield _name(test, design), fit.tau


EXPERIMENTS = {
    length: Experiment(
        f"power_{length}",
        partial(_draw, length),
        paper_replications=REPLICATIONS,
        microseconds=7,
        block_size=1000,
    )
    for length in CRITICAL_VALUES
}


@cache
def _law(statistic: str, length: int, root: float) -> QuadraticRatio:
    responses = impulse_responses(length, root)
    if statistic == "sp":
        return schmidt_phillips.rho_terms(responses, 1).distribution()
    return dickey_fuller.rho_terms(responses, "c" if statistic == "mu" else "ct").distribution()


@cache
def _exact(test: str, design: PowerDesign, point: float) -> Estimate:
    if test == "tau_sp":
        point = schmidt_phillips.rho_from_tau(point, design.length, 1)
    shift = quasi_differences(design.mean(), design.root)
    law = replace(_law(test.split("_")[1], design.length, design.root), shift=shift)
    return exact_share(law.cdf(point), REPLICATIONS)


def _rate(inputs: Inputs, test: str, design: PowerDesign, point: float | None = None) -> Estimate:
    """How often a test rejects in a design, at the paper's critical value unless one is given."""
    point = point or CRITICAL_VALUES[design.length][test]
    if test in _SIMULATED:
        return inputs.samples[EXPERIMENTS[design.length].name][_name(test, design)].share(
            below=point
        )
    return _exact(test, design.seen_by(test), point)


def row_key(experiment: str, design: PowerDesign) -> str:
    root, drift = (f"{value:.2f}" if value % 1 else value for value in (design.root, design.drift))
    return key(exp=experiment, T=design.length, beta=root, xi=drift, x0=design.start)


def _row(inputs: Inputs, table: str, experiment: str, design: PowerDesign) -> Iterator[Cell]:
    row = row_key(experiment, design)
    _, root, drift, start = design
    # Eq. (46).
    yield Cell(table, row, "test=gamma", Estimate(f"{drift * root + start * (root - 1) + 0.0:.4g}"))
    yield Cell(table, row, "test=phi", Estimate(f"{drift * (1 - root):.4g}"))
    for test in TESTS:
        cell = Cell(table, row, key(test=test), _rate(inputs, test, design))
        if (test, design.length) == ("tau_sp", 200):
            inferred = _rate(inputs, test, design, CRITICAL_VALUES[100][test])
            cell = replace(cell, inferred=inferred, departures=("critical_value_at_200",))
        yield cell


def _figure(inputs: Inputs) -> Figure:
    """Our extra figure: the power of three tests against the initial condition."""
    labels = {
        "rho_sp": "Schmidt-Phillips",
        "rho_tau": "Dickey-Fuller ρ",
        "tau_tau": "Dickey-Fuller τ",
    }
    curves = []
    for test, label in labels.items():
        simulated = test in _SIMULATED
        starts = [each.start for each in TABLES["2"]["2a"]] if simulated else list(range(-12, 13))
        powers = [_rate(inputs, test, PowerDesign(100, 0.9, 0, start)).number for start in starts]
        curves.append(Curve(label, starts, powers, "points" if simulated else "line"))
    return Figure(
        "initial_condition",
        "Power against the initial condition",
        "X_{0}, in standard deviations of the shock",
        "Power at 5%",
        curves,
        "T = 100 and β = 0.9; all tests allow a linear trend. Lines are exact, points simulated.",
    )


def compute(inputs: Inputs) -> Results:
    """Tables 2-4, the numbers in the prose, and the extra figure."""
    for table, experiments in TABLES.items():
        for experiment, designs in experiments.items():
            for design in designs:
                yield from _row(inputs, table, experiment, design)
    half_width = 1.96 * math.sqrt(0.05 * 0.95 / REPLICATIONS)
    for bound, sign in (("lower", -1), ("upper", 1)):
        column = key(bound=bound)
        yield Cell(
            "text", "quantity=size_ci95;reps=20000", column, Estimate(0.05 + sign * half_width)
        )
        row = "quantity=nelson_plosser_standardized_drift"
        note = "a range quoted from another paper; a table of our own has each series' drift"
        yield Cell("text", row, column, None, status="not_computable", note=note)
    yield _figure(inputs)


ANALYSIS = Analysis("power", compute, list(EXPERIMENTS.values()), figures=["initial_condition"])
