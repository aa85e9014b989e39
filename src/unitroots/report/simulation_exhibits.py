"""The tables and the power curves of a user's simulation."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from unitroots.cells import Curve, Figure
from unitroots.files import safe_name
from unitroots.monte_carlo.record import EstimateRow, Measure, SimulationOutcome
from unitroots.report.dataset_files import records_csv
from unitroots.report.sheet import Column, Entry, Line, Sheet
from unitroots.report.strokes import COLOURS
from unitroots.report.text import printable, verbatim

COLUMNS = tuple(EstimateRow.__dataclass_fields__)
_FAILED = "†"
_USUAL_LEVEL = 0.05
_GAUSSIAN = "at the critical value for Gaussian white-noise errors"


class TableKind(NamedTuple):
    """Which estimates a table has: one measure, at the null root or at the others."""

    title: str
    measure: Measure
    at_null: bool
    note: str


TABLES = {
    "critical_values": TableKind(
        "Critical values",
        Measure.CRITICAL_VALUE,
        True,
        "Quantiles of each statistic under this process, at the root of the test's null.",
    ),
    "size": TableKind(
        "Size", Measure.REJECTION, True, f"Shares of true nulls rejected {_GAUSSIAN}."
    ),
    "power": TableKind("Raw power", Measure.REJECTION, False, f"Shares rejected {_GAUSSIAN}."),
    "adjusted_power": TableKind(
        "Size-adjusted power",
        Measure.ADJUSTED_POWER,
        False,
        "Shares rejected at the process's own critical value.",
    ),
}


def table_rows(outcome: SimulationOutcome, name: str) -> list[EstimateRow]:
    kind = TABLES[name]
    return [
        row
        for row in outcome.estimates
        if row.measure is kind.measure
        and (row.root == outcome.null_roots[row.test]) == kind.at_null
    ]


def estimates_csv(rows: Sequence[EstimateRow]) -> str:
    return records_csv(COLUMNS, map(vars, rows))


def _decimals(rows: Sequence[EstimateRow]) -> int:
    """Three, or as many more as the smallest critical value's standard error needs to show."""
    errors = [row.se for row in rows if row.se and row.measure is Measure.CRITICAL_VALUE]
    return next((count for count in range(3, 8) if min(errors, default=1) >= 10**-count), 8)


def _number(value: float | None, decimals: int) -> str:
    if value is None:
        return "\N{EM DASH}"
    return f"{value:z.{decimals}f}" if abs(value) < 1e9 else f"{value:.{decimals}e}"


def _lines(
    rows: Sequence[EstimateRow], columns: Sequence[tuple[str, float]], with_root: bool
) -> Iterator[Line]:
    """For each process, length and root, a line of estimates and one of standard errors."""
    decimals = {test: _decimals([row for row in rows if row.test == test]) for test, _ in columns}
    by_stubs: dict[tuple[str, ...], dict[tuple[str, float], EstimateRow]] = {}
    for row in rows:
        root = (f"{row.root:g}",) if with_root else ()
        by_stubs.setdefault((row.process, str(row.length), *root), {})[row.test, row.level] = row
    above: tuple[str, ...] = ()
    for stubs, found in by_stubs.items():
        values = [
            Entry(verbatim(stub), is_repeat=stubs[: at + 1] == above[: at + 1])
            for at, stub in enumerate(stubs)
        ]
        errors = [Entry(verbatim(stub), is_repeat=True, is_under=True) for stub in stubs]
        for test, level in columns:
            cell = found.get((test, level))
            value = _number(cell.value, decimals[test]) if cell else ""
            error = f"({_number(cell.se, decimals[test])})" if cell and cell.se is not None else ""
            values.append(Entry(verbatim(value), _FAILED if cell and cell.failures else ""))
            errors.append(Entry(verbatim(error)))
        yield from (values, errors)
        above = stubs


def simulation_sheet(outcome: SimulationOutcome, name: str) -> Sheet:
    """One table, with a column for each test and level. It has no line if no root gives one."""
    kind, rows = TABLES[name], table_rows(outcome, name)
    columns = list(dict.fromkeys((row.test, row.level) for row in rows))
    stubs = [Column(verbatim("Process"), holds_words=True), Column(verbatim("T"))]
    if not kind.at_null:
        stubs.append(Column(verbatim("Root")))
    notes = [
        kind.note,
        f"Standard errors in parentheses; {outcome.estimates[0].replications:,} replications.",
    ]
    if outcome.failures:
        notes.append(f"{_FAILED} Of the replications that did not fail.")
    notes += outcome.failures
    return Sheet(
        [
            *stubs,
            *(Column(verbatim(f"{100 * level:g}%"), verbatim(test)) for test, level in columns),
        ],
        list(_lines(rows, columns, with_root=not kind.at_null)),
        stubs=len(stubs),
        title=verbatim(f"{kind.title}: {outcome.name}"),
        notes=list(map(verbatim, notes)),
    )


def all_sheets(outcome: SimulationOutcome) -> dict[str, Sheet]:
    """The sheets that have lines, by the name of their files."""
    sheets = {name: simulation_sheet(outcome, name) for name in TABLES}
    return {name: sheet for name, sheet in sheets.items() if sheet.lines}


def figure_stem(process: str) -> str:
    """Where a process's power curves lie in its simulation's folder, without the ending."""
    return f"figures/power_{safe_name(process)}"


def _curves(
    outcome: SimulationOutcome, rows: Sequence[EstimateRow], measure: Measure
) -> Iterator[Curve]:
    """Each test's rates by root, from the rows of one process, length and level."""
    for index, (test, null_root) in enumerate(outcome.null_roots.items()):
        rates = {row.root: row.value for row in rows if (row.test, row.measure) == (test, measure)}
        if measure is Measure.ADJUSTED_POWER:
            # By construction.
            rates[null_root] = rows[0].level
        points = sorted((root, 100 * rate) for root, rate in rates.items() if rate is not None)
        style = ("line", "dashed", "dotted")[index // len(COLOURS)] if points[1:] else "points"
        roots, shares = [root for root, _ in points], [share for _, share in points]
        yield Curve(printable(test), roots, shares, style, index)


def power_figures(outcome: SimulationOutcome, process: str) -> list[list[Figure]]:
    """For each length, the raw and the size-adjusted power curves, at the level nearest to 5%."""
    level = min(
        {row.level for row in outcome.estimates}, key=lambda each: (abs(each - _USUAL_LEVEL), each)
    )
    by_length: dict[int, list[EstimateRow]] = {}
    for row in outcome.estimates:
        if (row.process, row.level) == (process, level):
            by_length.setdefault(row.length, []).append(row)
    titles = {Measure.REJECTION: "Raw power", Measure.ADJUSTED_POWER: "Size-adjusted power"}
    y_label = f"Per cent rejected at {100 * level:g}%"
    return [
        [
            Figure(
                "",
                f"{title}: {printable(process)}, T = {length}",
                "Root",
                y_label,
                list(_curves(outcome, rows, measure)),
            )
            for measure, title in titles.items()
        ]
        for length, rows in by_length.items()
    ]
