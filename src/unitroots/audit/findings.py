"""Findings: what is known about the cells that do not simply agree, and how surely.

The evidence of a finding is a Jinja template, so its numbers come from the run that shows them.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cache
from pathlib import Path
from statistics import median
from typing import Self

import yaml
from jinja2 import StrictUndefined, TemplateError
from jinja2.sandbox import SandboxedEnvironment
from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from unitroots.audit.comparison import (
    AGREEING,
    DISAGREEING,
    CellKey,
    Certainty,
    Compared,
    unjudged,
    weakest,
    with_replay,
)
from unitroots.audit.evidence import (
    BlockEvidence,
    CellEvidence,
    Patterns,
    Selector,
    printed_differences,
)
from unitroots.audit.paper_record import Assessment, WrittenFinding
from unitroots.audit.prediction import Prediction
from unitroots.cells import Computed
from unitroots.errors import InputError

_MISSING_CELLS = "some of its cells do not exist"


class _Role(Enum):
    """What a finding does to its cells. Only a cause changes a verdict."""

    CAUSE = auto()
    DEPARTURE = auto()
    OPEN_QUESTION = auto()
    DATA = auto()
    REMARK = auto()


_ROLES = {
    "misprint": _Role.CAUSE,
    "scan damage": _Role.CAUSE,
    "numerical artefact": _Role.CAUSE,
    "formula error": _Role.CAUSE,
    "sampling noise": _Role.CAUSE,
    "departure": _Role.DEPARTURE,
    "unexplained": _Role.OPEN_QUESTION,
    "missing data": _Role.DATA,
    "remark": _Role.REMARK,
}
# Faults that we see only in text read from a scan, which may itself be at fault.
_SEEN_IN_THE_SCAN = ("misprint", "formula error")
_SCAN_CAVEAT = (
    "The certainty is that of a fault in our copy. That was read from a scan, and a fault in the"
    " reading could look the same."
)
# The verdicts that rest on findings, and so have a certainty.
_RESTING = ("reproduced_with_departure", "explained")
# Among its cells, those that a finding is attached to. A remark is attached to all.
_SPEAKS_OF = {
    _Role.CAUSE: DISAGREEING,
    _Role.DEPARTURE: _RESTING,
    _Role.OPEN_QUESTION: ("unexplained",),
    _Role.DATA: ("substitute_data", "no_data"),
}


class Finding(BaseModel):
    """One entry of data/findings/PAPER.yaml.

    A departure lists no `cells`: it has those whose inferred value rests on its id.
    """

    model_config = ConfigDict(extra="forbid", frozen=True)
    id: str
    title: str
    kind: str
    certainty: Certainty
    evidence: str
    cells: list[Selector] = []
    # A Jinja expression in `one`. A cause explains only the misses for which it is true.
    only_if: str = ""
    # For a departure found by search, the cells that took no part in that search.
    held_out: list[Selector] = []
    headline: str = ""
    # Its place among the paper's major findings, from 1. The others go to the appendix.
    rank: int = 0
    # What follows from it, for a reader who skips the evidence.
    matters: str = ""
    # The cells to display with it, each beside our values.
    show: list[Selector] = []
    # For a misprint or a formula error: its evidence shows that no damage to the scan would do.
    rules_out_scan: bool = False

    @property
    def may_be_the_scans(self) -> bool:
        return self.kind in _SEEN_IN_THE_SCAN and not self.rules_out_scan

    @property
    def role(self) -> _Role:
        return _ROLES[self.kind]

    @model_validator(mode="after")
    def _is_coherent(self) -> Self:
        if self.kind not in _ROLES:
            raise ValueError(f"the kind must be one of: {', '.join(_ROLES)}")
        if (self.role is _Role.OPEN_QUESTION) != (self.certainty is Certainty.OPEN):
            raise ValueError("the certainty `open` and the kind `unexplained` go together")
        if self.held_out and (self.role, self.certainty) != (_Role.DEPARTURE, Certainty.SEARCHED):
            raise ValueError("`held_out` is for a departure that was found by search")
        if self.only_if and self.role is not _Role.CAUSE:
            raise ValueError("`only_if` is for a finding that explains misses")
        return self

    def selections(self, printed: Sequence[Compared]) -> list[list[Compared]]:
        """The finding's cells, in one list for each selector, so that an empty one is noticed."""
        if self.role is _Role.DEPARTURE:
            return [[cell for cell in printed if self.id in cell.departures]]
        return [selector.pick(printed) for selector in self.cells]

    def prediction(self, printed: Sequence[Compared]) -> Prediction:
        """How the finding's departure fares on its held-out cells."""
        picked = {cell.key: cell for each in self.held_out for cell in each.pick(printed)}
        return Prediction.of(self.id, picked.values())

    def earned_certainty(self, printed: Sequence[Compared]) -> Certainty:
        """The declared certainty, raised to `likely` if the held-out cells bear it out."""
        return Certainty.LIKELY if self.prediction(printed).succeeds else self.certainty


