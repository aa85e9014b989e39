"""Streams, tallies and standard errors."""

from functools import reduce

import numpy as np
import pytest
from scipy import signal, stats

from unitroots.simulation.estimates import Sample
from unitroots.simulation.experiment import Experiment
from unitroots.simulation.processes import autoregression, garch, moving_average, normals
from unitroots.simulation.streams import stream
from unitroots.simulation.tally import Tally, TallyBuilder, load_tallies, save_tallies


def test_streams_depend_on_seed_name_and_block_alone():
    keys = [(1, "a", 0), (1, "a", 0), (2, "a", 0), (1, "b", 0), (1, "a", 1)]
    first, again, *others = (stream(*key).random() for key in keys)
    assert first == again and len({first, *others}) == 4


def test_compiled_normals_are_numpys_and_leave_the_stream_where_numpy_does():
    ours, theirs = stream(1, "a", 0), stream(1, "a", 0)
    for shape in ((200, 500), (3, 7)):
        np.testing.assert_allclose(normals(ours, *shape), theirs.standard_normal(shape), rtol=1e-14)
        assert ours.integers(9, dtype=np.uint32) == theirs.integers(9, dtype=np.uint32)


def test_a_moving_average_starts_afresh_in_each_row():
    shocks = np.random.default_rng(0).standard_normal((4, 9))[:, 2:]
    np.testing.assert_allclose(moving_average(shocks, 0.5), signal.lfilter([1, 0.5], [1], shocks))


@pytest.mark.parametrize("coefficients", [[], [0.9], [1.3, -0.2, -0.1]])
def test_autoregression_equals_scipys_filter(coefficients):
    shocks = np.random.default_rng(0).standard_normal((5, 30))
    expected = signal.lfilter([1], [1, *-np.array(coefficients)], shocks)
    np.testing.assert_allclose(autoregression(shocks, coefficients), expected, atol=1e-12)


def test_garch_follows_its_recursion():
    shocks = np.random.default_rng(0).standard_normal((1, 30))
    errors = garch(shocks, 0.65, 0.25)[0]
    variance = (errors / shocks[0]) ** 2
    np.testing.assert_allclose(
        variance, np.r_[1, 1 + 0.65 * variance[:-1] + 0.25 * errors[:-1] ** 2]
    )


@pytest.mark.parametrize("scale", [1e-9, 1.0, 1e6])
def test_a_tally_keeps_quantiles_at_any_scale(scale, tmp_path):
    draws = scale * np.random.default_rng(1).standard_normal(200_000)
    save_tallies(tmp_path / "t.npz", {"whole": Tally.of(draws), "half": Tally.of(draws[:100_000])})
    stored = load_tallies(tmp_path / "t.npz")
    np.testing.assert_array_equal(
        (stored["half"] + Tally.of(draws[100_000:])).counts, stored["whole"].counts
    )
    for share in (0.01, 0.3, 0.5, 0.95):
        point = np.quantile(draws, share)
        assert stored["whole"].quantile(share) == pytest.approx(point, abs=1e-3 * scale)
        assert stored["whole"].cdf(point) == pytest.approx(share, abs=1e-4)


def test_a_counter_makes_room_for_draws_of_any_size():
    generator, counter = np.random.default_rng(2), TallyBuilder()
    blocks = [scale * generator.standard_normal(300) for scale in (1, 1e-30, 0, 1e9, 1)]
    for block in blocks:
        counter.add(block)
    draws, tally = np.sort(np.concatenate(blocks)), counter.tally()
    middles = [tally.quantile((rank + 0.5) / draws.size) for rank in range(draws.size)]
    np.testing.assert_allclose(middles, draws, rtol=1e-3, atol=1e-40)
    np.testing.assert_allclose(tally.power_sums, [np.sum(draws**power) for power in range(9)])


def test_an_undefined_draw_is_never_dropped_silently():
    with pytest.raises(ArithmeticError):
        Tally.of(np.array([1.0, np.nan]))


def test_cutting_an_experiment_into_jobs_changes_no_draw():
    def draw(generator, count):
        yield "x", generator.standard_normal(count)

    whole, cut = (Experiment("e", draw, 1234, cost, block_size=100) for cost in (1, 15_000))
    assert (whole.parts(1), cut.parts(1)) == (1, 5)
    merged = reduce(Tally.__add__, (cut.run("p", 1, 1, part)["x"] for part in range(5)))
    np.testing.assert_array_equal(merged.bins, whole.run("p", 1, 1, 0)["x"].bins)
    assert merged.size == 1234


def test_standard_errors_match_the_scatter_of_repeated_experiments():
    generator, estimates = np.random.default_rng(3), []
    for _ in range(400):
        null, shifted = (
            Sample(Tally.of(generator.gamma(20, size=5000) - shift), 500) for shift in (0, 5)
        )
        found = {"quantile": null.quantile(0.025), "share": null.share(below=14, above=30)}
        estimates.append(found | {"power": shifted.adjusted_power(null, 0.05)} | null.moments())
    law = stats.gamma(20)
    truth = {
        "quantile": law.ppf(0.025),
        "share": law.cdf(14) + law.sf(30),
        "power": law.cdf(law.ppf(0.05) + 5),
    }
    truth |= {"mean": 20, "variance": 20, "skewness": 2 / 20**0.5, "kurtosis": 3.3}
    for name, expected in truth.items():
        values, errors, papers = np.array(
            [[each[name].value, each[name].se, each[name].paper_se] for each in estimates]
        ).T
        assert values.mean() == pytest.approx(expected, abs=4 * values.std() / 20), name
        assert np.sqrt(np.mean(errors**2)) == pytest.approx(values.std(), rel=0.12), name
        np.testing.assert_allclose(papers, errors * 10**0.5)
