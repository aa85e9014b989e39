"""Choosing the layout: the periods are found first, and the rest follows from where they lie."""

from collections.abc import Sequence

from unitroots.errors import InputError
from unitroots.reading.cells.entries import distinct
from unitroots.reading.cells.kinds import Kind
from unitroots.reading.cells.periods import one_way
from unitroots.reading.containers.grid import CellGrid
from unitroots.reading.hints import ReaderHints, option
from unitroots.reading.layouts.across import CONVINCING, PeriodRow, period_row, read_across
from unitroots.reading.layouts.down import finest, read_down
from unitroots.reading.layouts.page import Page, page_of
from unitroots.reading.layouts.period_column import PeriodColumn, period_columns
from unitroots.reading.layouts.roles import accounted_for
from unitroots.reading.layouts.stacks import combined
from unitroots.reading.layouts.table import SeriesTable
from unitroots.reading.layouts.undated import read_undated
from unitroots.reading.layouts.year_grid import as_year_grid, with_warning_of_parts

_OWN_PERIODS = 0.8  # of the rows have a period of their own: "periods down and across"
_IRREGULAR = 0.2  # of the steps are odd, in what is no calendar: "dates of maturity as names"


def _runs_across(page: Page, row: PeriodRow, columns: Sequence[PeriodColumn]) -> bool:
    """Decide between a row and columns that both seem to hold periods."""
    # A row of periods tops columns of values, whatever those look like.
    beside = [column for column in columns if column.first not in row.columns]
    if not beside:
        return row.count >= CONVINCING or not any(column.certain for column in columns)
    down = (column := finest(beside)).sample.periods
    count = distinct(down.starts).size
    if row.count < CONVINCING or row.stems:
        return count <= row.count and not column.heading
    # A base year or a date of revision may stand beside each series.
    each_its_own = len(set(column.texts)) > _OWN_PERIODS * len(column.texts)
    in_a_panel = column.heading and one_way(down.starts) > _OWN_PERIODS
    is_odd = down.irregularity() > _IRREGULAR and not (each_its_own and column.certain)
    if count < CONVINCING or is_odd or not (each_its_own or in_a_panel):
        return True
    if max(row.read.periods.irregularity(), down.irregularity()) > _IRREGULAR:
        return False
    raise InputError(
        f"periods run both down column {column.first + 1} and across line"
        f" {page.lines[row.rows[0]]}; set {option('layout')} to down or across"
    )


def _tables(page: Page, hints: ReaderHints) -> list[SeriesTable]:
    if (hints.date_column or "").lower() == "none":
        return [read_undated(page, hints)]
    columns = [] if hints.layout == "across" else period_columns(page, hints)
    # A date that never changes, such as that of the download, is no column of periods.
    varying = [c for c in columns if distinct(c.sample.periods.starts).size != 1 or c.columns[1:]]
    columns = varying or [c for c in columns if c.heading]
    row = None if hints.layout == "down" or hints.date_column else period_row(page, hints)
    if row and (not columns or _runs_across(page, row, columns)):
        return read_across(page, row, hints)
    if hints.layout == "across":
        raise InputError(f"no row of periods was found, though {option('layout')} is across")
    return (columns and read_down(page, columns, hints)) or [read_undated(page, hints)]


def find_table(grid: CellGrid, hints: ReaderHints) -> SeriesTable:
    """The series in a grid of cells, under whichever layout fits it."""
    page = page_of(grid, hints.missing)
    if page.kinds.max(where=~page.comments[:, None], initial=Kind.EMPTY) < Kind.NUMBER:
        raise InputError("no numbers were found")
    tables = _tables(page, hints)
    if hints.layout in (None, "grid"):
        grids = [as_year_grid(table, forced=hints.layout == "grid") for table in tables]
        if hints.layout and not any(grids):
            raise InputError(f"no grid of years was found, though {option('layout')} is grid")
        tables = [grid or with_warning_of_parts(t) for grid, t in zip(grids, tables, strict=True)]
    return accounted_for(combined(tables))
