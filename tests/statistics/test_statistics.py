"""The kernels against plain least squares, arch and statsmodels."""

import numpy as np
import oracles
import pytest
from arch import unitroot as arch
from statsmodels.tsa.stattools import adfuller

import unitroots
from unitroots.numerics.lag_rules import BIC, BIC_UNBIASED, RULE_NAMES, LagRule, fixed
from unitroots.numerics.long_run_variance import Window, residual_variances
from unitroots.statistics import dickey_fuller, gls, schmidt_phillips, yamamoto

WALKS = np.array([oracles.random_walk(60, seed, ar=0.3) for seed in range(8)])
REAL_SERIES = ["real_gnp", "cpi", "velocity", "stock_prices"]


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
@pytest.mark.parametrize("rule", ["fixed", *RULE_NAMES])
def test_dickey_fuller_equals_least_squares(trend, rule):
    found = dickey_fuller.dickey_fuller(
        WALKS, trend, fixed(5) if rule == "fixed" else LagRule(RULE_NAMES[rule], 5)
    )
    for row, y in enumerate(WALKS):
        extra = oracles.deterministic(60, trend)
        lags = 5 if rule == "fixed" else oracles.choose_lags(y, extra, rule, 5)
        fit = oracles.autoregression(y, extra, lags)
        persistence = 1 - sum(fit.coefficients[lag] for lag in range(1, lags + 1))
        expected = (
            fit.t["level"],
            60 * fit.coefficients["level"] / persistence,
            lags,
            fit.ssr / fit.df / persistence**2,
        )
        assert [part[row] for part in found] == pytest.approx(expected, rel=1e-9)


def test_the_two_readings_of_bic_share_their_fits():
    rules = [fixed(8), LagRule(BIC, 8, 3), LagRule(BIC_UNBIASED, 8, 3)]
    series = np.array([oracles.random_walk(40, seed) for seed in range(60)])
    _, schwarz, unbiased = together = dickey_fuller.dickey_fuller_by_rule(series, "c", rules)
    for rule, found in zip(rules, together, strict=True):
        np.testing.assert_allclose(found, dickey_fuller.dickey_fuller(series, "c", rule))
    for row, y in enumerate(series):
        fits = [
            oracles.autoregression(y, oracles.deterministic(40, "c"), lags, 8) for lags in range(9)
        ]
        penalty = np.arange(9) * np.log(31) / 31
        assert schwarz.lags[row] == 3 + np.argmin((np.log([fit.ssr for fit in fits]) + penalty)[3:])
        assert unbiased.lags[row] == max(
            np.argmin(np.log([fit.ssr / fit.df for fit in fits]) + penalty), 3
        )
    assert (schwarz.lags != unbiased.lags).any()


@pytest.mark.parametrize("name", REAL_SERIES)
@pytest.mark.parametrize("trend", ["c", "ct"])
@pytest.mark.parametrize("lags", [0, 1, 4])
def test_adf_and_dfgls_equal_arch(nelson_plosser, name, trend, lags):
    y = np.log(nelson_plosser[name].dropna())
    for ours, theirs in ((unitroots.adf, arch.ADF), (unitroots.dfgls, arch.DFGLS)):
        result, expected = ours(y, trend=trend, lags=lags), theirs(y, trend=trend, lags=lags)
        assert result.statistic == pytest.approx(expected.stat, abs=1e-8)
        assert result.nobs == expected.nobs


@pytest.mark.parametrize("name", REAL_SERIES)
@pytest.mark.parametrize("rule", ["aic", "bic"])
def test_lag_choice_equals_statsmodels(nelson_plosser, name, rule):
    y = np.log(nelson_plosser[name].dropna())
    expected = adfuller(y, maxlag=8, regression="ct", autolag=rule, result_object=False)
    result = unitroots.adf(y, lags=rule, max_lags=8)
    assert (result.statistic, result.lags) == pytest.approx((expected[0], expected[2]), abs=1e-8)


@pytest.mark.parametrize(("model", "trend"), [("intercept", "c"), ("both", "ct"), ("slope", "t")])
def test_zivot_andrews_equals_arch(log_gnp, model, trend):
    expected = arch.ZivotAndrews(log_gnp, lags=2, trend=trend).stat
    assert unitroots.zivot_andrews(log_gnp, model=model, lags=2).statistic == pytest.approx(
        expected, abs=1e-8
    )


@pytest.mark.parametrize(("trend", "local"), [("c", -7), ("ct", -13.5)])
def test_point_optimal_equals_its_definition(trend, local):
    y, root = WALKS[0], 1 + local / 60

    def ssr(at):
        def differenced(x):
            return np.r_[x[0], x[1:] - at * x[:-1]]

        columns = {name: differenced(z) for name, z in oracles.deterministic(60, trend).items()}
        return oracles.ols(columns, differenced(y)).ssr

    gain = ssr(root) - root * ssr(1)
    fit = oracles.autoregression(y, oracles.deterministic(60, trend), 1)
    variance = fit.ssr / fit.df / (1 - fit.coefficients[1]) ** 2
    assert unitroots.point_optimal(y, trend=trend, lags=1).statistic == pytest.approx(
        gain / variance
    )
    ratio = gls.white_noise_point_optimal_terms(y[None], trend).statistics()
    assert ratio == pytest.approx(gain / (ssr(1) / 60))


