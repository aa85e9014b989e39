"""Exact distributions against closed forms and simulation."""

import numpy as np
import pytest
from scipy import integrate, optimize, stats

from unitroots.numerics.imhof import _modulus_and_angle, probability_below
from unitroots.numerics.lag_rules import fixed
from unitroots.numerics.quadratic_forms import (
    QuadraticForm,
    QuadraticRatio,
    impulse_responses,
    quasi_differences,
)
from unitroots.numerics.roots import solve_increasing
from unitroots.numerics.saddlepoint import Saddlepoint
from unitroots.papers.elliott_rothenberg_stock_1996.asymptotic_power import power
from unitroots.simulation.processes import autoregression
from unitroots.statistics import dickey_fuller, local_limits, schmidt_phillips


def f_ratio(top, bottom, noncentrality=0.0):
    first = np.r_[np.ones(top), np.zeros(bottom)]
    shift = np.r_[noncentrality**0.5, np.zeros(top + bottom - 1)]
    return QuadraticRatio(np.diag(first / top), np.diag((1 - first) / bottom), shift)


@pytest.mark.parametrize(("top", "bottom"), [(1, 1), (1, 4), (3, 10), (40, 2), (150, 150)])
@pytest.mark.parametrize("noncentrality", [0.0, 2.5, 200.0])
def test_ratio_equals_the_f_distribution(top, bottom, noncentrality):
    law = stats.ncf(top, bottom, noncentrality) if noncentrality else stats.f(top, bottom)
    for share in (1e-5, 0.05, 0.5, 0.99):
        assert f_ratio(top, bottom, noncentrality).cdf(law.ppf(share)) == pytest.approx(
            share, abs=1e-8
        )


@pytest.mark.parametrize("noncentrality", [0.0, 300.0])
def test_only_a_negligible_tail_is_cut_short(noncentrality):
    law = stats.ncf(200, 200, noncentrality) if noncentrality else stats.f(200, 200)
    ratio = f_ratio(200, 200, noncentrality)
    assert ratio.cdf(law.ppf(1e-8)) == pytest.approx(1e-8, abs=1e-10)
    assert 1 - ratio.cdf(law.isf(1e-8)) == pytest.approx(1e-8, abs=1e-10)
    assert (ratio.cdf(0.05), ratio.cdf(60.0)) == (0, 1)


def test_quantiles_found_together_equal_the_chi_square_distribution():
    shares = [0.5, 0.001, 0.05, 0.05, 0.99]
    found = QuadraticForm(np.full(30, 2.0)).quantiles(shares)
    assert found == pytest.approx(2 * stats.chi2.ppf(shares, 30), rel=1e-7)


def test_quantile_and_density_equal_the_f_distribution():
    point = f_ratio(3, 10).quantile(0.05)
    assert point == pytest.approx(stats.f.ppf(0.05, 3, 10), abs=1e-7)
    assert f_ratio(3, 10).density(point) == pytest.approx(stats.f.pdf(point, 3, 10), rel=1e-4)


def test_a_threshold_gives_the_noncentral_chi_square():
    assert probability_below(np.ones(30), 0.2, 25.0) == pytest.approx(
        stats.ncx2.cdf(25, 30, 6), abs=1e-8
    )


@pytest.mark.parametrize("count", [3, 40, 2000])
def test_the_multiplied_integrand_equals_imhofs_product_and_sum(count):
    weights = np.random.default_rng(count).normal(0.3, 1, count) / count**0.5
    u = np.geomspace(1e-3, 1e9, 200)
    modulus, angle = _modulus_and_angle(weights, u)
    log_modulus = np.log1p(np.outer(weights, u) ** 2).sum(axis=0) / 2
    fits, overflows = log_modulus < 700, log_modulus > 720
    assert np.log(modulus[fits]) == pytest.approx(log_modulus[fits], abs=1e-9)
    assert angle[fits] == pytest.approx(np.arctan(np.outer(weights, u[fits])).sum(axis=0), abs=1e-9)
    assert np.isposinf(modulus[overflows]).all()
    assert np.isfinite(angle).all()


def test_a_definite_form_needs_no_integral():
    assert (probability_below(np.ones(3)), probability_below(-np.ones(3))) == (0, 1)


def test_schmidt_phillips_null_has_its_closed_form():
    eigenvalues = 1 / (4 * np.sin(np.pi * np.arange(1, 99) / 99) ** 2)
    rho, tau = (
        schmidt_phillips.NullDistribution(100, 1, form).quantile(0.05) for form in ("rho", "tau")
    )
    assert probability_below(eigenvalues + 100 / (2 * rho)) == pytest.approx(0.05, abs=1e-8)
    assert (rho, tau) == pytest.approx((-17.5727, -3.0567), abs=5e-5)


@pytest.mark.parametrize(("length", "degree"), [(24, 2), (25, 3), (30, 4)])
def test_schmidt_phillips_null_equals_the_general_ratio(length, degree):
    general = schmidt_phillips.rho_terms(impulse_responses(length), degree).distribution()
    assert schmidt_phillips.NullDistribution(length, degree, "rho").cdf(-18) == pytest.approx(
        general.cdf(-18), abs=1e-8
    )


