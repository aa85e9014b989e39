"""The conclusions of Sections 6 and 7 that concern several series, tried on our numbers."""

from collections.abc import Iterator, Sequence
from itertools import product
from statistics import fmean

from unitroots.cells import Claim, Computed, key, key_parts
from unitroots.papers.perron_1994.cross_checks import LAG_LIMITS, POST_1929_SERIES
from unitroots.papers.perron_1994.labels import SERIES
from unitroots.papers.perron_1994.nelson_plosser import MODEL_2_SERIES
from unitroots.papers.perron_1994.rival_nulls import PAPERS_LAG_LIMITS
from unitroots.papers.wording import listed, on_data

_REJECTING = ("real_gnp", "nominal_gnp", "industrial_production", "wages")
_KEEPING = ("gnp_deflator", "cpi", "velocity", "interest_rate")
_OUR_REGRESSIONS = "These are our own regressions, in @table(zivot_andrews), and not theirs."


def _rows(ours: Computed, table: str, names: Sequence[str]) -> list[str]:
    return [row for row in ours.rows(table) if key_parts(row)["series"] in names]


def _has_limit(row: str, limit: int) -> bool:
    return key_parts(row)["kmax"] == str(limit)


def _is_substitute(ours: Computed, table: str, names: Sequence[str]) -> bool:
    """Whether any of these series is not the paper's own in this run."""
    rows = _rows(ours, table, names)
    return any(
        cell.status for cell in ours.cells.values() if cell.table == table and cell.row in rows
    )


def _p_values(ours: Computed, table: str, names: Sequence[str], lag: str) -> list[float]:
    return [ours.reading(table, key(series=name, lag=lag), f"stat=p_{lag}") for name in names]


def _table_6(ours: Computed) -> Iterator[Claim]:
    by_t, by_f = (_p_values(ours, "6", _REJECTING, lag) for lag in ("tsig", "fsig"))
    substitute = _is_substitute(ours, "6", _REJECTING)
    claim = Claim(
        "With the break date searched for and lags chosen by t-sig, real and nominal GNP,"
        " industrial production and wages still reject a unit root at 5%.",
        max(by_t) < 0.05,
        f"Their largest p-value in Table 6 is {max(by_t):.3f}.",
        threshold="each p-value is below 0.05",
    )
    yield on_data(claim, substitute)
    weakest = _REJECTING[by_f.index(max(by_f))]
    valid = ours.stated("6", key(series=weakest, lag="fsig"), "stat=p_fsig")
    claim = Claim(
        "Those four reject at 5% under F-sig as well.",
        max(by_f) < 0.05,
        f"The largest p-value is {max(by_f):.3f}, for {SERIES[weakest].lower()}; with a valid F"
        f" test that is {valid:.3f}. The paper concedes the case of wages later in Section 6.",
        threshold="each p-value is below 0.05, with the rule as it was run",
        rests_on_print=True,
    )
    yield on_data(claim, substitute)
    kept = _p_values(ours, "6", _KEEPING, "tsig")
    claim = Claim(
        "Prices, velocity and the interest rate do not reject a unit root.",
        min(kept) > 0.10,
        f"Their smallest t-sig p-value in Table 6 is {min(kept):.2f}.",
        threshold="each p-value is above 0.10",
    )
    yield on_data(claim, _is_substitute(ours, "6", _KEEPING))


def _table_7(ours: Computed) -> Iterator[Claim]:
    [free], [signed] = (_p_values(ours, table, ["employment"], "tsig") for table in "67")
    claim = Claim(
        "Employment rejects at 10%, and at 5% once a fall is imposed.",
        free < 0.10 and signed < 0.05,
        f"Its t-sig p-values in Tables 6 and 7 are {free:.3f} and {signed:.3f}.",
        threshold="these are below 0.10 and 0.05",
    )
    yield on_data(claim, _is_substitute(ours, "6", ["employment"]))
    pair = ("real_pc_gnp", "money_stock")
    as_run = _p_values(ours, "7", pair, "fsig")
    valid = [ours.stated("7", key(series=name, lag="fsig"), "stat=p_fsig") for name in pair]
    claim = Claim(
        "With a fall imposed and lags chosen by F tests, real GNP per head and the money stock"
        " reject at 10%.",
        max(valid) < 0.10,
        f"The p-values are {listed(as_run)} with the rule as it was run, and {listed(valid)} with"
        " a valid F test.",
        threshold="both are below 0.10 with the valid test, which is what Section 2.2 describes",
        rests_on_print=True,
    )
    yield on_data(claim, _is_substitute(ours, "7", pair))


def _table_8(ours: Computed) -> Claim:
    names = list(MODEL_2_SERIES)
    least = _p_values(ours, "8a", names, "tsig")
    by_slope = [
        ours.reading("8b", key(series=name, lag="tsig"), "stat=p_tsig_abs") for name in names
    ]
    claim = Claim(
        "With a break in level and slope, stock prices and real wages reject at 10%, and at 5% if"
        " the change in slope picks the date.",
        max(least) < 0.10 and max(by_slope) < 0.05,
        f"Their t-sig p-values are {listed(least)} in Table 8A, and {listed(by_slope)} in Table 8B"
        " with no sign imposed.",
        threshold="these are below 0.10 and 0.05",
    )
    return on_data(claim, _is_substitute(ours, "8a", names))


