"""The similar tests of Forchini and Marsh (2000)."""

import hashlib
from dataclasses import replace
from functools import partial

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
from unitroots.inference.null import METHODS, REPLICATIONS, Procedure, Sampling
from unitroots.inference.result import STATIONARY, UNIT_ROOT, UnitRootResult, describe
from unitroots.inference.sieve import correlation_warning
from unitroots.numerics.arrays import Floats
from unitroots.numerics.least_squares import TREND_TERMS, polynomial_basis
from unitroots.numerics.quadratic_forms import Distribution, impulse_responses
from unitroots.numerics.saddlepoint import Saddlepoint
from unitroots.statistics.forchini_marsh import FORMS, MODELS, SimilarTest
from unitroots.statistics.gls import LOCAL_ALTERNATIVE

# Beyond LONGEST_EXACT the null is simulated at full length, on at most so many points.
_MOST_SIMULATED_POINTS = 100_000_000


def _law(test: SimilarTest, saddlepoint: bool) -> Distribution:
    law = test.terms(impulse_responses(len(test.regressors))).distribution()
    return Saddlepoint(law) if saddlepoint else law


def _own_regressors(regressors: ArrayLike, size: int, rows: slice) -> Floats:
    columns = as_floats(regressors, "matrix of regressors")
    columns = columns[:, None] if columns.ndim == 1 else columns
    if columns.ndim != 2 or len(columns) != size:
        raise InputError(
            f"regressors must have {size} rows like the series, not the shape {columns.shape}"
        )
    if not np.all(np.isfinite(columns[rows])):
        raise InputError("the regressors have missing or infinite values inside the sample")
    return columns[rows] / np.maximum(np.abs(columns[rows]).max(axis=0), np.finfo(float).tiny)


def forchini_marsh(
    series: ArrayLike,
    *,
    trend: str | None = None,
    regressors: ArrayLike | None = None,
    model: str = "errors",
    form: str = "bnm",
    rho: float | None = None,
    weight: float = 1.0,
    method: str = "auto",
    replications: int = REPLICATIONS,
    seed: int = 1,
) -> UnitRootResult:
    """A test of a unit root whose size is exact for Gaussian white noise and any regressors.

    Parameters
    ----------
    trend : {"n", "c", "ct"}, optional
        By default "ct", or "n" if there are `regressors`.
    regressors : array, optional
        Exogenous columns, with one row for each value of the series.
    model : {"errors", "dynamic", "restricted"}
        A regression with autoregressive errors; an autoregression with regressors; or the latter
        with their coefficients zero under the null. The last two start from the first observation.
    form : {"bnm", "bepo", "lmp", "point-optimal"}
    rho : float, optional
        The alternative of the point-optimal test; by default 1 - 7 / T, or 1 - 13.5 / T with "ct".
    weight : float
        The constant c of the restricted model.
    method : {"auto", "saddlepoint", "simulation", "bootstrap"}

    The other parameters and the errors are those of `adf`. With a linear trend the LMP statistic is
    zero for all data, and is refused.

    References
    ----------
    Forchini and Marsh (2000), sections 3, 4.1 and 4.2, with the corrections of docs/methods.md.

    Examples
    --------
    >>> from unitroots import forchini_marsh
    >>> y = [0.3, 1.1, 1.8, 1.9, 1.2, 1.6, 3.4, 3.9, 3.7, 5.2, 4.4, 4.1]
    >>> round(forchini_marsh(y).statistic, 3)
    1.156
    """
    if trend is None:
        trend = "ct" if regressors is None else "n"
    terms = TREND_TERMS[choice("trend", trend, TREND_TERMS)]
    choice("model", model, MODELS)
    choice("form", form, FORMS)
    sampling = Sampling.checked(method, replications, seed, (*METHODS, "saddlepoint"))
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
    if model != "restricted":
        errors = replace(test, form="bnm").terms(used[None]).c
        if np.sum(errors**2) <= 1e-24 * np.sum(np.diff(used) ** 2):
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
