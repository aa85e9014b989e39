"""The words that the options of the public functions take, as types.

Those functions put the type `ArrayLike` in quotes, or help() would spell it out over five lines.
"""

from typing import Literal

Trend = Literal["n", "c", "ct"]
# For the tests that always allow a constant.
TrendWithConstant = Literal["c", "ct"]
Form = Literal["tau", "rho"]
LagRuleName = Literal["aic", "bic", "maic", "maic-bic", "t-sig", "f-sig", "f-common"]
Method = Literal["auto", "simulation", "bootstrap", "asymptotic"]
MethodOrRobust = Literal["auto", "simulation", "bootstrap", "asymptotic", "robust"]
BreakKind = Literal["intercept", "both", "slope"]
