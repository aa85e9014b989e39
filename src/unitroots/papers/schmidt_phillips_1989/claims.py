"""The paper's conclusions, tried on our numbers."""

from collections.abc import Iterator

from unitroots.cells import Claim, Computed, key
from unitroots.papers.schmidt_phillips_1989.corrections import ERRORS, LENGTHS, LEVEL
from unitroots.papers.schmidt_phillips_1989.power import PowerDesign, row_key
from unitroots.papers.wording import NEAR_NOMINAL, are_near_nominal, listed, on_data


def _power_claims(ours: Computed) -> Iterator[Claim]:
    """Four conclusions of the paper on power: the start, the drift, and the two forms."""

    def power(test: str, start: int = 0, drift: float = 0) -> float:
        table, experiment = ("3", "3a") if drift else ("2", "2a")
        return ours.reading(
            table, row_key(experiment, PowerDesign(100, 0.9, drift, start)), f"test={test}"
        )

    def lead(start: int) -> float:
        return power("rho_sp", start) - max(power("rho_tau", start), power("tau_tau", start))

    small = [lead(start) for start in (-2, -1, 0, 1, 2)]
    yield Claim(
        "The new tests beat the Dickey-Fuller trend tests when the series starts within two"
        " standard deviations of its trend.",
        min(small) > 0,
        f"At T = 100 and β = 0.9 they lead by {min(small):.3f} to {max(small):.3f} in power.",
        threshold="they lead at every such start",
        rests_on_print=True,
    )
    large = [-lead(start) for start in (-10, -5, 5, 10)]
    yield Claim(
        "From five standard deviations on, the ranking is reversed.",
        min(large) > 0,
        f"They then trail by {min(large):.3f} to {max(large):.3f}; at ten their power is"
        f" {power('rho_sp', 10):.3f}, against a size of 0.05.",
        threshold="they trail at every such start",
        rests_on_print=True,
    )
    yield Claim(
        "Dickey-Fuller tests without a trend term fail once the data have even a slight trend.",
        power("rho_mu", drift=0.1) < 0.05 < power("rho_sp") < power("rho_mu"),
        f"A drift of 0.1 standard deviations takes the power of ρ_{{μ}} from {power('rho_mu'):.3f}"
        f" to {power('rho_mu', drift=0.1):.3f}.",
        threshold="it then falls from above the new tests' power to below the size",
        rests_on_print=True,
    )
    gaps = [
        abs(ours.stated(table, row, "test=rho_sp") - ours.stated(table, row, "test=tau_sp"))
        for table in "234"
        for row in ours.rows(table)
    ]
    yield Claim(
        "The ρ and τ forms have much the same power.",
        max(gaps) < 0.02,
        f"They are one test. Their rounded critical values leave gaps of at most {max(gaps):.3f}.",
        threshold="every gap is below 0.02",
        rests_on_print=True,
    )


def _correction_claims(ours: Computed) -> Iterator[Claim]:
    """The two results of Section 4, at our largest sample size."""

    def sizes(test: str, length: int = LENGTHS[-1]) -> list[float]:
        rows = [key(errors=errors, T=length) for errors in ERRORS]
        return [ours.stated("corrections", row, key(test=test)) for row in rows]

    found, predicted = sizes("rho_sp"), sizes("predicted")
    yield Claim(
        "Autocorrelated errors scale the limit of ρ by the ratio of their two variances.",
        all(abs(one - other) < 0.03 for one, other in zip(found, predicted, strict=True)),
        f"At T = {LENGTHS[-1]:,}, with one AR(1) and two MA(1) errors, the uncorrected test has the"
        f" sizes {listed(found)}. Eq. (20) predicts {listed(predicted)}.",
        threshold="each size is within 0.03 of its prediction",
    )
    large = sizes("z_rho") + sizes("z_tau")
    small = sizes("z_rho", LENGTHS[0]) + sizes("z_tau", LENGTHS[0])
    nearer = all(
        abs(late - LEVEL) < abs(early - LEVEL) for early, late in zip(small, large, strict=True)
    )
    holds: bool | None = None
    if are_near_nominal(large):
        holds = True
    elif not nearer:
        holds = False
    yield Claim(
        "With the Z corrections, the critical values of Table 1 hold in large samples under"
        " autocorrelated errors.",
        holds,
        f"With those errors the sizes of Z(τ) are {listed(sizes('z_tau', LENGTHS[0]))} at"
        f" T = {LENGTHS[0]}, and {listed(sizes('z_tau'))} at T = {LENGTHS[-1]:,}. The last error is"
        " the negative moving average; a size so far from 0.05 makes a test useless, whatever its"
        " limit. The lags are our choice, and @table(corrections) has Z(ρ) too.",
        threshold=f"each size at T = {LENGTHS[-1]:,} is {NEAR_NOMINAL}, and to fail if one is no"
        f" nearer to 0.05 than at T = {LENGTHS[0]}. Between those, our samples cannot tell",
    )


def _drift_claim(ours: Computed) -> Claim:
    rows = ours.rows("drifts")
    drifts = [ours.stated("drifts", row, "stat=drift") for row in rows]
    inside = sum(0.2 <= round(drift, 2) <= 0.5 for drift in drifts)
    claim = Claim(
        "A standardised drift from 0.2 to 0.5 is the norm in the Nelson-Plosser series.",
        2 * inside > len(drifts),
        f"To two decimals, {inside} of the {len(drifts)} are in that range. They run from"
        f" {min(drifts):.2f} to {max(drifts):.2f}.",
        threshold="more than half are",
    )
    return on_data(claim, any(ours.cells["drifts", row, "stat=drift"].status for row in rows))


def claims(ours: Computed) -> Iterator[Claim]:
    yield from _power_claims(ours)
    yield from _correction_claims(ours)
    yield _drift_claim(ours)
