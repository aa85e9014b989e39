"""What this paper declares to the workflow: its analyses, tables, claims and labels."""

from unitroots.cells import Omission, Table
from unitroots.papers.forchini_marsh_2000 import (
    approximations,
    dynamic_models,
    error_bounds,
    error_models,
)
from unitroots.papers.forchini_marsh_2000.claims import claims
from unitroots.papers.paper import Paper

_ERRORS = (
    "Our values need no simulation. SB is the Sargan-Bhargava test, and PE the power envelope. LM"
    " is zero for all data, so has no power."
)
_DYNAMIC = "DF is the Dickey-Fuller t test. It is simulated, as is LM as stated; the rest is exact."

PAPER = Paper(
    title="Forchini and Marsh (2000)",
    citation=(
        "Forchini, G. and Marsh, P. (2000). Exact inference for the unit root hypothesis."
        " University of York Discussion Papers in Economics 2000/54."
    ),
    summary=(
        "Builds tests whose size is exact in a sample of any length and with any regressors, and"
        " approximates their distributions by a formula."
    ),
    analyses=[
        error_models.ANALYSIS,
        dynamic_models.ANALYSIS,
        approximations.ANALYSIS,
        error_bounds.ANALYSIS,
    ],
    tables=[
        Table(
            "1",
            "Power at 5% in model (48): a linear trend and autoregressive errors",
            _ERRORS,
            departs=True,
        ),
        Table("2", "Power at 5% in model (49): a wave, a trend and autoregressive errors", _ERRORS),
        Table("3", "Power at 5% in the dynamic model (50)", _DYNAMIC, departs=True),
        Table("4", "Power at 5% in the dynamic model (51)", _DYNAMIC, departs=True),
        *(
            Table(
                table, f"Saddlepoint probability below the true α-quantile: {test}, model ({model})"
            )
            for table, test, model in (
                ("5", "BEPO", 48),
                ("6", "BEPO", 49),
                ("7", "BNM", 50),
                ("8", "BNM", 51),
            )
        ),
        Table("text", "Numbers in the prose", listing=True),
        Table("figure_powers", "Size and power at the exact 5% points of Figures 1 and 2"),
        Table(
            "saddlepoint_error",
            "Error of the saddlepoint probability at the true α-quantile, by sample size",
            "BEPO in model (48) at the unit root. Exact.",
            decimals=4,
        ),
        Table(
            "error_bounds",
            "Least and largest error of the saddlepoint probability at the unit root, for any"
            " two regressors",
            "The extremes are found numerically, over all eigenvalues that two regressors can"
            " leave.",
            decimals=4,
        ),
    ],
    claims=claims,
    omissions=[
        Omission(
            "The LM columns of Tables 1 and 2.",
            "The statistic is zero for all data, so it has no power to compute.",
        ),
        Omission(
            "Corollaries 13 and 14 as printed.",
            "They share the faults of eqs. (44) and (45). We use the corrected general"
            " formulas, of which they are special cases.",
        ),
        Omission("The second form of the BEPO test.", "No table uses it."),
        Omission(
            "The proofs.",
            "We check results by computation, and do not go through their derivations.",
        ),
    ],
    labels={
        "alpha": "α",
        "rho": "ρ",
        "stat=cv": "critical value",
        "figure=1": "Figure 1",
        "figure=2": "Figure 2",
        "test=BN": "BNM",
        "test=BE": "BEPO",
    },
)
