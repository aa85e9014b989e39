"""What this paper declares to the workflow: its analyses, tables, claims and labels."""

from unitroots.cells import Omission, Table
from unitroots.papers.paper import Paper
from unitroots.papers.perron_1994 import (
    critical_values,
    cross_checks,
    historical,
    international,
    nelson_plosser,
    replay,
    size_and_power,
)
from unitroots.papers.perron_1994.claims import claims
from unitroots.papers.perron_1994.labels import LABELS
from unitroots.statistics.break_equations import DUMMIES, ONE_STEP, REGRESSIONS

_BREAK_T = {1: "t_{θ}", 2: "t_{γ}", 3: "t_{γ}"}
_RULES = {"a": "least t_{{α}}", "b": "least {}", "c": "largest |{}|"}
_LINES = (
    "The date T_{b} is the last period of the old regime, and k the number of lags; both are"
    " searched for. The p-values are from the limit law (asy.) and from Tables 1-3 under each lag"
    " rule. A line for both lag rules shows F-sig, and agrees only if t-sig does too."
)
_BREAKS = {1: "intercept", 2: "both", 3: "slope"}
_P_VALUES = ("stat=p", "stat=p_*")
_EXTRA = (
    "Described in Section 5 but not printed. The critical values are the paper's, and F-sig is the"
    " rule of Tables 1-3 as it was run."
)


def _on_data(table: str, series: str, model: int, date: str) -> Table:
    return Table(
        table,
        f"{series}, Model {model}, at the date of {date}",
        f"{DUMMIES[_BREAKS[model]]} {_LINES}",
        derived=("stat=sample", "stat=T"),
        p_values=_P_VALUES,
        lead=REGRESSIONS[_BREAKS[model]],
        departs=True,
    )


PAPER = Paper(
    title="Perron (1994)",
    citation=(
        "Perron, P. (1994). Further evidence on breaking trend functions in macroeconomic"
        " variables. Cahier 9421, Université de Montréal."
    ),
    summary=(
        "Tests for a unit root when the trend may break once, at a date that the data choose, and"
        " finds that many US series then seem to have none."
    ),
    analyses=[
        module.ANALYSIS
        for module in (
            critical_values,
            size_and_power,
            nelson_plosser,
            international,
            historical,
            cross_checks,
        )
    ],
    replays=[replay.REPLAY],
    tables=[
        *(
            Table(
                f"{model}{panel}",
                f"Null quantiles of t_{{α}} in Model {model}, at the date of {rule.format(ratio)}",
                "Gaussian random walks. The lag rules search up to five lags.",
                lead=REGRESSIONS[_BREAKS[model]],
                departs=True,
            )
            for model, ratio in _BREAK_T.items()
            for panel, rule in _RULES.items()
        ),
        Table(
            "4",
            "Size and power at 5% of the two-step test in Model 3, T = 100",
            lead=REGRESSIONS["slope"],
            departs=True,
        ),
        Table(
            "5",
            "Size and power at 5% of the one-step regression (8) with four lags, T = 100",
            "The paper names no critical value or range of dates. We take the asymptotic point of"
            " Table 3A, and leave out 15% at each end.",
            lead=ONE_STEP,
        ),
        _on_data("6", "Nelson-Plosser series", 1, "least t_{α}"),
        _on_data("7", "Nelson-Plosser series", 1, "least t_{θ}"),
        _on_data("8a", "Nelson-Plosser series", 2, "least t_{α}"),
        _on_data("8b", "Nelson-Plosser series", 2, "largest |t_{γ}| or t_{γ}"),
        _on_data("9", "Post-war real output", 3, "least t_{α}"),
        _on_data("10", "Post-war real output", 3, "least t_{γ}"),
        _on_data("11", "Further US series", 1, "least t_{α}"),
        _on_data("12", "Further US series", 1, "least t_{θ}"),
        Table("text", "Numbers in the prose", listing=True, p_values=_P_VALUES, departs=True),
        Table(
            "by_lag_rule",
            "Tables 9 and 11 under each lag rule, for the series that we have",
            p_values=_P_VALUES,
            departs=True,
        ),
        Table("power_1a", "Size and power at 5% in Model 1, at the date of least t_{α}", _EXTRA),
        Table("power_1b", "Size and power at 5% in Model 1, with the sign imposed", _EXTRA),
        Table("power_3b", "Size and power at 5% in Model 3, with the sign imposed", _EXTRA),
        Table(
            "date_ranges",
            "Null quantiles of the least t_{α} without lags, over other ranges of dates",
            "Trimmed: 15% left out at each end. All: up to T - 1, singular dates included.",
            decimals=2,
        ),
        Table(
            "limit_readings",
            "Null quantiles of t_{α} without lags, as other readings of the rows T = ∞",
            "For Models 1 and 2, the t ratio in place of the limit formula of Theorem 1. For"
            " Model 3, the first 250 of the 1,000 steps.",
            decimals=2,
        ),
        Table(
            "post_1929",
            "Dickey-Fuller tests with a trend, 1930-1970",
            "Lags are chosen by t-sig. The usual p-value is that of a test without"
            " lags; the other allows for their choice.",
            p_values=_P_VALUES,
        ),
        Table(
            "by_kmax",
            "The t-sig p-values of Tables 6 and 8A under other limits on lags",
            "As in the paper, the null distribution has a limit of five lags throughout.",
            p_values=("kmax=*",),
        ),
        Table(
            "zivot_andrews",
            "The least t_{α} under t-sig, with the one-period dummy and without it",
            "Zivot and Andrews (1992) have no dummy and a longer limit on lags. Each regression"
            " has its own null distribution.",
            p_values=("*stat=p",),
        ),
        Table(
            "one_step",
            "Asymptotic p-values for post-war output, in two steps and in one, by lag rule",
            "Two steps are Model 3. One step is regression (8) of Banerjee, Lumsdaine and Stock"
            " (1992), with 15% of dates left out at each end and no dummy for France.",
            p_values=("lag=*",),
        ),
    ],
    claims=claims,
    main_figures=["real_gnp", "stock_prices"],
    omissions=[
        Omission(
            "The paper's own draws for Table 5, for experiments 2 to 5 of Table 4, and for T = ∞.",
            "They were not recovered, so these cells are compared only within simulation error.",
        ),
        Omission(
            "The longer Friedman-Schwartz samples of footnote 5.",
            "We have that series from 1900 only, and as a substitute.",
        ),
        Omission(
            "The comparison with Banerjee, Lumsdaine and Stock on their data.",
            "We do not have those data.",
        ),
        Omission(
            "The Box-Pierce checks of footnote 2.",
            "The paper gives neither their lags nor their level.",
        ),
        Omission(
            "Five side remarks that come without numbers.",
            "We have not tried them: that lag tests at 5% give similar critical values; that"
            " nominal GNP rejects at almost any fixed lag; that the largest |t_{θ}| gives"
            " results like those of Table 6; that slope changes of two standard deviations"
            " distort the size; and that the breaks in the data are too small to do so.",
        ),
        Omission(
            "The proofs.",
            "We check results by computation, and do not go through their derivations.",
        ),
    ],
    labels=LABELS,
)
