"""A configured design, run in this process, against known values."""

from pathlib import Path

import numpy as np
import pytest
import yaml
from projects import ROOT
from scipy import stats

from unitroots.config import load_config
from unitroots.errors import InputError
from unitroots.monte_carlo.draws import draw_part, samples_of
from unitroots.monte_carlo.entry import OwnTest
from unitroots.monte_carlo.estimates import outcome_of
from unitroots.monte_carlo.own_tests import own_statistic
from unitroots.monte_carlo.package_tests import batch_test
from unitroots.monte_carlo.precheck import check_simulation
from unitroots.monte_carlo.slices import slices_of
from unitroots.papers.elliott_rothenberg_stock_1996 import finite_samples
from unitroots.papers.paper import Inputs
from unitroots.simulation.estimates import Sample
from unitroots.simulation.tally import add_tallies


def checked(**keys):
    entry = {"name": "mine", "tests": ["adf"], **keys}
    [simulation] = load_config({"papers": [], "simulations": [entry]}).simulations
    check_simulation(simulation)
    return simulation


def run(**keys):
    simulation, samples = checked(**keys), {}
    for piece in slices_of(simulation):
        statistics = {
            test.label: own_statistic(test, Path(test.file))
            if isinstance(test, OwnTest)
            else batch_test(test, piece.length).statistics
            for test in piece.tests
        }
        tallies = {}
        for part in range(piece.parts):
            add_tallies(tallies, draw_part(piece, statistics, 1, part))
        samples[piece.process_name, piece.length] = samples_of(tallies)
    return outcome_of(simulation, samples, 1)


def rows(outcome, **wanted):
    found = [r for r in outcome.estimates if all(getattr(r, k) == v for k, v in wanted.items())]
    assert found
    return found


@pytest.fixture
def own(tmp_path):
    """Makes the entry of a test whose function has this body."""

    def entry(body, rejects="small"):
        path = tmp_path / "statistics.py"
        path.write_text(f"import numpy as np\n\ndef statistic(y):\n    {body}\n")
        return {"name": "own", "file": str(path), "rejects": rejects}

    return entry


def test_the_critical_values_are_fullers():
    # Fuller (1976), Table 8.5.2, for 100 observations, at 1%, 5% and 10%.
    printed = {"n": (-2.60, -1.95, -1.61), "c": (-3.51, -2.89, -2.58), "ct": (-4.04, -3.45, -3.15)}
    tests = [{"name": "adf", "lags": 0, "trend": trend, "label": trend} for trend in printed]
    outcome = run(tests=tests, roots=[1], replications=40_000)
    for trend, points in printed.items():
        for row, point in zip(
            rows(outcome, test=trend, measure="critical_value"), points, strict=True
        ):
            # His own standard errors are given as at most 0.02.
            assert abs(row.value - point) < 3 * np.hypot(row.se, 0.02)


def test_kpss_rejects_large_values_and_has_its_null_at_the_root_zero():
    tests = [{"name": "kpss", "trend": "c", "lags": 0}]
    outcome = run(tests=tests, lengths=[500], roots=[1], levels=[0.05])
    [point] = rows(outcome, measure="critical_value")
    # Kwiatkowski, Phillips, Schmidt and Shin (1992), Table 1.
    assert (point.root, point.value) == (0, pytest.approx(0.463, abs=3 * point.se))
    assert rows(outcome, measure="adjusted_power", root=1)[0].value > 0.99


@pytest.mark.parametrize("rejects", ["small", "large"])
@pytest.mark.parametrize(("offset", "scale"), [(0, 1), (100, 0.01), (-1e9, 3), (0, 1e-20)])
def test_every_measure_has_its_closed_form(own, rejects, offset, scale):
    """The statistic is the last value of the series, which is normal."""
    tests = [own(f"return {offset} + {scale} * y[:, -1]", rejects)]
    processes = {"loud": {"variance": {"at": 0.01, "scale": 2}}}
    outcome = run(tests=tests, lengths=[10], roots=[0.95], processes=processes)
    gaussian, null, other = np.sqrt([10, 4 * 10, 4 * np.sum(0.95 ** (2 * np.arange(10)))])
    for row in outcome.estimates:
        z, spread = stats.norm.ppf(row.level), null if row.root == 1 else other
        expected = {
            "critical_value": offset + scale * null * (z if rejects == "small" else -z),
            "rejection": stats.norm.cdf(z * gaussian / spread),
            "adjusted_power": stats.norm.cdf(z * null / spread),
        }
        assert 0 < row.se < 0.05 * (null * scale if row.measure == "critical_value" else 1)
        assert abs(row.value - expected[row.measure]) < 3.5 * row.se


