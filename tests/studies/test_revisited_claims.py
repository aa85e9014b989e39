"""The study's sentences, on made-up p-values."""

import pytest

from unitroots.cells import Cell, Computed, Estimate
from unitroots.studies.revisited import design
from unitroots.studies.revisited.battery import CORRELATED
from unitroots.studies.revisited.claims import claims

GAUSSIAN, ROBUST = design.GAUSSIAN_PERRON.key, design.ROBUST_PERRON.key


def series(name, gaussian=0.5, robust=0.5, data="original", values=None, notes=None):
    row = f"series={name};data={data}"
    numbers = {column.key: 0.5 for column in design.COLUMNS} | {GAUSSIAN: gaussian, ROBUST: robust}
    tables = {
        "1": numbers | {design.VERDICT: "inconclusive"},
        "2": {
            "of=perron;stat=model": "1",
            "of=robust;stat=outliers": "none",
            "of=robust;stat=break": "no",
        },
    }
    for table, usual in tables.items():
        for column, value in usual.items():
            estimate = Estimate((values or {}).get(column, value), 0.01)
            yield Cell(table, row, column, estimate, note=(notes or {}).get(column, ""))


def said(*lines, replications=999):
    cells = [cell for line in lines for cell in line]
    return list(claims(Computed([*cells, Cell(*design.REPLICATIONS, Estimate(replications))])))


def about(found, start):
    return next(each for each in found if each.claim.startswith(start))


@pytest.mark.parametrize(
    ("gaussian", "robust", "replications", "fate"),
    [
        (0.01, 0.025, 999, "Survives at 5%"),
        (0.01, 0.045, 999, "Survives at 10%"),
        (0.01, 0.045, 99_999, "Survives at 5%"),
        (0.01, 0.02, 99, "Too close to call"),
        (0.01, 0.09, 999, "Too close to call"),
        (0.01, 0.125, 999, "Too close to call"),
        (0.01, 0.135, 999, "Does not survive"),
        (0.01, 0.135, 99, "Too close to call"),
        (0.099, 0.3, 999, "Does not survive"),
        (0.11, 0.3, 999, None),
        (0.135, 0.3, 999, None),
        (0.3, 0.09, 999, None),
        (0.3, 0.07, 999, "Only the robust p-value rejects"),
    ],
)
def test_a_fate_needs_a_p_value_clearly_on_one_side(gaussian, robust, replications, fate):
    found = said(series("wages", gaussian, robust), replications=replications)
    assert [each.claim for each in found if each.series] == [fate] * bool(fate)


def test_the_headline_counts_and_names_each_fate():
    headline = said(
        series("real_gnp", 0.01, 0.01),
        series("wages", 0.01, 0.3),
        series("employment", 0.099, 0.3),
        series("cpi", 0.01, 0.1),
        series("interest_rate", 0.01, 0.01, notes={ROBUST: "explosive"}),
        series("velocity", 0.6, 0.6),
    )[0]
    assert headline.claim == (
        "Of 5 rejections by Perron's test, robust p-values keep 1, remove 2 and leave 2 undecided."
    )
    for sentence in (
        "stands at 5% for Real GNP.",
        "no robust rejection at 10% for Wages and Employment.",
        "to call for Consumer prices.",
        "in doubt for Interest rate.",
        "within simulation error of 10% for Employment",
        "of the 6 that",
    ):
        assert sentence in headline.evidence
    assert "Velocity" not in headline.evidence


def test_neither_a_substitute_nor_a_series_he_left_out_counts_against_him():
    found = said(
        series("real_gnp"),
        series("japan", 0.01, 0.5, "substitute"),
        series("wages", 0.01, 0.5, "substitute"),
        series("unemployment_rate", 0.01, 0.5),
    )
    assert found[0].claim == "Perron's test has no rejection to revisit."
    assert [each.series for each in found if each.series] == ["Japan", "Wages"]
    assert not any("survive" in each.claim for each in found)
    assert all(each.holds is None for each in found)


def test_a_country_in_his_vintage_counts():
    assert "keep 0 and remove 1" in said(series("uk", 0.07, 0.3))[0].claim


def test_the_statistic_is_called_the_same_only_without_outliers():
    plain = about(said(series("wages", 0.01, 0.3)), "The model").evidence
    assert "same statistic" in plain
    assert "jump" not in plain
    values = {"of=robust;stat=outliers": "1920", "of=robust;stat=break": "yes"}
    lines = series("cpi", 0.01, 0.3, values=values), series("wages", 0.01, 0.3)
    changed = about(said(*lines), "The model").evidence
    assert "same statistic" not in changed
    assert "For Consumer prices it first replaces outliers" in changed
    assert "For Consumer prices these also keep a jump" in changed


def test_another_specification_does_not_change_a_fate():
    found = said(
        series("real_gnp", 0.01, 0.01, values={design.ORDER_BREAK.key: 0.4}),
        series("wages", 0.01, 0.01, values={design.ORDER_BREAK.key: 0.02}),
        series("cpi", 0.01, 0.4, values={design.ORDER_BREAK.key: 0.02}),
    )
    assert "keep 2 and remove 1" in found[0].claim
    assert about(found, "Another").evidence.endswith(
        "It also rejects at 10% for Wages. It does not reject at 10% for Real GNP."
    )


def test_the_sentences_on_tests_without_a_break():
    union = design.UNION.key
    found = said(
        series("wages", values={union: 0.01, "p=robust;test=adf": 0.01, design.VERDICT: "I(0)"}),
        series("cpi", values={union: 0.045, design.VERDICT: "I(0)?"}),
        series("velocity", values={union: 0.01, design.VERDICT: "I(1)"}, notes={union: "seasonal"}),
        series("real_gnp", values={"p=robust;test=dfgls": 0.02}),
        series("m2", notes={"p=gaussian;test=yamamoto": CORRELATED}),
    )
    claim = about(found, "Without a break")
    assert "for 1 of the 5 series" in claim.claim
    assert claim.evidence.startswith(
        "It rejects for Wages. It is too close to call for Consumer prices. An assumption fails for"
        " Velocity. For Real GNP, one or more"
    )
    assert "rejects for 1 of the series" in claim.evidence
    verdicts = about(found, "`integration_order`")
    assert "for 2 of the 5 series" in verdicts.claim
    assert verdicts.evidence.endswith(
        "I(0) for Wages and Consumer prices (marginal). It finds I(1) for Velocity (in doubt)."
    )


def test_the_least_p_value_is_given_as_a_bound():
    (line,) = (each for each in said(series("wages", 0.01, 0.02), replications=99) if each.series)
    assert line.evidence == "Model 1: Gaussian p ≤ 0.01, robust p = 0.020 (s.e. 0.010)"
