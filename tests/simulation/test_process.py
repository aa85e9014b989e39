"""`Process`, against its equations as a plain loop."""

import math

import numpy as np
import pytest
from pydantic import ValidationError
from scipy import stats

from unitroots.simulation.drawing import innovations, series_from
from unitroots.simulation.process import Process

PROCESSES = {
    "iid": {},
    "arma": {"ar": [0.5, -0.3], "ma": [-0.5, 0.2], "start": 6},
    "garch": {"garch": {"alpha": 0.15, "beta": 0.8}},
    "variance": {"variance": {"at": 0.29, "scale": 0.33}, "ar": 0.4},
    "broken": {"break": {"at": 0.5, "level": 8, "slope": -1}, "outlier": {"at": 0.9, "size": 10}},
}
PROCESSES["all"] = {key: value for each in PROCESSES.values() for key, value in each.items()}


def by_loop(keys, root, z):
    def date(event):
        return round(keys[event]["at"] * 100) if event in keys else math.inf

    garch = keys.get("garch", {"alpha": 0, "beta": 0})
    h, u, e, v, y = 1.0, keys.get("start", 0), {}, {}, []
    for t, draw in enumerate(z, 1):
        w = math.sqrt(h) * draw
        h = 1 - garch["alpha"] - garch["beta"] + garch["alpha"] * w**2 + garch["beta"] * h
        e[t] = w * (keys["variance"]["scale"] if t > date("variance") else 1)
        v[t] = e[t] + sum(c * e.get(t - j, 0) for j, c in enumerate(keys.get("ma", []), 1))
        v[t] += sum(c * v.get(t - i, 0) for i, c in enumerate(np.ravel(keys.get("ar", [])), 1))
        u = root * u + v[t]
        y.append(u + (keys["outlier"]["size"] if t == date("outlier") else 0))
        if t > date("break"):
            y[-1] += keys["break"]["level"] + keys["break"]["slope"] * (t - date("break"))
    return y


@pytest.mark.parametrize("root", [1, 0.8, 0, -0.5])
@pytest.mark.parametrize("name", PROCESSES)
def test_each_kind_of_process_follows_its_equations(name, root):
    draws = np.random.default_rng(0).standard_normal((3, 100))
    found = series_from(Process.model_validate(PROCESSES[name]), root, draws)
    expected = [by_loop(PROCESSES[name], root, row) for row in draws]
    np.testing.assert_allclose(found, expected, atol=1e-11)


def test_students_t_is_scaled_to_the_variance_one():
    draws = innovations(Process(t=5), np.random.default_rng(0), 200, 100).ravel()
    law = stats.t(5, scale=1 / stats.t(5).std())
    assert stats.kstest(draws, law.cdf).pvalue > 0.01
    assert stats.kstest(draws, stats.norm.cdf).pvalue < 1e-6


def test_errors_are_accepted_just_if_their_roots_are_stationary():
    generator = np.random.default_rng(0)
    for order in generator.integers(1, 5, 200):
        ar = generator.uniform(-1.1, 1.1, order)
        try:
            accepted = bool(Process(ar=ar.tolist()))
        except ValidationError:
            accepted = False
        assert accepted == (np.abs(np.roots([1, *-ar])).max() < 1)
    with pytest.raises(ValidationError, match="not stationary"):
        Process(ar=[0.7, 0.2, 0.1])
