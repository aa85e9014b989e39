"""The roughness and the joint tests, on columns whose number of replications is known."""

import numpy as np
import pytest
from scipy import stats

from unitroots.audit.noise import distribution_column_test, power_column_test, roughness

POINT, SHIFTS = stats.norm.ppf(0.05), np.linspace(2.0, 0.1, 10)
POWERS = stats.norm.cdf(POINT + SHIFTS)
SLOPES = stats.norm.pdf(POINT + SHIFTS) / stats.norm.pdf(POINT)


def printed_powers(generator, replications, simulated_point):
    point = POINT
    if simulated_point:
        rank = replications // 20
        point = stats.norm.ppf(generator.beta(rank, replications - rank))
    rejections = generator.binomial(replications, stats.norm.cdf(point + SHIFTS))
    return np.round(rejections / replications, 3)


@pytest.mark.parametrize("simulated_point", [False, True])
@pytest.mark.parametrize("replications", [500, 5000, 50_000])
def test_roughness_recovers_the_number_of_replications(replications, simulated_point):
    generator = np.random.default_rng(replications)
    columns = [printed_powers(generator, replications, simulated_point) for _ in range(400)]
    assert roughness(columns).replications == pytest.approx(replications, rel=0.12)


def test_rounding_alone_looks_like_very_many_and_the_interval_covers():
    assert roughness([np.round(POWERS, 3)]).replications > 500_000
    generator = np.random.default_rng(1)
    tables = [[printed_powers(generator, 5000, False) for _ in range(4)] for _ in range(300)]
    # Columns that repeat their draws add nothing.
    intervals = np.array([roughness(columns * 6).interval(4) for columns in tables])
    assert np.mean((intervals[:, 0] < 5000) & (intervals[:, 1] > 5000)) == pytest.approx(
        0.95, abs=0.04
    )


@pytest.mark.parametrize("kind", ["powers", "levels"])
def test_a_joint_statistic_is_chi_square_at_the_true_count_and_fails_at_ten_times_it(kind):
    generator, levels = np.random.default_rng(2), np.linspace(0.05, 0.95, 10)

    def joint(assumed):
        if kind == "powers":
            gaps = printed_powers(generator, 5000, True) - POWERS
            return power_column_test(gaps, POWERS, SLOPES, 0.05, assumed, 0.001)
        counts = generator.multinomial(5000, np.diff([0, *levels, 1])).cumsum()[:-1]
        return distribution_column_test(np.round(counts / 5000, 3) - levels, levels, assumed, 0.001)

    right, wrong = ([joint(assumed) for _ in range(400)] for assumed in (5000, 50_000))
    assert np.mean([each.statistic for each in right]) == pytest.approx(10, abs=0.7)
    assert right[0].limit == pytest.approx(stats.chi2.isf(2 * stats.norm.sf(3), 10))
    assert sum(each.passes for each in right) > 394 and sum(each.passes for each in wrong) < 20
