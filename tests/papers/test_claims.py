"""Each paper's claims on made-up numbers: all hold in one world, and each change breaks one."""

from itertools import product

import pytest

from unitroots.cells import Cell, ClaimOutcome, Computed, Estimate
from unitroots.pipeline.manifests import load_paper, paper_names

SP, YAMAMOTO, FM = "schmidt_phillips_1989", "yamamoto_1993", "forchini_marsh_2000"
ERS, PERRON = "elliott_rothenberg_stock_1996", "perron_1994"
# What Perron concludes for each series: a p-value at which it rejects, one just too large for
# that, and the year of the break if he does reject.
OUTPUT = {
    "usa": (0.114, 0.116, 1969),
    "canada": (0.114, 0.116, 1977),
    "japan": (0.114, 0.116, 1971),
    "france": (0.114, 0.116, 1974),
    "germany": (0.114, 0.116, 1973),
    "italy": (0.114, 0.116, None),
    "uk": (0.114, 0.116, 1973),
}
HISTORY = {
    "real_pc_gnp_fs": (0.034, 0.036, 1928),
    "m2": (0.104, 0.106, None),
    "nominal_consumption": (0.009, 0.011, 1928),
    "real_consumption": (0.009, 0.011, 1929),
    "nominal_pc_consumption": (0.034, 0.036, 1928),
    "real_pc_consumption": (0.104, 0.106, None),
    "consumption_price_index": (0.104, 0.106, None),
    "population": (0.104, 0.106, None),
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
TWO_SIDED = "level=0.05;tail=sum"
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


def after_1929(*limits, names=("cpi", "velocity", "gnp_deflator")):
    return " ".join(f"series={name};kmax={limit}" for name in names for limit in limits)


def with_errors(length, names=("ar", "ma_plus", "ma_minus")):
    return each(f"errors={{}};T={length}", *names)


def lag_rule_rows(estimator):
    return f"case=mu;stat=PT;est={estimator} case=tau;stat=DFGLS;est={estimator}"


def ers_rows(roots, *tests):
    return " ".join(f"stat={test};{root}" for test in tests for root in roots)


def experiments(lags, numbers=range(1, 8)):
    return each("exp={};k=" + lags, *numbers)


SIZE = ["alpha=1.00"]
ERS_TESTS = [f"PT;est={name}" for name in ("AR8", "ARBIC", "SC12", "SCauto")]
ERS_TESTS += ["DFGLS;est=AR8", "DF;est=ARBIC"]
STATIONARY = "model=stationary_ma;theta=0.0"
ALL_COLUMNS = f"{ERS_COLUMNS} {STATIONARY}"
LIMITS = each("kmax={}", 5, 8, 10, 12, 15)
SHIFTS = each("alpha=0.8;delta={}", 0, 2, 5, 10)
SLOPES = each("alpha=0.8;gamma={}", 0.0, 0.1, 0.3, 0.5, 1.0)
SIZES = "alpha=1.0;gamma=0.0 alpha=1.0;gamma=0.5"
MODEL_2 = series_rows("tsig", "stock_prices", "real_wages")
WITH_DUMMY, WITHOUT_DUMMY = "dummy=with;stat=p", "dummy=without;stat=p"
Z_TESTS = "test=z_rho test=z_tau"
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
    | block("4", "any", SP_TESTS, 0.5)
    | block("corrections", with_errors(2000), "test=rho_sp test=predicted", 0.8)
    | block("corrections", with_errors(100), Z_TESTS, 0.3)
    | block("corrections", with_errors(2000), Z_TESTS, 0.06)
    | block("drifts", "a b", "stat=drift", 0.504)
    | block("drifts", "c", "stat=drift", 0.9),
    YAMAMOTO: block(
        "2b", each("stat=tau{}_N;T=500", "", "_mu", "_tau"), f"{FIVE_PER_CENT} {TWO_SIDED}", 0.06
    )
    | block("higher_orders", each("test=normal;p={}", 2, 3), "T=100 T=1000", 0.06)
    | block("higher_orders", each("test=chi_square;p={}", 2, 3), "T=100 T=1000", 0.06)
    | block("4a", "a b", each("stat={}", *NORMAL), 0.6)
    | block("4a", "a b", each("stat={}_Nm", *NORMAL), 0.4)
    | block("4a", "a b", each("stat={}_N", *NORMAL), 0.2),
    FM: block("1 2", "a b", at_both_sizes("PE"), 0.305)
    | block("1 2", "a b", at_both_sizes("BN"), 0.3)
    | block("1 2", "a b", at_both_sizes("SB"), 0.29)
    | block("3 4", "a b", f"{at_both_sizes('BN;c=1')} {at_both_sizes('BN;c=0.01')}", 0.5)
    | block("3 4", "a b", at_both_sizes("BE;c=0.01"), 0.4)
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
    | block("ii iii", ers_rows(SIZE, "DFGLS;est=ARBIC", *ERS_TESTS), ALL_COLUMNS, 0.1)
    | block("ii iii", ers_rows(ROOTS, *ERS_TESTS), ALL_COLUMNS, 0.15)
    | block("ii iii", bic_rows("DF"), ALL_COLUMNS, 0.3)
    | block("ii iii", bic_rows("PT"), ALL_COLUMNS, 0.4)
    | block("ii iii", bic_rows("DFGLS"), ALL_COLUMNS, 0.5)
    | block("ii", bic_rows("DF", SIZE), "model=asymptotic", 0.05)
    | block("ii", bic_rows("DFGLS", ["alpha=0.90"]), STATIONARY, 0.35)
    | block("lag_rules", lag_rule_rows("ARBIC"), "any", 0.5)
    | block("lag_rules", f"{lag_rule_rows('AR4')} {lag_rule_rows('ARSEQ')}", "any", 0.45)
    | block("ii", "stat=PT;est=ARBIC;alpha=1.00", "model=ma;theta=0.5", 0.1)
    | block("ii", "stat=PT;est=SC12;alpha=1.00", "model=ma;theta=0.5", 0.4),
    PERRON: block("6", series_rows("tsig", *REJECTING), "stat=p_tsig", 0.04)
    | block("6", series_rows("tsig", *KEEPING), "stat=p_tsig", 0.12)
    | block("7", series_rows("fsig", "real_pc_gnp", "money_stock"), "stat=p_fsig", 0.09)
    | block("4", "exp=1;k=4", "alpha=1.0;gamma=1.0", 0.05)
    | block("5", "exp=1", "alpha=1.0;gamma=1.0", 0.3)
    | block("6", series_rows("fsig", *REJECTING), "stat=p_fsig", 0.04)
    | block("6", series_rows("tsig", "employment"), "stat=p_tsig", 0.09)
    | block("7", series_rows("tsig", "employment"), "stat=p_tsig", 0.04)
    | block("8a", MODEL_2, "stat=p_tsig", 0.09)
    | block("8b", MODEL_2, "stat=p_tsig_abs", 0.04)
    | block("post_1929", after_1929(5, 10), "stat=p_usual", 0.04)
    | block("by_kmax", "series=cpi series=wages series=velocity", LIMITS, 0.2)
    | block("zivot_andrews", "series=employment;kmax=10 series=real_wages;kmax=5", WITH_DUMMY, 0.09)
    | block("zivot_andrews", "series=real_wages;kmax=10", WITH_DUMMY, 0.2)
    | block(
        "zivot_andrews",
        "series=employment;kmax=10 series=real_wages;kmax=5 series=real_wages;kmax=10",
        WITHOUT_DUMMY,
        0.12,
    )
    | block("one_step", "series=usa;steps=2", "lag=tsig", 0.05)
    | block("one_step", "series=usa;steps=1", "lag=tsig", 0.08)
    | block("one_step", "series=usa;steps=2 series=usa;steps=1", "lag=4", 0.25)
    | block("4", experiments("0"), SIZES, 0.5)
    | block("4 power_3b", experiments("tsig"), SIZES, 0.06)
    | block("4", experiments("5"), SLOPES, 0.2)
    | block("4 power_1a", experiments("tsig"), f"{SLOPES} {SHIFTS}", 0.25)
    | block("power_3b power_1b", experiments("tsig"), f"{SLOPES} {SHIFTS}", 0.35)
    | {
        place: value
        for table, name, low, high, year in SERIES
        for place, value in series_cells(table, name, low if year else high, year or 1950).items()
    },
}
BOTH_BEPO = f"{at_both_sizes('BE;c=1')} {at_both_sizes('BE;c=0.01')}"
GAP = "quantity=max_gap_to_envelope;test="
MORE_POWER = block("ii iii", ers_rows(ROOTS, "PT;est=SCauto"), ALL_COLUMNS, 0.7)
# The paper, words of the one claim that must then fail, and the change.
BREAKS = [
    *((SP, "within two", block("2", starts(x), "test=tau_tau", 0.26)) for x in (-2, 0, 2)),
    (SP, "within two", block("2", starts(1), "test=rho_tau", 0.26)),
    *((SP, "reversed", block("2", starts(x), "test=rho_sp test=tau_sp", 0.21)) for x in (-5, 10)),
    (SP, "slight trend", block("3", DRIFTING, "test=rho_mu", 0.06)),
    (SP, "slight trend", block("2", starts(0), "test=rho_mu", 0.24)),
    *((SP, "same power", block("4", "any", "test=tau_sp", (power, 0.5))) for power in (0.47, 0.53)),
    (SP, "scale the limit", block("corrections", with_errors(2000, ["ar"]), "test=rho_sp", 0.76)),
    (SP, "Z corrections", block("corrections", with_errors(2000, ["ar"]), "test=z_rho", 0.31)),
    *((SP, "the norm", block("drifts", "a", "stat=drift", drift)) for drift in (0.19, 0.51)),
    *(
        (YAMAMOTO, sides, block("2b", f"stat=tau{trend}_N;T=500", column, (size, 0.05)))
        for trend, size in (("", 0.08), ("_tau", 0.08), ("_mu", 0.02))
        for sides, column in (("one-sided", FIVE_PER_CENT), ("two-sided", TWO_SIDED))
    ),
    (YAMAMOTO, "higher order", block("higher_orders", "test=normal;p=3", "T=1000", 0.08)),
    (YAMAMOTO, "chi-square", block("higher_orders", "test=chi_square;p=2", "T=1000", 0.02)),
    (YAMAMOTO, "distant", block("4a", "a", each("stat={}_N", *NORMAL[:3]), (0.5, 0.2))),
    (YAMAMOTO, "distant", block("4a", "a b", each("stat={}_N", *NORMAL), 0.395)),
    (YAMAMOTO, "less powerful", block("4a", "a", "stat=rho_tau", (0.1, 0.6))),
    *((FM, "envelope", block(table, "b", "N=50;test=PE", (0.312, 0.3))) for table in "12"),
    (FM, "Sargan", block("2", "a", "N=30;test=SB", 0.302)),
    *((FM, "Dickey", block(table, "b", "N=30;test=DF", (0.51, 0.4))) for table in "34"),
    (FM, "beats BEPO", block("3", "a", BOTH_BEPO, (0.51, 0.4))),
    *((FM, "choice of c", block("4", "a", f"N=30;test={t};c=0.01", 0.56)) for t in ("BN", "BE")),
    (FM, "more power in", block("2", "a", f"{at_both_sizes('BN')} {at_both_sizes('PE')}", 0.6)),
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
    (PERRON, "sign of", block("power_3b", experiments("tsig"), SLOPES, 0.24)),
    (
        PERRON,
        "F-sig as well",
        block("6", series_rows("fsig", "wages"), "stat=p_fsig", (0.03, 0.16)),
    ),
    *(
        (
            PERRON,
            "Employment rejects",
            block(t, series_rows("tsig", "employment"), "stat=p_tsig", p),
        )
        for t, p in (("6", 0.11), ("7", 0.06))
    ),
    (PERRON, "stock prices", block("8a", series_rows("tsig", "real_wages"), "stat=p_tsig", 0.11)),
    (PERRON, "stock prices", block("8b", MODEL_2, "stat=p_tsig_abs", 0.06)),
    (
        PERRON,
        "After 1929",
        block("post_1929", after_1929(5, 10, names=["cpi"]), "stat=p_usual", 0.06),
    ),
    (PERRON, "are robust", block("by_kmax", "series=cpi series=wages", "kmax=15", 0.09)),
    (
        PERRON,
        "one-period",
        block("zivot_andrews", "series=employment;kmax=10", WITHOUT_DUMMY, 0.093),
    ),
    (PERRON, "five lags", block("zivot_andrews", "series=real_wages;kmax=10", WITH_DUMMY, 0.09)),
    (PERRON, "five lags", block("zivot_andrews", "series=real_wages;kmax=5", WITH_DUMMY, 0.11)),
    (PERRON, "Banerjee", block("one_step", "series=usa;steps=1", "lag=tsig", 0.3)),
    (PERRON, "fixing them", block("4", experiments("tsig", [6]), "alpha=1.0;gamma=0.0", 0.11)),
    (PERRON, "fixing them", block("4", experiments("5", [2]), "alpha=0.8;gamma=0.0", 0.26)),
    (ERS, "eight fixed", block("ii iii", ers_rows(ROOTS, "PT;est=AR8"), ERS_COLUMNS, 0.41)),
    (ERS, "four fixed", block("lag_rules", "case=mu;stat=PT;est=AR4", "any", 0.56)),
    (ERS, "Sequential", block("lag_rules", lag_rule_rows("ARSEQ"), "any", 0.52)),
    (
        ERS,
        "best test",
        MORE_POWER | block("ii iii", ers_rows(SIZE, "PT;est=SCauto"), ALL_COLUMNS, 0.05),
    ),
]
# Changes that leave every claim standing.
HARMLESS = [
    (YAMAMOTO, block("4a", "a b", "stat=rho_tau stat=tau_tau", (0.6, 0.1))),
    (YAMAMOTO, block("4a", "a", "stat=rho_N stat=tau_N", 0.5)),
    (FM, block("3", "a", "N=30;test=BE;c=1 N=30;test=BE;c=0.01", 0.51)),
    (PERRON, block("4", experiments("tsig", [7]), "alpha=1.0;gamma=0.0", 0.3)),
    (PERRON, block("by_kmax", "series=cpi", "kmax=5", 0.09)),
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


@pytest.mark.parametrize(
    ("paper", "words", "changes"),
    [
        (PERRON, "After 1929", block("post_1929", after_1929(10), "stat=p_usual", 0.8)),
        (SP, "Z corrections", block("corrections", with_errors(2000), Z_TESTS, 0.2)),
        (
            ERS,
            "best test",
            MORE_POWER | block("ii", ers_rows(SIZE, "PT;est=SCauto"), STATIONARY, 0.2),
        ),
    ],
)
def test_a_claim_that_turns_on_a_choice_of_ours_is_left_open(paper, words, changes):
    [left] = [claim for claim in claims(paper, changes) if claim.outcome is not ClaimOutcome.HOLDS]
    assert words in left.claim and left.outcome == "cannot tell"


@pytest.mark.parametrize(
    ("paper", "words", "changes"),
    [
        each
        for each in BREAKS
        if next(iter(each[2]))[1].startswith("series=") or "norm" in each[1].split()
    ],
)
def test_no_claim_fails_on_a_substitute(paper, words, changes):
    if "Employment rejects" in words or "stock prices" in words:
        # A series is a substitute in all its tables, and these claims ask the first of two.
        first = {place: WORLDS[paper][place] for place in WORLDS[paper] if place[0] in ("6", "8a")}
        changes = first | changes
    [claim] = [each for each in claims(paper, changes, "substitute_data") if words in each.claim]
    assert claim.outcome == "differs on this substitute" and claim.holds is None


@pytest.mark.parametrize("paper", paper_names())
def test_every_claim_states_its_threshold(paper):
    assert all("We take it to hold if" in claim.grounds for claim in claims(paper))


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
        (PERRON, "power goes from 0.250 to 0.350"),
        (PERRON, "by 0.200 on average, and the one-step regression by 0.030"),
        (PERRON, "0.090 with the dummy and 0.120 without"),
        (PERRON, "0.090 from five lags and 0.200 from ten"),
        (SP, "0.300, 0.300 and 0.300 at T = 100, and 0.060"),
        (ERS, "they gain +0.050 on average"),
    ],
)
def test_the_evidence_gives_the_numbers_the_right_way_round(paper, words):
    assert any(words in claim.evidence for claim in claims(paper))


@pytest.mark.parametrize(("table", "name", "low", "high", "year"), SERIES)
@pytest.mark.parametrize(
    ("status", "same", "other"),
    [
        ("", "holds", "does not hold"),
        ("substitute_data", "same conclusion", "differs on this substitute"),
        ("no_data", "cannot tell", "cannot tell"),
    ],
)
def test_only_the_papers_own_data_can_contradict_it(
    table, name, low, high, year, status, same, other
):
    index = [entry[1] for entry in SERIES].index(name)

    def claim(p_value, shift):
        found = claims(PERRON, series_cells(table, name, p_value, (year or 1950) + shift), status)
        return [each for each in found if each.series][index]

    right, wrong = (low, high) if year else (high, low)
    far = other if year else same
    assert [claim(right, shift).outcome for shift in (-3, -2, 2, 3)] == [far, same, same, far]
    contrary = claim(wrong, 0)
    assert contrary.outcome == other and (contrary.holds is None) == bool(status)
    assert (f"near {year}" if year else "not rejected") in contrary.claim
    assert f"Table {table}" in contrary.group
