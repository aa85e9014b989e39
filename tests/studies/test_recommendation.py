"""The advice, on made-up sizes and powers."""

import pytest

from unitroots.cells import Cell, Computed, Estimate
from unitroots.studies.which_test import power, size
from unitroots.studies.which_test.comparison import COMPARED
from unitroots.studies.which_test.labels import gaussian, robust
from unitroots.studies.which_test.recommendation import recommendation
from unitroots.studies.which_test.situations import situations

ADF, DFGLS, UNION, PERRON = map(robust, ("adf", "dfgls", "union", "perron"))
SCHMIDT, NAIVE = gaussian("schmidt_phillips"), gaussian("perron")
ROWS = (SCHMIDT, NAIVE, ADF, DFGLS, UNION, PERRON)


def advice(sizes=None, powers=None, se=0.01):
    """Unless given by row and design, every size is 5% and every power 10%."""
    cells = [
        Cell("2", row, f"design={design}", Estimate((sizes or {}).get((row, design), 0.05), se))
        for row in ROWS
        for design in size.GROUPS
    ]
    cells += [
        Cell(
            *power.cell_key(design, row, root), Estimate((powers or {}).get((row, design), 0.1), se)
        )
        for design, tried in power.TRIED.items()
        for row in {*map(gaussian, tried.gaussian), *map(robust, tried.robust)} & set(ROWS)
        for root in power.ROBUST_ROOTS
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
    ("powers", "sizes", "calls"),
    [
        (from_starts(union=(0.5, 0.5), dfgls=(0.9, 0.2)), {}, "`integration_order(y)`"),
        (from_starts(union=(0.5, 0.5), adf=(0.6, 0.6)), {}, '`adf(y, method="robust")`'),
        (
            from_starts(union=(0.5, 0.5), adf=(0.52, 0.52)),
            {},
            '`integration_order(y)` or `adf(y, method="robust")`',
        ),
        (
            from_starts(union=(0.5, 0.5), schmidt=(0.9, 0.9)),
            {(SCHMIDT, "outlier"): 0.13},
            "`integration_order(y)`",
        ),
        (
            from_starts(union=(0.5, 0.5), schmidt=(0.9, 0.9)),
            {(SCHMIDT, "outlier"): 0.11, (SCHMIDT, "ma_strong"): 0.9},
            "`schmidt_phillips(y)`",
        ),
    ],
)
def test_the_first_choice_keeps_its_size_and_is_best_from_its_worse_start(powers, sizes, calls):
    assert advice(sizes, powers)[0].claim == f"If you know little about the series, use {calls}."


def test_the_first_choice_states_its_own_numbers():
    first = advice({(UNION, "garch"): 0.08}, from_starts(union=(0.55, 0.45)))[0]
    assert "55% from a start on the trend and 45% from a far one" in first.evidence
    assert "8% (GARCH)" in first.evidence
    assert "too close" not in first.evidence


def test_nothing_is_recommended_without_grounds():
    assert advice({(row, "garch"): 0.3 for row in ROWS})[0].claim.startswith("No test")
    (only,) = advice(powers=from_starts(union=(0.9, 0.9)), se=0.06)
    assert "too small" in only.claim


def test_power_that_comes_from_a_wrong_size_does_not_count_under_a_break():
    powers = {(NAIVE, "level_break"): 0.99, (PERRON, "level_break"): 0.7}
    claim = advice({(NAIVE, "level_break"): 0.3}, powers)[1]
    assert claim.claim.endswith('use `perron(y, method="robust")`.')
    assert "at most 10%" in claim.evidence
    assert "`perron(y)` rejects 30%" in claim.evidence
    assert advice({}, powers)[1].claim.endswith("use `perron(y)`.")


def test_a_fragile_test_is_named_only_if_it_is_clearly_stronger():
    sizes = {(SCHMIDT, "ma_negative"): 0.78}
    for strength, named in ((0.7, True), (0.52, False)):
        found = advice(sizes, from_starts(union=(0.5, 0.5), schmidt=(strength, 0.3)))
        ideal = [each for each in found if each.claim.startswith("Only if")]
        assert ["78% (MA -0.5)" in each.evidence for each in ideal] == [True] * named


def test_the_warning_on_negative_correlation_follows_the_sizes():
    powers = from_starts(union=(0.5, 0.5))
    assert not any(each.claim.startswith("Distrust") for each in advice({}, powers))
    sizes = {(row, "ma_strong"): 0.5 for row in ROWS} | {(DFGLS, "ma_strong"): 0.12}
    evidence = advice(sizes, powers)[-1].evidence
    assert "50% for the level test of `integration_order(y)`" in evidence
    assert 'Check with `dfgls(y, method="robust")`' in evidence


@pytest.mark.parametrize(("second", "joint"), [(0.4, ", then DF-GLS"), (0.49, " and DF-GLS")])
def test_a_situation_ranks_only_tests_that_differ_and_keep_their_size(second, joint):
    tests = {"adf": (0.05, 0.5), "dfgls": (0.05, second), "yamamoto": (0.6, 0.9)}
    cells = [
        Cell("1", f"test={test}", f"measure={measure};design={design}", Estimate(value, 0.01))
        for test, values in tests.items()
        for measure, value in zip(("size", "power"), values, strict=True)
        for design in COMPARED
    ]
    for claim in situations(Computed(cells)):
        assert f"ADF (0.50){joint}" in claim.evidence
        assert claim.evidence.endswith("Yamamoto has 0.90, but a size of 0.60.")
