"""Section 4 without simulation: Figures 1-3, the asymptotic columns and the prose."""

import math
from collections.abc import Callable, Iterator
from functools import cache, lru_cache, partial
from itertools import product

from unitroots.cells import Cell, Curve, Estimate, Figure, key, level_key
from unitroots.numerics.quadratic_forms import Distribution
from unitroots.numerics.roots import solve_increasing
from unitroots.papers.elliott_rothenberg_stock_1996.design import (
    LENGTH,
    LEVEL,
    LIMIT_REPLICATIONS,
    ROOTS,
    TABLES,
    TESTS,
    row_key,
)
from unitroots.papers.elliott_rothenberg_stock_1996.discrete_limits import (
    half_power_at_500,
    powers_at_500,
)
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.simulation.estimates import exact_adjusted_power, exact_share
from unitroots.statistics import local_limits
from unitroots.statistics.gls import LOCAL_ALTERNATIVE

CASES = {"c": "mu", "ct": "tau"}
_LEVELS = (0.01, 0.025, 0.05, 0.10)
_NAMES = {
    "envelope": "Envelope",
    "PT": "P_{T}",
    "DFGLS": "DF-GLS",
    "SB": "Sargan-Bhargava",
    "DF_rho": "Dickey-Fuller ρ",
    "DF_t": "Dickey-Fuller t",
    "LMP": "Locally most powerful",
}
_FIGURES = {
    "1": ("n", "no deterministic term", ("envelope", "PT", "SB", "DF_rho", "DF_t", "LMP")),
    "2": ("c", "constant mean", ("envelope", "PT", "DFGLS", "SB", "DF_rho", "DF_t")),
    "3": ("ct", "linear trend", ("envelope", "PT", "DFGLS", "SB", "DF_rho", "DF_t")),
}
# Values of -c: those of the figures, and with the rest those at which gaps are measured.
_PLOTTED = (*range(1, 21), 22, 24, 26, 28, 30)
_FURTHER = (33, 36, 40)


@lru_cache(maxsize=16)
def _law(test: str, trend: str, local: float, c: float) -> Distribution:
    """The limit law of a test aimed at the root 1 + local / T, when the true root is 1 + c / T."""
    limits: dict[str, Callable[[float], Distribution]] = {
        "PT": partial(local_limits.point_optimal_limit, trend, local),
        "DFGLS": partial(local_limits.dfgls_limit, trend, local),
        "SB": partial(local_limits.sargan_bhargava_limit, trend),
        "DF_rho": partial(local_limits.dickey_fuller_rho_limit, trend),
        "DF_t": partial(local_limits.dickey_fuller_t_limit, trend),
        "LMP": local_limits.locally_best_limit,
    }
    return limits[test](c)


@cache
def _critical_value(test: str, trend: str, local: float, level: float) -> float:
    return _law(test, trend, local, 0.0).quantile(level)


def _aimed(test: str, trend: str, c: float) -> tuple[str, str, float]:
    """The test, trend and local alternative whose law gives this curve at c.

    The envelope is the point-optimal test aimed at the truth.
    """
    if trend == "n" and test in ("envelope", "PT", "DF_t"):
        # GLS estimates a mean at no cost in the limit, so these laws are those of the next case.
        test, trend = "DFGLS" if test == "DF_t" else test, "c"
    return ("PT", trend, c) if test == "envelope" else (test, trend, LOCAL_ALTERNATIVE[trend])


@cache
def _power(test: str, trend: str, local: float, c: float, level: float) -> float:
    return _law(test, trend, local, c).cdf(_critical_value(test, trend, local, level))


def power(test: str, trend: str, c: float, level: float = LEVEL) -> float:
    """The asymptotic power of a test against the root 1 + c / T."""
    return _power(*_aimed(test, trend, c), c, level)


def _as_simulated(test: str, trend: str, c: float) -> Estimate:
    """The power, with the error that the paper's simulation of it and its critical value has."""
    if c == 0:
        return Estimate(power(test, trend, c))
    aimed = _aimed(test, trend, c)
    point = _critical_value(*aimed, LEVEL)
    return exact_adjusted_power(_law(*aimed, 0.0), _law(*aimed, c), point, LIMIT_REPLICATIONS)


