"""The verdict's remedies and seasonal steps, against their plain versions."""

import numpy as np
import pytest
import verdict_oracles as plain
from awkward_series import arma

from unitroots.statistics import seasons, unsuited
from unitroots.statistics.break_removal import without_breaks
from unitroots.statistics.noisy_walk import least_deviance
from unitroots.statistics.slumps import without_slumps

TIME = np.arange(120)


def test_slumps_equal_plain_ones():
    generator, counts = np.random.default_rng(0), set()
    for seed in range(60):
        y = arma(120, seed)
        for start in generator.integers(0, 120, seed % 5):
            size, root = generator.normal(0, 40), generator.uniform(0.2, 1.05)
            y += size * (start <= TIME) * min(root, 1) ** np.maximum(TIME - start, 0)
        (values, spans), (expected, replaced) = without_slumps(y), plain.bridge(y)
        np.testing.assert_allclose(values, expected)
        assert [at for first, last in spans for at in range(first, last + 1)] == replaced
        counts.add(len(spans))
    assert counts == {0, 1, 2, 3}


@pytest.mark.parametrize("event", [TIME > 60, TIME == 60], ids=["shift", "outlier"])
def test_a_level_shift_or_one_outlier_is_no_slump(event):
    assert without_slumps(arma(120, 0) + 30 * event).spans == ()


@pytest.mark.parametrize(
    ("trend", "jump_after", "bends"), [("c", 40, False), ("ct", None, True), ("ct", 70, True)]
)
def test_breaks_are_removed_from_each_row(trend, jump_after, bends):
    rows = np.array([arma(120, seed) + seed * np.maximum(TIME - 25 * seed, 0) for seed in range(4)])
    jump = None if jump_after is None else 1.0 * (jump_after < TIME)
    expected = [plain.without_breaks(y, trend, jump_after, bends) for y in rows]
    np.testing.assert_allclose(without_breaks(rows, trend, jump, bends), expected, atol=1e-7)


@pytest.mark.parametrize("terms", [0, 1, 2])
def test_deviances_differ_as_plain_ones_do(terms):
    y, regressors = arma(120, 2, ma=-0.7), np.array([TIME, TIME > 50], dtype=float)[:terms]
    points = [(1.0, 0.8), (0.5, 0.0), (-0.3, -0.6)]
    ours = [least_deviance(y, regressors, np.array([a]), np.array([b])) for a, b in points]
    expected = [plain.deviance(y, regressors, *point) for point in points]
    assert np.diff(ours) == pytest.approx(np.diff(expected))


@pytest.mark.parametrize("period", [2, 4, 7])
def test_seasonal_steps_equal_plain_ones(period):
    y = arma(75, period) + np.resize(np.arange(period), 75)
    small, large, changes = plain.pattern_columns(y, period)
    without, errors = plain.residuals(small, changes), plain.residuals(large, changes)
    fit, freedom = seasons.pattern_fit(y, period), len(changes) - len(large)
    gain = (without @ without / (errors @ errors) - 1) * freedom / (period - 1)
    assert (fit.f_ratio, fit.freedom) == pytest.approx((gain, freedom))
    draws = errors * np.random.default_rng(0).choice([-1, 1], (3, len(errors)))
    expected = [plain.instability(plain.residuals(large, each), period) for each in draws]
    assert seasons.instability(draws, fit.basis, period) == pytest.approx(expected)
    filtered = seasons.filtered_seasonal_difference(y, period)
    assert filtered == pytest.approx(plain.filtered_difference(y, period))


def test_a_fixed_pattern_is_removed_whatever_the_trend():
    pattern = np.resize([3.0, -1.0, 0.0, -2.0], 119)
    assert seasons.without_pattern(5 * TIME[:119] + pattern, 4) == pytest.approx(5 * TIME[:119])


def test_logs_are_wanted_where_the_likelihood_ratio_says_so():
    def deviation(y):
        return np.mean(abs(np.diff(y) - np.median(np.diff(y))))

    answers = set()
    for seed, power in enumerate(np.linspace(0.1, 1, 20)):
        y = (1 + power * (0.03 * TIME + 0.05 * arma(120, seed))) ** (1 / power)
        logs = np.log(y)
        ratio = 119 * (np.log(deviation(y) / deviation(logs)) - np.mean(logs[1:] + logs[:-1]) / 2)
        assert unsuited.wants_logs(y) == (ratio > 2)
        answers.add(bool(ratio > 2))
    assert answers == {True, False}


def test_interpolation_is_found_through_rounding_and_logs():
    y = np.interp(np.arange(61) / 10, np.arange(7), 1000 * np.cumsum(1 + 0.4 * arma(7, 0, [0])))
    assert [unsuited.interpolated_values(each) for each in (y, np.log(y))] == [54, 54]
    assert all(unsuited.interpolated_values(each) >= 54 for each in (y.round(), np.log(y.round())))


@pytest.mark.parametrize(
    "y",
    [
        0.25 * np.sign(arma(200, 0, [0])).cumsum() + np.pi * np.arange(200),
        np.round(200 * np.arange(200) + 0.5 * arma(200, 0).cumsum()),
        1e4 * np.arange(200) + arma(200, 0),
        np.exp(0.2 * np.arange(200) + 0.02 * arma(200, 0)),
        np.repeat(arma(40, 0), 5),
    ],
    ids=["lattice", "smooth and rounded", "steep", "hyperinflation", "sticky"],
)
def test_other_series_are_not_taken_for_interpolated(y):
    assert not unsuited.interpolated_values(y)
