"""A paper or a study after the comparison: what `comparison.json` holds and the report shows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pydantic import model_validator

from unitroots.audit.comparison import CellKey, Certainty, Compared
from unitroots.audit.counts import Scoreboard
from unitroots.cells import Claim, Figure, Omission, PaperKind, Table
from unitroots.records import FORMAT_VERSION


@dataclass(frozen=True)
class WrittenFinding:
    """A finding with this run's numbers in its text."""

    id: str
    title: str
    kind: str
    certainty: Certainty
    evidence: str
    headline: str
    tables: Sequence[str]
    cell_count: int
    # Why the finding seems out of date, if it does.
    flag: str
    # The rest came with release 1.2.0. Its place among the major findings, or 0 for a minor one:
    rank: int = 0
    # What follows from it, and the keys of the cells that are displayed with it:
    matters: str = ""
    shown: Sequence[CellKey] = ()


@dataclass(frozen=True)
class Assessment:
    """How a paper fares: in a sentence, in a paragraph, and as advice to those who use it."""

    in_brief: str = ""
    overview: str = ""
    lesson: str = ""


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """All that is known of a paper or a study once its cells have their verdicts."""

    format_version: int = FORMAT_VERSION
    paper: str
    title: str
    citation: str
    summary: str
    labels: Mapping[str, str]
    tables: Sequence[Table]
    scoreboard: Scoreboard
    claims: Sequence[Claim]
    findings: Sequence[WrittenFinding]
    cells: Sequence[Compared]
    figures: Sequence[Figure]
    # For each table and figure, the records of the analyses that made it.
    origins: Mapping[str, Sequence[str]]
    kind: PaperKind
    # The rest came with release 1.2.0. What is not replicated in this run, and why:
    omissions: Sequence[Omission] = ()
    assessment: Assessment = Assessment()
    main_figures: Sequence[str] = ()

    @property
    def is_study(self) -> bool:
        return self.kind is PaperKind.STUDY

    @model_validator(mode="before")
    @classmethod
    def _with_kind(cls, stored: Any) -> Any:
        """Add the kind to a record from before release 1.2.0, where a study counted no cells."""
        match stored:
            case {"scoreboard": {"cells": count}} if "kind" not in stored:
                return {**stored, "kind": PaperKind.REPLICATION if count else PaperKind.STUDY}
        return stored
