"""What this paper declares to the workflow: its analyses, tables, claims and labels."""

from unitroots.cells import Omission, Table
from unitroots.papers.elliott_rothenberg_stock_1996 import (
    asymptotic_power,
    critical_values,
    detrending,
    finite_samples,
    lag_experiments,
)
from unitroots.papers.elliott_rothenberg_stock_1996.claims import claims
from unitroots.papers.paper import Paper

_ROWS = (
    "Rows with α = 1 are sizes at asymptotic critical values. The others are size-adjusted powers,"
    " whose standard errors include the noise of the simulated critical value."
)

PAPER = Paper(
    title="Elliott, Rothenberg and Stock (1996)",
    citation=(
        "Elliott, G., Rothenberg, T. J. and Stock, J. H. (1996). Efficient tests for an"
        " autoregressive unit root. Econometrica 64, 813-836."
    ),
    summary=(
        "Finds the most power that a unit-root test can have in large samples, and two tests that"
        " nearly reach it by removing the trend in a new way."
    ),
    analyses=[
        critical_values.ANALYSIS,
        asymptotic_power.ANALYSIS,
        finite_samples.ANALYSIS,
        lag_experiments.ANALYSIS,
        detrending.ANALYSIS,
    ],
    tables=[
        Table("i", "Critical values", "Only DF-GLS at finite T is simulated."),
        Table("ii", "Size and power at 5% with a constant mean, T = 100", _ROWS, departs=True),
        Table("iii", "Size and power at 5% with a linear trend, T = 100", _ROWS, departs=True),
        Table("text", "Numbers in the prose", listing=True),
        Table(
            "gaps",
            "Largest asymptotic gap to the power envelope, by level",
            "For c from -1 to -40.",
        ),
        Table("i_at_500", "Critical values of DF-GLS with a trend at T = 500", decimals=2),
        Table(
            "limits_at_500",
            "Power at 5% of P_{T} with a known variance, in samples of 500",
            "Exact. Each α is that of Tables II and III, so the root here is 1 + (α - 1)/5.",
        ),
        Table(
            "lag_rules",
            "Size-adjusted power at 5% under three choices of lags, with MA(1) errors and T = 100",
            "Described in Section 5 but not printed. The design is the stated one. AR(tests)"
            " tests the last lag at 10%, from eight lags down to three.",
            decimals=2,
        ),
    ],
    claims=claims,
    main_figures=["detrending", "2"],
    omissions=[
        Omission("The authors' own draws.", "They name no generator."),
        Omission(
            "The sequential likelihood ratio tests as the authors ran them.",
            "The paper gives neither their level nor their range, so ours are one reading.",
        ),
        Omission(
            "Three side remarks of Section 4 on asymptotic power.",
            "We have not tried them: that the Dickey-Fuller ρ test is the P_{T} test aimed at a"
            " power of 0.95; that those aimed at 0.25 to 0.95 do alike; and that the tests"
            " on OLS-detrended data rank the same at 1% and 10%.",
        ),
        Omission(
            "The proofs.",
            "We check results by computation, and do not go through their derivations.",
        ),
    ],
    labels={
        "case": "Terms",
        "est=AR4": "AR(4)",
        "est=ARSEQ": "AR(tests)",
        "alpha": "α",
        "case=mu": "constant",
        "case=tau": "trend",
        "est": "Estimator",
        "est=AR8": "AR(8)",
        "est=ARBIC": "AR(BIC)",
        "est=SC12": "SC(12)",
        "est=SCauto": "SC(auto)",
        "figure=1": "Figure 1",
        "model=ar": "AR(1)",
        "model=asymptotic": "Limit",
        "model=garch": "GARCH MA(1)",
        "model=ma": "MA(1)",
        "model=stationary_ma": "Stationary MA(1)",
        "phi": "φ",
        "quantity=c_half_power": "c at which power is one half",
        "quantity=max_gap_to_envelope": "Largest gap to the envelope",
        "quantity=max_simulation_se": "Largest simulation error",
        "quantity=pitman_are": "Pitman efficiency",
        "reps=20000": "20,000 replications",
        "stat": "Test",
        "stat=DFGLS": "DF-GLS",
        "stat=DFGLS_tau": "DF-GLS, trend",
        "stat=PT": "P_{T}",
        "stat=PT_mu": "P_{T}, constant",
        "stat=PT_tau": "P_{T}, trend",
        "test=DF_rho": "DF ρ",
        "test=DF_t": "DF t",
        "test=SB": "Sargan-Bhargava",
        "test=DFGLS": "DF-GLS",
        "test=PT": "P_{T}",
        "theta": "θ",
    },
)
