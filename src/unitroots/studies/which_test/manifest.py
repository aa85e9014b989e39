"""What this study declares to the workflow: its analyses, tables, claims and labels."""

from unitroots.cells import PaperKind, Table
from unitroots.papers.paper import Paper
from unitroots.studies.which_test import comparison, power, situations, size
from unitroots.studies.which_test.labels import LABELS
from unitroots.studies.which_test.recommendation import recommendation
from unitroots.studies.which_test.rejections import DRAWS

_P_VALUES = (
    "A Gaussian p-value is the default. The union of ADF and DF-GLS is the level test of"
    f" `integration_order`. Each robust p-value has {DRAWS} draws from the series' own null, which"
    " gives a little less power than the default number."
)


PAPER = Paper(
    title="Which test should I use?",
    kind=PaperKind.STUDY,
    citation="",
    summary=(
        "Compares the size and power of all five papers' tests on the same simulated series, and"
        " recommends one test for each situation."
    ),
    analyses=[comparison.ANALYSIS, power.ANALYSIS, size.ANALYSIS, situations.ANALYSIS],
    tables=[
        Table(
            "1",
            "Size and size-adjusted power at 5%, with a linear trend and T = 100",
            "Sizes use each test's own 5% point for Gaussian random walks. The alternative has the"
            " root 0.8. In standard deviations of the shock, the far start is 6, the level break 8"
            " and the slope break 0.5, both after observation 50.",
            decimals=2,
        ),
        Table(
            size.TABLE,
            "Size at 5%, with Gaussian and with robust p-values",
            f"{_P_VALUES} Under iid shocks a Gaussian p-value has the size 5% by"
            " construction. The breaks are those of Table 1. GARCH has the coefficients 0.15 and"
            " 0.8. Where the variance falls, the first 20 shocks are three times as large. The"
            " outlier is 10 standard deviations, at observation 50.",
            decimals=2,
        ),
        Table(
            power.TABLE,
            "Rejections at 5% by the root α, not adjusted for size",
            f"{_P_VALUES} The designs are those of Table 1. The draws are not, so rates that two"
            " tables share differ by simulation error.",
            decimals=2,
        ),
        Table(
            situations.TABLE,
            "Power at 5% in each situation, not adjusted for size",
            "The advice rests on this table and on the sizes of Table 2. The designs are those of"
            " Table 1. The root is 0.8, and 0.5 under a break.",
            decimals=2,
        ),
    ],
    claims=recommendation,
    labels=LABELS,
    main_figures=["1", "2", "5"],
)
