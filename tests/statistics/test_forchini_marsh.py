"""The corrected formulas against the likelihood, and the tests against their definitions."""

from dataclasses import replace
from itertools import product

import numpy as np
import oracles
import pytest

from unitroots.numerics.quadratic_forms import impulse_responses
from unitroots.numerics.saddlepoint import Saddlepoint
from unitroots.papers.forchini_marsh_2000.approximations import TABLES, table_law
from unitroots.papers.forchini_marsh_2000.design import regressors
from unitroots.statistics.forchini_marsh import (
    FORMS,
    MODELS,
    SimilarTest,
    StepMoments,
    sargan_bhargava_terms,
)

N = 24
# No constant and no trend, so that no statistic is degenerate.
Z = np.column_stack([np.sin(np.arange(N) / 3), np.cos(np.arange(N) / 5)])
Y = oracles.random_walk(N, 4)
LAG = np.eye(N, k=-1)
STEPS = np.eye(N) - LAG


def statistic(test, y=Y):
    return test.statistics(y[None])[0]


def likelihood_ratio_statistic(model, root, weight=1.0):
    """The quadratic form in the density of the maximal invariant, from dense covariances."""
    x, to_x = STEPS @ Y, STEPS @ np.linalg.inv(np.eye(N) - root * LAG)
    if model == "restricted":
        # Beta is integrated out against N(0, c (Z'Z)^-1).
        covariance = to_x @ (np.eye(N) + weight * Z @ np.linalg.pinv(Z)) @ to_x.T
        return x @ np.linalg.solve(covariance, x) / (x @ x)
    complement = np.linalg.svd(STEPS @ Z if model == "errors" else Z)[0][:, 2:]
    w = complement.T @ x
    return w @ np.linalg.solve(complement.T @ to_x @ to_x.T @ complement, w) / (w @ w)


@pytest.mark.parametrize("model", MODELS)
def test_point_optimal_is_the_likelihood_ratio(model):
    test = SimilarTest(model, "point-optimal", Z, root=0.85, weight=0.4)
    assert statistic(test) == pytest.approx(likelihood_ratio_statistic(model, 0.85, 0.4))


@pytest.mark.parametrize("model", MODELS)
def test_lmp_is_the_slope_of_the_likelihood_ratio(model):
    def slope(function):
        return (function(1 - 1e-6) - function(1 + 1e-6)) / 2e-6

    found = statistic(SimilarTest(model, "lmp", Z))
    if model == "restricted":
        assert slope(
            lambda root: likelihood_ratio_statistic(model, root) ** (-N / 2)
        ) == pytest.approx(-N * found, rel=1e-5)
    else:
        assert slope(lambda root: likelihood_ratio_statistic(model, root)) == pytest.approx(
            found - 1, rel=1e-5
        )


@pytest.mark.parametrize("model", MODELS)
def test_bnm_and_bepo_come_from_the_bound_on_the_likelihood_ratio(model):
    """The bound is a parabola in rho: BNM is its value at zero, and BEPO its lowest point."""
    design = STEPS @ Z if model == "errors" else Z
    u = STEPS @ Y - design @ np.linalg.lstsq(design, STEPS @ Y)[0]

    def bound(root):
        if model == "restricted":
            return likelihood_ratio_statistic(model, root)
        return np.sum(((np.eye(N) - root * LAG) @ np.cumsum(u)) ** 2) / (u @ u)

    roots = [0.5, 0.7, 0.9]
    assert all(likelihood_ratio_statistic(model, root) <= bound(root) + 1e-12 for root in roots)
    a, b, c = np.polyfit(roots, [bound(root) for root in roots], 2)
    assert statistic(SimilarTest(model, "bnm", Z)) == pytest.approx(c)
    assert statistic(SimilarTest(model, "bepo", Z)) == pytest.approx(-b / (2 * a))


