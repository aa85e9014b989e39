"""The summary as a sheet: levels and first differences, with a panel for each trend."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from unitroots.datasets.tables.record import DatasetTable, SummaryRow
from unitroots.inference.proper_names import PROPER_NAMES, SHORT_NAMES, lag_choice
from unitroots.report.dataset_sheets import stars
from unitroots.report.sheet import Column, Entry, Line, Sheet, heading_line
from unitroots.report.tables import notes
from unitroots.report.tables.notes import listed, some_series
from unitroots.report.text import Style, Text, verbatim

_PANELS = {"n": "No constant", "c": "Constant", "ct": "Constant and trend"}
_FORMS = ("Level", "First difference")
_NULLS = {"kpss": "stationarity", "double_unit_root": "two unit roots"}
# What a verdict adds to its order, as a mark and in the note.
_VERDICT_MARKS = {
    "inconclusive": ("?", "inconclusive"),
    "I(0) around a broken trend": ("b", "around a broken trend"),
}
_SEASONAL_MARK = ("s", "with seasonal unit roots, which the tests shown do not allow for")
# By the first word of a `pvalue_method`.
_METHODS = {
    "simulated": "simulated for each sample's length and lag choice",
    "exact": "exact under Gaussian white noise",
    "asymptotic": "asymptotic",
    "robust": "from a wild bootstrap that allows for outliers and changing variance",
}
_SAID_OF_LAGS = ("trend", "lags", "max_lags")


def _headings(rows: Sequence[SummaryRow]) -> dict[int, str]:
    """The heading of each test's column. Those of a test that is run twice are numbered."""
    tests = dict(sorted({row.column: row.test for row in rows}.items()))
    counts, seen = Counter(tests.values()), Counter[str]()
    headings = {}
    for column, test in tests.items():
        seen[test] += 1
        name = SHORT_NAMES.get(test, PROPER_NAMES[test])
        headings[column] = f"{name} ({seen[test]})" if counts[test] > 1 else name
    return headings


def _order_marks(row: SummaryRow) -> list[tuple[str, str]]:
    """The marks after a series' order, each with its meaning."""
    marks = [_VERDICT_MARKS[row.verdict]] if row.verdict in _VERDICT_MARKS else []
    return [*marks, _SEASONAL_MARK] if row.seasonal_order else marks


def _order_entry(row: SummaryRow) -> Entry:
    if row.order is None:
        return Entry()
    return Entry(verbatim(f"I({row.order})"), "".join(mark for mark, _ in _order_marks(row)))


def _series_lines(rows: Sequence[SummaryRow], columns: Sequence[int]) -> list[Line]:
    """One series in one panel: its statistics with their stars, and under them the lags."""
    found = {(row.differences, row.column): row for row in rows}
    name = verbatim(rows[0].series)
    statistics, lags = [Entry(name)], [Entry(name, is_repeat=True, is_under=True)]
    for differences in range(len(_FORMS)):
        for column in columns:
            row = found.get((differences, column))
            statistics.append(
                Entry(verbatim(f"{row.statistic:.2f}"), stars(row.pvalue)) if row else Entry()
            )
            lags.append(Entry(verbatim(f"[{row.lags}]")) if row else Entry())
    return [[*statistics, _order_entry(rows[0])], [*lags, Entry()]]


def _lines(rows: Sequence[SummaryRow], columns: Sequence[int]) -> Iterator[Line]:
    for trend, heading in _PANELS.items():
        by_series: dict[str, list[SummaryRow]] = {}
        for row in rows:
            if row.trend == trend:
                by_series.setdefault(row.series, []).append(row)
        if by_series:
            yield heading_line(verbatim(heading, Style.ITALIC), len(_FORMS) * len(columns) + 2)
        for own in by_series.values():
            yield from _series_lines(own, columns)


