"""The public functions: results, invariances, p-values and refusals."""

import dataclasses
import pickle
import warnings

import numpy as np
import oracles
import pandas as pd
import pytest
from arch import unitroot as arch

import unitroots
from unitroots import InputError
from unitroots.inference import null
from unitroots.inference.catalogue import DEFAULT_BATTERY, TESTS

pytestmark = pytest.mark.filterwarnings("ignore:.*hidden stationarity")
WALK = oracles.random_walk(80, 5, ar=0.3)
VARIANTS = [
    *((name, {}) for name in TESTS),
    ("adf", {"form": "rho", "lags": 0, "trend": "c"}),
    ("dfgls", {"trend": "c", "lags": "t-sig"}),
    ("point_optimal", {"variance": "parzen"}),
    ("point_optimal", {"variance": "bartlett", "lags": 3}),
    ("schmidt_phillips", {"degree": 3, "bandwidth": "auto"}),
    ("yamamoto", {"order": 2, "extra_lag": 10}),
    ("forchini_marsh", {"model": "dynamic", "form": "bepo"}),
    ("forchini_marsh", {"model": "restricted", "form": "lmp"}),
    ("perron", {"model": "slope", "break_rule": "fall", "lags": "f-common"}),
    ("perron", {"model": "both", "break_rule": "abs", "lags": "bic"}),
]
every_variant = pytest.mark.parametrize(("name", "options"), VARIANTS, ids=str)


def essentials(result):
    return result.statistic, result.lags, -1 if result.break_date is None else result.break_date


def test_real_gnp_breaks_in_1928(log_gnp):
    result = unitroots.perron(log_gnp, lags="t-sig", max_lags=10)
    assert (result.break_date, result.lags, round(result.statistic, 2)) == (1928, 8, -5.50)
    assert round(result._break_fit.profile.alpha[result._break_fit.index], 3) == 0.267
    assert unitroots.perron(log_gnp.to_numpy(), max_lags=10).break_date == 1928 - 1909
    for words in (
        "Null: the series has a unit root",
        "Alternative",
        "rejected at 5%",
        "does not prove",
    ):
        assert words in " ".join(str(result).split())


@every_variant
def test_units_origin_and_type_do_not_matter(name, options):
    test, whole = TESTS[name], np.round(1000 * WALK)
    expected = essentials(test(whole, **options))
    same = [
        whole * 1e-12,
        whole * 1e12,
        whole * 1e200,
        whole.astype(np.int64),
        whole.tolist(),
        whole[:, None],
    ]
    if name != "double_unit_root":
        same.append(whole + 1e9)
        if options.get("trend") != "c" and options.get("model") != "restricted":
            same.append(whole + 5000 * np.arange(80))
    for series in same:
        assert essentials(test(series, **options)) == pytest.approx(expected, rel=1e-7)


@every_variant
def test_results_are_whole_and_leave_the_input_alone(name, options):
    series = WALK.copy()
    series.flags.writeable = False
    result = TESTS[name](series, **options, replications=199)
    np.testing.assert_array_equal(series, WALK)
    assert 0 < result.pvalue <= 1 and "T = " in result.pvalue_method
    points = [result.critical_values[level] for level in (0.01, 0.05, 0.10)]
    assert points == sorted(points, reverse=name in ("double_unit_root", "kpss"))
    assert (result.pvalue_se == 0) == result.pvalue_method.startswith("exact")
    assert pickle.loads(pickle.dumps(result)).pvalue == result.pvalue
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.statistic = 0


@pytest.mark.slow
@pytest.mark.parametrize("name", [*DEFAULT_BATTERY, "zivot_andrews", "double_unit_root"])
def test_size_is_five_percent_on_fresh_random_walks(name):
    walks = np.random.default_rng(11).standard_normal((2000, 50)).cumsum(axis=1)
    walks = walks.cumsum(axis=1) if name == "double_unit_root" else walks
    rate = np.mean([TESTS[name](walk).pvalue <= 0.05 for walk in walks])
    assert rate == pytest.approx(0.05, abs=3 * (0.0475 * (1 / 2000 + 1 / 9999)) ** 0.5)


