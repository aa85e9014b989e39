"""Tables 1 and 2, exactly: regressions with autoregressive errors."""

import math
from collections.abc import Callable
from functools import cache, partial
from itertools import product

import numpy as np

from unitroots.cells import Cell, Estimate, key
from unitroots.numerics.arrays import Floats
from unitroots.numerics.quadratic_forms import RatioTerms, impulse_responses
from unitroots.papers.forchini_marsh_2000.design import (
    LENGTHS,
    LEVEL,
    REPLICATIONS,
    ROOTS,
    regressors,
)
from unitroots.papers.paper import Analysis, Inputs, Results
from unitroots.simulation.estimates import exact_share
from unitroots.statistics.forchini_marsh import SimilarTest, sargan_bhargava_terms

_FORMS = {"LM": "lmp", "BN": "bnm", "BE": "bepo", "SB": "", "PE": "point-optimal"}


@cache
def _test(
    name: str, shape: str, length: int, aim: float
) -> tuple[Callable[[Floats], RatioTerms], float] | None:
    """The statistic and its critical value, or None if it is zero for all data.

    The shape "trend_only" is the closest reading of Table 1.
    """
    closest = shape == "trend_only"
    columns = np.arange(1.0, length + 1)[:, None] if closest else regressors(shape, length)
    test = SimilarTest("errors", _FORMS[name], columns, aim)
    if test.is_degenerate:
        return None
    ratio = partial(sargan_bhargava_terms, regressors=columns, circular=closest)
    terms = ratio if name == "SB" else test.terms
    return terms, terms(impulse_responses(length)).distribution().quantile(LEVEL)


def _power(name: str, shape: str, length: int, root: float) -> Estimate:
    test = _test(name, shape, length, root if name == "PE" else 1.0)
    if test is None:
        return Estimate(math.nan)
    terms, point = test
    return exact_share(
        terms(impulse_responses(length, root)).distribution().cdf(point), REPLICATIONS
    )


def compute(_: Inputs) -> Results:
    """Each test's exact power in both tables. Table 1 also has it under the closest reading."""
    for root, length, name in product(ROOTS, LENGTHS, _FORMS):
        row, column = key(rho=f"{root:.2f}"), key(N=length, test=name)
        stated = _power(name, "linear", length, root)
        if stated.is_defined:
            closest = _power(name, "trend_only", length, root)
            yield Cell("1", row, column, stated, closest, ("table_1_regressors",))
        else:
            yield Cell("1", row, column, stated)
        yield Cell("2", row, column, _power(name, "wave", length, root))


ANALYSIS = Analysis("error_models", compute)