def _half_power(test: str, trend: str) -> Estimate:
    """The c at which a test has power one half, with the error of the paper's simulation."""
    c = -solve_increasing(lambda distance: power(test, trend, -distance), [0.5], 11.0, 4.0)[0]
    slope = (power(test, trend, c - 0.1) - 0.5) / 0.1
    return Estimate(c, 0.0, _as_simulated(test, trend, c).paper_se / slope)


def _efficiencies(trend: str) -> Iterator[Cell]:
    """The Pitman efficiencies of Section 4: a test's c at half power, over the envelope's.

    As evidence on the print, each is also given against the envelope of samples of 500.
    """
    column, envelope = key(case=CASES[trend]), _half_power("envelope", trend)
    yield Cell("text", "quantity=c_half_power;test=envelope", column, envelope)
    at_500 = half_power_at_500(trend)
    for test in ("SB", "DF_rho", "DF_t"):
        half = _half_power(test, trend)
        ratio = half.number / envelope.number
        error = ratio * math.hypot(half.paper_se / half.number, envelope.paper_se / envelope.number)
        yield Cell(
            "text", key(quantity="pitman_are", test=test), column, Estimate(ratio, 0.0, error)
        )
        factor = envelope.number / at_500
        against_500 = Estimate(ratio * factor, 0.0, error * factor)
        yield Cell("efficiencies_at_500", key(test=test), column, against_500)


def _gaps(trend: str) -> Iterator[Cell]:
    """How far P_T and DF-GLS fall short of the envelope at most, by level and overall."""
    tests = ("PT", "DFGLS")
    gaps = dict.fromkeys(product(tests, _LEVELS), 0.0)
    for distance, level, test in product((*_PLOTTED, *_FURTHER), _LEVELS, tests):
        gap = power("envelope", trend, -distance, level) - power(test, trend, -distance, level)
        gaps[test, level] = max(gaps[test, level], gap)
    for (test, level), gap in gaps.items():
        yield Cell(
            "gaps", key(test=test, case=CASES[trend]), key(q=level_key(level)), Estimate(gap)
        )
    for test in tests:
        largest = Estimate(max(gaps[test, level] for level in _LEVELS))
        yield Cell(
            "text", key(quantity="max_gap_to_envelope", test=test), key(case=CASES[trend]), largest
        )


def _figure(figure: str) -> Figure:
    trend, case, tests = _FIGURES[figure]
    styles = {"envelope": "reference", "PT": "dashed", "DFGLS": "dotted"}
    curves = [
        Curve(
            "Bhargava" if (test, trend) == ("SB", "ct") else _NAMES[test],
            [0, *_PLOTTED],
            [LEVEL, *(power(test, trend, -distance, LEVEL) for distance in _PLOTTED)],
            styles.get(test, "line"),
            colour=list(_NAMES).index(test) - 1,
        )
        for test in tests
    ]
    note = (
        "Large-sample power at 5% against the root 1 + c/T, computed without simulation. Our copy"
        " of the paper lacks the figure, so the choice of curves follows its prose."
    )
    return Figure(figure, f"Power envelope and tests: {case}", "-c", "Power", curves, note)


def compute(_: Inputs) -> Results:
    """The asymptotic columns of Tables II and III, the numbers in the prose, and Figures 1-3."""
    for (table, trend), (name, estimator), root in product(TABLES.items(), TESTS, ROOTS):
        estimate = _as_simulated(
            "DF_t" if name == "DF" else name, trend, round(LENGTH * (root - 1))
        )
        yield Cell(table, row_key(name, estimator, root), "model=asymptotic", estimate)
    for trend in CASES:
        yield from _efficiencies(trend)
        yield from _gaps(trend)
        yield from powers_at_500(trend, CASES[trend])
    figures = [_figure(figure) for figure in _FIGURES]
    errors = [
        exact_share(y, LIMIT_REPLICATIONS).paper_se for curve in figures[0].curves for y in curve.y
    ]
    yield Cell("text", "quantity=max_simulation_se;reps=20000", "figure=1", Estimate(max(errors)))
    yield from figures


ANALYSIS = Analysis("asymptotic_power", compute, figures=list(_FIGURES))
