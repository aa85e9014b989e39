"""What a paper's page and its chapter of the PDF both say about it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from unitroots.audit.comparison import Compared
from unitroots.audit.paper_record import Comparison
from unitroots.cells import Claim, Figure
from unitroots.sources.series import SourceSeries

VINTAGES = {"paper": "The paper's vintage", "substitute": "Substitute", "missing": "No data"}


@dataclass(frozen=True)
class ClaimGroup:
    """Claims under one heading, which is empty for the paper's general claims."""

    heading: str
    claims: Sequence[Claim]

    @property
    def is_by_series(self) -> bool:
        return all(claim.series for claim in self.claims)


def is_study(comparison: Comparison) -> bool:
    """A study is our own, so has no print to be compared with."""
    return not comparison.scoreboard.cells


def short_name(comparison: Comparison) -> str:
    """For a menu: a paper's authors, or the name of a study's folder."""
    if is_study(comparison):
        return comparison.paper.replace("_", " ").capitalize()
    authors = re.split(", | and ", comparison.title.partition(" (")[0])
    return "\N{EN DASH}".join(authors) if len(authors) < 3 else f"{authors[0]} et al."


def claim_groups(comparison: Comparison) -> list[ClaimGroup]:
    groups: dict[str, list[Claim]] = {}
    for claim in comparison.claims:
        groups.setdefault(claim.group, []).append(claim)
    return [ClaimGroup(heading, claims) for heading, claims in groups.items()]


def loose_misses(paper: Comparison) -> list[Compared]:
    """The misses that no finding covers."""
    return [cell for cell in paper.cells if cell.verdict == "unexplained" and not cell.findings]


def sample(series: SourceSeries) -> str:
    ours = f"{series.periods[0]}-{series.periods[-1]}"
    return ours if ours == series.paper_sample else f"{ours} (paper: {series.paper_sample})"


def figure_name(comparison: Comparison, figure: Figure) -> str:
    if figure.id.isdigit():
        return f"Figure {figure.id}"
    return "Figure" if is_study(comparison) else "Extra figure"


def has_data(figure: Figure) -> bool:
    return bool(figure.curves or figure.heat_map)
