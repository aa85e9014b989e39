"""The study's cells, against plain least squares and a bootstrap written apart from the package."""

from dataclasses import replace

import numpy as np
import pytest
import robust_oracles
from oracles import autoregression, break_fit, deterministic, random_walk
from statsmodels.stats.diagnostic import acorr_ljungbox

import unitroots
from unitroots.cells import Cell, Computed
from unitroots.papers.paper import Inputs, Resampling
from unitroots.sources.series import SourceSeries
from unitroots.studies.revisited.analysis import compute
from unitroots.studies.revisited.claims import claims


def annual(name, values, vintage="paper"):
    periods = [str(year) for year in range(1971 - len(values), 1971)]
    return SourceSeries(name, name, vintage, "a test", "", True, periods, [], list(values))


def study(*series, seed=1, replications=99):
    inputs = Inputs({}, {each.name: each for each in series}, Resampling(seed, replications))
    *cells, figure = compute(inputs)
    assert all(isinstance(cell, Cell) for cell in cells)
    return Computed(cells), figure


def cells_of(found, table):
    return {column: cell for (name, _, column), cell in found.cells.items() if name == table}


def marked(found):
    return {column for column, cell in cells_of(found, "1").items() if cell.note}


@pytest.fixture(scope="module")
def stock_prices(nelson_plosser):
    return np.log(nelson_plosser["stock_prices"].dropna().to_numpy())


def test_perrons_statistic_has_his_model_and_limit(stock_prices):
    details = cells_of(study(annual("stock_prices", stock_prices))[0], "2")
    fits = {
        date: break_fit(stock_prices, "PERRON_BOTH", date, "t-sig", 5) for date in range(50, 66)
    }
    date = min(fits, key=lambda date: fits[date][2])
    assert details["of=perron;stat=Tb"].stated.value == str(1870 + date)
    assert details["of=perron;stat=k"].stated.value == str(fits[date][0])
    assert details["of=limits;test=perron"].stated.value == "5"
    for group in ("perron", "robust"):
        assert details[f"of={group};stat=t_alpha"].stated.value == pytest.approx(fits[date][2])
    assert details["of=robust;stat=break"].stated.value == "yes"
    assert robust_oracles.null_path(stock_prices, "ct").any()


@pytest.mark.slow
def test_p_values_agree_with_draws_made_here(log_gnp):
    y, generator, count = log_gnp.to_numpy(), np.random.default_rng(0), 600
    found = cells_of(study(annual("real_gnp", y), replications=1999)[0], "1")
    path = robust_oracles.null_path(y, "ct")
    phi, residuals = robust_oracles.sieve(y - path, "ct")
    signs = generator.choice([-1, 1], (count, len(residuals)))
    nulls = {
        "gaussian": generator.standard_normal((count, len(y))).cumsum(axis=1),
        "robust": [robust_oracles.draw(phi, residuals * each, path) for each in signs],
    }
    for kind, draws in nulls.items():
        observed, *drawn = (unitroots.perron(each, max_lags=10).statistic for each in (y, *draws))
        share, ours = np.mean(np.array(drawn) <= observed), found[f"p={kind};test=perron"].stated
        assert abs(ours.value - share) < 3 * np.hypot(ours.se, np.sqrt(share * (1 - share) / count))


def test_a_cell_is_what_a_user_gets(log_gnp):
    y = log_gnp.to_numpy()
    found = cells_of(study(annual("real_gnp", y), seed=7)[0], "1")
    draws = {"seed": 7, "replications": 99}
    order = unitroots.integration_order(y, **draws)
    expected = {
        "p=gaussian;test=adf": unitroots.adf(y, **draws),
        "p=robust;test=dfgls": unitroots.dfgls(y, method="robust", **draws),
        "p=sieve;test=yamamoto": unitroots.yamamoto(y, method="bootstrap", **draws),
        "p=order;test=level": order,
        "p=order;test=break": order.tests["break"],
    }
    assert {name: found[name].stated.value for name in expected} == {
        name: result.pvalue for name, result in expected.items()
    }


def test_the_seed_moves_simulated_p_values_only(log_gnp):
    first, again, other = (
        cells_of(study(annual("real_gnp", log_gnp), seed=seed)[0], "1") for seed in (1, 1, 2)
    )
    assert first == again
    moved = {column for column in first if first[column] != other[column]}
    assert {column.split(";")[0] for column in moved} == {
        "p=gaussian",
        "p=sieve",
        "p=robust",
        "p=order",
    }
    assert "p=gaussian;test=schmidt_phillips" not in moved


def test_correlation_marks_the_tests_for_white_noise_only():
    y = random_walk(100, seed=1, ar=0.6)
    residuals = autoregression(y, deterministic(100, "ct"), 0).residuals
    assert acorr_ljungbox(residuals, [8]).lb_pvalue.item() < 0.01
    tests = ("schmidt_phillips", "yamamoto", "forchini_marsh")
    assert marked(study(annual("cpi", y))[0]) == {f"p=gaussian;test={test}" for test in tests}
    assert not marked(study(annual("cpi", random_walk(100, seed=1)))[0])


def test_an_outlier_marks_all_but_the_robust_p_values():
    y = random_walk(100, seed=1)
    y[40] += 12
    found, figure = study(annual("cpi", y))
    columns = cells_of(found, "1")
    assert marked(found) == {name for name in columns if name.startswith(("p=gaussian", "p=sieve"))}
    assert cells_of(found, "2")["of=robust;stat=outliers"].stated.value == "1911"
    for tile, cell in zip(figure.heat_map.tiles[0], columns.values(), strict=False):
        assert (tile.value, tile.marked) == (cell.stated.value, bool(cell.note))
        assert tile.band == sum(tile.value > level for level in (0.01, 0.05, 0.10))


def test_a_missing_or_refused_series_is_named_and_spares_the_others(log_gnp):
    missing = replace(annual("france", []), vintage="missing", origin="run with fetch=pinned")
    refused = annual("italy", np.arange(60.0) ** 2, "substitute")
    found, figure = study(annual("real_gnp", log_gnp), missing, refused)
    assert figure.heat_map.rows == ["Real GNP"]
    absent = {each.claim: each.evidence for each in claims(found) if each.group.startswith("Not")}
    assert list(absent) == ["France.", "Italy."]
    assert absent["France."] == "This run has no data."
    assert "nothing random" in absent["Italy."]


def test_half_lives_are_those_of_persistence_in_years(log_gnp):
    found = study(annual("real_gnp", log_gnp), annual("cpi", random_walk(100, 1).cumsum()))[0]
    expected = unitroots.persistence(log_gnp, replications=99)
    assert found.rows("3") == ["series=real_gnp;data=original"]
    values = [cell.stated.value for cell in cells_of(found, "3").values()]
    roots = [expected.root, *expected.root_interval]
    assert values == [*roots, expected.half_life, expected.half_life_interval[0], "inf"]
    assert any("For 1 of 1 series we cannot rule out" in each.claim for each in claims(found))
