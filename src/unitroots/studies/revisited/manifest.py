"""What this study declares to the workflow: its analyses, tables, claims and labels."""

from unitroots.cells import PaperKind, Table
from unitroots.papers.paper import Paper
from unitroots.studies.revisited import analysis, design
from unitroots.studies.revisited.claims import claims
from unitroots.studies.revisited.labels import ABBREVIATIONS, LABELS

_P_VALUES = (
    f"{ABBREVIATIONS} Every test has a linear trend. ADF chooses lags by AIC, DF-GLS and P_{{T}} by"
    " MAIC. Perron's test has his model and lag limit for the series, t-sig, and the date of"
    " least t_{α}. A test has the same options in each group. Gaussian: the null is a random walk"
    " of the series' own length, under its own lag limit, whereas Perron reads his tables for five"
    " lags. SP and FM are exact there. Sieve: an autoregression of the differences is resampled."
    " Robust: outliers are replaced, and a wild bootstrap keeps serial correlation, changes in"
    " variance and breaks. Order: two robust tests inside `integration_order`, and its verdict,"
    " with a question mark if simulation error could change it. The least simulated p-value is one"
    " over the number of draws plus one, and stands for any smaller."
)
_DETAILS = (
    "DF-GLS and P_{T} have the limit of ADF. Model 1 lets the level break, Model 3 the slope, and"
    " Model 2 both. Perron leaves out the unemployment rate, and has a dummy for 1968Q2 in France,"
    " which we do not. The robust t_{α} is that after the outliers are replaced. Its draws have"
    " errors of the order AR, and keep a jump or a change of slope where Break says yes."
    " T_{b} is the last period of the old regime."
)
_HALF_LIVES = (
    "The root is the median-unbiased sum of the coefficients of an autoregression with a linear"
    " trend, fitted after outliers are replaced. The half-life is the time after which less than"
    " half of a shock remains, and inf says that it may never fade. From and To are the ends of 90%"
    " intervals by Hansen's grid bootstrap. No break is allowed for, and one would make shocks seem"
    " to last longer. A series is left out if its verdict has a broken trend, two unit roots or"
    " seasonal ones."
)

PAPER = Paper(
    title="The series revisited",
    kind=PaperKind.STUDY,
    citation="",
    summary=(
        "Runs all five papers' tests on Perron's series, and asks whether his rejections survive"
        " p-values that allow for outliers and changes in variance."
    ),
    analyses=[analysis.ANALYSIS],
    tables=[
        Table(
            design.P_VALUES,
            "P-values of a unit root, and the order of integration",
            _P_VALUES,
            decimals=2,
            p_values=("p=*;test=*",),
        ),
        Table(design.DETAILS, "What stands behind the p-values", _DETAILS, decimals=2),
        Table(design.HALF_LIVES, "How long shocks last", _HALF_LIVES, decimals=2),
    ],
    claims=claims,
    labels=LABELS,
    main_figures=["1"],
)
