"""What this paper declares to the workflow: its analyses, tables, claims and labels."""

from unitroots.cells import Omission, Table
from unitroots.papers.paper import Paper
from unitroots.papers.schmidt_phillips_1989 import (
    corrections,
    critical_values,
    drifts,
    named_generator,
    power,
)
from unitroots.papers.schmidt_phillips_1989.claims import claims
from unitroots.sources.registry import load_registry

_POWER_NOTE = (
    "DF is Dickey-Fuller, and SP the paper's test. Only the two Dickey-Fuller t tests are"
    " simulated; the rest is exact. γ and Φ follow from eq. (46)."
)
_DEGREES = critical_values.DEGREES.items()
_SERIES = {
    f"series={name}": entry.title
    for collection in drifts.ANALYSIS.collections
    for name, entry in load_registry().collections[collection].series.items()
}

PAPER = Paper(
    title="Schmidt and Phillips (1989)",
    citation=(
        "Schmidt, P. and Phillips, P. C. B. (1989). Testing for a unit root in the presence of"
        " deterministic trends. Cowles Foundation Discussion Paper 933."
    ),
    summary=(
        "Proposes a test that estimates the trend from the changes of a series, and finds when"
        " that gives more power than the standard test."
    ),
    analyses=[
        *critical_values.ANALYSES,
        power.ANALYSIS,
        named_generator.ANALYSIS,
        corrections.ANALYSIS,
        drifts.ANALYSIS,
    ],
    tables=[
        *(
            Table(table, f"Null quantiles with a trend of order {degree}", "Our values are exact.")
            for table, degree in _DEGREES
        ),
        *(
            Table(
                table,
                f"Size and power at 5%, {what}",
                _POWER_NOTE,
                ("test=gamma", "test=phi"),
                departs=table == "4",
            )
            for table, what in (
                ("2", "T = 100, by initial condition"),
                ("3", "T = 100, by trend and root"),
                ("4", "T = 200 and 500"),
            )
        ),
        Table("text", "Numbers in the prose", listing=True),
        *(
            Table(
                f"simulated_{table}",
                f"Table {table.upper()} by the paper's simulation, as a check on the exact values",
                "The shorter samples are the beginnings of the longest.",
                decimals=2,
            )
            for table, _ in _DEGREES
        ),
        Table(
            "corrections",
            "Size at 5% under autocorrelated errors, with and without the Z corrections",
            "The trend is linear. The long-run variance has Bartlett weights on 12"
            " (T/100)^{1/4} lags. The predicted size is that of ρ under eq. (20).",
        ),
        Table(
            "drifts",
            "Standardised drifts of the Nelson-Plosser series",
            "The mean of the differences over their standard deviation, in logarithms except"
            " for the interest rate.",
            decimals=2,
        ),
    ],
    claims=claims,
    main_figures=["initial_condition"],
    omissions=[
        Omission(
            "The authors' own draws.", "They name their generator, but its seed was not found."
        ),
        Omission(
            "The Z corrections as printed.",
            "The variance (28) can be negative, so ours has Bartlett weights.",
        ),
        Omission(
            "The limits (39) for trends of higher order under autocorrelated errors, and errors"
            " of changing variance.",
            "We try the corrections only with a linear trend and stationary errors.",
        ),
        Omission(
            "The proofs.",
            "We check results by computation, and do not go through their derivations.",
        ),
    ],
    labels={
        **_SERIES,
        "errors=ar": "AR(1), 0.5",
        "errors=ma_minus": "MA(1), -0.5",
        "errors=ma_plus": "MA(1), 0.5",
        "stat=drift": "Drift",
        "test=predicted": "predicted",
        "test=z_rho": "Z(ρ)",
        "test=z_tau": "Z(τ)",
        "beta": "β",
        "exp": "Exp.",
        "quantity=nelson_plosser_standardized_drift": "Standardised drift, Nelson-Plosser series",
        "quantity=size_ci95": "95% interval for a size of 0.05",
        "reps=20000": "20,000 replications",
        "stat": "Statistic",
        "stat=rho": "ρ",
        "stat=tau": "τ",
        "test=gamma": "γ",
        "test=phi": "Φ",
        "test=rho_mu": "DF ρ_{μ}",
        "test=rho_sp": "SP ρ",
        "test=rho_tau": "DF ρ_{τ}",
        "test=tau_mu": "DF τ_{μ}",
        "test=tau_sp": "SP τ",
        "test=tau_tau": "DF τ_{τ}",
        "x0": "X_{0}",
        "xi": "ξ",
    },
)
