"""Make one table from one file, and print or save it."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import ExitStack
from pathlib import Path

from unitroots.cli.options import TableFormat
from unitroots.cli.source import checked_dataset, data_file, print_messages
from unitroots.datasets.battery import Work, run_battery
from unitroots.datasets.choice import chosen_tests
from unitroots.datasets.entry import Dataset
from unitroots.datasets.panel import Panel, read_panel
from unitroots.datasets.summary import Remark, summarised
from unitroots.datasets.tables.layouts import PERRON_OPTIONS, SUMMARY
from unitroots.datasets.tables.making import make_table
from unitroots.datasets.tables.record import DatasetTable
from unitroots.errors import InputError
from unitroots.files import replacing
from unitroots.reading.account import in_one_line
from unitroots.report.tables import files
from unitroots.report.tables.notes import listed
from unitroots.report.terminal import sheet_text

Targets = Mapping[Path | None, TableFormat]


def _check_request(dataset: Dataset, targets: Targets) -> None:
    """Refuse options that this table would ignore, and targets that cannot take it."""
    [name] = dataset.tables
    if name != SUMMARY:
        fixed = [option for option in dataset.options if option not in PERRON_OPTIONS]
        if fixed or dataset.tests:
            flag = fixed[0] if fixed else "test"
            raise InputError(f"--{flag} does not apply to {name}, whose layout fixes it")
    if targets.get(None) is TableFormat.docx and sys.stdout.isatty():
        raise InputError("a Word file cannot be shown in a terminal; give --output FILE.docx")
    data = Path(dataset.path or "")
    for path in filter(None, targets):
        if path.exists() and data.is_file() and path.samefile(data):
            raise InputError(f"{path}: --output would overwrite the data")


def _content(table: DatasetTable, kind: TableFormat) -> str | bytes:
    if kind is TableFormat.docx:
        return files.table_word(table)
    if kind is TableFormat.table:
        return sheet_text(files.table_sheet(table))
    return files.table_csv(table) if kind is TableFormat.csv else files.table_latex(table)


def _write(table: DatasetTable, targets: Targets) -> None:
    """Write all the files or none."""
    with ExitStack() as unfinished:
        for path, kind in targets.items():
            content = _content(table, kind)
            if path:
                scratch = unfinished.enter_context(replacing(path))
                scratch.write_bytes(content.encode() if isinstance(content, str) else content)
            elif isinstance(content, str):
                print(content, end="")
            else:
                sys.stdout.buffer.write(content)


def _reading_notes(panel: Panel) -> list[str]:
    own = (Remark(series.name, note) for series in panel.series for note in series.notes)
    how_read = in_one_line([each.account for each in panel.series if each.account])
    return [f"read as: {how_read}", *panel.notes, *summarised(own)]


def _row_warnings(table: DatasetTable) -> Iterator[Remark]:
    """Each warning on the table's rows once, with the tests that it is on."""
    tests: dict[tuple[str, str, int], list[str]] = {}
    for row in table.summary_rows:
        tests.setdefault((row.series, row.warning, row.differences), []).append(row.test)
    for line in table.perron_rows:
        tests.setdefault((line.series, line.warning, 0), []).append(line.lag_rule)
    for (series, warning, differences), names in tests.items():
        if warning:
            form = "first difference" if differences else "level"
            yield Remark(series, f"{warning} ({form}; {listed(names)})")


def _warnings(table: DatasetTable) -> list[str]:
    """The reader's warnings and the rows'. Of the table's formats, only CSV has the latter."""
    of_reader = (Remark(each.name, text) for each in table.series for text in each.warnings)
    return list(summarised([*of_reader, *_row_warnings(table)]))


def write_table(
    given: Mapping[str, object], targets: Targets, seed: int, cores: int | None
) -> None:
    """Do `unitroots table`. A table that would lack a series is refused whole."""
    dataset = checked_dataset(given)
    _check_request(dataset, targets)
    chosen_tests(dataset, seed)
    [name] = dataset.tables
    path, fetched = data_file(dataset)
    panel = read_panel(dataset, path)
    refused = tuple(summarised(panel.refusals))
    if not refused:
        verdicts = (
            run_battery(panel, Work((), True, seed, threads=cores)).series
            if name == SUMMARY
            else ()
        )
        table = make_table(name, panel, {each.name: each.order for each in verdicts}, seed, cores)
        refused = table.refused
    if refused:
        raise InputError("\nerror: ".join(f"{panel.source}: {each}" for each in refused))
    _write(table, targets)
    print_messages("warning", _warnings(table), panel.source)
    print_messages("note", [*fetched, *_reading_notes(panel)], panel.source)
