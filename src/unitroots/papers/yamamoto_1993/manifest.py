"""What this paper declares to the workflow: its analyses, tables, claims and labels."""

from itertools import product

from unitroots.cells import Omission, Table
from unitroots.papers.paper import Paper
from unitroots.papers.yamamoto_1993 import higher_orders, null_tables, power_tables
from unitroots.papers.yamamoto_1993.claims import claims

_NAMES = "N: the extra lag is 2. Nm: it is 10. μ: with a constant. τ: with a trend as well."
_POWER = f"{_NAMES} Columns without N are Dickey-Fuller tests at Fuller's critical values."
_STATISTICS = {
    f"stat={form}{suffix}{kind}": letter + (f"_{{{mark}{kind[1:]}}}" if suffix or kind else "")
    for (form, letter), (suffix, mark), kind in product(
        {"rho": "ρ", "tau": "τ"}.items(),
        {"": "", "_mu": "μ", "_tau": "τ"}.items(),
        ("", "_N", "_Nm"),
    )
}

PAPER = Paper(
    title="Yamamoto (1993)",
    citation=(
        "Yamamoto, T. (1993). Normal tests for a unit root in the autoregressive time series model."
    ),
    summary=(
        "Adds a needless lag to the standard regression so that its test needs no special tables,"
        " and measures what that costs in accuracy and power."
    ),
    analyses=[null_tables.ANALYSIS, power_tables.ANALYSIS, higher_orders.ANALYSIS],
    tables=[
        Table("1", "Null moments of the normalised statistics", _NAMES, departs=True),
        Table("2a", "Sizes of the ρ tests at normal critical values", _NAMES),
        Table("2b", "Sizes of the τ tests at normal critical values", _NAMES, departs=True),
        Table("3", "Lower-tail critical values", _NAMES, departs=True),
        Table("4a", "Size-corrected power at 5%", _POWER, departs=True),
        Table("4b", "Size-corrected power at 1%", _POWER, departs=True),
        Table("text", "Numbers in the prose", listing=True),
        Table(
            "higher_orders",
            "Size at 5% in autoregressions of order p, without deterministic terms",
            "The t test is two-sided, under one unit root. The Wald test of Remark 3 is under"
            " two. Any further root is 0.5, and then -0.5.",
        ),
    ],
    claims=claims,
    omissions=[
        Omission("The author's own draws.", "He names his generator, but they were not recovered."),
        Omission(
            "The test for two unit roots with a constant or a trend.",
            "Remark 3 mentions that extension and leaves it to another paper.",
        ),
        Omission(
            "The coefficient form of the theorem for orders above one.",
            "We simulate only the t test there.",
        ),
        Omission(
            "The proofs.",
            "We check results by computation, and do not go through their derivations.",
        ),
    ],
    labels={
        "test=chi_square": "Wald test, two unit roots",
        "test=normal": "t test, one unit root",
        **_STATISTICS,
        "rho": "ρ",
        "stat": "Statistic",
        "tail=one_sided": "one-sided",
        "quantity=V11_over_sigma2": "V_{11} over the variance",
        "quantity=normalizing_factor_over_sqrtT": "Normalising factor over T^{1/2}",
    },
)
