"""The CSV forms of a paper's tables."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

from unitroots.audit.paper_record import Comparison
from unitroots.cells import Figure, key_parts
from unitroots.report.grid import Grid
from unitroots.report.heat_map import heat_map_rows
from unitroots.report.text import csv_text, plain

CELL_COLUMNS = (
    "paper",
    "table",
    "row",
    "column",
    "published",
    "stated",
    "stated_se",
    "inferred",
    "inferred_se",
    "tolerance",
    "verdict",
    "finding",
    "agrees_as_stated",
    "paper_se",
    "departures",
    "note",
    "certainty",
    "transcription",
    "replayed",
)
_READINGS = ("published", "stated", "stated_se", "inferred", "inferred_se", "verdict")


def cells_csv(comparisons: Iterable[Comparison]) -> str:
    """The text of cells.csv: a line for each printed number, with our values and its verdict."""
    rows: list[Sequence[object]] = [CELL_COLUMNS]
    for comparison in comparisons:
        for cell in comparison.cells:
            if cell.verdict:
                derived = {
                    "transcription": cell.transcription,
                    "finding": ";".join(cell.findings),
                    "departures": ";".join(cell.departures),
                }
                entry = {**vars(cell), **derived, "paper": comparison.paper}
                rows.append([entry[name] for name in CELL_COLUMNS])
    return csv_text(rows)


def _grid_rows(grid: Grid) -> Iterator[Sequence[object]]:
    """The heading and lines of a table's CSV file. A reading that no cell has is left out."""
    if grid.table.listing:
        yield ["row", "column", *_READINGS]
        for cell in grid.cells:
            yield [cell.row, cell.column, *(getattr(cell, name) for name in _READINGS)]
        return
    names = list(dict.fromkeys(name for row in grid.rows for name in key_parts(row.key)))
    yield [*names, "reading", *grid.columns]
    for row in grid.rows:
        stubs = [key_parts(row.key).get(name) for name in names]
        for reading in _READINGS:
            values = [cell and getattr(cell, reading) for cell in row.cells]
            if any(values) or reading == "stated" or (0 in values and reading == "inferred"):
                yield [*stubs, reading, *values]


def table_csv(grid: Grid) -> str:
    """The paper's rows and columns, with a line for each reading of a row."""
    return csv_text(_grid_rows(grid))


def figure_csv(figure: Figure) -> str:
    """The points of a figure's curves, or the tiles of its heat map."""
    if figure.heat_map:
        return csv_text(heat_map_rows(figure.heat_map))
    rows: list[Sequence[object]] = [("curve", "x", "y")]
    for curve in figure.curves:
        points = zip_longest(curve.x, curve.y)
        rows += [(plain(curve.label), x, y) for x, y in points]
    return csv_text(rows)
