"""The model behind robust p-values, and its draws, against plain NumPy."""

from dataclasses import replace

import numpy as np
import pytest
import robust_oracles as plain
from awkward_series import arma, awkward

from unitroots.simulation.wild_sieve import difference_model, level_model

SERIES = awkward(100, 4)


@pytest.mark.parametrize("trend", ["c", "ct"])
@pytest.mark.parametrize("name", SERIES)
def test_level_model(name, trend):
    model, path = level_model(SERIES[name], trend), plain.null_path(SERIES[name], trend)
    coefficients, residuals = plain.sieve(SERIES[name] - path, trend)
    np.testing.assert_allclose(model.path, path, atol=1e-9)
    np.testing.assert_allclose(model.coefficients, coefficients, atol=1e-8)
    np.testing.assert_allclose(model.residuals, residuals, atol=1e-7)


@pytest.mark.parametrize("name", SERIES)
def test_difference_model(name):
    steps = np.diff(SERIES[name])
    model, (coefficients, residuals) = difference_model(steps), plain.sieve(steps, "c", True)
    np.testing.assert_allclose(model.coefficients, coefficients, atol=1e-8)
    np.testing.assert_allclose(model.residuals, residuals, atol=1e-7)
    assert not model.path.any()


def test_breaks_are_kept_only_where_they_are():
    assert not level_model(SERIES["walk"], "ct").path.any()
    jump = np.diff(level_model(SERIES["level shift"], "ct").path)
    assert np.flatnonzero(jump).tolist() == [50] and jump[50] == pytest.approx(10, abs=3)
    assert np.diff(level_model(SERIES["slope shift"], "ct").path)[-1] == pytest.approx(2, abs=0.6)


def test_an_explosive_autoregression_is_pulled_inside_the_unit_circle():
    model = level_model(arma(100, 0, [1.06]).cumsum(), "c")
    assert max(abs(np.roots([1, *-model.coefficients]))) == pytest.approx(0.98)


@pytest.mark.parametrize("root", [1.0, 0.8])
@pytest.mark.parametrize("name", ["walk", "MA -0.8", "slope shift"])
def test_draws_are_the_residuals_with_random_signs(name, root):
    model = replace(level_model(SERIES[name], "ct"), root=root)
    draws, all_signs = model.draw(np.random.default_rng(0), 50, 100), []
    for y in draws:
        x = y - model.path
        shocks = np.convolve(x[1:] - root * x[:-1], np.r_[1, -model.coefficients])[:99]
        all_signs.append(signs := np.sign(shocks / model.residuals))
        expected = plain.draw(model.coefficients, signs * model.residuals, model.path, root)
        np.testing.assert_allclose(y, expected, atol=1e-9)
    signs = np.array(all_signs)
    for products in (signs, signs[1:] * signs[:-1], signs[:, 1:] * signs[:, :-1]):
        assert abs(products.mean()) < 0.05


def test_a_shortened_model_keeps_variances_and_breaks_in_proportion():
    time = np.arange(4001)
    model = level_model(arma(4001, 1, sd=np.where(time < 1000, 3, 1)) + 60 * (time > 3000), "c")
    short = model.shortened(1001)
    assert np.sqrt(np.mean(short.residuals[:250] ** 2)) == pytest.approx(3, rel=0.06)
    assert np.sqrt(np.mean(short.residuals[250:] ** 2)) == pytest.approx(1, rel=0.06)
    assert short.path[750] == 0 and short.path[751] == pytest.approx(30, abs=2)