@pytest.mark.parametrize("statistic", ["n", "c", "ct", "schmidt_phillips"])
def test_noncentral_laws_match_the_simulated_kernels(statistic):
    time, count = np.arange(1.0, 41), 60_000
    mean = 0.05 * time - 3 * 0.9**time
    series = mean + autoregression(np.random.default_rng(2).standard_normal((count, 40)), [0.9])
    if statistic == "schmidt_phillips":
        draws = schmidt_phillips.rho_statistics(series, 2)[-1]
        terms = schmidt_phillips.rho_terms(impulse_responses(40, 0.9), 2)
    else:
        draws = dickey_fuller.dickey_fuller(series, statistic, fixed(0)).rho
        terms = dickey_fuller.rho_terms(impulse_responses(40, 0.9), statistic)
    law = terms.distribution(quasi_differences(mean, 0.9))
    for share in (0.05, 0.5):
        error = (share * (1 - share) / count) ** 0.5
        assert law.cdf(np.quantile(draws, share)) == pytest.approx(share, abs=3.5 * error)


@pytest.mark.parametrize("noncentrality", [0.0, 6.0])
def test_saddlepoint_is_smooth_at_the_centre_and_close_in_the_tails(noncentrality):
    exact = f_ratio(6, 14, noncentrality)
    law, centre = Saddlepoint(exact), 1 + noncentrality / 6
    offsets = np.array([-1e-3, -1e-5, -1e-6, -1e-9, 0, 1e-9, 1e-6, 1e-5, 1e-3])
    near = np.array([law.cdf(centre + offset) for offset in offsets])
    np.testing.assert_allclose(near, near[4] + offsets * exact.density(centre), atol=1e-5)
    assert near[4] == pytest.approx(exact.cdf(centre), abs=0.003)
    assert law.density(centre) == pytest.approx(exact.density(centre), rel=0.05)
    far = stats.ncf.ppf(1e-12, 6, 14, noncentrality + 1e-12)
    assert law.cdf(far) == pytest.approx(1e-12, rel=0.1)
    assert (law.cdf(-1), law.density(-1)) == (0, 0)


def closed_form_point_optimal(trend, local, c, value):
    """The limit of P_T by inverting its characteristic function, with no grid in time."""
    v = np.linspace(1e-4, 40, 40_000)
    u = v**2 / local**2 * 40
    m = np.sqrt(c**2 - 2j * u * local**2)
    # Cosh and sinh are scaled by exp(-m), which is put back as a phase that needs no unwrapping.
    cosh, sinh = (1 + np.exp(-2 * m)) / 2, (1 - np.exp(-2 * m)) / (2 * m)
    d = cosh - c * sinh
    g11, g12 = sinh / d, (cosh - sinh) / (m**2 * d)
    if trend == "c":
        determinant = 1 + 2j * u * local * g11
    else:
        moments = np.moveaxis([[g11, g12], [g12, (1 / 3 - (1 - c) * g12) / m**2]], 2, 0)
        g = np.array([1 - local, local**2])
        weights = np.diag([1 - local, 0]) - np.outer(g, g) / (1 - local + local**2 / 3)
        determinant = np.linalg.det(np.eye(2) - 2j * u[:, None, None] * weights @ moments)
    rest = d * determinant
    log_cf = -(c + m + np.log(abs(rest)) + 1j * np.unwrap(np.angle(rest))) / 2
    return 0.5 - integrate.trapezoid(2 * np.exp(log_cf - 1j * u * value).imag / v, v) / np.pi


@pytest.mark.parametrize(("trend", "local", "value"), [("c", -7, 3.306), ("ct", -13.5, 5.704)])
@pytest.mark.parametrize("c", [0, -10, -20])
def test_point_optimal_limit_equals_the_closed_form(trend, local, value, c):
    found = local_limits.point_optimal_limit(trend, local, c).cdf(value)
    assert found == pytest.approx(closed_form_point_optimal(trend, local, c, value), abs=5e-4)


@pytest.mark.parametrize(
    ("trend", "t", "rho"), [("n", -1.941, -8.04), ("c", -2.862, -14.09), ("ct", -3.410, -21.71)]
)
def test_dickey_fuller_limits_have_mackinnons_5_percent_points(trend, t, rho):
    assert local_limits.dickey_fuller_t_limit(trend, 0).quantile(0.05) == pytest.approx(
        t, abs=0.002
    )
    assert local_limits.dickey_fuller_rho_limit(trend, 0).quantile(0.05) == pytest.approx(
        rho, abs=0.015
    )


@pytest.mark.parametrize(("trend", "expected"), [("c", -7.01), ("ct", -13.27)])
def test_envelope_reaches_one_half_and_bounds_the_tests(trend, expected):
    half = optimize.brentq(lambda c: power("envelope", trend, c) - 0.5, -15, -5, xtol=1e-3)
    assert half == pytest.approx(expected, abs=0.006)
    for test in ("PT", "DFGLS", "SB", "DF_rho", "DF_t"):
        assert power(test, trend, -10) <= power("envelope", trend, -10) + 1e-4


@pytest.mark.parametrize(
    ("function", "target", "root"),
    [
        (np.exp, 1e4, np.log(1e4)),
        (np.arctan, -1.5, np.tan(-1.5)),
        (lambda x: (x - 0.3) ** 3, 0, 0.3),
        (lambda x: min(max(40 * (x - 2.2), -7), 7), -2, 2.15),
        (lambda x: x, 0, 0),
    ],
    ids=["steep", "flat", "triple", "clipped", "at the start"],
)
def test_an_increasing_function_is_solved(function, target, root):
    assert solve_increasing(function, [target], 0.0, 1.0) == pytest.approx([root], abs=2e-8)
