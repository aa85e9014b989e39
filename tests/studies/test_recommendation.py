"""The advice, on made-up sizes and powers."""

import shlex

import numpy as np
import pytest
from typer.testing import CliRunner

import unitroots
from unitroots.cells import Cell, Computed, Estimate
from unitroots.cli import app
from unitroots.studies.which_test import size
from unitroots.studies.which_test.designs import SITUATIONS
from unitroots.studies.which_test.labels import call_of, command_of, gaussian, robust
from unitroots.studies.which_test.recommendation import recommendation
from unitroots.studies.which_test.variants import ROBUST, VARIANTS

ADF, DFGLS, UNION, PERRON = map(robust, ("adf", "dfgls", "union", "perron"))
SCHMIDT, NAIVE, SIMILAR = map(gaussian, ("schmidt_phillips", "perron", "forchini_marsh"))
ROWS = (*map(gaussian, VARIANTS), *map(robust, ROBUST))


def advice(sizes=None, powers=None, se=0.01):
    """Unless given by row and design, every size is 5% and every power 10%."""
    tables = (("2", size.GROUPS, sizes or {}, 0.05), ("4", SITUATIONS, powers or {}, 0.1))
    cells = [
        Cell(table, row, f"design={design}", Estimate(given.get((row, design), usual), se))
        for table, designs, given, usual in tables
        for row in ROWS
        for design in designs
    ]
    return list(recommendation(Computed(cells)))


def from_starts(**pairs):
    rows = {"adf": ADF, "dfgls": DFGLS, "union": UNION, "schmidt": SCHMIDT}
    return {
        (rows[name], start): value
        for name, pair in pairs.items()
        for start, value in zip(("iid", "far_start"), pair, strict=True)
    }


@pytest.mark.parametrize(
    ("powers", "sizes", "chosen"),
    [
        (from_starts(union=(0.5, 0.5), dfgls=(0.9, 0.2)), {}, UNION),
        (from_starts(union=(0.5, 0.5), adf=(0.6, 0.6)), {}, ADF),
        (from_starts(union=(0.5, 0.5), adf=(0.52, 0.52)), {}, UNION),
        (from_starts(union=(0.5, 0.5), schmidt=(0.9, 0.9)), {(SCHMIDT, "outlier"): 0.13}, UNION),
        (
            from_starts(union=(0.5, 0.5), schmidt=(0.9, 0.9)),
            {(SCHMIDT, "outlier"): 0.11, (SCHMIDT, "ma_strong"): 0.9},
            SCHMIDT,
        ),
    ],
)
def test_the_first_choice_keeps_its_size_and_is_best_from_its_worse_start(powers, sizes, chosen):
    first = advice(sizes, powers)[0]
    assert (first.python, first.command) == (call_of(chosen), command_of(chosen))


def test_the_first_choice_states_its_own_numbers_and_its_equals():
    first = advice({(UNION, "garch"): 0.08}, from_starts(union=(0.55, 0.475)))[0]
    assert "55% from a start on the trend and 47% from a far one" in first.evidence
    assert "8% (GARCH)" in first.evidence
    assert "Too close" not in first.evidence
    tied = advice({}, from_starts(union=(0.5, 0.5), adf=(0.52, 0.52)))[0]
    assert "Too close to it to rank: ADF, robust (52%)" in tied.evidence


def test_nothing_is_recommended_without_grounds():
    assert advice({(row, "garch"): 0.3 for row in ROWS})[0].claim.startswith("No test")
    (only,) = advice(powers=from_starts(union=(0.9, 0.9)), se=0.06)
    assert "too small" in only.claim


def test_a_situation_has_one_choice_from_all_the_tests_that_keep_their_size():
    def under_a_shift(sizes):
        powers = {NAIVE: 0.99, PERRON: 0.7, SIMILAR: 0.55}
        found = advice(sizes, {(row, "level_break"): power for row, power in powers.items()})
        [claim] = (each for each in found if "level may have shifted" in each.claim)
        return claim

    assert under_a_shift({}).claim.endswith("use Perron.")
    claim = under_a_shift({(NAIVE, "level_break"): 0.3, (PERRON, "garch"): 0.2})
    assert claim.claim.endswith("use Perron, robust.")
    assert "The next is Forchini-Marsh, with 55%" in claim.evidence
    assert "Perron rejects 99%, but also 30% of unit roots" in claim.evidence
    assert "its size reaches 20% (GARCH)" in claim.evidence


def test_the_warning_on_negative_correlation_follows_the_sizes():
    powers = from_starts(union=(0.5, 0.5))
    assert not any(each.claim.startswith("Distrust") for each in advice({}, powers))
    sizes = {(row, "ma_strong"): 0.5 for row in ROWS} | {(DFGLS, "ma_strong"): 0.12}
    warning = advice(sizes, powers)[1]
    assert "size is 50%" in warning.evidence and warning.python == call_of(DFGLS)


@pytest.mark.parametrize(
    "row", [gaussian("adf"), gaussian("schmidt_phillips_z"), robust("perron_slope")]
)
def test_the_command_and_the_line_of_python_run_the_same_test(row, tmp_path):
    y = np.random.default_rng(0).standard_normal(40).cumsum()
    np.savetxt(tmp_path / "y.csv", y, header="y", comments="")
    result = eval(call_of(row), {"unitroots": unitroots, "y": y})
    _, *words = shlex.split(command_of(row))
    words[1] = str(tmp_path / "y.csv")
    line = CliRunner().invoke(app, [*words, "--format", "csv"]).stdout.splitlines()[1]
    assert [float(each) for each in line.split(",")[2:4]] == pytest.approx(
        [result.statistic, result.pvalue]
    )