class FindingsFile(BaseModel):
    """The content of data/findings/PAPER.yaml. Its three texts become an `Assessment`."""

    model_config = ConfigDict(extra="forbid", frozen=True)
    in_brief: str = ""
    overview: str = ""
    lesson: str = ""
    findings: list[Finding] = []


@dataclass(frozen=True)
class Audited:
    """The printed cells with their final verdicts, and the findings written out."""

    cells: Mapping[CellKey, Compared]
    findings: Sequence[WrittenFinding]
    assessment: Assessment


def read_findings(path: Path) -> FindingsFile:
    """The findings of one paper, from its YAML file."""
    try:
        return FindingsFile.model_validate(yaml.safe_load(path.read_text(encoding="utf-8")) or {})
    except (yaml.YAMLError, ValidationError) as error:
        raise InputError(f"{path}: {error}") from None


def _environment(printed: Mapping[CellKey, Compared], computed: Computed) -> SandboxedEnvironment:
    """The Jinja environment with the functions and filters that a finding may use."""

    def cell(table: str, row: str, column: str) -> CellEvidence:
        if (table, row, column) in printed:
            return CellEvidence(printed[table, row, column])
        found = computed.cells[table, row, column]
        return CellEvidence(
            replace(unjudged(found), paper_se=found.reading.paper_se if found.reading else None)
        )

    def group(table: Patterns, row: Patterns = "*", column: Patterns = "*") -> BlockEvidence:
        return BlockEvidence(Selector(table=table, row=row, column=column).pick(printed.values()))

    def replayed_as(prefix: str, block: BlockEvidence) -> BlockEvidence:
        """The block with the replayed values of another reading, whose tables have this prefix."""
        return BlockEvidence([with_replay(each, computed, prefix) for each in block.cells])

    @cache
    def column_test(table: str, column: str, level: float, replications: int) -> object:
        """The joint test of a column of powers. The table "slopes_TABLE" has d power / d size."""
        block = group(table, "*", column)
        slopes = [cell(f"slopes_{table}", each.row, column) for each in block.cells]
        return block.power_test(slopes, level, replications)

    environment = SandboxedEnvironment(undefined=StrictUndefined)
    environment.filters["f"] = lambda value, decimals=3: f"{value:.{decimals}f}"
    environment.filters["hundreds"] = lambda value: f"{round(value, -2):,.0f}"
    environment.filters["count"] = "{:,}".format
    environment.filters["median"] = median
    environment.filters["square"] = lambda value: value**2
    environment.globals |= {
        "cell": cell,
        "group": group,
        "replayed_as": replayed_as,
        "column_test": column_test,
        "printed_differences": printed_differences,
    }
    return environment


def _filled(text: str, environment: SandboxedEnvironment, **names: object) -> str:
    """A template with this run's numbers in it, on one line."""
    return " ".join(environment.from_string(text).render(names).split())


def _assessment(
    path: Path | None, stored: FindingsFile, environment: SandboxedEnvironment
) -> Assessment:
    texts = stored.in_brief, stored.overview, stored.lesson
    try:
        return Assessment(*(_filled(text, environment) for text in texts))
    except (KeyError, TemplateError) as error:
        raise InputError(f"{path}: the assessment: {error}") from None


@contextmanager
def _catching_template_errors(
    path: Path | None, finding: Finding, flags: dict[str, str]
) -> Iterator[None]:
    """Flag a finding whose template asks for a missing cell, and refuse one that is broken."""
    try:
        yield
    except KeyError:
        flags[finding.id] = _MISSING_CELLS
    except TemplateError as error:
        raise InputError(f"{path}: finding {finding.id}: {error}") from None


