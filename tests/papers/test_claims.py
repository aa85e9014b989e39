"""Each paper's claims on made-up numbers: all hold in one world, and each change breaks one."""

from itertools import product

import pytest

from unitroots.cells import Cell, ClaimOutcome, Computed, Estimate
from unitroots.pipeline.manifests import load_paper, paper_names

SP, YAMAMOTO, FM = "schmidt_phillips_1989", "yamamoto_1993", "forchini_marsh_2000"
ERS, PERRON = "elliott_rothenberg_stock_1996", "perron_1994"
# What Perron concludes for each series: whether a unit root is rejected, and the break.
OUTPUT = {
    "usa": (True, 1969),
    "canada": (True, 1977),
    "japan": (True, 1971),
    "france": (True, 1974),
    "germany": (True, 1973),
    "italy": (False, 1973),
    "uk": (True, 1973),
}
HISTORY = {
    "real_pc_gnp_fs": (True, 1928),
    "m2": (True, 1929),
    "nominal_consumption": (True, 1928),
    "real_consumption": (True, 1929),
    "nominal_pc_consumption": (True, 1928),
    "real_pc_consumption": (False, 1928),
    "consumption_price_index": (False, 1919),
    "population": (False, 1923),
}
REJECTING = ("real_gnp", "nominal_gnp", "industrial_production", "wages")
KEEPING = ("gnp_deflator", "cpi", "velocity", "interest_rate")


def block(tables, rows, columns, value):
    """Keys are separated by spaces. A value is a number, or a pair (stated, inferred)."""
    return dict.fromkeys(product(tables.split(), rows.split(), columns.split()), value)


def each(pattern, *values):
    return " ".join(pattern.format(value) for value in values)


def starts(*values):
    return each("exp=2a;T=100;beta=0.9;xi=0;x0={}", *values).replace("0.9;", "0.90;")


DRIFTING = "exp=3a;T=100;beta=0.90;xi=0.10;x0=0"
SP_TESTS = each("test={}", "rho_sp", "tau_sp", "rho_tau", "tau_tau", "rho_mu")
NORMAL = [f"{form}{trend}" for form in ("rho", "tau") for trend in ("", "_mu", "_tau")]
FIVE_PER_CENT = "level=0.05;tail=one_sided"
ROOTS = each("alpha={}", "0.95", "0.90", "0.80", "0.70").split()
ERS_COLUMNS = "model=ma;theta=0.0 model=ma;theta=0.5"


def at_both_sizes(test):
    return each("N={};test=" + test, 30, 50)


def bic_rows(test, roots=ROOTS):
    return each(f"stat={test};est=ARBIC;{{}}", *roots)


def series_rows(lag, *names):
    return each("series={};lag=" + lag, *names)


def series_cells(table, name, p_value, year):
    row, date = f"series={name};lag=tsig", f"{year}Q2" if table == "10" else str(year)
    date_row = f"series={name}" if table == "10" else row
    return {(table, row, "stat=p_tsig"): p_value, (table, date_row, "stat=Tb"): date}