@pytest.mark.parametrize("shape", ["linear", "wave"])
def test_a_linear_trend_makes_lm_zero_and_bn_and_be_one_test(shape):
    test = SimilarTest("errors", "lmp", regressors(shape, N))
    assert test.is_degenerate and statistic(test) < 1e-24
    assert not replace(test, regressors=Z).is_degenerate
    bnm, bepo = (statistic(replace(test, form=form)) for form in ("bnm", "bepo"))
    assert bepo == pytest.approx(1 - 1 / (2 * bnm))
    terms = replace(test, form="bnm").terms(Y[None])
    sums, errors = terms.a[0], terms.c[0]
    assert sums @ (sums - LAG @ sums) / (errors @ errors) == pytest.approx(0.5)  # eq. (21)


def test_eigenvalues_of_corollary_14():
    law = SimilarTest("dynamic", "bnm", Z[:, :0]).terms(impulse_responses(N)).distribution()
    expected = 1 / np.sin((2 * np.arange(N, 0, -1) - 1) * np.pi / (4 * N + 2)) ** 2 / 4
    np.testing.assert_allclose(np.linalg.eigvalsh(law.numerator), expected)


def test_dickey_fuller_and_sargan_bhargava_equal_least_squares():
    columns = dict(enumerate(Z.T))
    assert StepMoments(Y[None], np.linalg.qr(Z)[0]).t_ratio() == pytest.approx(
        oracles.ols(columns | {"y": LAG @ Y}, STEPS @ Y).t["y"]
    )
    errors = oracles.ols(columns, Y).residuals
    expected = errors @ errors / np.sum(np.diff(errors) ** 2)
    assert sargan_bhargava_terms(Y[None], Z).statistics() == pytest.approx(expected)


@pytest.mark.parametrize(
    ("model", "form"), [pair for pair in product(MODELS, FORMS) if pair != ("restricted", "lmp")]
)
def test_size_is_five_percent_whatever_the_nuisance_parameters(model, form):
    test, count = SimilarTest(model, form, Z, root=0.8), 40_000
    point = test.terms(impulse_responses(N)).distribution().quantile(0.05)
    walks = 3 * np.random.default_rng(7).standard_normal((count, N)).cumsum(axis=1)
    mean = {"errors": Z @ [5, -2], "dynamic": np.cumsum(Z @ [5, -2]), "restricted": 0}[model]
    assert np.mean(test.statistics(walks + mean) < point) == pytest.approx(
        0.05, abs=3.5 * (0.0475 / count) ** 0.5
    )


@pytest.mark.parametrize("model", ["errors", "dynamic"])
@pytest.mark.parametrize("root", [0.6, 0.8, 0.95])
def test_no_test_beats_its_envelope(model, root):
    def power(terms):
        point = terms(impulse_responses(N)).distribution().quantile(0.05)
        return terms(impulse_responses(N, root)).distribution().cdf(point)

    powers = {form: power(SimilarTest(model, form, Z, root).terms) for form in FORMS}
    if model == "errors":
        powers["sb"] = power(lambda series: sargan_bhargava_terms(series, Z))
    assert max(powers, key=powers.get) == "point-optimal"
    assert min(powers.values()) > 0.05


@pytest.mark.slow
@pytest.mark.parametrize("form", FORMS)
def test_no_restricted_test_beats_the_weighted_envelope(form):
    generator, count = np.random.default_rng(8), 40_000
    null = generator.standard_normal((count, N)).cumsum(axis=1)
    drifts = generator.standard_normal((count, 2)) @ np.linalg.qr(Z)[0].T
    alternative = (generator.standard_normal((count, N)) + drifts) @ impulse_responses(N, 0.8)

    def power(test):
        return np.mean(test.statistics(alternative) < np.quantile(test.statistics(null), 0.05))

    assert (
        0.05
        < power(SimilarTest("restricted", form, Z, 0.8))
        <= power(SimilarTest("restricted", "point-optimal", Z, 0.8))
    )


@pytest.mark.parametrize("table", TABLES)
def test_saddlepoint_is_within_two_percent_on_the_papers_designs(table):
    for root, length, share in product((1, 0.9), (20, 40), (0.01, 0.05, 0.3, 0.5, 0.9, 0.99)):
        law = table_law(table, root, length)
        assert Saddlepoint(law).cdf(law.quantile(share)) == pytest.approx(share, abs=0.02)