@pytest.mark.slow
def test_pvalues_agree_with_mackinnons_in_a_long_series():
    series = oracles.random_walk(5000, 2)
    result, expected = unitroots.adf(series, lags=2), arch.ADF(series, lags=2, trend="ct")
    assert "approximation at T = 2000" in result.pvalue_method
    assert result.pvalue == pytest.approx(expected.pvalue, abs=0.02)
    assert result.critical_values[0.05] == pytest.approx(expected.critical_values["5%"], abs=0.05)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("adf", {"form": "rho", "lags": 0}),
        ("schmidt_phillips", {}),
        ("forchini_marsh", {"regressors": np.sin(np.arange(80))}),
    ],
)
def test_exact_and_simulated_pvalues_agree(name, options):
    exact, simulated = (
        TESTS[name](WALK, **options, method=method) for method in ("auto", "simulation")
    )
    assert exact.pvalue_method.startswith("exact") and simulated.pvalue_method.startswith(
        "simulated"
    )
    assert simulated.pvalue == pytest.approx(exact.pvalue, abs=3.5 * simulated.pvalue_se)


def test_saddlepoint_pvalue_is_near_the_exact_one():
    approximate = unitroots.forchini_marsh(WALK, method="saddlepoint")
    assert 0 < abs(approximate.pvalue - unitroots.forchini_marsh(WALK).pvalue) < 0.02


@pytest.mark.parametrize("name", TESTS)
def test_pvalue_is_never_zero(name):
    noise = np.random.default_rng(0).standard_normal(300)
    far_from_null = noise.cumsum() if name == "kpss" else noise
    assert 0 < TESTS[name](far_from_null, replications=199).pvalue <= 0.2


@pytest.mark.slow
def test_bootstrap_mends_the_size_under_correlated_errors():
    walks = [oracles.random_walk(100, seed, ar=-0.5) for seed in range(300)]
    plain = np.mean([unitroots.schmidt_phillips(walk).pvalue <= 0.05 for walk in walks])
    options = {"method": "bootstrap", "replications": 99}
    resampled = np.mean(
        [unitroots.schmidt_phillips(walk, **options).pvalue <= 0.05 for walk in walks]
    )
    assert plain > 0.3 and 0.01 < resampled < 0.11


def test_nulls_are_lazy_seeded_shared_and_stored(tmp_path, monkeypatch):
    unitroots.dfgls(WALK)
    monkeypatch.setenv("UNITROOTS_CACHE_DIR", str(tmp_path))
    simulations = []
    with null.reporting_progress(lambda test, done, total: simulations.append(done == total)):
        results = [unitroots.dfgls(oracles.random_walk(33, seed), seed=77) for seed in range(100)]
        assert not simulations
        pvalues = [result.pvalue for result in results]
        null._known.clear()
        assert unitroots.dfgls(oracles.random_walk(33, 0), seed=77).pvalue == pvalues[0]
        assert sum(simulations) == 1
        null._known.clear()
        next(tmp_path.glob("nulls/*.npy")).write_bytes(b"damaged")
        assert unitroots.dfgls(oracles.random_walk(33, 0), seed=77).pvalue == pvalues[0]
    assert unitroots.dfgls(oracles.random_walk(33, 0), seed=78).pvalue != pvalues[0]


@pytest.mark.parametrize("name", ["schmidt_phillips", "forchini_marsh", "yamamoto"])
def test_white_noise_tests_warn_of_correlation(name):
    with pytest.warns(UserWarning, match="white noise"):
        assert TESTS[name](oracles.random_walk(200, 1, ar=0.6)).warnings
    with warnings.catch_warnings(action="error"):
        assert not TESTS[name](oracles.random_walk(200, 1)).warnings


def test_the_index_dates_the_break():
    index = pd.period_range("1960Q1", periods=80, freq="Q")
    series = pd.Series(WALK, index)
    found = unitroots.perron(series)
    assert found.break_date == index[unitroots.perron(WALK).break_date]
    padded = series.reindex(pd.period_range("1959Q1", periods=90, freq="Q")).astype("Float64")
    for same in (series[::-1], padded, padded[::-1]):
        assert unitroots.perron(same).break_date == found.break_date
    for dated in (series, series.to_timestamp(), series.rename(str)):
        known = unitroots.perron(dated, break_date="1970:1", lags=2)
        assert known.statistic == pytest.approx(
            oracles.break_fit(WALK, "PERRON_INTERCEPT", 41, "fixed", 2)[2]
        )
    assert (
        known.critical_values[0.05] > unitroots.perron(series, lags=2).critical_values[0.05] + 0.8
    )