SERIES = [
    (table, name, *conclusion)
    for table, conclusions in (("10", OUTPUT), ("11", HISTORY))
    for name, conclusion in conclusions.items()
]
WORLDS = {
    SP: block("2", starts(-10, -5, -2, -1, 0, 1, 2, 5, 10), SP_TESTS, 0.2)
    | block("2", starts(-2, -1, 0, 1, 2), "test=rho_sp test=tau_sp", 0.25)
    | block("2", starts(-10, -5, 5, 10), "test=rho_sp test=tau_sp", 0.1)
    | block("2", starts(0), "test=rho_mu", 0.45)
    | block("3", DRIFTING, SP_TESTS, 0.01)
    | block("4", "any", SP_TESTS, 0.5),
    YAMAMOTO: block("2b", each("stat=tau{}_N;T=500", "", "_mu", "_tau"), FIVE_PER_CENT, 0.06)
    | block("4a", "a b", each("stat={}", *NORMAL), 0.6)
    | block("4a", "a b", each("stat={}_Nm", *NORMAL), 0.4)
    | block("4a", "a b", each("stat={}_N", *NORMAL), 0.2),
    FM: block("1 2", "a b", at_both_sizes("PE"), 0.305)
    | block("1 2", "a b", at_both_sizes("BN"), 0.3)
    | block("1 2", "a b", at_both_sizes("SB"), 0.29)
    | block("3 4", "a b", at_both_sizes("BN;c=1"), 0.5)
    | block("3 4", "a b", f"{at_both_sizes('BE;c=1')} {at_both_sizes('DF')}", 0.4)
    | block("5 6 7 8", "alpha=0.40", "any", 0.41)
    | block("saddlepoint_error", "N=20", "alpha=0.05 alpha=0.40", 0.016)
    | block("saddlepoint_error", "N=160", "alpha=0.05 alpha=0.40", 0.002),
    ERS: block(
        "text",
        each("quantity=max_gap_to_envelope;test={}", "PT", "DFGLS"),
        "case=mu case=tau",
        0.009,
    )
    | block("text", "quantity=pitman_are;test=DF_t", "case=mu", 1.9)
    | block("ii iii", bic_rows("DF", ["alpha=1.00", *ROOTS]), ERS_COLUMNS, 0.3)
    | block("ii iii", bic_rows("DFGLS"), ERS_COLUMNS, 0.5)
    | block(
        "ii", bic_rows("DF", ["alpha=1.00"]), "model=asymptotic model=stationary_ma;theta=0.0", 0.05
    )
    | block("ii", bic_rows("DFGLS", ["alpha=0.90"]), "model=stationary_ma;theta=0.0", 0.35)
    | block("ii", "stat=PT;est=ARBIC;alpha=1.00", "model=ma;theta=0.5", 0.1)
    | block("ii", "stat=PT;est=SC12;alpha=1.00", "model=ma;theta=0.5", 0.4),
    PERRON: block("6", series_rows("tsig", *REJECTING), "stat=p_tsig", 0.04)
    | block("6", series_rows("tsig", *KEEPING), "stat=p_tsig", 0.12)
    | block("7", series_rows("fsig", "real_pc_gnp", "money_stock"), "stat=p_fsig", 0.09)
    | block("4", "exp=1;k=4", "alpha=1.0;gamma=1.0", 0.05)
    | block("5", "exp=1", "alpha=1.0;gamma=1.0", 0.3)
    | block("4", "exp=1;k=tsig", "alpha=0.8;gamma=0.5", 0.25)
    | block("power_3b", "exp=1;k=tsig", "alpha=0.8;gamma=0.5", 0.35)
    | {
        place: value
        for table, name, rejects, year in SERIES
        for place, value in series_cells(table, name, 0.10 if rejects else 0.12, year).items()
    },
}
GAP = "quantity=max_gap_to_envelope;test="
# The paper, words of the one claim that must then fail, and the change.
BREAKS = [
    *((SP, "within two", block("2", starts(x), "test=tau_tau", 0.26)) for x in (-2, 0, 2)),
    (SP, "within two", block("2", starts(1), "test=rho_tau", 0.26)),
    *((SP, "reversed", block("2", starts(x), "test=rho_sp test=tau_sp", 0.21)) for x in (-5, 10)),
    (SP, "slight trend", block("3", DRIFTING, "test=rho_mu", 0.06)),
    (SP, "slight trend", block("2", starts(0), "test=rho_mu", 0.24)),
    *((SP, "same power", block("4", "any", "test=tau_sp", (power, 0.5))) for power in (0.47, 0.53)),
    *(
        (
            YAMAMOTO,
            "nominal size",
            block("2b", f"stat=tau{trend}_N;T=500", FIVE_PER_CENT, (size, 0.05)),
        )
        for trend, size in (("", 0.08), ("_tau", 0.08), ("_mu", 0.02))
    ),
    (YAMAMOTO, "distant", block("4a", "a", each("stat={}_N", *NORMAL[:3]), (0.5, 0.2))),
    (YAMAMOTO, "distant", block("4a", "a b", each("stat={}_N", *NORMAL), 0.395)),
    (YAMAMOTO, "less powerful", block("4a", "a", "stat=rho_tau", (0.1, 0.6))),
    *((FM, "envelope", block(table, "b", "N=50;test=PE", (0.312, 0.3))) for table in "12"),
    (FM, "Sargan", block("2", "a", "N=30;test=SB", 0.302)),
    *((FM, "Dickey", block(table, "b", "N=30;test=DF", (0.51, 0.4))) for table in "34"),
    (FM, "beats BEPO", block("3", "a", at_both_sizes("BE;c=1"), (0.51, 0.4))),
    *(
        (FM, "close to", block(table, "alpha=0.40", "any", p))
        for table, p in (("5", 0.43), ("8", 0.37))
    ),
    (FM, "1/N", block("saddlepoint_error", "N=160", "alpha=0.40", -0.01)),
    (ERS, "limit DF-GLS", block("text", f"{GAP}DFGLS", "case=tau", 0.011)),
    (ERS, "limit P_{T}", block("text", f"{GAP}PT", "case=mu", 0.011)),
    *(
        (ERS, "wastes", block("text", "quantity=pitman_are;test=DF_t", "case=mu", r))
        for r in (1.6, 2.1)
    ),
    (ERS, "almost every", block("iii", bic_rows("DFGLS", ROOTS[:1]), ERS_COLUMNS, (0.2, 0.5))),
    (
        ERS,
        "far better",
        block("ii", "stat=PT;est=SC12;alpha=1.00", "model=ma;theta=0.5", (0.19, 0.4)),
    ),
    (
        ERS,
        "stationary law",
        block("ii", bic_rows("DFGLS", ROOTS[1:2]), "model=ma;theta=0.0", (0.4, 0.6)),
    ),
    *(
        (PERRON, "still reject", block("6", series_rows("tsig", n), "stat=p_tsig", 0.06))
        for n in REJECTING
    ),
    *(
        (PERRON, "do not reject", block("6", series_rows("tsig", n), "stat=p_tsig", 0.09))
        for n in KEEPING
    ),
    (
        PERRON,
        "F tests",
        block("7", series_rows("fsig", "money_stock"), "stat=p_fsig", (0.11, 0.07)),
    ),
    (PERRON, "two-step", block("4", "exp=1;k=4", "alpha=1.0;gamma=1.0", 0.08)),
    (PERRON, "two-step", block("5", "exp=1", "alpha=1.0;gamma=1.0", 0.1)),
    (PERRON, "sign of", block("power_3b", "exp=1;k=tsig", "alpha=0.8;gamma=0.5", 0.24)),
]
# Changes that leave every claim standing.
HARMLESS = [
    (YAMAMOTO, block("4a", "a b", "stat=rho_tau stat=tau_tau", (0.6, 0.1))),
    (YAMAMOTO, block("4a", "a", "stat=rho_N stat=tau_N", 0.5)),
    (FM, block("3", "a", "N=30;test=BE;c=1", 0.51)),
    (ERS, block("iii", bic_rows("DFGLS", ROOTS[:1]), "model=ma;theta=0.5", 0.2)),
    (PERRON, block("7", series_rows("fsig", "money_stock"), "stat=p_fsig", (0.09, 0.2))),
]


