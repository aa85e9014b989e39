"""The words in which the chosen tests are summed up."""

from types import SimpleNamespace

import pytest

from unitroots.datasets.conclusion import conclusion

NOT_REJECTED = "a unit root is not rejected at 5%, which does not prove one."


def row(test, pvalue, **fields):
    usual = {"break_date": None, "warning": "", "doubts": (), "specification": f"p={pvalue}"}
    return SimpleNamespace(test=test, pvalue=pvalue, **usual | fields)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([row("adf", 0.05)], "Without a break, a unit root is rejected at 5% (adf)."),
        ([row("adf", 0.0501)], f"Without a break, {NOT_REJECTED}"),
        (
            [row("adf", 0.3), row("dfgls", 0.01)],
            "Without a break, the tests disagree: only dfgls rejected a unit root at 5%.",
        ),
        (
            [row("adf", 0.3), row("perron", 0.01, break_date="1929")],
            f"Without a break, {NOT_REJECTED} Allowing one break, a unit root is rejected at 5%"
            " (perron).",
        ),
        (
            [row("adf", 0.3), row("yamamoto", 0.01, warning="correlated")],
            f"Without a break, {NOT_REJECTED} Tests with a warning are left out of this"
            " conclusion.",
        ),
        (
            [row("yamamoto", 0.01, warning="correlated")],
            "Every test has a warning, so no conclusion is drawn.",
        ),
        (
            [row("adf", 0.3, doubts=("seasonal",))],
            f"Without a break, {NOT_REJECTED} The warning on the series puts this in doubt.",
        ),
        ([row("double_unit_root", 0.05)], "Two unit roots are rejected at 5%."),
        ([row("double_unit_root", 0.06)], "Two unit roots are not rejected at 5%."),
        (
            [row("adf", 0.3), row("kpss", 0.01)],
            f"Without a break, {NOT_REJECTED} Stationarity is rejected at 5%.",
        ),
        (
            [row("kpss", 0.01), row("kpss", 0.2)],
            "Stationarity is rejected at 5% (p=0.01). Stationarity is not rejected at 5% (p=0.2).",
        ),
    ],
)
def test_wording(rows, expected):
    assert conclusion(rows) == expected
