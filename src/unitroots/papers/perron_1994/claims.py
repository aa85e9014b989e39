"""The paper's conclusions, tried on our numbers."""

from collections.abc import Iterator
from functools import partial

from unitroots.cells import Claim, Computed, key
from unitroots.papers.perron_1994.labels import SERIES

# What Sections 7 and 8 conclude: (a unit root is rejected, the year of the break). Section 7 rests
# on Table 10 and speaks of p-values up to 0.11; Section 8 rests on Table 11.
_CONCLUSIONS = {
    ("10", 0.115): {
        "usa": (True, 1969),
        "canada": (True, 1977),
        "japan": (True, 1971),
        "france": (True, 1974),
        "germany": (True, 1973),
        "italy": (False, 1973),
        "uk": (True, 1973),
    },
    ("11", 0.105): {
        "real_pc_gnp_fs": (True, 1928),
        "m2": (True, 1929),
        "nominal_consumption": (True, 1928),
        "real_consumption": (True, 1929),
        "nominal_pc_consumption": (True, 1928),
        "real_pc_consumption": (False, 1928),
        "consumption_price_index": (False, 1919),
        "population": (False, 1923),
    },
}
_GROUPS = {
    "10": "Post-war real output (Table 10, t-sig)",
    "11": "Further US series (Table 11, t-sig)",
}
_NEAR_YEARS = 2


def _series_claim(
    ours: Computed, table: str, level: float, name: str, rejects: bool, year: int
) -> Claim:
    """Whether we reach Perron's conclusion on one series: the same decision and a near date."""
    decision = "rejected" if rejects else "not rejected"
    text = f"A unit root is {decision} at about 10%, with a break near {year}."
    claim = partial(Claim, text, series=SERIES[name], group=_GROUPS[table])
    row = key(series=name, lag="tsig")
    cell = ours.cells[table, row, "stat=p_tsig"]
    date = ours.cells[table, key(series=name) if table == "10" else row, "stat=Tb"].reading
    if cell.reading is None or date is None:
        return claim(None, "No data in this run.")
    p_value = cell.reading.number
    same = (p_value < level) == rejects and abs(int(str(date.value)[:4]) - year) <= _NEAR_YEARS
    shown = "p < 0.001" if p_value < 0.001 else f"p = {p_value:.3f}"
    evidence = f"{shown}, break after {date.value}"
    if cell.status:
        return claim(None, f"{evidence}, on a substitute.", same_on_substitute=same)
    return claim(same, f"{evidence}, on the paper's data.")


def _series_claims(ours: Computed) -> Iterator[Claim]:
    for (table, level), conclusions in _CONCLUSIONS.items():
        for name, (rejects, year) in conclusions.items():
            yield _series_claim(ours, table, level, name, rejects, year)


def _p_values(ours: Computed, table: str, names: list[str], lag: str = "tsig") -> list[float]:
    return [ours.reading(table, key(series=name, lag=lag), f"stat=p_{lag}") for name in names]


def claims(ours: Computed) -> Iterator[Claim]:
    """Five general conclusions of the paper, then one for each series of Sections 7 and 8."""
    rejected = _p_values(ours, "6", ["real_gnp", "nominal_gnp", "industrial_production", "wages"])
    yield Claim(
        "With the break date searched for, real and nominal GNP, industrial production and wages"
        " still reject a unit root at 5%.",
        max(rejected) < 0.05,
        f"Their largest t-sig p-value in Table 6 is {max(rejected):.3f}.",
    )
    kept = _p_values(ours, "6", ["gnp_deflator", "cpi", "velocity", "interest_rate"])
    yield Claim(
        "Prices, velocity and the interest rate do not reject a unit root.",
        min(kept) > 0.10,
        f"Their smallest t-sig p-value in Table 6 is {min(kept):.2f}.",
    )
    row, pair = "series={};lag=fsig", ("real_pc_gnp", "money_stock")
    as_run = _p_values(ours, "7", list(pair), "fsig")
    valid = [ours.stated("7", row.format(name), "stat=p_fsig") for name in pair]
    yield Claim(
        "With a fall imposed and lags chosen by F tests, real GNP per head and the money stock"
        " reject at 10%.",
        max(valid) < 0.10,
        f"The p-values are {as_run[0]:.3f} and {as_run[1]:.3f} with the rule as it was run, and"
        f" {valid[0]:.3f} and {valid[1]:.3f} with a valid F test.",
    )
    design = "alpha=1.0;gamma=1.0"
    two_step, one_step = ours.reading("4", "exp=1;k=4", design), ours.reading("5", "exp=1", design)
    yield Claim(
        "A change in slope under the null leaves the size of the two-step test intact, but not that"
        " of the one-step regression.",
        two_step < 0.075 and one_step > 0.15,
        f"With a change of one standard deviation the sizes are {two_step:.3f} and {one_step:.3f}.",
    )
    cell = "exp=1;k=tsig", "alpha=0.8;gamma=0.5"
    signed, unsigned = ours.reading("power_3b", *cell), ours.reading("4", *cell)
    yield Claim(
        "Imposing the sign of the break raises power.",
        signed > unsigned,
        f"In Model 3 with t-sig, independent errors and a slope change of 0.5, power goes from"
        f" {unsigned:.2f} to {signed:.2f}.",
    )
    yield from _series_claims(ours)