def claims(paper, changes=None, status=""):
    def cell(place, value):
        label = status if place in changes else ""
        readings = value if isinstance(value, tuple) else (value,)
        estimates = [None] if label == "no_data" else map(Estimate, readings)
        return Cell(*place, *estimates, status=label)

    changes = changes or {}
    world = WORLDS[paper] | changes
    return list(load_paper(paper).claims(Computed(cell(*item) for item in world.items())))


@pytest.mark.parametrize(("paper", "changes"), [*((name, {}) for name in paper_names()), *HARMLESS])
def test_every_claim_can_hold(paper, changes):
    assert {claim.outcome for claim in claims(paper, changes)} == {ClaimOutcome.HOLDS}


@pytest.mark.parametrize(("paper", "words", "changes"), BREAKS)
def test_a_change_breaks_its_own_claim_and_no_other(paper, words, changes):
    [broken] = [
        claim for claim in claims(paper, changes) if claim.outcome is not ClaimOutcome.HOLDS
    ]
    assert words in broken.claim and broken.outcome == "does not hold"


@pytest.mark.parametrize("paper", paper_names())
def test_no_claim_lacks_a_change_that_breaks_it(paper):
    tried = [words for name, words, _ in BREAKS if name == paper]
    assert all(claim.series or any(w in claim.claim for w in tried) for claim in claims(paper))


@pytest.mark.parametrize(
    ("paper", "words"),
    [
        (SP, "lead by 0.050 to 0.050"),
        (SP, "trail by 0.100 to 0.100"),
        (SP, "from 0.450 to 0.010"),
        (YAMAMOTO, "in 12 of 12 comparisons, and trails in 0"),
        (YAMAMOTO, "leads in 0 of 24"),
        (FM, "fall short by up to 0.005"),
        (FM, "leads in 8 of 8 designs;"),
        (FM, "0.0160 at N = 20 and 0.0020 at N = 160"),
        (ERS, "leads in 16 of 16"),
        (ERS, "sizes are 0.10 and 0.40"),
        (ERS, "falls from 0.50 to 0.35"),
        (PERRON, "sizes are 0.050 and 0.300"),
        (PERRON, "from 0.25 to 0.35"),
    ],
)
def test_the_evidence_gives_the_numbers_the_right_way_round(paper, words):
    assert any(words in claim.evidence for claim in claims(paper))


@pytest.mark.parametrize(("table", "name", "rejects", "year"), SERIES)
@pytest.mark.parametrize(
    ("status", "same", "other"),
    [
        ("", "holds", "does not hold"),
        ("substitute_data", "same conclusion", "differs on this substitute"),
        ("no_data", "cannot tell", "cannot tell"),
    ],
)
def test_only_the_papers_own_data_can_contradict_it(
    table, name, rejects, year, status, same, other
):
    index = [entry[1] for entry in SERIES].index(name)

    def claim(p_value, shift):
        found = claims(PERRON, series_cells(table, name, p_value, year + shift), status)
        return [each for each in found if each.series][index]

    right, wrong = (0.10, 0.12) if rejects else (0.12, 0.10)
    assert [claim(right, shift).outcome for shift in (-3, -2, 2, 3)] == [other, same, same, other]
    contrary = claim(wrong, 0)
    assert contrary.outcome == other and (contrary.holds is None) == bool(status)
    assert ("not rejected" not in contrary.claim) == rejects and f"near {year}" in contrary.claim
    assert f"Table {table}" in contrary.group
