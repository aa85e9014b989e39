"""The papers' own standard errors, which set every tolerance, against closed forms."""

import math
from collections import defaultdict

import numpy as np
import pandas as pd
import pytest
from refresh_docs import SMALL_FACTOR
from scipy import stats

from unitroots.numerics.quadratic_forms import Distribution
from unitroots.papers.elliott_rothenberg_stock_1996 import finite_samples
from unitroots.papers.forchini_marsh_2000 import approximations, dynamic_models, error_models
from unitroots.papers.paper import Inputs
from unitroots.papers.schmidt_phillips_1989 import critical_values as schmidt_phillips
from unitroots.pipeline.manifests import load_paper, paper_names
from unitroots.simulation import estimates
from unitroots.simulation.tally import Tally
from unitroots.statistics import local_limits
from unitroots.statistics.schmidt_phillips import NullDistribution

SP, YAMAMOTO, FM = "schmidt_phillips_1989", "yamamoto_1993", "forchini_marsh_2000"
ERS, PERRON = "elliott_rothenberg_stock_1996", "perron_1994"
# As each paper states them, by the beginning of the experiment's name.
STATED = {
    SP: {"null": 50_000, "ran3": 50_000, "power": 20_000},
    YAMAMOTO: {"": 40_000},
    FM: {"": 50_000},
    ERS: {"null_dfgls": 20_000, "": 5_000},
    PERRON: {"null": 2_000, "limit": 10_000, "slope_changes": 2_000, "level_shifts": 1_000},
}
POINT = stats.norm.ppf(0.05)
# Of a 5% test against a normal shifted by one, and its slope in the size.
POWER, SLOPE = stats.norm.cdf(POINT + 1), stats.norm.pdf(POINT + 1) / stats.norm.pdf(POINT)


class Normal(Distribution):
    def __init__(self, mean, sd=1.0):
        self.mean, self.sd = mean, sd

    def cdf(self, value):
        return stats.norm.cdf(value, self.mean, self.sd)

    def centre_and_spread(self):
        return self.mean, self.sd


def binomial(share, replications):
    return np.sqrt(share * (1 - share) / replications)


def adjusted(power, slope, replications):
    return math.hypot(binomial(power, replications), slope * binomial(0.05, replications))


def normal_sample(mean, paper_replications):
    draws = mean + stats.norm.ppf((np.arange(100_000) + 0.5) / 100_000)
    return estimates.Sample(Tally.of(draws), paper_replications)


def normal_inputs(is_null, replications):
    """Every statistic is standard normal under the null, and one lower otherwise."""
    null, other = (normal_sample(mean, replications) for mean in (0, -1))

    class Samples(dict):
        def __missing__(self, name):
            return null if is_null(name) else other

    return Inputs(defaultdict(Samples), {})


@pytest.mark.parametrize("paper", paper_names())
def test_experiments_carry_the_number_of_replications_that_the_paper_states(paper):
    for name, experiment in load_paper(paper).experiments.items():
        if name.startswith("extra_"):  # these are behind no printed number
            continue
        stated = next(count for start, count in STATED[paper].items() if name.startswith(start))
        assert experiment.paper_replications == stated, name


def test_exact_values_get_the_error_of_the_papers_simulation_and_none_of_ours():
    found = (
        estimates.exact_share(0.2, 400),
        estimates.exact_quantile(Normal(0, 3), 0.05, 400),
        estimates.exact_adjusted_power(Normal(0), Normal(-1), POINT, 400),
    )
    expected = 0.02, 3 * binomial(0.05, 400) / stats.norm.pdf(POINT), adjusted(POWER, SLOPE, 400)
    assert [each.paper_se for each in found] == pytest.approx(expected, rel=1e-4)
    assert [each.se for each in found] == [0, 0, 0]


