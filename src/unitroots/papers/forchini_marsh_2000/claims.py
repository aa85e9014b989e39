"""The paper's conclusions, tried on the correct values of its stated designs."""

import math
from collections.abc import Iterator
from itertools import product

from unitroots.cells import Claim, Computed, key, key_parts, level_key
from unitroots.papers.forchini_marsh_2000.approximations import ERROR_LENGTHS, ERROR_LEVELS
from unitroots.papers.forchini_marsh_2000.design import LENGTHS


def claims(ours: Computed) -> Iterator[Claim]:
    """Six conclusions of the paper: four on power, and two on the saddlepoint."""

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
    )
    lead = gaps("12", "BN", "SB")
    yield Claim(
        "They have a small, consistent advantage over the Sargan-Bhargava test.",
        min(lead) > -0.001,
        f"The difference in power runs from {min(lead):.4f} to {max(lead):.4f}.",
    )
    over_df = gaps("34", "BN;c=1", "DF")
    yield Claim(
        "In the dynamic models BNM consistently beats the Dickey-Fuller test.",
        min(over_df) > 0,
        f"It leads in {sum(gap > 0 for gap in over_df)} of {len(over_df)} designs; the difference"
        f" runs from {min(over_df):.3f} to {max(over_df):.3f}.",
    )
    over_be = gaps("34", "BN;c=1", "BE;c=1")
    yield Claim(
        "In the dynamic models BNM also beats BEPO.",
        sum(gap > 0 for gap in over_be) > 0.75 * len(over_be),
        f"It leads in {sum(gap > 0 for gap in over_be)} of {len(over_be)} designs with c = 1; the"
        f" difference runs from {min(over_be):.3f} to {max(over_be):.3f}.",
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
    )
    fewest, most = ERROR_LENGTHS[0], ERROR_LENGTHS[-1]
    columns = [key(alpha=level_key(level)) for level in ERROR_LEVELS]
    first, last = (
        max(abs(ours.stated("saddlepoint_error", key(N=length), column)) for column in columns)
        for length in (fewest, most)
    )
    yield Claim(
        "The error of that approximation is of order 1/N.",
        # Anything faster than 1 / sqrt(N) gets the benefit of the doubt.
        last < first * math.sqrt(fewest / most),
        f"At the unit root it is {first:.4f} at N = {fewest} and {last:.4f} at N = {most}.",
    )
