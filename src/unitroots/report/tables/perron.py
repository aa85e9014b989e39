"""One of Perron's layouts as a sheet, with its regression above it."""

from collections.abc import Iterator
from dataclasses import replace

from unitroots.datasets.tables.layouts import PERRON_LAYOUTS, PerronLayout
from unitroots.datasets.tables.record import DatasetTable, PerronRow, TableSeries
from unitroots.report.dataset_sheets import pvalue_text
from unitroots.report.sheet import Column, Entry, Line, Sheet
from unitroots.report.tables import notes
from unitroots.report.text import Text, joined, typeset, verbatim
from unitroots.statistics.break_equations import DUMMIES, REGRESSIONS

_LETTERS = {"theta": "θ", "beta": "β", "gamma": "γ"}
_DUMMIES = {**DUMMIES, "both": f"{DUMMIES['both']} Time t is 1 at the sample's start."}
_CHANGES = {"intercept": "level", "both": "level and slope", "slope": "slope"}
_NEAR_END = "†"


def _date_rule(layout: PerronLayout) -> str:
    letter = "θ" if layout.model == "intercept" else "γ"
    rules = {"min-t": "least t_{α}", "fall": f"least t_{{{letter}}}", "abs": "largest |t_{γ}|"}
    return rules[layout.break_rule]


def _has_ratios_under(layout: PerronLayout) -> bool:
    """Whether t ratios stand under their estimates. Model 1 has a column for its only one."""
    return layout.model != "intercept"


def _columns(layout: PerronLayout) -> list[Column]:
    estimates = [_LETTERS[name] for name in layout.coefficients]
    if not _has_ratios_under(layout):
        estimates.append("t_{θ}")
    return [
        Column(verbatim("Series"), holds_words=True),
        *(Column(typeset(heading)) for heading in ("Sample", "T", "Lag rule")),
        *(Column(typeset(heading)) for heading in ("T_{b}", "k", *estimates, "α", "t_{α}")),
        *(Column(verbatim(heading), typeset("p-value")) for heading in ("Plain", "Robust")),
    ]


def _estimate(value: float) -> str:
    """A coefficient to three significant digits, with an exponent only if it is extreme."""
    rounded = float(f"{value:.3g}")
    if not 1e-6 <= abs(rounded) < 1e7:
        return f"{value:.2e}"
    exponent = int(f"{rounded:e}".partition("e")[2])
    return f"{rounded:.{max(2 - exponent, 0)}f}"


def _lines(layout: PerronLayout, series: TableSeries, row: PerronRow, is_first: bool) -> list[Line]:
    """The line of one lag rule, and that of its t ratios if they stand under the estimates."""

    def entries(*texts: str) -> list[Entry]:
        return [Entry(verbatim(text)) for text in texts]

    # A dash between dates that have dashes of their own could not be read.
    joint = " to " if "-" in series.start else "\N{EN DASH}"
    stubs = entries(series.name, f"{series.start}{joint}{series.end}", str(series.length))
    repeated = [replace(entry, is_repeat=True, is_under=True) for entry in stubs]
    estimates = [_estimate(getattr(row, name)) for name in layout.coefficients]
    ratios = [f"{getattr(row, f't_{name}'):.2f}" for name in layout.coefficients]
    robust = ""
    if row.pvalue_robust is not None:
        robust = pvalue_text(row.pvalue_robust, row.pvalue_robust_is_bound)
    line = [
        *(stubs if is_first else repeated),
        *entries(row.lag_rule),
        Entry(verbatim(row.break_date), _NEAR_END if row.is_near_end else ""),
        *entries(str(row.lags), *estimates, *([] if _has_ratios_under(layout) else ratios)),
        *entries(f"{row.alpha:.3f}", f"{row.t_alpha:.2f}"),
        *entries(pvalue_text(row.pvalue, row.pvalue_is_bound), robust),
    ]
    if not _has_ratios_under(layout):
        return [line]
    bracketed = entries(*(f"({ratio})" for ratio in ratios))
    return [line, [*repeated, *[Entry()] * 3, *bracketed, *[Entry()] * 4]]


def _method_notes(layout: PerronLayout, table: DatasetTable) -> Iterator[str]:
    """What the symbols mean, and how the lags and the p-values were found. All is our markup."""
    rows = table.perron_rows
    trimmed = f", outside the first and last {100 * table.trim:g}%" if table.trim else ""
    yield (
        f"The layout of Table {layout.number} in Perron (1994). The null is a unit root, α = 1."
        f" T_{{b}} is the last period before the break, at the {_date_rule(layout)}{trimmed}."
    )
    yield _DUMMIES[layout.model]
    if _has_ratios_under(layout):
        yield "In parentheses: t ratios."
    fewest, most = min(row.max_lags for row in rows), max(row.max_lags for row in rows)
    limit = str(most) if fewest == most else f"{fewest} to {most}, by length"
    yield (
        f"The number of lags k is at most {limit}; t-sig tests the last lag at 10%, and f-common"
        " the last ones jointly."
    )
    yield (
        "Plain p-values are simulated for each length and lag limit"
        f"{notes.draws(row.pvalue_method for row in rows)}, so they differ from Perron's, which are"
        " for the nearest tabulated length and five lags. Robust ones, from a wild bootstrap with"
        " outliers replaced, allow for serial correlation, changing variance and a break under the"
        " null."
    )
    if any(row.pvalue_robust is None for row in rows):
        yield "A blank: the series is too short or too irregular for a robust p-value."
    if any(row.is_near_end for row in rows):
        yield f"{_NEAR_END} So near an end of the sample, this may be no break; see `trim`."


def _title(layout: PerronLayout, table: DatasetTable) -> Text:
    what = f"Unit-root tests with a break in {_CHANGES[layout.model]}, dated by the"
    return (
        *joined([verbatim(what), typeset(_date_rule(layout))]),
        *verbatim(notes.title("", table)),
    )


def perron_sheet(table: DatasetTable) -> Sheet:
    """A line for each series and lag rule. A sample that all series share is given in the note."""
    layout = PERRON_LAYOUTS[table.table]
    series, seen = {each.name: each for each in table.series}, set()
    lines: list[Line] = []
    for row in table.perron_rows:
        lines += _lines(layout, series[row.series], row, is_first=row.series not in seen)
        seen.add(row.series)
    is_shared = notes.has_one_sample(table.series)
    remarks = list(map(typeset, _method_notes(layout, table))) if lines else []
    sheet = Sheet(
        _columns(layout),
        lines,
        title=_title(layout, table),
        notes=[*remarks, *notes.data_notes(table, with_samples=is_shared)],
        lead=typeset(REGRESSIONS[layout.model]),
    )
    return sheet.with_columns([0, *range(3, len(sheet.columns))]) if is_shared else sheet
