"""The seasonal steps of a verdict: no seasons, a stable pattern, or seasonal unit roots.

They come before the search for outliers, which would take seasonal peaks for outliers.
"""

from dataclasses import dataclass, replace
from enum import StrEnum
from functools import partial

import numpy as np

from unitroots.errors import InputError
from unitroots.inference.checks import Observations
from unitroots.inference.hegy import LONGEST_CYCLE, default_max_lags, frequency_tests
from unitroots.inference.lag_search import LONGEST_SIMULATED
from unitroots.inference.null import Procedure, Sampling
from unitroots.inference.result import UnitRootResult
from unitroots.inference.robust import SHORTEST
from unitroots.numerics.arrays import Floats
from unitroots.numerics.lag_rules import fixed
from unitroots.simulation.wild_sieve import random_signs
from unitroots.statistics.hegy import ALL, SEASONAL, ZERO
from unitroots.statistics.seasons import (
    filtered_seasonal_difference,
    instability,
    pattern_fit,
    without_pattern,
)
from unitroots.statistics.unsuited import is_mostly_one_value

_FEWEST_CYCLES = 4
# The 1% point of the normal law.
_PATTERN_POINT = 2.326
_STABILITY_LEVEL, _ROOT_LEVEL = 0.05, 0.01
# Below this share of the largest value, a step is rounding error.
_ROUNDING = 1e-13


class Seasonality(StrEnum):
    NONE = "none"
    STABLE = "stable"
    UNIT_ROOTS = "unit roots"


@dataclass(frozen=True)
class Seasons:
    """What the seasonal steps found, and the series that is `left` for the other steps."""

    kind: Seasonality
    left: Observations
    # False where a pattern is taken as stable because the test cannot be run.
    is_tested: bool = True
    # Whether simulation error could change the kind.
    marginal: bool = False
    # For seasonal unit roots, HEGY's test at frequency zero.
    zero_frequency: UnitRootResult | None = None


def _normal_score(f_ratio: float, numerator: int, denominator: int) -> float:
    """An F ratio as a standard normal score: Abramowitz and Stegun (1964), eq. (26.6.15)."""
    root, first, second = np.cbrt(f_ratio), 2 / (9 * numerator), 2 / (9 * denominator)
    return ((1 - second) * root - (1 - first)) / np.sqrt(first + second * root**2)


def has_pattern(data: Observations) -> bool:
    """Whether the series has a cycle, and an F test at 1% finds a pattern in it."""
    period = data.seasonal_period
    if not period or data.values.size < max(_FEWEST_CYCLES * period, SHORTEST):
        return False
    fit = pattern_fit(data.standardised(), period)
    return bool(_normal_score(fit.f_ratio, period - 1, fit.freedom) > _PATTERN_POINT)


def less_pattern(data: Observations) -> Observations:
    """The series without a fixed seasonal pattern. It is refused if only a trend is left."""
    assert data.seasonal_period
    values = without_pattern(data.values, data.seasonal_period)
    if np.max(np.abs(np.diff(values, 2))) <= _ROUNDING * np.max(np.abs(data.values)):
        raise InputError(
            "apart from its seasonal pattern the series is deterministic, so there is nothing"
            " random to test"
        )
    return replace(data, values=values)


def _drawn_instability(basis: Floats, period: int, draws: Floats) -> Floats:
    return instability(draws[:, 1:], basis, period)


def stability_pvalue(values: Floats, period: int, sampling: Sampling) -> tuple[float, float]:
    """The p-value of a stable pattern and its standard error, by Hansen's (2000) bootstrap."""
    fit = pattern_fit(values, period)
    statistics = partial(_drawn_instability, fit.basis, period)
    length = fit.residuals.size + 1
    procedure = Procedure("stability", {"period": period}, length, statistics, rejects_large=True)
    null = replace(sampling, wild=random_signs(fit.residuals)).null(procedure, fit.residuals)
    return null.pvalue(float(instability(fit.residuals, fit.basis, period)))


def seasons_of(data: Observations, sampling: Sampling) -> Seasons:
    """The kind of a series' seasons. A pattern is stable unless two tests speak against that."""
    period = data.seasonal_period
    if not period or is_mostly_one_value(data.values) or not has_pattern(data):
        return Seasons(Seasonality.NONE, data)
    adjusted = less_pattern(data)
    if period > LONGEST_CYCLE or data.values.size < period + SHORTEST:
        return Seasons(Seasonality.STABLE, adjusted, is_tested=False)

    recent = data.standardised()[-LONGEST_SIMULATED:]
    pvalue, error = stability_pvalue(recent, period, sampling)
    marginal = abs(pvalue - _STABILITY_LEVEL) < 2 * error
    if pvalue > _STABILITY_LEVEL:
        return Seasons(Seasonality.STABLE, adjusted, marginal=marginal)

    rule = fixed(default_max_lags(recent.size, period))
    tests = frequency_tests(recent, period, "ct", rule, sampling)
    frequencies = [test for name, test in tests.items() if name not in (ZERO, SEASONAL, ALL)]
    weakest = max(frequencies, key=lambda test: test.pvalue)
    marginal |= abs(weakest.pvalue - _ROOT_LEVEL) < 2 * weakest.pvalue_se
    if weakest.pvalue <= _ROOT_LEVEL:
        return Seasons(Seasonality.STABLE, adjusted, marginal=marginal)

    values = filtered_seasonal_difference(data.standardised(), period)
    left = replace(data, values=values, labels=data.labels[period:], is_seasonal_difference=True)
    return Seasons(Seasonality.UNIT_ROOTS, left, marginal=marginal, zero_frequency=tests[ZERO])
