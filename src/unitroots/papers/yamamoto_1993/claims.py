"""The paper's conclusions, tried on our numbers."""

from collections.abc import Callable, Iterator
from itertools import product

from unitroots.cells import Claim, Computed, key
from unitroots.papers.wording import NEAR_NOMINAL, are_near_nominal, listed
from unitroots.papers.yamamoto_1993.experiments import EXTRA_LAGS, TRENDS
from unitroots.papers.yamamoto_1993.higher_orders import LENGTHS, NULLS

# The paper prints powers to two decimals, so smaller differences decide nothing.
_CLEAR_GAP = 0.01


def _size_claims(ours: Computed) -> Iterator[Claim]:
    """The conclusion of Section 3, which does not say which of its two kinds of test it means."""
    for sides, tail in (("two-sided", "sum"), ("one-sided", "one_sided")):
        rows = [f"stat=tau{suffix}_N;T=500" for suffix in TRENDS]
        sizes = [ours.stated("2b", row, f"level=0.05;tail={tail}") for row in rows]
        yield Claim(
            f"From 500 observations on, the unmodified t tests have about their nominal size, if"
            f" they are {sides}.",
            are_near_nominal(sizes),
            f"At 5% and T = 500 they reject {sizes[0]:.3f} without a constant, {sizes[1]:.3f} with"
            f" one, and {sizes[2]:.3f} with a trend.",
            threshold=f"each size is {NEAR_NOMINAL}",
            rests_on_print=True,
        )


def _higher_order_claims(ours: Computed) -> Iterator[Claim]:
    claims_by_test = {
        "normal": "The t test is asymptotically normal in autoregressions of higher order too.",
        "chi_square": "With two extra lags, the Wald test for two unit roots is asymptotically"
        " chi-square.",
    }
    for test, text in claims_by_test.items():
        rows = [key(test=name, p=order) for name, order in NULLS if name == test]
        small, large = (
            [ours.stated("higher_orders", row, key(T=length)) for row in rows]
            for length in (LENGTHS[0], LENGTHS[-1])
        )
        yield Claim(
            text,
            are_near_nominal(large),
            f"For the orders two and three, its sizes at 5% are {listed(small)} at"
            f" T = {LENGTHS[0]}, and {listed(large)} at T = {LENGTHS[-1]:,}.",
            threshold=f"the last two are {NEAR_NOMINAL}",
        )


def _power_claims(ours: Computed) -> Iterator[Claim]:
    """The conclusions of Section 4: on the distant lag, and on Dickey-Fuller."""
    rows = ours.rows("4a")
    tests = ["".join(parts) for parts in product(("rho", "tau"), TRENDS)]

    def wins(read: Callable[[str, str, str], float], pairs: list[tuple[str, str]]) -> int:
        return sum(
            read("4a", row, f"stat={first}") > read("4a", row, f"stat={second}") + _CLEAR_GAP
            for row, (first, second) in product(rows, pairs)
        )

    pairs = [(f"{test}_Nm", f"{test}_N") for test in tests]
    better, worse = wins(ours.stated, pairs), wins(ours.stated, [pair[::-1] for pair in pairs])
    yield Claim(
        "A distant extra lag raises power.",
        better > 3 * worse,
        f"At 5% the modified test leads by more than {_CLEAR_GAP} in {better} of"
        f" {len(rows) * len(pairs)} comparisons, and trails in {worse}.",
        threshold="it leads over three times as often as it trails",
        rests_on_print=True,
    )
    pairs = [(test + kind, test) for test in tests for kind in EXTRA_LAGS]
    with_trend = [pair for pair in pairs if pair[1].endswith("_tau")]
    ahead, total = wins(ours.stated, pairs), len(rows) * len(pairs)
    yield Claim(
        "The normal tests are less powerful than the Dickey-Fuller tests.",
        ahead < 0.05 * total,
        f"As stated, a normal test leads in {ahead} of {total} comparisons at 5%. In the trend"
        f" columns it leads in {wins(ours.stated, with_trend)} from a start on the trend, but"
        f" in {wins(ours.reading, with_trend)} from the distant start that the print has.",
        threshold="a normal test leads in fewer than 5% of the comparisons",
        rests_on_print=True,
    )


def claims(ours: Computed) -> Iterator[Claim]:
    yield from _size_claims(ours)
    yield from _power_claims(ours)
    yield from _higher_order_claims(ours)
