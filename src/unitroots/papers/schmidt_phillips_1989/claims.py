"""The paper's conclusions, tried on our numbers."""

from collections.abc import Iterator

from unitroots.cells import Claim, Computed
from unitroots.papers.schmidt_phillips_1989.power import PowerDesign, row_key


def claims(ours: Computed) -> Iterator[Claim]:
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
    )
    large = [-lead(start) for start in (-10, -5, 5, 10)]
    yield Claim(
        "From five standard deviations on, the ranking is reversed.",
        min(large) > 0,
        f"They then trail by {min(large):.3f} to {max(large):.3f}; at ten their power is"
        f" {power('rho_sp', 10):.3f}, against a size of 0.05.",
    )
    yield Claim(
        "Dickey-Fuller tests without a trend term fail once the data have even a slight trend.",
        power("rho_mu", drift=0.1) < 0.05 < power("rho_sp") < power("rho_mu"),
        f"A drift of 0.1 standard deviations takes the power of ρ_{{μ}} from {power('rho_mu'):.3f}"
        f" to {power('rho_mu', drift=0.1):.3f}.",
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
    )
