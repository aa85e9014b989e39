"""The paper's conclusions, tried on our numbers."""

from collections.abc import Callable, Iterator
from itertools import product

from unitroots.cells import Claim, Computed
from unitroots.papers.elliott_rothenberg_stock_1996.design import ROOTS, TABLES, row_key


def claims(ours: Computed) -> Iterator[Claim]:
    """Five conclusions of the paper: on the envelope, on Dickey-Fuller, and on small samples."""
    for test, name in (("DFGLS", "DF-GLS"), ("PT", "P_{T}")):
        row = f"quantity=max_gap_to_envelope;test={test}"
        gaps = [ours.stated("text", row, f"case={case}") for case in ("mu", "tau")]
        yield Claim(
            f"In the limit {name} is within 0.01 of the power envelope at levels from 1% to 10%.",
            max(gaps) < 0.01,
            f"The largest gap is {gaps[0]:.3f} with a constant and {gaps[1]:.3f} with a trend.",
        )
    ratio = ours.stated("text", "quantity=pitman_are;test=DF_t", "case=mu")
    yield Claim(
        "With a constant, the Dickey-Fuller t test wastes almost half of the sample.",
        0.4 < 1 - 1 / ratio < 0.5,
        f"It needs {ratio:.2f} times the observations to reach power one half.",
    )
    columns = [
        column
        for table, row, column in ours.cells
        if (table, row) == ("ii", row_key("DF", "ARBIC", 1)) and column != "model=asymptotic"
    ]
    fixed_start = [column for column in columns if "stationary" not in column]
    designs = list(product(TABLES, ROOTS[1:], fixed_start))

    def leads(read: Callable[[str, str, str], float]) -> int:
        return sum(
            read(table, row_key("DFGLS", "ARBIC", root), column)
            > read(table, row_key("DF", "ARBIC", root), column)
            for table, root, column in designs
        )

    yield Claim(
        "At T = 100 DF-GLS has more size-adjusted power than Dickey-Fuller in almost every design.",
        leads(ours.stated) >= 0.9 * len(designs),
        f"With BIC lags it leads in {leads(ours.stated)} of {len(designs)} designs that start from"
        f" u_{{0}} = 0 as stated, and in {leads(ours.reading)} as they were run.",
    )
    sizes = [
        ours.stated("ii", row_key("PT", name, 1), "model=ma;theta=0.5")
        for name in ("ARBIC", "SC12")
    ]
    yield Claim(
        "P_{T} keeps its size far better with an autoregressive"
        " variance than with summed covariances.",
        2 * sizes[0] < sizes[1],
        f"With θ = 0.5 and a constant the sizes are {sizes[0]:.2f} and {sizes[1]:.2f}.",
    )
    row = row_key("DFGLS", "ARBIC", 0.9)
    fixed, drawn = (
        ours.stated("ii", row, f"model={name};theta=0.0") for name in ("ma", "stationary_ma")
    )
    yield Claim(
        "The GLS tests lose much of their power when the series starts from its stationary law.",
        drawn < 0.85 * fixed,
        f"At α = 0.9 with a constant, DF-GLS falls from {fixed:.2f} to {drawn:.2f}.",
    )
