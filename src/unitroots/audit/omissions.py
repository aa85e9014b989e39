"""What one run leaves unreplicated, counted from its verdicts and figures."""

from collections import Counter
from collections.abc import Iterator, Sequence

from unitroots.audit.comparison import Compared
from unitroots.cells import Figure, Omission

# By verdict: what such cells are called, and why they are not replicated.
_REASONS = {
    "unexplained": (
        "Misses without a known cause",
        "They disagree with the print, and we cannot say why.",
    ),
    "no_data": ("Cells without data", "This run does not have their series."),
    "substitute_data": (
        "Cells on substitute data",
        "Their series are not of the paper's vintage, so they cannot be compared.",
    ),
    "illegible": ("Illegible cells", "We compute them, but the scan cannot be read."),
    "not_computable": ("Quoted numbers", "They are results of other papers."),
}


def _by_table(cells: Sequence[Compared]) -> str:
    """Where these cells stand, as in "Table 2A (3), the prose (1)"."""
    places = Counter(
        "the prose" if cell.table == "text" else f"Table {cell.table.upper()}" for cell in cells
    )
    return ", ".join(f"{place} ({count:,})" for place, count in places.items())


def omissions_of_run(cells: Sequence[Compared], figures: Sequence[Figure]) -> Iterator[Omission]:
    """The printed cells that are neither reproduced nor explained, and the paper's figures."""
    for verdict, (name, reason) in _REASONS.items():
        if found := [cell for cell in cells if cell.verdict == verdict]:
            yield Omission(f"{name}: {len(found):,}.", f"{reason} They are in {_by_table(found)}.")
    if numbered := [figure for figure in figures if figure.id.isdigit()]:
        reason = "None could be compared with its original, which our copy of the paper lacks."
        if blank := [figure.id for figure in numbered if not figure.curves]:
            reason += f" This run has no data to draw these: {', '.join(blank)}."
        yield Omission(f"Figures: {len(numbered)}.", reason)
