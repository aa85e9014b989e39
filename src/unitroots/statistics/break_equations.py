"""Perron's regressions as text, to be printed above a table. The keys are the kinds of break."""

_MINUS = "\N{MINUS SIGN}"
_LAGGED = f"α y_{{t{_MINUS}1}} + Σ c_{{i}} Δ y_{{t{_MINUS}i}} + e_{{t}}"
# Perron (1994), eqs. (1.c), (2.c), (3.c.i) and (3.c.ii).
REGRESSIONS = {
    "intercept": f"y_{{t}} = μ + θ DU_{{t}} + β t + δ D_{{t}} + {_LAGGED}",
    "both": f"y_{{t}} = μ + θ DU_{{t}} + β t + γ DT_{{t}} + δ D_{{t}} + {_LAGGED}",
    "slope": f"y_{{t}} = μ + β t + γ DT_{{t}} + u_{{t}}; u_{{t}} = {_LAGGED.replace('y_', 'u_')}",
}
# Eq. (8), which allows the change of slope in one step.
ONE_STEP = f"y_{{t}} = μ + β t + γ DT_{{t}} + {_LAGGED}"
DUMMIES = {
    "intercept": "DU is 1 after T_{b}, and D is 1 only in the period after it.",
    "both": "DU is 1 after T_{b}, DT is DU times t, and D is 1 only in the period after T_{b}.",
    "slope": "DT counts the periods after T_{b}.",
}