@pytest.mark.parametrize(
    "window", [Window("bartlett", 13), Window("parzen", 12), Window("parzen"), Window("bartlett")]
)
def test_summed_covariances_equal_their_definition(window):
    y = WALKS[1]
    errors = oracles.autoregression(y, oracles.deterministic(60, "ct"), 0).residuals
    r = errors[1:] @ errors[:-1] / (errors[:-1] @ errors[:-1])
    andrews = {
        "parzen": 2.6614 * (60 * 4 * r**2 / (1 - r) ** 4) ** (1 / 5),
        "bartlett": 1.1447 * (60 * 4 * r**2 / (1 - r) ** 2 / (1 + r) ** 2) ** (1 / 3),
    }
    x = np.minimum(abs(np.arange(-58, 59)) / (window.width or andrews[window.shape]), 1)
    weights = (
        1 - x
        if window.shape == "bartlett"
        else np.where(x <= 0.5, 1 - 6 * x**2 + 6 * x**3, 2 * (1 - x) ** 3)
    )
    expected = weights @ np.correlate(errors, errors, "full") / 60
    assert residual_variances(y, 2, window).long_run == pytest.approx(expected)


@pytest.mark.parametrize("degree", [1, 2, 3, 4])
def test_schmidt_phillips_equals_the_papers_regression(degree):
    """Eq. (38) run as written, which also proves that tau is a function of rho."""
    y = WALKS[2]
    powers = {power: np.linspace(-1, 1, 59) ** power for power in range(degree)}
    sums = np.r_[0, np.cumsum(oracles.ols(powers, np.diff(y)).residuals)]
    fit = oracles.ols(powers | {"sums": sums[:-1]}, np.diff(y))
    for form, expected in (("rho", 60 * fit.coefficients["sums"]), ("tau", fit.t["sums"])):
        assert unitroots.schmidt_phillips(y, degree=degree, form=form).statistic == pytest.approx(
            expected
        )
    ratio = schmidt_phillips.rho_terms(y[None], degree).statistics()
    assert ratio == pytest.approx(60 * fit.coefficients["sums"])


@pytest.mark.parametrize(
    ("degree", "bandwidth", "rho", "tau"),
    [
        (1, 0, -7.12147, -1.89602),
        (4, 0, -10.90952, -2.32426),
        (1, 10, -6.6899, -1.8377),
        (3, 10, -9.3211, -2.1652),
    ],
)
def test_schmidt_phillips_on_real_gnp(log_gnp, degree, bandwidth, rho, tau):
    for form, expected in (("rho", rho), ("tau", tau)):
        result = unitroots.schmidt_phillips(log_gnp, degree=degree, form=form, bandwidth=bandwidth)
        assert result.statistic == pytest.approx(expected, abs=5e-5 if bandwidth else 5e-6)


def levels_regression(y, lags, trend):
    rows = np.arange(max(lags), len(y))
    extra = [z[rows] for z in oracles.deterministic(len(y), trend).values()]
    design = np.column_stack([*(y[rows - lag] for lag in lags), *extra])
    coefficients, (ssr,), *_ = np.linalg.lstsq(design, y[rows])
    return coefficients, ssr / (len(rows) - design.shape[1]) * np.linalg.inv(design.T @ design)


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
@pytest.mark.parametrize(("order", "extra_lag"), [(1, 2), (1, 10), (3, 4), (3, 9)])
def test_yamamoto_equals_the_regression_in_levels(trend, order, extra_lag):
    coefficients, covariance = levels_regression(WALKS[3], [*range(1, order + 1), extra_lag], trend)
    excess = coefficients[:order].sum() - 1
    expected = {
        "tau": excess / covariance[:order, :order].sum() ** 0.5,
        "rho": excess * (60 * (extra_lag - order)) ** 0.5,
    }
    for form in expected:
        options = {
            "trend": trend,
            "form": form,
            "order": order,
            "extra_lag": extra_lag,
            "method": "bootstrap",
        }
        assert unitroots.yamamoto(WALKS[3], **options).statistic == pytest.approx(expected[form])


@pytest.mark.parametrize("order", [2, 3, 5])
def test_double_root_equals_the_wald_form_of_remark_3(order):
    y = np.cumsum(WALKS[4])
    coefficients, covariance = levels_regression(y, range(1, order + 3), "n")
    restriction = np.pad([np.ones(order), -np.arange(order)], ((0, 0), (0, 2)))
    gap = restriction @ coefficients - 1
    expected = gap @ np.linalg.solve(restriction @ covariance @ restriction.T, gap)
    assert unitroots.double_unit_root(y, order=order).statistic == pytest.approx(expected, rel=1e-6)


def test_double_root_statistic_is_chi_square_in_long_samples():
    series = np.random.default_rng(1).standard_normal((2000, 600)).cumsum(axis=1).cumsum(axis=1)
    assert np.mean(yamamoto.double_root_wald(series, 2) > 5.991) == pytest.approx(0.05, abs=0.015)


@pytest.mark.parametrize(("length", "degree"), [(97, 1), (33, 3), (41, 1)])
def test_schmidt_phillips_refuses_a_series_that_only_alternates(length, degree):
    with pytest.raises(unitroots.InputError, match="fits exactly"):
        unitroots.schmidt_phillips(np.arange(length) % 2, degree=degree)
