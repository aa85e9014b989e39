"""The readings of the papers' limits, against plain least squares."""

import numpy as np
import pytest

from unitroots.papers.elliott_rothenberg_stock_1996.discrete_limits import powers_at_500
from unitroots.statistics.break_limits import least_functional


@pytest.mark.parametrize("slope_breaks", [False, True])
@pytest.mark.parametrize("length", [7, 40])
def test_the_functional_of_theorem_1(slope_breaks, length):
    shocks = np.random.default_rng(length).standard_normal((12, length))
    walks, time = shocks.cumsum(axis=1), np.arange(1, length + 1)

    def ratio(walk, steps, date):
        columns = [time**0, time, time > date, slope_breaks * np.maximum(time - date, 0)]
        design, before = np.column_stack(columns).astype(float), walk - steps
        rest = before - design @ np.linalg.lstsq(design, before, rcond=None)[0]
        return rest @ steps / np.linalg.norm(rest)

    dates = range(1 + slope_breaks, length - slope_breaks)
    expected = [
        min(ratio(*pair, date) for date in dates) for pair in zip(walks, shocks, strict=True)
    ]
    assert least_functional(walks, slope_breaks) == pytest.approx(expected, abs=1e-9)


@pytest.mark.slow
def test_powers_in_samples_of_500_against_a_simulation():
    shocks = np.random.default_rng(1).standard_normal((500, 20_000))
    trend, aim = np.column_stack([np.ones(500), np.arange(500.0)]), 1 - 13.5 / 500

    def gain(root):
        series = shocks.copy()
        for t in range(1, 500):
            series[t] += root * series[t - 1]

        def ssr(at):
            z, y = (np.vstack([each[:1], each[1:] - at * each[:-1]]) for each in (trend, series))
            return np.sum(y**2, axis=0) - np.sum((np.linalg.qr(z)[0].T @ y) ** 2, axis=0)

        return ssr(aim) - aim * ssr(1)

    exact = {cell.row: cell.stated.number for cell in powers_at_500("ct", "tau")}
    point = exact["alpha=5% point"]
    assert np.mean(gain(1) < point) == pytest.approx(0.05, abs=0.005)
    assert np.mean(gain(1 - 10 / 500) < point) == pytest.approx(exact["alpha=0.90"], abs=0.01)
