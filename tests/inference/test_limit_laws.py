"""method="asymptotic", against arch's tables and the known laws."""

import numpy as np
import pytest
from arch import unitroot as arch
from scipy import stats

import unitroots
from unitroots import InputError

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def autoregressions():
    """Series whose p-values spread from near 0 to near 1."""
    generator = np.random.default_rng(22)
    for root in (0.3, 0.8, 0.9, 0.95, 0.98, 1.0):
        for _ in range(4):
            series = generator.standard_normal(150)
            for time in range(1, series.size):
                series[time] += root * series[time - 1]
            yield series


@pytest.mark.parametrize("trend", ["c", "ct"])
@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (unitroots.adf, arch.ADF),
        (unitroots.phillips_perron, arch.PhillipsPerron),
        (unitroots.kpss, arch.KPSS),
        (unitroots.dfgls, arch.DFGLS),
    ],
)
def test_pvalues_are_near_those_of_arch(ours, theirs, trend):
    for series in autoregressions():
        result = ours(series, trend=trend, lags=2, method="asymptotic")
        expected = theirs(series, trend=trend, lags=2)
        assert result.statistic == pytest.approx(expected.stat)
        assert result.pvalue == pytest.approx(expected.pvalue, abs=0.015)
    assert result.pvalue_method.startswith("asymptotic")


def test_the_law_depends_on_neither_length_nor_lag_rule():
    walk = np.random.default_rng(1).standard_normal(300).cumsum()
    short = unitroots.adf(walk[:40], method="asymptotic")
    long = unitroots.adf(walk, lags=1, method="asymptotic")
    assert short.critical_values == long.critical_values


def test_yamamotos_laws_are_normal_and_chi_square():
    walk = np.random.default_rng(1).standard_normal(100).cumsum()
    one = unitroots.yamamoto(walk, method="asymptotic")
    assert one.pvalue == pytest.approx(stats.norm.cdf(one.statistic))
    two = unitroots.double_unit_root(walk.cumsum(), method="asymptotic")
    assert two.pvalue == pytest.approx(stats.chi2.sf(two.statistic, 2))
    assert two.critical_values[0.05] == pytest.approx(stats.chi2.ppf(0.95, 2))


def test_the_law_of_zivot_andrews_is_near_their_table():
    walk = np.random.default_rng(1).standard_normal(100).cumsum()
    result = unitroots.zivot_andrews(walk, method="asymptotic", replications=2000)
    # Zivot and Andrews (1992), Table 2A.
    assert result.critical_values[0.05] == pytest.approx(-4.80, abs=0.1)


@pytest.mark.parametrize(
    ("test", "options", "cause"),
    [
        (unitroots.forchini_marsh, {}, "not offered"),
        (unitroots.perron, {"break_rule": "fall"}, "needs trimming"),
    ],
)
def test_a_statistic_without_a_limit_law_is_refused(test, options, cause):
    walk = np.random.default_rng(1).standard_normal(100).cumsum()
    with pytest.raises(InputError, match=cause):
        test(walk, method="asymptotic", **options)
