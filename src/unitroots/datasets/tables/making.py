"""One table for a whole panel, for the workflow and the command line alike."""

import warnings
from collections.abc import Iterator, Mapping

from unitroots.datasets.choice import chosen_tests
from unitroots.datasets.observed import verdict_trend
from unitroots.datasets.outcome import OrderRow, tested_form
from unitroots.datasets.panel import Panel
from unitroots.datasets.summary import Remark, summarised
from unitroots.datasets.tables.layouts import PERRON_LAYOUTS, SUMMARY
from unitroots.datasets.tables.perron import perron_rows
from unitroots.datasets.tables.record import DatasetTable, PerronRow, SummaryRow, TableSeries
from unitroots.datasets.tables.summary import summary_rows
from unitroots.records import FORMAT_VERSION

Orders = Mapping[str, OrderRow | None]


def _rows(
    name: str, panel: Panel, orders: Orders, seed: int, threads: int | None
) -> Iterator[SummaryRow | PerronRow | Remark]:
    dataset = panel.dataset
    tests = chosen_tests(dataset, seed)
    for series in panel.series:
        if name == SUMMARY:
            yield from summary_rows(dataset, series, tests, orders.get(series.name), threads)
        else:
            yield from perron_rows(dataset, series, PERRON_LAYOUTS[name], seed, threads)


def make_table(
    name: str, panel: Panel, orders: Orders, seed: int, threads: int | None = None
) -> DatasetTable:
    """The table of this name. `orders` are the verdicts by series, which only the summary shows.

    A refused series is listed, and the rest go on.
    """
    # Warnings are part of the rows.
    with warnings.catch_warnings(action="ignore"):
        found = list(_rows(name, panel, orders, seed, threads))
    refusals = dict.fromkeys([*panel.refusals, *(row for row in found if isinstance(row, Remark))])
    shown = {row.series for row in found if not isinstance(row, Remark)}
    dataset = panel.dataset
    series = [
        TableSeries(
            name=each.name,
            formula=(dataset.series or {}).get(each.name, ""),
            start=each.timeline.label(0),
            end=each.timeline.label(-1),
            length=each.values.size,
            warnings=each.warnings,
        )
        for each in panel.series
        if each.name in shown
    ]
    return DatasetTable(
        format_version=FORMAT_VERSION,
        table=name,
        dataset=dataset.name,
        folder=dataset.folder,
        tested_form=tested_form(dataset.transform, dataset.diff),
        series=tuple(series),
        summary_rows=tuple(row for row in found if isinstance(row, SummaryRow)),
        perron_rows=tuple(row for row in found if isinstance(row, PerronRow)),
        trim=dataset.options.get("trim", 0.0),
        verdict_trend=verdict_trend(dataset),
        refused=tuple(summarised(refusals)),
    )
