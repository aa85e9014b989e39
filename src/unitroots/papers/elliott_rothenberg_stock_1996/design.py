"""What Tables II and III share between their simulated and asymptotic columns."""

from unitroots.cells import key

LENGTH = 100
LEVEL = 0.05
# Section 4 approximates limits by this many samples of this size.
LIMIT_REPLICATIONS, LIMIT_LENGTH = 20_000, 500
ROOTS = (1.0, 0.95, 0.90, 0.80, 0.70)
TABLES = {"ii": "c", "iii": "ct"}
TESTS = (
    ("PT", "AR8"),
    ("PT", "ARBIC"),
    ("PT", "SC12"),
    ("PT", "SCauto"),
    ("DFGLS", "AR8"),
    ("DFGLS", "ARBIC"),
    ("DF", "ARBIC"),
)


def row_key(statistic: str, estimator: str, root: float) -> str:
    return key(stat=statistic, est=estimator, alpha=f"{root:.2f}")
