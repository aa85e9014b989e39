"""Which cells and figures a paper's comparison shows, and which analyses made each."""

from collections.abc import Mapping, Sequence
from statistics import NormalDist

from unitroots.audit.comparison import CellKey, Compared, unjudged
from unitroots.cells import REPLAYED, Analysed, Computed, Curve, Figure, Table

_WIDEST_GAP = 8.0


def gaps_figure(cells: Sequence[Compared]) -> Figure:
    """The gaps to the print, in standard errors, plotted against the normal law."""
    gaps = sorted(cell.z for cell in cells if cell.z is not None)
    normal = [NormalDist().inv_cdf((rank + 0.5) / len(gaps)) for rank in range(len(gaps))]
    clipped = [max(-_WIDEST_GAP, min(gap, _WIDEST_GAP)) for gap in gaps]
    curves = [
        Curve("Printed cells", normal, clipped, "points"),
        Curve("Normal law", [-3.6, 3.6], [-3.6, 3.6], "reference"),
    ]
    note = (
        f"The {len(gaps):,} cells that the paper simulated, with departures. Cells that share"
        " draws move together."
    )
    if beyond := sum(abs(gap) > _WIDEST_GAP for gap in gaps):
        note += f" A gap beyond {_WIDEST_GAP:g} is drawn at that limit ({beyond} in all)."
    return Figure(
        "gaps",
        "Standardised gaps against the normal law",
        "Normal quantile",
        "(Ours - printed) / standard error",
        curves,
        note,
    )


def shown_cells(
    computed: Computed, printed: Mapping[CellKey, Compared], tables: Sequence[Table]
) -> list[Compared]:
    """The cells that the tables show. The other computed cells serve only as evidence.

    A printed table shows its printed cells and the columns that follow from its design. A table
    of our own shows all its cells.
    """
    printed_tables = {cell.table for cell in printed.values()}
    printed_rows = {(cell.table, cell.row) for cell in printed.values()}
    own_tables = {table.id for table in tables} - printed_tables
    derived = {(table.id, column) for table in tables for column in table.derived}
    shown = []
    for key, cell in computed.cells.items():
        table, row, column = key
        is_derived = (table, row) in printed_rows and (table, column) in derived
        if key in printed:
            shown.append(printed[key])
        elif table in own_tables or is_derived:
            shown.append(unjudged(cell))
    return shown


def shown_figures(analyses: Mapping[str, Analysed]) -> list[Figure]:
    """The figures of all analyses, with the paper's numbered ones before our extra ones."""
    figures = [figure for each in analyses.values() for figure in each.figures]
    return sorted(figures, key=lambda figure: not figure.id.isdigit())


def origins(analyses: Mapping[str, Analysed]) -> dict[str, list[str]]:
    """For each "table_ID" and "figure_ID", the records of the analyses and replays behind it."""
    found = {"figure_gaps": list(analyses)}
    for record, analysis in analyses.items():
        tables = [f"table_{cell.table.removeprefix(REPLAYED)}" for cell in analysis.cells]
        for stem in dict.fromkeys(tables + [f"figure_{each.id}" for each in analysis.figures]):
            found.setdefault(stem, []).append(record)
    return found
