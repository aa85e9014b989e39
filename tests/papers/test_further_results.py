"""The computations behind results that the papers give in words only."""

import numpy as np
import oracles
import pytest
from arch.unitroot import ADF
from paper_series import source_series
from statsmodels.tsa.arima_process import ArmaProcess

from unitroots.cells import Computed
from unitroots.numerics.quadratic_forms import impulse_responses
from unitroots.numerics.saddlepoint import Saddlepoint
from unitroots.papers.forchini_marsh_2000 import error_bounds
from unitroots.papers.paper import Inputs
from unitroots.papers.perron_1994 import cross_checks
from unitroots.papers.perron_1994.international import COUNTRIES
from unitroots.papers.schmidt_phillips_1989 import corrections, drifts
from unitroots.papers.yamamoto_1993 import higher_orders
from unitroots.simulation.estimates import Sample
from unitroots.sources.assemble import missing_series
from unitroots.sources.registry import load_registry
from unitroots.statistics.forchini_marsh import SimilarTest


def samples(analysis, factor):
    return {
        each.name: {
            name: Sample(tally, each.paper_replications)
            for name, tally in each.run("test", 1, factor, 0).items()
        }
        for each in analysis.experiments
    }


@pytest.fixture(scope="module")
def checks():
    collections = load_registry().collections
    series = {name: source_series(name) for name in collections["nelson_plosser"].series}
    for name in COUNTRIES:
        series[name] = missing_series("", name, collections["international"].series[name])
    series["usa"] = source_series("usa", "international")
    return Computed(cross_checks.compute(Inputs(samples(cross_checks.ANALYSIS, 0.05), series)))


@pytest.mark.parametrize("name", cross_checks.POST_1929_SERIES)
def test_the_tests_after_1929_are_those_of_arch(checks, nelson_plosser, name):
    row, y = f"series={name};data=original;kmax=5", np.log(nelson_plosser[name].loc[1930:])
    lags = int(checks.stated("post_1929", row, "stat=k"))
    assert lags == oracles.choose_lags(y.to_numpy(), oracles.deterministic(41, "ct"), "t-sig", 5)
    expected = ADF(y, lags, "ct").stat
    assert checks.stated("post_1929", row, "stat=t_alpha") == pytest.approx(expected)


def test_real_wages_without_the_dummy_against_least_squares(checks):
    y = np.array(source_series("real_wages").values)
    least = min(oracles.break_fit(y, "ZIVOT_BOTH", date, "t-sig", 10)[2] for date in range(36, 45))
    row = "series=real_wages;data=original;kmax=10"
    assert checks.stated("zivot_andrews", row, "dummy=without;stat=t_alpha") == pytest.approx(least)


def test_only_countries_with_data_are_compared_and_substitutes_say_so(checks):
    assert checks.rows("one_step") == [f"series=usa;data=substitute;steps={n}" for n in (2, 1)]
    statuses = {cell.status for cell in checks.cells.values() if cell.table == "one_step"}
    assert statuses == {"substitute_data"}


@pytest.mark.parametrize(("phi", "psi"), [*corrections.ERRORS.values(), (0.3, 0.6)])
def test_the_ratio_of_variances_against_the_autocovariances(phi, psi):
    covariances = ArmaProcess([1, -phi], [1, psi]).acovf(200)
    expected = covariances[0] / (2 * covariances.sum() - covariances[0])
    assert corrections.variance_ratio(phi, psi) == pytest.approx(expected)


def test_a_standardised_drift(log_gnp):
    [cell] = drifts.compute(Inputs({}, {"real_gnp": source_series("real_gnp")}))
    assert cell.stated.number == pytest.approx(log_gnp.diff().mean() / log_gnp.diff().std(ddof=0))


def test_yamamotos_nulls_have_the_unit_roots_that_their_tests_are_for():
    for (test, order), coefficients in higher_orders.NULLS.items():
        moduli = np.abs(np.roots([1, *(-np.array(coefficients))]))
        units = 1 if test == "normal" else 2
        assert sorted(moduli) == pytest.approx([0.5] * (order - units) + [1] * units, abs=1e-6)


def test_no_regressors_take_the_saddlepoints_error_outside_its_bounds():
    levels, generator = [0.05, 0.4], np.random.default_rng(1)
    found = [cell.stated.number for cell in error_bounds.bounds(20, levels)]
    # From a separate search, which moved all 18 eigenvalues.
    assert found == pytest.approx([0.0004, 0.0073, -0.0010, 0.0216], abs=0.0003)
    for sums in (0, 1, 2) * 8:
        regressors = generator.standard_normal((20, 2))
        for _ in range(sums):
            regressors = regressors.cumsum(axis=0)
        law = SimilarTest("dynamic", "bnm", regressors).terms(impulse_responses(20)).distribution()
        errors = np.array([Saddlepoint(law).cdf(point) for point in law.quantiles(levels)]) - levels
        assert np.all(errors > np.array(found[::2]) - 1e-4)
        assert np.all(errors < np.array(found[1::2]) + 1e-4)