@pytest.mark.parametrize("frequency", ["12h", "B", "W", "28D", "SMS", "BME", "2QS", "YE"])
def test_any_regular_index_is_accepted(frequency):
    series = pd.Series(WALK, pd.date_range("1950-01-01", periods=80, freq=frequency))
    assert unitroots.adf(series).statistic == unitroots.adf(WALK).statistic


def with_value(position, value):
    return [value if index == position else number for index, number in enumerate(WALK)]


YEARS = pd.Series(WALK, range(1900, 1980))
BAD_SERIES = {
    "constant": np.full(50, 3.1),
    "exact trend": 0.1 * np.arange(50) + 7,
    "gap inside the sample at position 9": with_value(9, np.nan),
    "gap inside the sample at position 8": np.ma.array(WALK, mask=np.arange(80) == 8),
    "gap inside the sample at 1909": YEARS.mask(YEARS.index == 1909),
    "1920 is absent": YEARS.drop(1920),
    "1920 is repeated": YEARS.rename({1921: 1920}),
    "not in order": YEARS.sample(frac=1, random_state=0),
    "infinite": with_value(3, np.inf),
    "text 'n/a'": with_value(3, "n/a"),
    "too few": WALK[:5],
    "too few observations: 0": [],
    "one dimension": np.ones((40, 2)),
    "real numbers": WALK + 1j,
    "limit is 100,000": np.zeros(100_001),
}


@pytest.mark.parametrize("name", TESTS)
@pytest.mark.parametrize("cause", BAD_SERIES)
def test_bad_series_are_refused(name, cause):
    with pytest.raises(InputError, match=cause):
        TESTS[name](BAD_SERIES[cause])


@pytest.mark.parametrize(
    "name",
    ["adf", "dfgls", "point_optimal", "perron", "zivot_andrews", "yamamoto", "double_unit_root"],
)
@pytest.mark.parametrize(
    "series", [np.arange(60.0) ** 2, np.tile([1.0, 2.0], 30)], ids=["square", "seesaw"]
)
def test_deterministic_series_are_refused(name, series):
    with pytest.raises(InputError, match="deterministic"):
        TESTS[name](series)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("adf", {"max_lags": 60}, r"max_lags .* 0 to 36 \(the feasible limit for 80 .*not 60"),
        ("adf", {"lags": -1}, "lags must be a whole number"),
        ("adf", {"lags": 1.5}, "lags must be a whole number"),
        ("adf", {"lags": "tsig"}, "Did you mean 't-sig'"),
        ("dfgls", {"trend": "n"}, "unknown trend"),
        ("perron", {"trim": 0.5}, "trim"),
        ("perron", {"break_date": 500}, "break_date|period"),
        ("perron", {"break_date": 2, "lags": 4}, "must lie from 5 to 77"),
        ("schmidt_phillips", {"degree": 5}, "from 1 to 4"),
        ("yamamoto", {"order": 3, "extra_lag": 3}, "extra_lag"),
        ("double_unit_root", {"order": 1}, "order"),
        ("forchini_marsh", {"form": "lmp"}, "zero for all data"),
        ("forchini_marsh", {"regressors": np.ones(7)}, "80 rows"),
        ("forchini_marsh", {"regressors": np.ones(80), "trend": "c"}, "collinear"),
        ("forchini_marsh", {"regressors": WALK}, "exactly"),
    ],
)
def test_bad_options_are_refused(name, options, message):
    with pytest.raises(ValueError, match=message):
        TESTS[name](WALK, **options)


@pytest.mark.slow
@every_variant
def test_short_series_give_a_result_or_a_refusal(name, options):
    """The kernels check no bounds, so the limits must hold at every small length."""
    for length in range(10, 26):
        try:
            result = TESTS[name](WALK[:length], **options, replications=99)
        except InputError as error:
            assert length < 20 and ("too few" in str(error) or "feasible limit" in str(error))
        else:
            assert np.isfinite([result.statistic, *result.critical_values.values()]).all()
