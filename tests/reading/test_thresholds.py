"""Each threshold of the layouts has a name and a sample, which is misread without it."""

import ast
import re
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from layout_samples import LAYOUTS
from written_files import lines, read_text

from tests.reading.test_kinds import KINDS
from tests.reading.test_roles import beside
from tests.reading.test_served_files import SEASONS, UNKNOWN_MONTHS, year_rows
from unitroots import InputError
from unitroots.reading import layouts

SOURCES = sorted(Path(layouts.__file__).parent.glob("*.py"))
THRESHOLDS = [
    (path.stem, *match)
    for path in SOURCES
    for match in re.findall(r'(?m)^([A-Z_]+) = [\d.]+(?:  # .*"(.*)")?$', path.read_text())
]
A, B = np.round(200 + 3 * np.random.default_rng(4).standard_normal((2, 36)).cumsum(1), 2)
YEARS = range(1985, 2021)
DAYS = pd.bdate_range("2020-12-01", periods=36)
ODD_DATES = [f"{2030 + n * n}-03-15" for n in range(9)]
MONTHS = pd.period_range("2018-01", periods=36, freq="M")


def table(header, *columns):
    return lines(header, *zip(*columns, strict=False))


# The text, and what `summary` says of its right reading.
OWN = {
    "periods down and across": (
        lines(["year", *YEARS], *([year, *(A + n * n)] for n, year in enumerate(YEARS))),
        "periods run both down column 1 and across line 1; set `layout`",
    ),
    "dates of maturity as names": (
        table(["date", *ODD_DATES], DAYS.date, *[A] * 9), f"{'|'.join(ODD_DATES)}: 2020-12-01",
    ),
    "the year beside its days": (
        table(["year", "date", "y"], DAYS.year, DAYS.date, A), "y: 2020-12-01",
    ),
    "notes before the names": (
        lines(["note", "code", *YEARS], ["word " * 30, "AA", *A], ["term " * 30, "BB", *B]),
        "AA|BB: 1985",
    ),
    "one country in two units": (
        lines(["land", "unit", *YEARS], *([f"L{x}", "euro", *A] for x in "abcde"),
              ["Le", "mark", *B]),
        "La|Lb|Lc|Ld|Le, euro|Le, mark: 1985",
    ),
    "remarks with a few numbers": (
        table(["year", "y", "remark"], YEARS, A, ["final"] * 33 + [3, 1, 4]), "y: 1985",
    ),
    "a day twice, with its weekday": (
        table(["date", "name", "y"], [*DAYS.date[:35], DAYS.date[3]], DAYS.day_name(), A),
        "the period 2020-12-04 is repeated",
    ),
    "repeats that a figure tells apart": (
        table(["year", "x", "y"], np.repeat(YEARS[:18], 2), [*range(9)] * 4, A),
        "the period 1985 is repeated",
    ),
    "a count from 1001 beside the dates": (
        table(["serial", "year", "land", "y"], range(1001, 1037), [*YEARS[:18]] * 2,
              "a" * 18 + "b" * 18, A),
        "a|b: 1985",
    ),
    "revised months with footnotes": (
        table(["date", "", "y"], [*MONTHS[:32], *MONTHS[:4]], [""] * 32 + ["r"] * 4, A),
        "the period 2018-01 is repeated",
    ),
    "a short series in even steps": (table(["year", "y"], YEARS, [2, 4, 6]), "y: 1985"),
    "a few months after quarters": (
        table(["date", "y"], [*pd.period_range("2010Q1", periods=30, freq="Q"), *MONTHS[:6]], A),
        "y: 2010Q1",
    ),
    "steps of time that are uneven": (
        table(["time", "y"], np.arange(36) ** 2 / 8, A), "y: 1, with a warning",
    ),
    "a blank line after each value": (table(["y"], A).replace("\n", "\n\n"), "y: 1"),
    "twelve unlike series": (
        lines(["year", *"abcdefghijkl"],
              *year_rows(A + np.tile(100 * np.random.default_rng(0).permutation(12), 3))),
        f"{'|'.join('abcdefghijkl')}: 2001",
    ),
    "seasons in unknown words": (
        lines(["Tau", *UNKNOWN_MONTHS], *year_rows(SEASONS)),
        f"{'|'.join(UNKNOWN_MONTHS)}: 2001, with a warning",
    ),
}  # fmt: skip


def summary(folder, text):
    """The names, the first period, and whether there is a warning; or else the refusal."""
    try:
        data = read_text(folder, text)
        series = [data.series(name) for name in data.select()]
    except InputError as error:
        return str(error).partition(" (")[0]
    warning = ", with a warning" if series[0].warnings else ""
    return f"{'|'.join(data.select())}: {series[0].timeline.label(0)}{warning}"


@pytest.mark.parametrize("sample", OWN)
def test_the_samples_that_only_a_threshold_needs(sample, tmp_path):
    text, expected = OWN[sample]
    assert summary(tmp_path, text) == expected


@pytest.mark.parametrize(("module", "name", "sample"), THRESHOLDS)
def test_a_threshold_is_needed_by_its_sample(module, name, sample, tmp_path, monkeypatch):
    samples = LAYOUTS | KINDS | OWN
    text = samples[sample][0] if sample in samples else beside(sample)
    module = sys.modules[f"{layouts.__name__}.{module}"]
    right, readings = summary(tmp_path, text), set()
    # At one extreme or the other, the rule always holds or never does.
    for extreme in (0, 1 if getattr(module, name) < 1 else 1000):
        monkeypatch.setattr(module, name, extreme)
        try:
            readings.add(summary(tmp_path, text))
        except IndexError:
            continue  # the extreme makes no sense, which shows nothing
    assert readings - {right}


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: path.name)
def test_no_comparison_has_an_unnamed_number(path):
    tree = ast.parse(path.read_text())
    compared = [each for each in ast.walk(tree) if isinstance(each, ast.Compare)]
    constants = [
        x.value for each in compared for x in ast.walk(each) if isinstance(x, ast.Constant)
    ]
    assert {each for each in constants if isinstance(each, int | float)} <= {0, 1, 2}
