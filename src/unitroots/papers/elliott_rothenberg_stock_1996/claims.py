"""The paper's conclusions, tried on our numbers."""

from collections.abc import Callable, Iterator
from itertools import product
from statistics import fmean

from unitroots.cells import Claim, Computed, key, key_parts
from unitroots.papers.elliott_rothenberg_stock_1996.design import (
    LEVEL,
    ROOTS,
    TABLES,
    TESTS,
    row_key,
)

_TEST_NAMES = {"PT": "P_{T}", "DFGLS": "DF-GLS", "DF": "Dickey-Fuller"}
_ESTIMATOR_NAMES = {"AR8": "AR(8)", "ARBIC": "AR(BIC)", "SC12": "SC(12)", "SCauto": "SC(auto)"}
_RECOMMENDED = ("DFGLS", "ARBIC")


def _simulated_columns(ours: Computed) -> list[str]:
    first_row = "ii", row_key("DF", "ARBIC", 1)
    columns = [column for table, row, column in ours.cells if (table, row) == first_row]
    return [column for column in columns if column != "model=asymptotic"]


def _limit_claims(ours: Computed) -> Iterator[Claim]:
    """The conclusions of Section 4."""
    for test, name in (("DFGLS", "DF-GLS"), ("PT", "P_{T}")):
        row = f"quantity=max_gap_to_envelope;test={test}"
        gaps = [ours.stated("text", row, f"case={case}") for case in ("mu", "tau")]
        yield Claim(
            f"In the limit {name} is within 0.01 of the power envelope at levels from 1% to 10%.",
            max(gaps) < 0.01,
            f"The largest gap is {gaps[0]:.3f} with a constant and {gaps[1]:.3f} with a trend.",
            threshold="both are below 0.01",
        )
    ratio = ours.stated("text", "quantity=pitman_are;test=DF_t", "case=mu")
    yield Claim(
        "With a constant, the Dickey-Fuller t test wastes almost half of the sample.",
        0.4 < 1 - 1 / ratio < 0.5,
        f"It needs {ratio:.2f} times the observations to reach power one half.",
        threshold="the share wasted is between 0.4 and 0.5",
        rests_on_print=True,
    )


def _small_sample_claims(ours: Computed) -> Iterator[Claim]:
    """The conclusions of Section 5 on Dickey-Fuller, on the variance, and on the start."""
    fixed_start = [column for column in _simulated_columns(ours) if "stationary" not in column]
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
        threshold="it leads in at least 90% of them as stated",
        rests_on_print=True,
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
        threshold="the first is less than half of the second",
        rests_on_print=True,
    )
    row = row_key("DFGLS", "ARBIC", 0.9)
    fixed, drawn = (
        ours.stated("ii", row, f"model={name};theta=0.0") for name in ("ma", "stationary_ma")
    )
    yield Claim(
        "The GLS tests lose much of their power when the series starts from its stationary law.",
        drawn < 0.85 * fixed,
        f"At α = 0.9 with a constant, DF-GLS falls from {fixed:.2f} to {drawn:.2f}.",
        threshold="it loses more than 15% of its power",
        rests_on_print=True,
    )


def _lag_claims(ours: Computed) -> Iterator[Claim]:
    """The conclusions of Section 5 on the choice of lags."""
    gains = [
        ours.stated(table, row_key(test, "ARBIC", root), column)
        - ours.stated(table, row_key(test, "AR8", root), column)
        for table, test, root, column in product(
            TABLES, ("PT", "DFGLS"), ROOTS[1:], _simulated_columns(ours)
        )
    ]
    ahead = sum(gain > 0 for gain in gains)
    yield Claim(
        "Lags chosen by BIC give more size-adjusted power than eight fixed lags.",
        ahead > 0.75 * len(gains),
        f"As stated they do in {ahead} of {len(gains)} comparisons, by {fmean(gains):.3f} on"
        " average.",
        threshold="they do in over three quarters",
        rests_on_print=True,
    )

    def gains_over_bic(estimator: str, case: str = "", test: str = "") -> list[float]:
        """What an estimator gains in power, in all cells or in those of one case and test."""
        found = []
        for table, row, column in ours.cells:
            parts = key_parts(row)
            if table != "lag_rules" or parts["est"] != estimator:
                continue
            if not case or (parts["case"], parts["stat"]) == (case, test):
                with_bic = ours.stated(table, key(**parts | {"est": "ARBIC"}), column)
                found.append(ours.stated(table, row, column) - with_bic)
        return found

    four = gains_over_bic("AR4")
    # Many of these differences are within our noise, so a count of wins would turn on the seed.
    yield Claim(
        "On the whole they also give more than four fixed lags.",
        fmean(four) < 0,
        f"Over {len(four)} comparisons with MA(1) errors they gain {-fmean(four):+.3f} on average."
        f" The gain runs from {-max(four):+.3f} to {-min(four):+.3f}.",
        threshold="the average gain is positive",
    )
    overall = fmean(gains_over_bic("ARSEQ"))
    with_trend = fmean(gains_over_bic("ARSEQ", "tau", "DFGLS"))
    yield Claim(
        "Sequential tests for the lags bring no general improvement on BIC.",
        overall < 0.01,
        f"In our reading of them they change power by {overall:+.3f} on average, and by"
        f" {with_trend:+.3f} for DF-GLS with a trend, where the paper saw a gain.",
        threshold="the average gain is below 0.01",
    )


def _recommendation(ours: Computed) -> Claim:
    """The conclusion of Section 6. It does not say how size and power are to be weighed."""
    places = list(product(TABLES, _simulated_columns(ours)))
    powers, distortions = {}, {}
    for test in TESTS:
        powers[test] = fmean(
            ours.stated(table, row_key(*test, root), column)
            for (table, column), root in product(places, ROOTS[1:])
        )
        distortions[test] = fmean(
            abs(ours.stated(table, row_key(*test, 1), column) - LEVEL) for table, column in places
        )
    scores = {test: powers[test] - distortions[test] for test in TESTS}
    rival = max((test for test in TESTS if test != _RECOMMENDED), key=scores.__getitem__)
    holds: bool | None = None
    if scores[_RECOMMENDED] > scores[rival]:
        holds = True
    elif any(
        powers[test] > powers[_RECOMMENDED] and distortions[test] < distortions[_RECOMMENDED]
        for test in TESTS
    ):
        holds = False
    return Claim(
        "DF-GLS with lags chosen from the data is the best test overall, in size and power.",
        holds,
        f"Over the stated designs of Tables II and III, with BIC its mean size-adjusted power is"
        f" {powers[_RECOMMENDED]:.3f} and its size is off by {distortions[_RECOMMENDED]:.3f} on"
        f" average. The best of the rest, {_TEST_NAMES[rival[0]]} with"
        f" {_ESTIMATOR_NAMES[rival[1]]}, has {powers[rival]:.3f} and {distortions[rival]:.3f}.",
        threshold="it has the highest mean power less mean error in size, and to fail if another"
        " test is better in both. Between those it turns on weights that the paper does not give",
        rests_on_print=True,
    )


def claims(ours: Computed) -> Iterator[Claim]:
    yield from _limit_claims(ours)
    yield from _small_sample_claims(ours)
    yield from _lag_claims(ours)
    yield _recommendation(ours)
