"""KPSS and Phillips-Perron, against arch."""

import numpy as np
import oracles
import pytest
from arch import unitroot as arch
from awkward_series import arma

from unitroots import InputError, kpss, phillips_perron
from unitroots.inference.catalogue import DEFAULT_BATTERY

SERIES = [50 + oracles.random_walk(120, 1, ar=0.4), arma(45, 2, [0.5]), arma(11, 3)]


@pytest.mark.parametrize("trend", ["c", "ct"])
@pytest.mark.parametrize("lags", [0, 1, 7, "auto"])
def test_kpss_equals_archs(trend, lags):
    for y in SERIES[: 2 if lags == "auto" else 3]:
        ours = kpss(y, trend=trend, lags=lags)
        theirs = arch.KPSS(y, trend=trend, lags=None if lags == "auto" else lags)
        assert ours.statistic == pytest.approx(theirs.stat, rel=1e-10)
        assert (ours.lags, ours.nobs) == (theirs.lags, theirs.nobs)


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
@pytest.mark.parametrize("form", ["tau", "rho"])
@pytest.mark.parametrize("lags", [0, 1, 9])
def test_phillips_perron_equals_archs(trend, form, lags):
    for y in SERIES:
        ours = phillips_perron(y, trend=trend, form=form, lags=lags)
        theirs = arch.PhillipsPerron(y, trend=trend, test_type=form, lags=lags)
        assert ours.statistic == pytest.approx(theirs.stat, rel=1e-8)
        assert (ours.lags, ours.nobs) == (lags, theirs.nobs)


def test_critical_values_are_near_the_asymptotic_ones():
    y = oracles.random_walk(400, 0)
    for trend, stationary, unit_root in (("c", 0.463, -2.86), ("ct", 0.146, -3.41)):
        options = {"trend": trend, "lags": 2, "replications": 1999}
        assert kpss(y, **options).critical_values[0.05] == pytest.approx(stationary, rel=0.1)
        assert phillips_perron(y, **options).critical_values[0.05] == pytest.approx(
            unit_root, abs=0.12
        )


def test_kpss_says_that_its_null_is_stationarity():
    noise = np.random.default_rng(1).standard_normal(200)
    kept, rejected = (kpss(y, trend="c", replications=999) for y in (noise, noise.cumsum()))
    assert kept.null_hypothesis == "the series is stationary around a constant"
    assert kept.alternative_hypothesis == "it has a unit root"
    assert kept.conclusion.startswith("The null of stationarity is not rejected")
    assert rejected.conclusion.startswith("The null of stationarity is rejected")
    assert rejected.notes and not kept.notes


def test_neither_is_in_the_default_battery():
    assert not {"kpss", "phillips_perron"} & set(DEFAULT_BATTERY)


@pytest.mark.parametrize(
    ("test", "options", "message"),
    [
        (kpss, {"trend": "n"}, "unknown trend"),
        (kpss, {"method": "bootstrap"}, "null of kpss is stationarity"),
        (kpss, {"lags": "aic"}, "or \"auto\", not 'aic'"),
        (phillips_perron, {"lags": 119}, "from 0 to 118"),
        (phillips_perron, {"form": "z"}, "unknown form"),
    ],
)
def test_bad_options_are_refused(test, options, message):
    with pytest.raises(InputError, match=message):
        test(SERIES[0], **options)
