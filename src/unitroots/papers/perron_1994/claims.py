"""The paper's conclusions, tried on our numbers. Those here are from its simulations."""

from collections.abc import Iterator
from itertools import product

from unitroots.cells import Claim, Computed, key
from unitroots.papers.perron_1994.data_claims import data_claims
from unitroots.papers.perron_1994.series_claims import series_claims
from unitroots.papers.perron_1994.size_and_power import ERRORS, LEVEL_SHIFTS, SLOPE_CHANGES

# The experiment with a negative moving average, which Section 5 excepts.
_NEGATIVE_MA = 7


def _two_steps(ours: Computed) -> Claim:
    design = "alpha=1.0;gamma=1.0"
    two_step, one_step = ours.reading("4", "exp=1;k=4", design), ours.reading("5", "exp=1", design)
    return Claim(
        "A change in slope under the null leaves the size of the two-step test intact, but not that"
        " of the one-step regression.",
        two_step < 0.075 and one_step > 0.15,
        f"With a change of one standard deviation the sizes are {two_step:.3f} and {one_step:.3f}.",
        threshold="the first is below 0.075 and the second above 0.15",
        rests_on_print=True,
    )


def _chosen_lags(ours: Computed) -> Claim:
    def rate(errors: int, lags: str, root: float) -> float:
        return ours.reading("4", key(exp=errors, k=lags), key(alpha=root, gamma=0.0))

    usual = [errors for errors in ERRORS if errors != _NEGATIVE_MA]
    size = max(rate(errors, "tsig", 1.0) for errors in usual)
    too_short = max(rate(errors, "0", 1.0) for errors in usual)
    ahead = sum(rate(errors, "tsig", 0.8) > rate(errors, "5", 0.8) for errors in usual)
    return Claim(
        "Choosing the lags by t-sig does better than fixing them, except with a negative moving"
        " average.",
        size < 0.10 and ahead == len(usual),
        f"In Table 4 without a break, its size is at most {size:.3f} over the other {len(usual)}"
        f" error processes, against {too_short:.3f} with no lags. It has more power than five fixed"
        f" lags in {ahead} of them. With the negative moving average its size is"
        f" {rate(_NEGATIVE_MA, 'tsig', 1.0):.3f}.",
        threshold="that size is below 0.10 and it has more power in each",
    )


def _imposed_sign(ours: Computed) -> Claim:
    breaks = [("power_1a", "power_1b", key(delta=shift)) for shift in LEVEL_SHIFTS[1:]]
    breaks += [("4", "power_3b", key(gamma=change)) for change in SLOPE_CHANGES[1:]]

    def rates(tables: tuple[str, str], errors: int, column: str) -> list[float]:
        return [ours.reading(table, key(exp=errors, k="tsig"), column) for table in tables]

    def change(tables: tuple[str, str], column: str) -> str:
        return "from {:.3f} to {:.3f}".format(*rates(tables, 1, column))

    powers = [
        rates((free, signed), errors, f"alpha=0.8;{size}")
        for (free, signed, size), errors in product(breaks, ERRORS)
    ]
    higher = sum(signed > free for free, signed in powers)
    model_1, model_3 = ("power_1a", "power_1b"), ("4", "power_3b")
    return Claim(
        "Imposing the sign of the break generally raises power.",
        2 * higher > len(powers),
        f"With t-sig it is higher in {higher} of {len(powers)} designs with a break"
        " (@table(power_1b) against @table(power_1a), and @table(power_3b) against Table 4)."
        " These powers"
        " are not adjusted for size, which can rise too: in Model 3 with independent errors and a"
        f" slope change of 0.5, power goes {change(model_3, 'alpha=0.8;gamma=0.5')} and size"
        f" {change(model_3, 'alpha=1.0;gamma=0.5')}. In Model 1 without a break, power goes"
        f" {change(model_1, 'alpha=0.8;delta=0')}.",
        threshold="it is higher in more than half",
    )


def claims(ours: Computed) -> Iterator[Claim]:
    """The conclusions on data, those of Section 5, and one for each series of Sections 7 and 8."""
    yield from data_claims(ours)
    yield _two_steps(ours)
    yield _chosen_lags(ours)
    yield _imposed_sign(ours)
    yield from series_claims(ours)