def test_simulated_values_get_it_at_the_papers_count_and_not_at_ours():
    null, other = normal_sample(0, 400), normal_sample(-1, 400)
    found = {
        "share": null.share(below=POINT),
        "quantile": null.scaled(3).quantile(0.05),
        "power": other.adjusted_power(null, 0.05),
        **null.moments(),
    }
    expected = {
        "share": binomial(0.05, 400),
        "quantile": 3 * binomial(0.05, 400) / stats.norm.pdf(POINT),
        "power": adjusted(POWER, SLOPE, 400),
        **{name: math.sqrt(v / 400) for name, v in zip(null.moments(), (1, 2, 6, 24), strict=True)},
    }
    assert {name: each.paper_se for name, each in found.items()} == pytest.approx(
        expected, rel=0.03
    )


def test_ers_simulated_their_critical_values_for_powers_but_not_for_sizes():
    inputs = normal_inputs(lambda name: name.startswith("1.0;"), 5000)
    for cell in finite_samples.compute(inputs):
        is_size, found = cell.row.endswith("alpha=1.00"), cell.reading
        expected = binomial(found.number, 5000) if is_size else adjusted(POWER, SLOPE, 5000)
        assert found.paper_se == pytest.approx(expected, rel=0.01)


@pytest.mark.slow
def test_forchini_and_marsh_get_no_allowance_for_a_critical_value_or_for_their_roughness():
    inputs = normal_inputs(lambda name: ";1.0;" in name, 50_000)
    cells = [*dynamic_models.compute(inputs), *error_models.compute(inputs)]
    printed = [cell for cell in cells if cell.table in "1234" and cell.stated.is_defined]
    assert len(printed) == 400
    for found in (each for cell in printed for each in (cell.stated, cell.reading)):
        assert found.paper_se == pytest.approx(binomial(found.number, 50_000))
    slopes = [each for each in cells if each.table == "slopes_4" and each.column.endswith("DF")]
    assert [cell.stated.number for cell in slopes] == pytest.approx([SLOPE] * 20, rel=0.02)


@pytest.mark.slow
def test_a_saddlepoint_value_has_the_error_of_the_simulated_quantile_at_which_it_is_taken():
    cells = [each for each in approximations.compute(None) if getattr(each, "table", "x") in "5678"]
    levels = np.array([float(cell.row.removeprefix("alpha=")) for cell in cells])
    assert len(cells) == 160
    assert [cell.stated.paper_se for cell in cells] == pytest.approx(
        binomial(levels, 50_000), rel=0.2
    )


def test_schmidt_and_phillips_quantiles_have_their_own_error_in_each_form(monkeypatch):
    monkeypatch.setattr(schmidt_phillips, "LENGTHS", (25,))
    monkeypatch.setattr(schmidt_phillips, "LEVELS", (0.05,))
    for cell in [each for each in schmidt_phillips.exact(None) if each.table == "1b"]:
        law = NullDistribution(25, 2, cell.row[5:8])
        slope = (law.quantile(0.051) - law.quantile(0.049)) / 0.002
        assert cell.stated.paper_se == pytest.approx(slope * binomial(0.05, 50_000), rel=1e-3)


# What follows checks the errors as they reach cells.csv.
def selected(project, paper, tables, column=".*", row=".*"):
    cells = project.cells().query("paper == @paper and paper_se != ''")
    cells = cells[cells.table.str.fullmatch(tables) & cells.column.str.fullmatch(column)]
    cells = cells[cells.row.str.fullmatch(row)]
    assert len(cells)
    inferred = cells.inferred != ""
    ours = cells.inferred.where(inferred, cells.stated)
    se = cells.inferred_se.where(inferred, cells.stated_se)
    return pd.DataFrame({"ours": ours, "se": se, "paper_se": cells.paper_se}).astype(float)


