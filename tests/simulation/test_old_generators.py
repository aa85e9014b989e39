"""The generators that the papers name, against their recurrences taken one step at a time."""

import math

import numpy as np
import pytest
from scipy import stats

from unitroots.simulation import old_generators


def ran1(seed):
    a = (54773 - seed) % 259200
    a = (7141 * a + 54773) % 259200
    b = a % 134456
    a = (7141 * a + 54773) % 259200
    c, pool = a % 243000, []
    while True:
        a, b = (7141 * a + 54773) % 259200, (8121 * b + 28411) % 134456
        number = (a + b / 134456) / 259200
        if len(pool) < 97:
            pool.append(number)
            continue
        c = (4561 * c + 51349) % 243000
        place = 97 * c // 243000
        yield pool[place]
        pool[place] = number


@pytest.mark.parametrize(("seed", "count"), [(-1, 5), (-60, 1000), (-200, 270_000)])
def test_ran1_follows_its_recurrences_also_beyond_their_periods(seed, count):
    expected = np.fromiter(ran1(seed), float, count)
    assert np.array_equal(old_generators.ran1_uniforms(seed, count), expected)


def test_ran3_subtracts_at_lags_55_and_24():
    states = np.rint(old_generators.ran3_uniforms(np.random.default_rng(1), 500) * 1e9)
    assert np.array_equal(states[55:], (states[:-55] - states[31:-24]) % 1e9)
    assert states.min() >= 0 and len(set(states)) == 500


def test_the_polar_method_skips_pairs_outside_the_circle_and_gives_the_second_first():
    uniforms = np.array([0.99, 0.99, 0.65, 0.3, 0.5, 0.5, 0.75, 0.5])
    factor = math.sqrt(-2 * math.log(0.25) / 0.25)
    found = old_generators.polar_normals(uniforms, 3)
    assert found == pytest.approx([-0.4 * factor, 0.3 * factor, 0.0])
    with pytest.raises(ValueError, match="too few for 5"):
        old_generators.polar_normals(uniforms, 5)


def test_both_give_normal_numbers_in_rows_that_continue_one_another():
    rows = old_generators.ran1_normals(-7, 400, 25)
    assert np.array_equal(rows.ravel(), old_generators.ran1_normals(-7, 1, 10_000)[0])
    for draws in (rows, old_generators.ran3_normals(np.random.default_rng(1), 400, 25)):
        assert stats.kstest(draws.ravel(), "norm").pvalue > 0.01