def _concerned(
    finding: Finding, own: Sequence[Compared], environment: SandboxedEnvironment
) -> list[Compared]:
    """Those of a finding's cells whose verdict it speaks of, and that meet its `only_if`."""
    verdicts = _SPEAKS_OF.get(finding.role)
    applies = environment.compile_expression(finding.only_if or "true", undefined_to_none=False)
    return [
        cell
        for cell in own
        if (verdicts is None or cell.verdict in verdicts) and applies(one=CellEvidence(cell))
    ]


def _why_outdated(finding: Finding, own: Sequence[Compared]) -> str:
    """Why a finding that concerns no cell seems out of date.

    The reason is empty if this run cannot compare its cells at all.
    """
    verdicts = {cell.verdict for cell in own}
    if finding.only_if and verdicts.intersection(DISAGREEING):
        return "it accounts for none of its misses in this run"
    return "its cells agree without it in this run" if verdicts.intersection(AGREEING) else ""


def _with_certainty(
    cell: Compared, causes: Sequence[str], certainties: Mapping[str, Certainty]
) -> Compared:
    """The cell with the weakest certainty among the findings that its verdict needs.

    A miss is explained under its block's reading, so it needs those departures as well.
    """
    if cell.verdict not in _RESTING:
        return cell
    needed = [*cell.departures, *(name for name in cell.findings if name in causes)]
    # A departure that no finding argues for has earned nothing.
    found = (certainties.get(name, Certainty.SEARCHED) for name in needed)
    return replace(cell, certainty=weakest(found))


def apply_findings(
    path: Path | None, printed: Mapping[CellKey, Compared], computed: Computed
) -> Audited:
    """Turn misses with a known cause into `explained`, and write out each finding's evidence."""
    stored = read_findings(path) if path else FindingsFile()
    findings = stored.findings
    judged = list(printed.values())
    cells = dict(printed)
    # By the id of a finding: why it seems out of date, and the keys of its cells.
    flags: dict[str, str] = {}
    keys: dict[str, list[CellKey]] = {}
    environment = _environment(cells, computed)
    # Causes come first, since the rest speak of what the causes have left.
    for finding in sorted(findings, key=lambda each: each.role is not _Role.CAUSE):
        selections = finding.selections(judged)
        keys[finding.id] = [*dict.fromkeys(cell.key for part in selections for cell in part)]
        own = [cells[key] for key in keys[finding.id]]
        with _catching_template_errors(path, finding, flags):
            concerned = _concerned(finding, own, environment)
            for cell in concerned:
                verdict = "explained" if finding.role is _Role.CAUSE else cell.verdict
                names = (*cell.findings, finding.id)
                cells[cell.key] = replace(cell, verdict=verdict, findings=names)
            if not concerned:
                flags[finding.id] = _why_outdated(finding, own)
        if not all(selections) or not all(selector.pick(judged) for selector in finding.show):
            flags[finding.id] = _MISSING_CELLS
    certainties = {each.id: each.earned_certainty(judged) for each in findings}
    causes = [each.id for each in findings if each.role is _Role.CAUSE]
    cells |= {key: _with_certainty(cell, causes, certainties) for key, cell in cells.items()}

    def written(finding: Finding) -> WrittenFinding:
        """The finding with this run's numbers filled into its templates."""
        own = BlockEvidence([cells[key] for key in keys[finding.id]])
        evidence = headline = matters = ""
        with _catching_template_errors(path, finding, flags):
            evidence, headline, matters = (
                _filled(text, environment, own=own)
                for text in (finding.evidence, finding.headline, finding.matters)
            )
        if (finding.role, finding.certainty) == (_Role.DEPARTURE, Certainty.SEARCHED):
            evidence += f" {finding.prediction(judged)}"
        kind = finding.kind
        if finding.may_be_the_scans:
            kind, evidence = f"{kind} or scan damage", f"{evidence} {_SCAN_CAVEAT}"
        return WrittenFinding(
            id=finding.id,
            title=finding.title,
            kind=kind,
            certainty=certainties[finding.id],
            evidence=evidence,
            headline=headline,
            tables=[*dict.fromkeys(cell.table for cell in own.cells)],
            cell_count=sum(finding.id in cell.findings for cell in own.cells),
            flag=flags.get(finding.id, ""),
            rank=finding.rank,
            matters=matters,
            shown=[cell.key for selector in finding.show for cell in selector.pick(judged)],
        )

    return Audited(cells, [*map(written, findings)], _assessment(path, stored, environment))
