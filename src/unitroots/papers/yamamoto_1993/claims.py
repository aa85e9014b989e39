"""The paper's conclusions, tried on our numbers."""

from collections.abc import Callable, Iterator
from itertools import product

from unitroots.cells import Claim, Computed
from unitroots.papers.yamamoto_1993.experiments import EXTRA_LAGS, TRENDS

# The paper prints powers to two decimals, so smaller differences decide nothing.
_CLEAR_GAP = 0.01


def claims(ours: Computed) -> Iterator[Claim]:
    """Three conclusions of the paper: on size, on the distant lag, and on Dickey-Fuller."""
    rows = ours.rows("4a")
    tests = ["".join(parts) for parts in product(("rho", "tau"), TRENDS)]

    def wins(read: Callable[[str, str, str], float], pairs: list[tuple[str, str]]) -> int:
        return sum(
            read("4a", row, f"stat={first}") > read("4a", row, f"stat={second}") + _CLEAR_GAP
            for row, (first, second) in product(rows, pairs)
        )

    sizes = [
        ours.stated("2b", f"stat=tau{suffix}_N;T=500", "level=0.05;tail=one_sided")
        for suffix in TRENDS
    ]
    yield Claim(
        "From 500 observations on, the unmodified t tests have about their nominal size.",
        all(0.025 < size < 0.075 for size in sizes),
        f"One-sided 5% tests at T = 500 reject {sizes[0]:.3f} without a constant, {sizes[1]:.3f}"
        f" with one, and {sizes[2]:.3f} with a trend.",
    )
    pairs = [(f"{test}_Nm", f"{test}_N") for test in tests]
    better, worse = wins(ours.stated, pairs), wins(ours.stated, [pair[::-1] for pair in pairs])
    yield Claim(
        "A distant extra lag raises power.",
        better > 3 * worse,
        f"At 5% the modified test leads by more than {_CLEAR_GAP} in {better} of"
        f" {len(rows) * len(pairs)} comparisons, and trails in {worse}.",
    )
    pairs = [(test + kind, test) for test in tests for kind in EXTRA_LAGS]
    with_trend = [pair for pair in pairs if pair[1].endswith("_tau")]
    ahead, total = wins(ours.stated, pairs), len(rows) * len(pairs)
    yield Claim(
        "The normal tests are less powerful than the Dickey-Fuller tests.",
        ahead < 0.05 * total,
        f"As stated, a normal test leads in {ahead} of {total} comparisons at 5%. In the trend"
        f" columns it leads in {wins(ours.stated, with_trend)} under eq. (4.5), but in"
        f" {wins(ours.reading, with_trend)} under the process that was run: the printed exceptions"
        " come from that slip.",
    )