@pytest.mark.parametrize(
    ("where", "replications"),
    [
        ((SP, "[234]"), 20_000),
        ((YAMAMOTO, "2[ab]"), 40_000),
        ((YAMAMOTO, "4[ab]", "stat=(rho|tau)(_mu|_tau)?"), 40_000),
        ((FM, "[1234]"), 50_000),
        ((ERS, "iii?", ".*;.*", ".*alpha=1.00"), 5_000),
        ((PERRON, "[45]"), 2_000),
        ((PERRON, "text", ".*", "sec=5;model=1.*"), 1_000),
        ((PERRON, "[678].?", "stat=p_.sig.*"), 2_000),
        ((PERRON, "[678].?", "stat=p_asy.*"), 10_000),
    ],
)
def test_a_rate_has_the_binomial_error(built, where, replications):
    cells = selected(built, *where)
    np.testing.assert_allclose(cells.paper_se, binomial(cells.ours, replications), atol=1e-7)


@pytest.mark.parametrize(
    ("where", "replications"),
    [
        ((YAMAMOTO, "1|3"), 40_000),
        ((YAMAMOTO, "4[ab]", ".*_Nm?"), 40_000),
        ((ERS, "i", ".*", r"stat=DFGLS_tau;T=\d+"), 20_000),
        ((ERS, "iii?", ".*;.*"), 5_000),
        ((PERRON, "[123].", ".*", r"T=\d.*"), 2_000),
        ((PERRON, "[123].", ".*", "T=inf"), 10_000),
    ],
)
def test_the_two_errors_differ_by_the_two_counts(built, where, replications):
    cells, ours = selected(built, *where), max(replications * SMALL_FACTOR, 100)
    np.testing.assert_allclose(cells.paper_se, cells.se * (ours / replications) ** 0.5, atol=1e-7)


def test_a_regression_on_data_has_no_error(built):
    assert not selected(
        built, PERRON, "[678].?", "stat=(t_.*|alpha|beta|gamma|theta)"
    ).paper_se.any()


def test_ers_limits_have_the_error_of_twenty_thousand_samples(built):
    null, other = (local_limits.point_optimal_limit("c", -7.0, c) for c in (0.0, -10.0))
    low, middle, high = (null.quantile(level) for level in (0.049, 0.05, 0.051))
    [point] = selected(built, ERS, "i", "q=0.05", "stat=PT_mu;T=inf").paper_se
    assert point == pytest.approx((high - low) / 0.002 * binomial(0.05, 20_000), rel=1e-2)
    [power] = selected(built, ERS, "ii", "model=asymptotic", "stat=PT;est=AR8;alpha=0.90").paper_se
    slope = (other.cdf(high) - other.cdf(low)) / 0.002
    assert power == pytest.approx(adjusted(other.cdf(middle), slope, 20_000), rel=1e-2)
    # The point of power one half moves by the error of that power over the slope of the curve.
    half = selected(built, ERS, "text", "case=mu", "quantity=c_half_power.*").iloc[0]
    near, far = (local_limits.point_optimal_limit("c", -7.0, half.ours + d) for d in (0.1, -0.1))
    slope = (near.cdf(high) - near.cdf(low)) / 0.002
    steepness = (far.cdf(middle) - near.cdf(middle)) / 0.2
    assert half.paper_se == pytest.approx(adjusted(0.5, slope, 20_000) / steepness, rel=0.03)


def test_an_efficiency_has_the_relative_errors_of_both_of_its_half_power_points(built):
    envelope = selected(built, ERS, "text", "case=mu", "quantity=c_half_power.*").iloc[0]
    ratio = selected(built, ERS, "text", "case=mu", "quantity=pitman_are;test=SB").iloc[0]
    c = ratio.ours * envelope.ours
    null, at, beyond = (local_limits.sargan_bhargava_limit("c", each) for each in (0, c, c - 0.1))
    point = null.quantile(0.05)
    error = adjusted(0.5, at.density(point) / null.density(point), 20_000)
    own = error / ((beyond.cdf(point) - at.cdf(point)) / 0.1) / c
    expected = ratio.ours * math.hypot(own, envelope.paper_se / envelope.ours)
    assert ratio.paper_se == pytest.approx(expected, rel=0.01)