def test_the_ers_example_gives_the_replications_stated_cells():
    [entry] = yaml.safe_load((ROOT / "examples/ers_table_ii.yaml").read_text())["simulations"]
    outcome, analysis = run(**entry), finite_samples.ANALYSIS
    samples = {
        each.name: {name: Sample(tally, 1) for name, tally in each.run("ers", 1, 0.1, 0).items()}
        for each in analysis.experiments
    }
    stated = {
        (cell.row, cell.column): cell.stated
        for cell in analysis.compute(Inputs(samples, {}))
        if getattr(cell, "table", "") == "ii"
    }
    for row in rows(outcome, measure="adjusted_power"):
        theta = float(row.process.removeprefix("theta "))
        cell = stated[f"stat=DFGLS;est=AR8;alpha={row.root:.2f}", f"model=ma;theta={theta}"]
        assert abs(row.value - cell.number) < 3 * np.hypot(row.se, cell.se)


def test_an_estimate_does_not_depend_on_the_rest_of_the_design(own):
    small = run(replications=600, roots=[0.9])
    tests = [own("y[:] = 0; return y[:, 0]"), "kpss", "adf"]
    processes = {"t": {"t": 4}, "iid": None}
    large = run(
        replications=600, roots=[0.5, 0.9], lengths=[30, 100], tests=tests, processes=processes
    )
    assert set(small.estimates) < set(large.estimates)


def test_failed_replications_are_counted_and_named(own):
    outcome = run(tests=[own("return np.log(y[:, 0])")], replications=4000, roots=[1])
    for row in outcome.estimates:
        assert (row.replications, row.failures) == (4000, pytest.approx(2000, abs=100))
    assert f"{row.failures:,} of 4,000 under iid" in outcome.failures[0]
    outcome = run(tests=[own("return np.full(len(y), np.inf)")], replications=100)
    assert {(row.value, row.failures) for row in outcome.estimates} == {(None, 100)}


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("x = 1\n    return y[:, 500]", r"statistics.py, line 5: IndexError"),
        ("return np.linalg.inv(y)", r"statistics.py, line 4: LinAlgError"),
        ("return (", r"statistics.py, line 4: SyntaxError"),
        ("raise SystemExit(0)", r"statistics.py, line 4: SystemExit"),
        ("pass\nimport absent_module", r"statistics.py, line 5: ModuleNotFoundError"),
        ("pass\ndel statistic", "has no function 'statistic'"),
        ("pass", "must return one number for each .* returned None"),
        ("return y.mean(axis=0)", "must return one number for each"),
        ("return ['a'] * len(y)", "must return one number for each"),
    ],
)
def test_a_fault_in_a_users_function_is_one_message(own, body, message):
    with pytest.raises(InputError, match=message):
        run(tests=[own(body)], replications=100)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"lenghts": [50]}, "simulation 'mine': unknown key 'lenghts'. Did you mean 'lengths'"),
        ({"processes": {"p": {"brake": {}}}}, "p: unknown key 'brake'. Did you mean 'break'"),
        ({"processes": {"p": {"ar": [0.6, 0.4]}}}, "not stationary"),
        ({"processes": {"p": {"garch": {"alpha": 0.3, "beta": 0.7}}}}, "not stationary"),
        ({"processes": {"p": {"t": 2}}}, "greater than 2"),
        ({"processes": {"p": {"outlier": {"at": 0.001, "size": 1}}}}, "outlier has no date"),
        ({"tests": [{"name": "adf", "lags": 12}], "lengths": [100, 20]}, "length 20: .*lags"),
        ({"tests": [{"name": "adf", "lag": 1}]}, "unknown option of adf 'lag'"),
        ({"tests": [{"name": "adf", "method": "robust"}]}, "a null of its own for each series"),
        ({"tests": ["double_unit_root"]}, "two unit roots"),
        ({"tests": ["adff"]}, "Did you mean 'adf'"),
        ({"tests": ["adf", "adf"]}, "its own `label`"),
        ({"tests": [{"name": "a", "file": "absent.py", "rejects": "small"}]}, "no file absent.py"),
        ({"tests": [{"name": "a", "file": "absent.py"}]}, "rejects"),
        ({"roots": [True]}, "must be a number"),
        ({"levels": [5]}, "less than 1"),
        ({"replications": 100, "levels": [0.001]}, "too few for the level"),
        ({"lengths": list(range(50, 70)), "processes": dict.fromkeys("abcdefghijk")}, "is 200"),
        ({"tests": ["perron"], "lengths": [10_000], "replications": 10**7}, "limit is 24 hours"),
    ],
)
def test_a_bad_design_is_refused_before_any_draw(keys, message):
    with pytest.raises(InputError, match=message):
        checked(**keys)
