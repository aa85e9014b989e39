"""The similar tests of Forchini and Marsh (2000)."""

import hashlib
from dataclasses import replace
from functools import partial
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from unitroots.errors import InputError
from unitroots.inference.checks import (
    SPARE_OBSERVATIONS,
    as_floats,
    choice,
    number,
    observations,
    require_finite,
    require_length,
)
from unitroots.inference.dickey_fuller import LONGEST_EXACT
from unitroots.inference.null import REPLICATIONS, Procedure, Sampling
from unitroots.inference.options import (
    Trend,
)
from unitroots.inference.result import STATIONARY, UNIT_ROOT, UnitRootResult, describe
from unitroots.inference.shared_help import with_shared_help
from unitroots.inference.sieve import correlation_warning
from unitroots.numerics.arrays import Floats
from unitroots.numerics.least_squares import TREND_TERMS, polynomial_basis
from unitroots.numerics.quadratic_forms import Distribution, impulse_responses
from unitroots.numerics.saddlepoint import Saddlepoint
from unitroots.statistics.forchini_marsh import FORMS, MODELS, SimilarTest
from unitroots.statistics.gls import LOCAL_ALTERNATIVE

# Beyond LONGEST_EXACT the null is simulated at full length, on at most so many points.
_MOST_SIMULATED_POINTS = 100_000_000
_METHODS = ("auto", "simulation", "bootstrap", "saddlepoint")


def _fits_exactly(test: SimilarTest, series: Floats) -> np.ndarray:
    """For each row, whether the regressors leave nothing of it but rounding error."""
    if test.model == "restricted":
        return np.zeros(len(series), dtype=bool)
    errors = replace(test, form="bnm").terms(series).c
    return np.sum(errors**2, axis=1) <= 1e-24 * np.sum(np.diff(series) ** 2, axis=1)


def _checked_statistics(test: SimilarTest, first: int, series: Floats) -> Floats:
    """The statistics from observation `first` on, with NaN where the regressors fit exactly."""
    used = series[:, first:]
    return np.where(_fits_exactly(test, used), np.nan, test.statistics(used))


def _law(test: SimilarTest, saddlepoint: bool) -> Distribution:
    law = test.terms(impulse_responses(len(test.regressors))).distribution()
    return Saddlepoint(law) if saddlepoint else law


def _own_regressors(regressors: ArrayLike, size: int, rows: slice) -> Floats:
    """The caller's regressors in the rows of the sample, each scaled to at most one."""
    columns = as_floats(regressors, "matrix of regressors")
    columns = columns[:, None] if columns.ndim == 1 else columns
    if columns.ndim != 2 or len(columns) != size:
        raise InputError(
            f"regressors must have {size} rows like the series, not the shape {columns.shape}"
        )
    if not np.all(np.isfinite(columns[rows])):
        raise InputError("the regressors have missing or infinite values inside the sample")
    return columns[rows] / np.maximum(np.abs(columns[rows]).max(axis=0), np.finfo(float).tiny)


