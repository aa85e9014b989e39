"""What method="robust" does before a test: replace outliers, and fit the model of its draws."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from unitroots.errors import InputError
from unitroots.inference.checks import Observations, observations, refuse_polynomial
from unitroots.inference.display import listed
from unitroots.inference.null import METHODS, Sampling
from unitroots.simulation.wild_sieve import WildSieve, level_model
from unitroots.statistics.outliers import without_outliers
from unitroots.statistics.slumps import without_slumps
from unitroots.statistics.unsuited import interpolated_values, is_mostly_one_value

SHORTEST = 30
# Below this share of the variance of the steps, residuals are rounding error.
_NOTHING_RANDOM = 1e-14


def refuse_short(data: Observations, purpose: str) -> None:
    """Refuse a series that is too short for a wild bootstrap. `purpose` names what needs one."""
    if data.values.size < SHORTEST:
        raise InputError(
            f"too few observations: {data.values.size}, and {purpose} needs at least {SHORTEST}"
        )


def cleaned(data: Observations, purpose: str) -> Observations:
    """The series with its additive outliers replaced. `purpose` names what needs it."""
    refuse_short(data, purpose)
    _, exponent = np.frexp(np.max(np.abs(data.values)))
    values, outliers = without_outliers(np.ldexp(data.values, -exponent))
    if outliers:
        null_model(data, "ct")  # the corner of an exact broken trend is no outlier
    data = replace(data, values=np.ldexp(values, exponent), outliers=outliers)
    try:
        refuse_polynomial(data, 1)
    except InputError as error:
        raise InputError(f"apart from {outliers_named(data.outlier_dates)}, {error}") from None
    return data


def bridged_and_cleaned(data: Observations, purpose: str) -> Observations:
    """The series as a verdict tests it: with slumps bridged, and then outliers replaced."""
    refuse_short(data, purpose)
    # In such series the values that stand out are the only real ones.
    if is_mostly_one_value(data.values) or interpolated_values(data.values):
        return data
    _, exponent = np.frexp(np.max(np.abs(data.values)))
    values, slumps = without_slumps(np.ldexp(data.values, -exponent))
    data = cleaned(replace(data, values=np.ldexp(values, exponent)), purpose)
    bridged = {position for first, last in slumps for position in range(first, last + 1)}
    return replace(data, outliers=tuple(sorted({*data.outliers, *bridged})), slumps=slumps)


def null_model(data: Observations, trend: str) -> WildSieve:
    """The model from which robust p-values draw their series."""
    values = data.standardised()
    model = level_model(values, trend)
    if not np.mean(model.residuals**2) > _NOTHING_RANDOM * np.var(np.diff(values)):
        raise InputError(
            "apart from a break the series is deterministic, so there is nothing random to test"
        )
    return model


def sample_and_sampling(
    series: ArrayLike, trend: str, method: str, replications: int, seed: int
) -> tuple[Observations, Sampling]:
    """The checked series and options of a test that offers method="robust"."""
    sampling = Sampling.checked(method, replications, seed, (*METHODS, "robust"))
    if method != "robust":
        return observations(series), sampling
    if trend == "n":
        raise InputError('method "robust" needs the trend "c" or "ct", not "n"')
    data = cleaned(observations(series), 'method "robust"')
    return data, replace(sampling, wild=null_model(data, trend))


def outliers_named(dates: Sequence[Hashable]) -> str:
    """A phrase such as "2 outliers at 1929, 1946"."""
    return f"{'an outlier' if len(dates) == 1 else f'{len(dates)} outliers'} at {listed(dates)}"


def outlier_warning(data: Observations) -> tuple[str, ...]:
    if not data.outliers:
        return ()
    named = outliers_named(data.outlier_dates)
    return (f"the series has {named}, which the test replaces from the neighbouring values",)
