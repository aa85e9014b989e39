"""Which cells and figures a paper's comparison shows, and which analyses made each."""

from collections.abc import Mapping, Sequence
from statistics import NormalDist

from unitroots.audit.comparison import Compared, Place, unjudged
from unitroots.cells import Analysed, Computed, Curve, Figure, Table

_WIDEST_GAP = 8.0


def _gaps_figure(cells: Sequence[Compared]) -> Figure:
    gaps = sorted(cell.z for cell in cells if cell.z is not None)
    normal = [NormalDist().inv_cdf((rank + 0.5) / len(gaps)) for rank in range(len(gaps))]
    clipped = [max(-_WIDEST_GAP, min(gap, _WIDEST_GAP)) for gap in gaps]
    curves = [
        Curve("Printed cells", normal, clipped, "points"),
        Curve("Normal law", [-3.6, 3.6], [-3.6, 3.6], "reference"),
    ]
    note = (
        f"{len(gaps)} cells that the paper simulated, with departures;"
        f" {sum(abs(gap) > _WIDEST_GAP for gap in gaps)} gaps beyond"
        f" {_WIDEST_GAP:g} are drawn at that"
        " limit. Cells that share draws move together."
    )
    return Figure(
        "gaps",
        "Standardised gaps against the normal law",
        "Normal quantile",
        "(Ours - printed) / standard error",
        curves,
        note,
    )


def shown_cells(
    computed: Computed, printed: Mapping[Place, Compared], tables: Sequence[Table]
) -> list[Compared]:
    """A printed table shows its printed cells and the columns derived from its design."""
    printed_rows, printed_tables = {place[:2] for place in printed}, {place[0] for place in printed}
    derived = {table.id: table.derived for table in tables}
    return [
        printed.get(place) or unjudged(cell)
        for place, cell in computed.cells.items()
        if place in printed
        or (cell.table in derived and cell.table not in printed_tables)
        or (place[:2] in printed_rows and cell.column in derived[cell.table])
    ]


def shown_figures(analyses: Mapping[str, Analysed], cells: Sequence[Compared]) -> list[Figure]:
    """The paper's own come first."""
    figures = [figure for each in analyses.values() for figure in each.figures]
    figures.sort(key=lambda figure: not figure.id.isdigit())
    return figures + ([_gaps_figure(cells)] if any(cell.verdict for cell in cells) else [])


def origins(analyses: Mapping[str, Analysed]) -> dict[str, list[str]]:
    found = {"figure_gaps": list(analyses)}
    for record, analysis in analyses.items():
        tables = [f"table_{cell.table}" for cell in analysis.cells]
        for stem in dict.fromkeys(tables + [f"figure_{each.id}" for each in analysis.figures]):
            found.setdefault(stem, []).append(record)
    return found
