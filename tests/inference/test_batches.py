"""`batch` equals the single calls."""

import numpy as np
import pandas as pd
import pytest

import unitroots
from unitroots import InputError, batch
from unitroots.inference.catalogue import TESTS

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

VARIANTS = [
    *((name, {}) for name in TESTS),
    ("adf", {"trend": "n", "form": "rho", "lags": "t-sig"}),
    ("adf", {"lags": "maic-bic", "method": "bootstrap"}),
    ("dfgls", {"trend": "c", "lags": "bic", "max_lags": 5}),
    ("point_optimal", {"variance": "parzen"}),
    ("point_optimal", {"variance": "bartlett", "lags": 7}),
    ("schmidt_phillips", {"degree": 3, "form": "rho", "bandwidth": "auto"}),
    ("schmidt_phillips", {"bandwidth": 9}),
    ("yamamoto", {"trend": "n", "order": 2, "extra_lag": 10}),
    ("forchini_marsh", {"trend": "n"}),
    ("forchini_marsh", {"trend": "n", "model": "dynamic"}),
    ("forchini_marsh", {"model": "restricted", "trend": "c"}),
    ("perron", {"model": "slope", "break_rule": "fall", "lags": "maic-bic"}),
    ("perron", {"model": "both", "break_date": 25, "lags": 1}),
    ("zivot_andrews", {"model": "both", "lags": "aic", "max_lags": 2}),
    ("phillips_perron", {"trend": "n", "form": "rho", "lags": 6}),
    ("kpss", {"trend": "c", "lags": 8}),
]


def single(name, row, options):
    try:
        return TESTS[name](row, **options).statistic
    except InputError:
        return np.nan


def walks(count, length):
    steps = np.random.default_rng(length).standard_normal((count, length + 1))
    return 20 + (steps[:, 1:] + 0.4 * steps[:, :-1]).cumsum(axis=1)


@pytest.mark.parametrize("length", [50, 600, 2300])
@pytest.mark.parametrize(("name", "options"), VARIANTS)
def test_batch_equals_single_calls_at_any_length(name, options, length):
    rows = walks(3, length)
    expected = [TESTS[name](row, **options).statistic for row in rows]
    np.testing.assert_allclose(batch(name, rows, **options), expected, rtol=1e-7, atol=1e-9)


@pytest.mark.parametrize(("name", "options"), VARIANTS)
@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_awkward_rows_give_what_a_single_call_gives(name, options):
    time = np.arange(60.0)
    rows = walks(13, 60)
    rows[0], rows[1], rows[2], rows[3] = 0, 7, 3 + 0.1 * time, time**3
    rows[4] = 0.1 * time + 5 * (time > 30)
    rows[5, 20], rows[6, 20], rows[7, :3] = np.nan, np.inf, np.nan
    rows[8] *= 1e200
    rows[9] *= 1e-200
    rows[10] += 1e6
    rows[11] = (-1) ** time
    before = rows.copy()
    found = batch(name, rows, **options)
    np.testing.assert_allclose(found, [single(name, row, options) for row in rows], rtol=1e-5)
    assert np.isnan(found[[0, 1, 2, 5, 6]]).all()
    np.testing.assert_array_equal(rows, before)


def test_a_robust_batch_replaces_outliers_as_the_test_does():
    rows = walks(2, 80)
    rows[0, 40] += 30
    expected = [unitroots.adf(row, method="robust").statistic for row in rows]
    assert batch(unitroots.adf, rows, method="robust").tolist() == expected
    assert batch("adf", rows)[0] != expected[0]


def test_any_array_like_will_do():
    rows = np.round(100 * walks(1200, 50))
    expected = batch("adf", rows)
    for given in (rows.astype(int), np.asfortranarray(rows), pd.DataFrame(rows), rows.tolist()):
        np.testing.assert_allclose(batch("adf", given), expected)
    assert batch("adf", rows[:0]).shape == (0,)


@pytest.mark.parametrize(
    ("test", "shape", "options", "cause"),
    [
        ("adff", (2, 50), {}, "unknown test 'adff'"),
        (len, (2, 50), {}, "unknown test 'len'"),
        ("adf", (50,), {}, r"shape \(replications, T\)"),
        ("adf", (50, 2), {}, "observations"),
        ("adf", (2, 50), {"lag": 1}, "unknown option of adf 'lag'"),
        ("adf", (2, 50), {"lags": 40}, "lags"),
    ],
)
def test_a_bad_call_is_refused(test, shape, options, cause):
    with pytest.raises(InputError, match=cause):
        batch(test, np.random.default_rng(0).random(shape), **options)
