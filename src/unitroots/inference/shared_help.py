"""The passages that the docstrings of the public functions share.

A line of a docstring that reads `$name` stands for the passage of that name.
"""

import inspect
import re
import textwrap
from collections.abc import Callable
from typing import Any, TypeVar

Function = TypeVar("Function", bound=Callable[..., Any])

_PARAMETERS = {
    "series": """
        series : array_like
            From 10 to 100,000 values, oldest first, as an array, a list or a pandas Series. Missing
            values at either end are left out. The index of a Series gives the dates.""",
    "trend": """
        trend : {"n", "c", "ct"}, default "ct"
            The deterministic terms: none, a constant, or a constant and a linear trend.""",
    "trend_with_constant": """
        trend : {"c", "ct"}, default "ct"
            The deterministic terms: a constant, or a constant and a linear trend.""",
    "lag_rules": """
            "aic" and "bic" minimise those criteria, and "maic" Ng and Perron's modified AIC.
            "maic-bic" rescales the series to a constant variance, limits the term that MAIC adds
            to AIC, and takes at least as many lags as BIC. "t-sig" starts at `max_lags`, and drops
            lags until the last is significant at 10%. "f-common" does so by F tests on one sample.
            "f-sig" is that rule as Perron published it, which compares different samples.""",
    "max_lags": """
        max_lags : int, optional
            The most lags that a rule may choose, up to 100. For T observations the default is
            12 (T / 100)^(1/4), with 8 in place of 12 for "maic-bic". It is never more than half
            the lags that the sample could fit.""",
    "break_model": """
        model : {"intercept", "both", "slope"}, default "intercept"
            What breaks in the trend: its level, its level and slope, or its slope alone.""",
    "break_lags": """
        lags : int or str, default "t-sig"
            The number of lagged differences, or a rule that chooses it. A rule chooses afresh at
            each date, except "maic-bic", which chooses once.""",
    "simulated_methods": """
            "simulation" applies the whole test, with any searches, to random walks whose steps are
            Gaussian white noise. "bootstrap" draws from an autoregression fitted to the
            differences, and so allows for serial correlation.""",
    "asymptotic_method": """
            "asymptotic" takes the limit law, as most other packages do. That ignores the length of
            the sample and any search over lags. Where the law is simulated, the default is 40,000
            series of 1,000 observations.""",
    "robust_method": """
            "robust" replaces outliers, and draws series with the sample's serial correlation,
            changes in variance and breaks. It needs 30 observations and a trend other than "n".""",
    "draws": """
        replications : int, default 9999
            How many series are drawn for a simulated p-value, from 99 to 10,000,000.
        seed : int, default 1
            The seed of those draws. The same call always gives the same p-value.""",
    "result": """
        UnitRootResult
            It has the `statistic`, its `pvalue` and `critical_values`, the `lags` and observations
            (`nobs`) used, and a `conclusion` in words. Print it for a summary. `coefficients`
            and `standard_errors` give the test's regression, where it has one. The p-value is
            computed on first use, for this sample's length. Beyond 500 observations some tests
            simulate a shorter series, and `pvalue_method` then says "approximation".""",
    "errors": """
        InputError
            If an option is invalid, or if the series holds text, an infinite value or an inner
            gap, is constant or an exact trend, or is too short for the options.""",
    "outlier_warning": """
        UserWarning
            If method="robust" replaces an outlier.""",
    "white_noise_warning": """
        UserWarning
            If white noise is assumed, and a Ljung-Box test at 5% finds serial correlation.""",
}
_REFERENCES = {
    "andrews_1991": """
        Andrews, D. W. K. (1991). Heteroskedasticity and autocorrelation consistent covariance
        matrix estimation. Econometrica 59, 817-858.""",
    "elliott_1996": """
        Elliott, G., Rothenberg, T. J. and Stock, J. H. (1996). Efficient tests for an
        autoregressive unit root. Econometrica 64, 813-836.""",
    "ng_perron_2001": """
        Ng, S. and Perron, P. (2001). Lag length selection and the construction of unit root tests
        with good size and power. Econometrica 69, 1519-1554.""",
    "perron_1994": """
        Perron, P. (1994). Further evidence on breaking trend functions in macroeconomic variables.
        Cahier 9421, Université de Montréal.""",
    "yamamoto_1993": """
        Yamamoto, T. (1993). Normal tests for a unit root in the autoregressive time series model.
        """,
}
_PASSAGES = _PARAMETERS | _REFERENCES


def _passage(line: re.Match[str]) -> str:
    indent, name = line.groups()
    return textwrap.indent(textwrap.dedent(_PASSAGES[name]).strip(), indent)


def with_shared_help(function: Function) -> Function:
    """Fill the shared passages into a function's docstring."""
    # Under python -OO there are no docstrings.
    if function.__doc__:
        function.__doc__ = re.sub(
            r"(?m)^( *)\$(\w+)$", _passage, inspect.cleandoc(function.__doc__)
        )
    return function
