"""The formulas of `series`, against pandas."""

import numpy as np
import pandas as pd
import pytest

from unitroots.cli.source import checked_dataset
from unitroots.datasets.panel import read_panel
from unitroots.errors import InputError

MONTHS = pd.period_range("1990-01", periods=60, freq="M")


@pytest.fixture
def frame():
    generator = np.random.default_rng(3)
    columns = ["a", "b.c", "S&P 500", "log"]
    found = pd.DataFrame(generator.uniform(1, 2, (60, 4)), MONTHS.astype(str), columns)
    found.iloc[:5, 1] = np.nan
    return found.rename_axis("date")


def derived(tmp_path, frame, formula, **keys):
    frame.to_csv(path := tmp_path / "mine.csv")
    given = {"name": "mine", "path": str(path), "series": {"Mine": formula}, **keys}
    [series] = read_panel(checked_dataset(given), path).series
    return pd.Series(series.values, series.timeline.labels())


def assert_same(found, expected):
    assert list(found.index) == list(expected.index)
    np.testing.assert_allclose(found, expected)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("log(a / b.c)", lambda f: np.log(f.a / f["b.c"])),
        ("1200 * diff(log(`S&P 500`))", lambda f: 1200 * np.log(f["S&P 500"]).diff()),
        ("diff(a, 12) - lag(b.c, 2)", lambda f: f.a.diff(12) - f["b.c"].shift(2)),
        ("-a ** 2 + 2 ** -a / 1e-1", lambda f: -(f.a**2) + 2**-f.a / 0.1),
        ("exp(log(log)) * (1 + .5)", lambda f: 1.5 * f["log"]),
        (" + ".join(["a"] * 80), lambda f: 80 * f.a),
    ],
)
@pytest.mark.parametrize("start", [None, "1991-06"])
def test_a_formula_is_applied_before_the_sample_is_cut(tmp_path, frame, formula, expected, start):
    found = derived(tmp_path, frame, formula, start=start, end="1994-06")
    assert_same(found, expected(frame).dropna().loc[start:"1994-06"])


def random_formula(generator, frame, depth):
    """A formula, and its values by pandas."""
    if depth == 0:
        name = generator.choice(list(frame))
        return f"`{name}`", frame[name]
    text, values = random_formula(generator, frame, depth - 1)
    other_text, other = random_formula(generator, frame, generator.integers(depth))
    periods = int(generator.integers(1, 4))
    choices = [
        (f"({text}) - ({other_text})", values - other),
        (f"({text}) * ({other_text})", values * other),
        (f"diff({text}, {periods})", values.diff(periods)),
        (f"lag({text}, {periods})", values.shift(periods)),
    ]
    return choices[generator.integers(len(choices))]


@pytest.mark.parametrize("seed", range(15))
def test_random_formulas(tmp_path, frame, seed):
    formula, expected = random_formula(np.random.default_rng(seed), frame, 4)
    assert_same(derived(tmp_path, frame, formula, start="1991"), expected.dropna().loc["1991":])


def test_a_fault_outside_the_sample_does_no_harm(tmp_path, frame):
    frame.loc["1990-02", "a"] = -1
    frame.loc["1991-12", "log"] = np.nan
    assert derived(tmp_path, frame, "log(a) + b.c").index[0] == "1990-06"
    assert derived(tmp_path, frame, "log(a)", start="1990-03").index[0] == "1990-03"
    assert derived(tmp_path, frame, "diff(log)", start="1992").index[0] == "1992-02"


def test_markets_with_different_holidays_are_lined_up(tmp_path):
    days = pd.bdate_range("2021-01-04", periods=90).strftime("%Y-%m-%d").rename("date")
    frame = pd.DataFrame(np.random.default_rng(0).uniform(1, 2, (90, 2)), days, ["x", "y"])
    frame.iloc[20, 0] = frame.iloc[40, 1] = np.nan
    expected = (frame.x / frame.y).dropna().diff().loc["2021-01-11":]
    assert_same(derived(tmp_path, frame, "diff(x / y)", start="2021-01-11"), expected)


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("log(a - 5 * lag(a))", "log of the non-positive value .* at 1990-02"),
        ("diff(1 / (b.c - b.c)) ** 0", "division by zero at 1990-07"),
        ("(-a) ** 0.5", "negative value .* at 1990-01"),
        ("exp(exp(10 * a))", "too large to compute at 1990-01"),
        ("a + 9 ** 9 ** 9", "too large"),
        ("a / (1 - 1)", "division by zero"),
        ("a * 1e999", "too large"),
        ("A", "unknown column 'A'"),
        ("P", "unknown column 'P'. Did you mean `S&P 500`"),
        ("a.__class__", "unknown column"),
        ("ln(a)", "unknown function 'ln'"),
        ("__import__('os')", "unknown function"),
        ("a ^ 2", r"write \*\* for a power"),
        ("a[0]", "not arithmetic"),
        ("a if a else a", "cannot read"),
        ("a, a", "cannot read"),
        ("a // 2", "cannot read"),
        ("2 a", "cannot read"),
        ("`a`(a)", "cannot read"),
        ("log(a", "cannot read"),
        ("log(*a)", "cannot read"),
        ("log(a, 10)", "takes one series"),
        ("lag(a, -1)", "whole number of periods"),
        ("diff(a, 1.5)", "whole number of periods"),
        ("a + lag(2)", "not a number"),
        ("lag(a, 60)", "leaves nothing"),
        ("1 + 1", "names no series"),
        ("", "names no series"),
        (5, "is text"),
        ("(" * 500 + "a" + ")" * 500, "nests more than"),
        ("-" * 1900 + "a", "nests more than"),
        ("a+" * 2000 + "a", "the limit is 2,000"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_formula_gets_one_message_with_its_label(tmp_path, frame, formula, cause):
    with pytest.raises(InputError, match=f"'Mine': .*{cause}"):
        derived(tmp_path, frame, formula)


def test_frequencies_are_not_mixed(tmp_path, frame):
    frame["quarterly"] = frame.a[::3]
    with pytest.raises(InputError, match="mixes frequencies: monthly and quarterly"):
        derived(tmp_path, frame, "a / quarterly")


@pytest.mark.parametrize("keys", [{"columns": ["a"]}, {"transform": "log"}, {"diff": 1}])
def test_formulas_take_the_place_of_the_other_keys(tmp_path, frame, keys):
    with pytest.raises(InputError, match="takes the place of"):
        derived(tmp_path, frame, "a", **keys)