def _after_1929(ours: Computed) -> Claim:
    text = (
        "After 1929, consumer prices, velocity and the GNP deflator reject a unit root in the"
        " Dickey-Fuller test."
    )
    threshold = (
        "each p-value is below 0.05 from both limits, and to fail if a series rejects from neither."
        " Between those it turns on lags that the paper does not give"
    )
    rows = _rows(ours, "post_1929", POST_1929_SERIES)
    if len(rows) < len(POST_1929_SERIES) * len(PAPERS_LAG_LIMITS):
        return Claim(text, None, "A series of this run ends too early.", threshold=threshold)
    five, ten = (
        [ours.stated("post_1929", row, "stat=p_usual") for row in rows if _has_limit(row, limit)]
        for limit in PAPERS_LAG_LIMITS
    )
    holds: bool | None = None
    if max(five + ten) < 0.05:
        holds = True
    elif max(map(min, five, ten)) >= 0.05:
        holds = False
    evidence = (
        f"For 1930-70 with a trend, their usual p-values are {listed(five)} with t-sig from five"
        f" lags, and {listed(ten)} from ten. See @table(post_1929)."
    )
    claim = Claim(text, holds, evidence, threshold=threshold)
    return on_data(claim, _is_substitute(ours, "post_1929", POST_1929_SERIES))


def _lag_limits(ours: Computed) -> Claim:
    names, changing, always_rejecting = [], [], 0
    for row in ours.rows("by_kmax"):
        names.append(key_parts(row)["series"])
        decisions = {ours.stated("by_kmax", row, key(kmax=each)) < 0.10 for each in LAG_LIMITS}
        always_rejecting += all(decisions)
        if len(decisions) > 1:
            changing.append(SERIES[names[-1]])
    evidence = (
        f"With t-sig and limits of {listed(LAG_LIMITS, 0)} lags, {len(names) - len(changing)} of"
        f" the {len(names)} Nelson-Plosser series keep one decision at 10% (@table(by_kmax))."
    )
    if changing:
        evidence += (
            f" These do not: {'; '.join(changing)}. Of the"
            f" {always_rejecting + len(changing)} series that reject under some limit,"
            f" {always_rejecting} do under all."
        )
    claim = Claim(
        "Most results are robust to the limit on lags, k_{max}.",
        2 * len(changing) < len(names),
        evidence,
        threshold="more than half keep it",
    )
    return on_data(claim, _is_substitute(ours, "by_kmax", names))


def _zivot_andrews(ours: Computed) -> Iterator[Claim]:
    def p_value(name: str, limit: int, dummy: str) -> float:
        [row] = [row for row in _rows(ours, "zivot_andrews", [name]) if _has_limit(row, limit)]
        return ours.stated("zivot_andrews", row, key(dummy=dummy, stat="p"))

    kept, dropped = (p_value("employment", 10, dummy) for dummy in ("with", "without"))
    claim = Claim(
        "Employment has a smaller p-value than in Zivot and Andrews (1992) because of the"
        " one-period dummy.",
        kept < dropped - 0.005,
        f"With t-sig from ten lags it is {kept:.3f} with the dummy and {dropped:.3f} without."
        f" {_OUR_REGRESSIONS}",
        threshold="the dummy lowers it by more than 0.005",
    )
    yield on_data(claim, _is_substitute(ours, "zivot_andrews", ["employment"]))
    five, ten, five_without, ten_without = (
        p_value("real_wages", limit, dummy)
        for dummy, limit in product(("with", "without"), (5, 10))
    )
    claim = Claim(
        "Real wages reject here and not in Zivot and Andrews because the search starts from five"
        " lags and not ten.",
        five < 0.10 < ten,
        f"With t-sig the p-value is {five:.3f} from five lags and {ten:.3f} from ten. Without the"
        f" dummy it is {five_without:.3f} and {ten_without:.3f}. {_OUR_REGRESSIONS}",
        threshold="with the dummy the limit alone decides the test at 10%",
    )
    yield on_data(claim, _is_substitute(ours, "zivot_andrews", ["real_wages"]))


def _banerjee_lumsdaine_stock(ours: Computed) -> Claim:
    def p_values(steps: int, lag: str) -> list[float]:
        rows = [row for row in ours.rows("one_step") if key_parts(row)["steps"] == str(steps)]
        return [ours.stated("one_step", row, key(lag=lag)) for row in rows]

    text = (
        "The conflict with Banerjee, Lumsdaine and Stock (1992) on post-war output comes mainly"
        " from the choice of lags, and not from their one-step regression."
    )
    threshold = "the lags move it more"
    if not ours.rows("one_step"):
        return Claim(text, None, "This run has no country's output.", threshold=threshold)
    perrons, other_lags, other_regression = (
        p_values(2, "tsig"),
        p_values(2, "4"),
        p_values(1, "tsig"),
    )
    by_lags, by_regression = (
        fmean(abs(after - before) for before, after in zip(perrons, changed, strict=True))
        for changed in (other_lags, other_regression)
    )
    rejections = [
        sum(each < 0.10 for each in test)
        for test in (perrons, other_lags, other_regression, p_values(1, "4"))
    ]
    claim = Claim(
        text,
        by_lags > by_regression,
        f"Over the {len(perrons)} countries of this run, four fixed lags in place of t-sig move the"
        f" asymptotic p-value by {by_lags:.3f} on average, and the one-step regression by"
        f" {by_regression:.3f}. At 10%, {rejections[0]} countries reject with Perron's test,"
        f" {rejections[1]} with their lags, {rejections[2]} with their regression and"
        f" {rejections[3]} with both (@table(one_step)). We do not have their data.",
        threshold=threshold,
    )
    return on_data(claim, _is_substitute(ours, "one_step", list(SERIES)))


def data_claims(ours: Computed) -> Iterator[Claim]:
    yield from _table_6(ours)
    yield from _table_7(ours)
    yield _table_8(ours)
    yield _after_1929(ours)
    yield _lag_limits(ours)
    yield from _zivot_andrews(ours)
    yield _banerjee_lumsdaine_stock(ours)
