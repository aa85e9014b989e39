"""What this paper declares to the workflow: its analyses, tables, claims and labels."""

from unitroots.cells import Table
from unitroots.papers.paper import Paper
from unitroots.papers.schmidt_phillips_1989 import critical_values, power
from unitroots.papers.schmidt_phillips_1989.claims import claims

_POWER_NOTE = "Only the two Dickey-Fuller t tests are simulated. γ and Φ follow from eq. (46)."
_DEGREES = critical_values.DEGREES.items()

PAPER = Paper(
    title="Schmidt and Phillips (1989)",
    citation=(
        "Schmidt, P. and Phillips, P. C. B. (1989). Testing for a unit root in the presence of"
        " deterministic trends. Cowles Foundation Discussion Paper 933."
    ),
    summary=(
        "Derives LM tests that estimate the trend from differences, and compares their power with"
        " the Dickey-Fuller tests as the initial condition and the trend vary."
    ),
    analyses=[*critical_values.ANALYSES, power.ANALYSIS],
    tables=[
        *(
            Table(table, f"Null quantiles with a trend of order {degree}", "Our values are exact.")
            for table, degree in _DEGREES
        ),
        *(
            Table(table, f"Size and power at 5%, {what}", _POWER_NOTE, ("test=gamma", "test=phi"))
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
    ],
    claims=claims,
    labels={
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
