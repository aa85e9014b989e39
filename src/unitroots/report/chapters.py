"""What a paper's page and its chapter of the PDF both say about it."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from unitroots.audit.comparison import Compared
from unitroots.audit.numbering import numbers
from unitroots.audit.paper_record import Comparison, WrittenFinding
from unitroots.cells import Claim, Figure
from unitroots.report.shades import CLAIM_SHADES
from unitroots.report.sheet import Column, Entry, Sheet
from unitroots.report.text import typeset, verbatim
from unitroots.sources.series import SourceSeries

_PAPER_HEADINGS = ("Series", "The paper", "We find", "Outcome")
_STUDY_HEADINGS = ("Series", "Result", "Evidence")
FIGURES_NOT_COMPARED = (
    "No figure could be compared with its original, since our copy of the paper is text alone."
    " Those that the paper numbers are drawn from its captions and its prose."
)
VINTAGES = {"paper": "The paper's vintage", "substitute": "Substitute", "missing": "No data"}


@dataclass(frozen=True)
class ClaimGroup:
    """Claims under one heading, which is empty for the paper's general claims."""

    heading: str
    claims: Sequence[Claim]
    # A study's claims are its own results, and have no outcome.
    in_study: bool

    @property
    def is_by_series(self) -> bool:
        return all(claim.series for claim in self.claims)

    @property
    def criteria(self) -> list[str]:
        """The thresholds of the claims, each once."""
        return list(dict.fromkeys(claim.criterion for claim in self.claims if claim.criterion))

    @property
    def without_data(self) -> str:
        """One sentence for the series on which this run cannot try its claim, or else nothing."""
        names = "; ".join(claim.series for claim in self.claims if claim.lacks_data)
        return f"Left out, since this run has no data for them: {names}." if names else ""

    @property
    def sheet(self) -> Sheet:
        """The claims as a table with a line for each series."""
        headings = _STUDY_HEADINGS if self.in_study else _PAPER_HEADINGS
        lines = []
        for claim in (each for each in self.claims if not each.lacks_data):
            line = [Entry(typeset(text)) for text in (claim.series, claim.claim, claim.evidence)]
            if not self.in_study:
                line.append(Entry(verbatim(claim.outcome), shade=CLAIM_SHADES[claim.outcome]))
            lines.append(line)
        columns = [Column(verbatim(heading), holds_words=True) for heading in headings]
        notes = [typeset(criterion) for criterion in self.criteria]
        if self.without_data:
            notes.append(typeset(self.without_data))
        return Sheet(columns, lines, title=typeset(self.heading), notes=notes)


def short_name(comparison: Comparison) -> str:
    """The name in the menu: a paper's authors, or a study's folder."""
    if comparison.is_study:
        return comparison.paper.replace("_", " ").capitalize()
    authors = re.split(", | and ", comparison.title.partition(" (")[0])
    return "\N{EN DASH}".join(authors) if len(authors) < 3 else f"{authors[0]} et al."


def claim_groups(comparison: Comparison) -> list[ClaimGroup]:
    groups: dict[str, list[Claim]] = {}
    for claim in comparison.claims:
        groups.setdefault(claim.group, []).append(claim)
    return [ClaimGroup(heading, claims, comparison.is_study) for heading, claims in groups.items()]


def loose_misses(paper: Comparison) -> list[Compared]:
    """The misses that no finding covers."""
    return [cell for cell in paper.cells if cell.verdict == "unexplained" and not cell.findings]


def loose_misses_note(paper: Comparison) -> str:
    """How many of a paper's unexplained misses are not even discussed."""
    board = paper.scoreboard
    discussed = board.unexplained - len(loose_misses(paper))
    return (
        f"Misses without a known cause: {board.unexplained:,}, of which the findings discuss"
        f" {discussed:,}. Chance alone would give about {board.chance_misses:.0f}."
    )


def sample(series: SourceSeries) -> str:
    """The span of a series, with the paper's own if that differs."""
    ours = f"{series.periods[0]}-{series.periods[-1]}"
    return ours if ours == series.paper_sample else f"{ours} (paper: {series.paper_sample})"


def missing_series_note(missing: Sequence[SourceSeries]) -> str:
    """The series that this run lacks, and the two ways to get them."""
    names = "; ".join(f"{each.title}, {each.paper_sample}" for each in missing)
    return (
        f"{names}. The complete run, with the setting `fetch=pinned`, downloads each of them or a"
        " substitute. A dataset of your own with the key `replaces` can also supply one."
    )


def figure_name(comparison: Comparison, figure: Figure) -> str:
    """What a figure is called, such as "Figure 2" or, for one of our own, "Figure X1"."""
    return f"Figure {numbers(comparison.figures)[figure.id]}"


def lacking_figures_note(comparison: Comparison) -> str:
    """One sentence for all the figures that this run cannot draw, or else nothing."""
    lacking = [each for each in comparison.figures if not has_data(each)]
    names = "; ".join(f"{figure_name(comparison, each)}, {each.title}" for each in lacking)
    return f"Left out, since this run has no data for them: {names}." if lacking else ""


def full_title(paper: Comparison) -> str:
    """The title of the paper itself, which its citation has after the year."""
    return paper.citation.partition("). ")[2].partition(". ")[0].removesuffix(".")


def kind_of(finding: WrittenFinding) -> str:
    """A finding's kind. "Remark" says only that it changes no verdict, and is not shown."""
    return "" if finding.kind == "remark" else finding.kind


def ranked_findings(paper: Comparison) -> list[tuple[int, WrittenFinding]]:
    """The findings with their numbers, the major ones first.

    One that has no evidence in this run, for lack of data, is left out.
    """
    written = [each for each in paper.findings if each.evidence or each.flag]
    return list(enumerate(sorted(written, key=lambda each: each.rank or math.inf), 1))


def has_data(figure: Figure) -> bool:
    return bool(figure.curves or figure.heat_map)