@with_shared_help
def forchini_marsh(
    series: "ArrayLike",
    *,
    trend: Trend | None = None,
    regressors: "ArrayLike | None" = None,
    model: Literal["errors", "dynamic", "restricted"] = "errors",
    form: Literal["bnm", "bepo", "lmp", "point-optimal"] = "bnm",
    rho: float | None = None,
    weight: float = 1.0,
    method: Literal["auto", "saddlepoint", "simulation", "bootstrap"] = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """The Forchini-Marsh tests of a unit root against stationarity, with any exogenous regressors.

    For Gaussian white-noise errors their size is exact, whatever the regressors' coefficients,
    except that the null of the "restricted" model sets those, and any drift, to zero. Small values
    reject. The statistics are those of sections 3, 4.1 and 4.2 of Forchini and Marsh (2000), with
    the errors in the printed formulas corrected.

    Parameters
    ----------
    $series
    trend : {"n", "c", "ct"}, optional
        The deterministic terms: none, a constant, or a constant and a linear trend. The default is
        "ct", or "n" if there are `regressors`.
    regressors : array_like, optional
        Exogenous columns, with one row for each value of the series.
    model : {"errors", "dynamic", "restricted"}, default "errors"
        A regression with autoregressive errors; an autoregression with regressors; or the latter
        with their coefficients zero under the null. The last two start from the first observation.
    form : {"bnm", "bepo", "lmp", "point-optimal"}, default "bnm"
        "point-optimal" is the most powerful test against the root `rho`, and "lmp" the locally most
        powerful one, against roots just below one. "bnm" (bounded norm minimising) and "bepo"
        (bounded estimated point-optimal) need no choice of root. They come from a bound on the
        point-optimal statistic, taken at rho = 0 and at the rho that makes it least. With the
        default model and trend, these two are one test, and "lmp" is refused.
    rho : float, optional
        The root against which "point-optimal" is best. For T observations the default is 1 - 7 / T,
        or 1 - 13.5 / T with "ct".
    weight : float, default 1
        The paper's constant c in the restricted model, which says how large the regressors'
        coefficients are expected to be under the alternative.
    method : {"auto", "saddlepoint", "simulation", "bootstrap"}, default "auto"
        How the p-value is found. "auto" is exact up to 600 observations, except for "lmp" in the
        restricted model, and otherwise "simulation". "saddlepoint" approximates the exact law.
        $simulated_methods
    $draws

    Returns
    -------
    $result

    Raises
    ------
    $errors
        Also for collinear regressors, and for "lmp" where it is zero for all data, as it is with
        a linear trend.

    Warns
    -----
    $white_noise_warning

    References
    ----------
    Forchini, G. and Marsh, P. (2000). Exact inference for the unit root hypothesis. University of
    York Discussion Papers in Economics 2000/54.

    Examples
    --------
    A random walk has a unit root, and the test does not reject it:

    >>> import numpy as np
    >>> from unitroots import forchini_marsh
    >>> walk = np.random.default_rng(0).standard_normal(250).cumsum()
    >>> result = forchini_marsh(walk)
    >>> round(result.statistic, 2), round(result.pvalue, 2)
    (41.97, 0.66)
    >>> result.conclusion
    'The null is not rejected at 10%, which does not prove it.'

    A known shift in the level can be a regressor:

    >>> shift = 1.0 * (np.arange(250) >= 100)
    >>> round(forchini_marsh(walk + 9 * shift, trend="ct", regressors=shift).pvalue, 2)
    0.65
    """
    if trend is None:
        trend = "ct" if regressors is None else "n"
    terms = TREND_TERMS[choice("trend", trend, TREND_TERMS)]
    choice("model", model, MODELS)
    choice("form", form, FORMS)
    if str(method) == "asymptotic":
        raise InputError(
            'method "asymptotic" is not offered for forchini_marsh, whose statistics are not scaled'
            " to have a limit law; its default p-value is exact"
        )
    sampling = Sampling.checked(method, replications, seed, _METHODS)
    data = observations(series)
    values = data.standardised(keep_level=model == "errors" and trend == "n")
    columns = polynomial_basis(values.size, terms)
    if regressors is not None:
        columns = np.hstack([columns, _own_regressors(regressors, np.shape(series)[0], data.rows)])
    # The dynamic models need y_0 = 0, which holds once the first observation is taken as y_0.
    first = 0 if model == "errors" else 1
    used, design = values[first:], columns[first:]
    require_length(values.size, design.shape[1] + 2 + SPARE_OBSERVATIONS)
    if design.size and np.linalg.matrix_rank(design) < design.shape[1]:
        raise InputError("the regressors are collinear, with each other or with the trend")
    root = 1 + LOCAL_ALTERNATIVE[trend] / max(used.size, 14) if rho is None else rho
    test = SimilarTest(
        model, form, design, number("rho", root, -1, 1), number("weight", weight, 0, 1e6)
    )
    if test.is_degenerate:
        raise InputError(
            'the LMP statistic is zero for all data with these regressors; use form="bnm", which'
            " is then the locally best test"
        )
    if _fits_exactly(test, used[None])[0]:
        raise InputError(
            "the regressors fit the series exactly, so there is nothing random to test"
        )
    exact = test.is_ratio and used.size <= LONGEST_EXACT
    if method == "saddlepoint" and not exact:
        raise InputError(
            f"a saddlepoint p-value needs at most {LONGEST_EXACT} observations and a ratio of"
            " quadratic forms, which the restricted LMP statistic is not"
        )
    if replications == REPLICATIONS:
        sampling = replace(
            sampling, replications=min(REPLICATIONS, _MOST_SIMULATED_POINTS // used.size - 1)
        )
    options = {
        "trend": trend,
        "model": model,
        "form": form,
        "rho": round(test.root, 12) if form == "point-optimal" else None,
        "weight": weight if model == "restricted" else None,
    }
    own = None if regressors is None else hashlib.sha256(design.tobytes()).hexdigest()
    procedure = Procedure(
        "forchini_marsh",
        {**options, "regressors": own},
        used.size,
        test.statistics,
        partial(_law, test, method == "saddlepoint") if exact else None,
        "saddlepoint" if method == "saddlepoint" else "exact (Imhof)",
        at_full_length=partial(_checked_statistics, test, first),
    )
    remedy = 'use method="bootstrap" or a test with lags'
    return UnitRootResult(
        "forchini_marsh",
        describe(**options, regressors=own and design.shape[1] - terms),
        require_finite(test.statistics(used[None])[0]),
        used.size,
        0,
        STATIONARY[trend] if regressors is None else "it is stationary given the regressors",
        procedure,
        sampling,
        values,
        null_hypothesis=UNIT_ROOT + (" and no drift" if model == "restricted" else ""),
        warnings=() if method == "bootstrap" else correlation_warning(values, columns, 1, remedy),
    )
