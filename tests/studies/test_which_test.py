"""The simulated rates, against plain computations and the public functions."""

import numpy as np
import pytest
from arch.unitroot import ADF

import unitroots
from unitroots.cells import Cell, Computed
from unitroots.papers.paper import Inputs
from unitroots.simulation.drawing import series_from
from unitroots.simulation.estimates import Sample
from unitroots.simulation.tally import Tally
from unitroots.studies.which_test import comparison, power, size
from unitroots.studies.which_test.designs import DESIGNS
from unitroots.studies.which_test.rejections import (
    DRAWS,
    rejects,
    robust_rate,
    robust_rejections,
)
from unitroots.studies.which_test.variants import statistics


def shocks(count, seed=0):
    return np.random.default_rng(seed).standard_normal((count, 100))


def test_the_designs_are_those_that_the_notes_describe():
    e = shocks(1)
    steps = {
        name: np.diff(series_from(each, 1.0, e)[0], prepend=0) for name, each in DESIGNS.items()
    }
    e = e[0]
    assert steps["variance_fall"] == pytest.approx(np.r_[e[:20], e[20:] / 3])
    assert steps["ma_strong"][1:] == pytest.approx(e[1:] - 0.8 * e[:-1])
    assert steps["outlier"] - e == pytest.approx(np.r_[np.zeros(49), 10, -10, np.zeros(49)])
    assert steps["level_break"] - e == pytest.approx(8.0 * (np.arange(100) == 50))
    variances = (steps["garch"] / e) ** 2
    assert variances[1:] == pytest.approx(
        0.05 + 0.8 * variances[:-1] + 0.15 * steps["garch"][:-1] ** 2
    )
    far = series_from(DESIGNS["far_start"], 0.8, np.zeros((1, 100)))[0]
    assert far == pytest.approx(6 * 0.8 ** np.arange(1, 101))


def test_stopping_early_gives_the_decision_of_the_full_p_value():
    series, draws = shocks(400) - 1.5, shocks(400 * DRAWS, 1).reshape(400, DRAWS, 100)
    p_values = (1 + np.sum(draws[:, :, 0] <= series[:, :1], axis=1)) / (DRAWS + 1)
    found = rejects(lambda batch: batch[:, 0], series, draws)
    assert 0.2 < found.mean() < 0.8
    assert np.array_equal(found, p_values <= 0.05)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:.*outlier")
def test_robust_decisions_are_those_of_the_public_functions():
    """With their own draws, so they may differ where the p-value is near 5%."""
    series = series_from(DESIGNS["outlier"], 0.8, shocks(60))
    tests = {
        "adf": lambda y: unitroots.adf(y, method="robust", replications=199),
        "union": lambda y: unitroots.integration_order(y, replications=199),
        "perron": lambda y: unitroots.perron(y, method="robust", replications=199),
    }
    found = dict(robust_rejections("x", series, list(tests), np.random.default_rng(1)))
    for name, test in tests.items():
        p_values = np.array([test(y).pvalue for y in series])
        assert found[f"x;{name}"][p_values > 0.2].sum() <= 1
        assert found[f"x;{name}"][p_values <= 0.01].mean() > 0.8


def test_a_rate_of_zero_is_not_exact():
    none, some = (robust_rate(Sample(Tally.of(np.arange(200) < n), 1)) for n in (0, 50))
    assert (none.value, some.value) == (0, 0.25)
    assert none.se > 0
    assert some.se == pytest.approx(np.sqrt(0.25 * 0.75 / 200), rel=0.01)


def test_the_union_is_the_level_test_of_the_verdict():
    y = shocks(1, 3).cumsum(axis=1)
    level = unitroots.integration_order(y[0], replications=99).tests["level"]
    assert statistics()["union"](y)[0] == pytest.approx(level.statistic)


@pytest.mark.slow
def test_cells_agree_with_arch_and_the_figures_with_the_cells():
    samples = {
        each.name: {
            name: Sample(tally, 1) for name, tally in each.run("which_test", 1, factor, 0).items()
        }
        for each, factor in (
            (comparison.NULL, 2),
            (size.GAUSSIAN_SIZE, 4),
            (power.GAUSSIAN_POWER, 4),
            (size.ROBUST_SIZE, 0.1),
            (power.ROBUST_POWER, 0.1),
        )
    }
    results = [each for module in (power, size) for each in module.compute(Inputs(samples, {}))]
    found = Computed(each for each in results if isinstance(each, Cell))
    figures = {each.id: each for each in results if not isinstance(each, Cell)}

    def ratios(series):
        return np.array([ADF(y, trend="ct", max_lags=12, method="aic").stat for y in series])

    point = unitroots.adf(shocks(1)[0].cumsum()).critical_values[0.05]
    e = shocks(300, 5)
    stationary = e @ np.triu(0.7 ** np.abs(np.subtract.outer(np.arange(100), np.arange(100))))
    for series, place in (
        (stationary, ("3", "design=iid;p=gaussian;test=adf", "root=0.7")),
        (
            (e * np.r_[np.full(20, 3), np.ones(80)]).cumsum(axis=1),
            ("2", "p=gaussian;test=adf", "design=variance_fall"),
        ),
    ):
        share, ours = np.mean(ratios(series) < point), found.estimate(*place)
        assert abs(ours.value - share) < 3 * np.hypot(ours.se, np.sqrt(share * (1 - share) / 300))

    curve = next(each for each in figures["3"].curves if each.label == "Union, far start")
    row = "design=far_start;p=robust;test=union"
    assert curve.y == [100 * found.stated("3", row, f"root={root:g}") for root in curve.x]
    tiles = figures["5"].heat_map
    tile = tiles.tiles[tiles.rows.index("Perron")][tiles.columns.index("Level break")]
    assert tile.value == found.stated("2", "p=gaussian;test=perron", "design=level_break")
    assert tiles.bands[tile.band].label == "21% to 40%"
