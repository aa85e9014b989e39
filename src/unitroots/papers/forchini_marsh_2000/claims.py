"""The paper's conclusions, tried on the correct values of its stated designs."""

import math
from collections.abc import Iterator
from itertools import product
from statistics import fmean

from unitroots.cells import Claim, Computed, key, key_parts, level_key
from unitroots.papers.forchini_marsh_2000.approximations import ERROR_LENGTHS, ERROR_LEVELS
from unitroots.papers.forchini_marsh_2000.design import LENGTHS


def claims(ours: Computed) -> Iterator[Claim]:
    """The conclusions of Section 6 on power, and those on the saddlepoint."""

    def gaps(tables: str, first: str, second: str) -> list[float]:
        return [
            ours.stated(table, row, key(N=length, test=first))
            - ours.stated(table, row, key(N=length, test=second))
            for table, row, length in product(tables, ours.rows("1"), LENGTHS)
        ]

    shortfall = max(gaps("12", "PE", "BN"))
    yield Claim(
        "With autoregressive errors, BNM and BEPO stay within 0.01 of the power envelope.",
        shortfall < 0.01,
        f"They are one test in these designs, and fall short by up to {shortfall:.3f}.",
        threshold="they never fall short by 0.01",
        rests_on_print=True,
    )
    lead = gaps("12", "BN", "SB")
    yield Claim(
        "They have a small, consistent advantage over the Sargan-Bhargava test.",
        min(lead) > -0.001,
        f"The difference in power runs from {min(lead):.4f} to {max(lead):.4f}.",
        threshold="it is never below -0.001",
        rests_on_print=True,
    )
    over_df = gaps("34", "BN;c=1", "DF")
    yield Claim(
        "In the dynamic models BNM consistently beats the Dickey-Fuller test.",
        min(over_df) > 0,
        f"It leads in {sum(gap > 0 for gap in over_df)} of {len(over_df)} designs; the difference"
        f" runs from {min(over_df):.3f} to {max(over_df):.3f}.",
        threshold="it leads in every design",
        rests_on_print=True,
    )
    over_be = gaps("34", "BN;c=1", "BE;c=1")
    yield Claim(
        "In the dynamic models BNM also beats BEPO.",
        sum(gap > 0 for gap in over_be) > 0.75 * len(over_be),
        f"It leads in {sum(gap > 0 for gap in over_be)} of {len(over_be)} designs with c = 1; the"
        f" difference runs from {min(over_be):.3f} to {max(over_be):.3f}.",
        threshold="it leads in over three quarters of them",
        rests_on_print=True,
    )
    by_weight = [
        abs(gap) for test in ("BN", "BE") for gap in gaps("34", f"{test};c=1", f"{test};c=0.01")
    ]
    yield Claim(
        "The choice of c has little impact on power.",
        max(by_weight) < 0.05,
        f"Between c = 1 and c = 0.01 the power of BNM or BEPO differs by {fmean(by_weight):.3f} on"
        f" average, and by at most {max(by_weight):.3f}.",
        threshold="it never differs by 0.05",
        rests_on_print=True,
    )
    gains = [
        ours.stated(dynamic, row, key(N=length, test="BN;c=1"))
        - ours.stated(static, row, key(N=length, test="BN"))
        for (dynamic, static), row, length in product(
            (("3", "1"), ("4", "2")), ours.rows("1"), LENGTHS
        )
    ]
    higher = sum(gain > 0 for gain in gains)
    yield Claim(
        "Tests have more power in the dynamic models than with autoregressive errors.",
        higher > 0.75 * len(gains),
        f"With the same regressors, BNM has more in {higher} of {len(gains)} designs; the"
        f" difference runs from {min(gains):.3f} to {max(gains):.3f}.",
        threshold="it has more in over three quarters of them",
        rests_on_print=True,
    )
    errors = [
        abs(ours.stated(table, row, column) - float(key_parts(row)["alpha"]))
        for table, row, column in ours.cells
        if table in ("5", "6", "7", "8")
    ]
    yield Claim(
        "The saddlepoint approximation is close to the true distribution.",
        max(errors) < 0.02,
        f"Its largest error on the designs of Tables 5-8 is {max(errors):.3f}.",
        threshold="that is below 0.02",
    )
    fewest, most = ERROR_LENGTHS[0], ERROR_LENGTHS[-1]
    columns = [key(alpha=level_key(level)) for level in ERROR_LEVELS]
    first, last = (
        max(abs(ours.stated("saddlepoint_error", key(N=length), column)) for column in columns)
        for length in (fewest, most)
    )
    yield Claim(
        "The error of that approximation is of order 1/N.",
        last < first * math.sqrt(fewest / most),
        f"At the unit root it is {first:.4f} at N = {fewest} and {last:.4f} at N = {most}.",
        threshold="it falls at least as fast as the root of 1/N",
    )