def _nulls_note(rows: Sequence[SummaryRow], headings: dict[int, str]) -> str:
    by_null: dict[str, list[str]] = {}
    for row in rows:
        by_null.setdefault(_NULLS.get(row.test, "a unit root"), []).append(headings[row.column])
    nulls = "; ".join(f"{null} for {listed(names)}" for null, names in by_null.items())
    spelt = (
        f" {short} is {PROPER_NAMES[test]}."
        for test, short in SHORT_NAMES.items()
        if any(row.test == test for row in rows)
    )
    return f"Null: {nulls}. *, **, ***: rejected at 10%, 5%, 1%.{''.join(spelt)}"


def _lags_note(rows: Sequence[SummaryRow], headings: dict[int, str]) -> str:
    """How each test's lags were chosen, and the options that tell two runs of one test apart."""
    by_choice: dict[str, list[str]] = {}
    for column, heading in headings.items():
        own = [
            dict(re.findall(r"(\w+)=([^,]+)", row.specification))
            for row in rows
            if row.column == column
        ]
        if heading.endswith(")"):
            options = (
                f"{name}={value}" for name, value in own[0].items() if name not in _SAID_OF_LAGS
            )
            heading += f" with {', '.join(options) or 'its defaults'}"
        by_choice.setdefault(lag_choice(own), []).append(heading)
    choices = "; ".join(f"{choice} for {listed(names)}" for choice, names in by_choice.items())
    return f"Lags in brackets: {choices}."


def _pvalues_note(table: DatasetTable, headings: dict[int, str]) -> str:
    """How the p-values were found, and where the asymptotic ones would give other stars."""
    rows = table.summary_rows
    by_method: dict[str, list[str]] = {}
    for row in rows:
        kind = re.split(r"\W", row.pvalue_method)[0]
        method = _METHODS.get(kind, "from a bootstrap")
        by_method.setdefault(method, []).append(headings[row.column])
    methods = "; ".join(
        f"{method} for {listed(names)}" if len(by_method) > 1 else method
        for method, names in by_method.items()
    )
    note = f"P-values are {methods}{notes.draws(row.pvalue_method for row in rows)}."
    others = [
        row
        for row in rows
        if row.pvalue_asymptotic is not None and stars(row.pvalue_asymptotic) != stars(row.pvalue)
    ]
    if others:
        where = some_series((row.series for row in others), table)
        count = f"{len(others)} of {len(rows)} entries"
        note += f" Asymptotic ones give other stars in {count}, for {where}."
    return note


def _order_note(table: DatasetTable) -> str:
    used = {mark for row in table.summary_rows for mark in _order_marks(row)}
    marks = [f"{mark}: {meaning}" for mark, meaning in sorted(used)]
    terms = "a trend" if table.verdict_trend == "ct" else "a constant"
    key = f" ({'; '.join(marks)})" if marks else ""
    return f"Order: from separate, robust tests with {terms}{key}."


def _doubts_note(table: DatasetTable) -> Iterator[Text]:
    if doubted := [row.series for row in table.summary_rows if row.warning]:
        where = some_series(doubted, table)
        yield verbatim(f"There are warnings on {where}; this table's CSV form gives them.")


def summary_sheet(table: DatasetTable) -> Sheet:
    """The customary table of unit-root tests, with the order of integration last."""
    rows = table.summary_rows
    headings = _headings(rows)
    columns = [Column(verbatim("Series"), holds_words=True)]
    columns += [
        Column(verbatim(name), verbatim(form)) for form in _FORMS for name in headings.values()
    ]
    columns.append(Column(verbatim("Order")))
    remarks = []
    if rows:
        remarks = [
            _nulls_note(rows, headings),
            f"{_lags_note(rows, headings)} {_order_note(table)}",
            _pvalues_note(table, headings),
        ]
    return Sheet(
        columns,
        list(_lines(rows, list(headings))),
        title=verbatim(notes.title("Unit-root tests in levels and first differences", table)),
        notes=[*map(verbatim, remarks), *notes.data_notes(table), *_doubts_note(table)],
    )
