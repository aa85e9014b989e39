"""Findings: what is known about the cells that do not simply agree.

The evidence of a finding is a Jinja template, so its numbers come from the run that shows them.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path
from statistics import fmean
from typing import Any, Literal

import yaml
from jinja2 import StrictUndefined, TemplateError
from jinja2.sandbox import SandboxedEnvironment
from pydantic import BaseModel, ConfigDict, ValidationError

from unitroots.audit.comparison import AGREEING, DISAGREEING, Compared
from unitroots.audit.paper_record import WrittenFinding
from unitroots.errors import InputError

Patterns = str | list[str]
Place = tuple[str, str, str]
# A finding of these kinds gives the cause of a miss. The others leave it unexplained.
_CAUSES = ("misprint", "scan damage", "numerical artefact", "formula error")


def _matches(text: str, patterns: Patterns) -> bool:
    return any(
        fnmatchcase(text, each) for each in ([patterns] if isinstance(patterns, str) else patterns)
    )


class Selector(BaseModel):
    """Shell-style patterns for the keys of cells."""

    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True)
    table: Patterns
    row: Patterns = "*"
    column: Patterns = "*"

    def pick(self, cells: Sequence[Compared]) -> list[Compared]:
        return [
            cell
            for cell in cells
            if _matches(cell.table, self.table)
            and _matches(cell.row, self.row)
            and _matches(cell.column, self.column)
        ]


class Finding(BaseModel):
    """A departure names no cells: it has those whose inferred value rests on its id."""

    model_config = ConfigDict(extra="forbid")
    id: str
    title: str
    kind: Literal[
        "misprint",
        "scan damage",
        "departure",
        "numerical artefact",
        "formula error",
        "missing data",
        "remark",
        "unexplained",
    ]
    certainty: Literal["shown", "likely", "found by search", "open"]
    evidence: str
    cells: list[Selector] = []
    headline: str = ""


@dataclass(frozen=True)
class _One:
    """A cell, as a template sees it. Missing numbers are NaN."""

    cell: Compared

    def _text(self, value: float | str | None) -> str:
        printed = self.cell.published
        decimals = len(printed.partition(".")[2]) if printed and printed[0] not in "<>" else 3
        return f"{value:.{decimals}f}" if isinstance(value, float) else value or "not available"

    @property
    def printed(self) -> str:
        return self.cell.published or "illegible"

    @property
    def stated(self) -> str:
        return self._text(self.cell.stated)

    @property
    def ours(self) -> str:
        return self._text(self.cell.ours)

    @property
    def value(self) -> float:
        return self.cell.ours if isinstance(self.cell.ours, float) else math.nan

    @property
    def stated_value(self) -> float:
        return self.cell.stated if isinstance(self.cell.stated, float) else math.nan

    @property
    def printed_value(self) -> float:
        return float((self.cell.published or "nan").lstrip("<>"))

    @property
    def paper_se(self) -> float:
        return self.cell.paper_se or math.nan

    def __str__(self) -> str:
        return f"{self.printed} against our {self.ours}"


def _group(cells: Sequence[Compared]) -> dict[str, Any]:
    """Counts and gaps over several cells, as a template sees them."""
    gaps = [cell.gap for cell in cells if cell.gap is not None] or [math.nan]
    missed = [cell for cell in cells if cell.verdict in DISAGREEING]
    agree = sum(cell.verdict in AGREEING for cell in cells)
    return {
        "all": [_One(cell) for cell in cells],
        "count": len(cells),
        "compared": agree + len(missed),
        "agree": agree,
        "as_stated": sum(cell.agrees_as_stated for cell in cells),
        "missed": len(missed),
        "substitute": sum(cell.verdict == "substitute_data" for cell in cells),
        "no_data": sum(cell.verdict == "no_data" for cell in cells),
        "mean_gap": fmean(gaps),
        "rms_gap": math.sqrt(fmean(gap**2 for gap in gaps)),
        "worst_gap": max(map(abs, gaps)),
        "worst_z": max((abs(cell.z) for cell in cells if cell.z is not None), default=math.nan),
    }


def _pairs(first: Mapping[str, Any], second: Mapping[str, Any]) -> list[float]:
    """Differences between the printed numbers of two blocks of the same shape."""
    both = zip(first["all"], second["all"], strict=True)
    return [round(one.printed_value - other.printed_value, 9) for one, other in both]


def _claim_cells(finding: Finding, printed: Sequence[Compared]) -> tuple[list[Compared], str]:
    """Attach a finding to its cells. Return them, with a flag if the finding is out of date."""
    if finding.kind == "departure":
        cells = [cell for cell in printed if finding.id in cell.departures]
        picked = [cells]
        relevant = [cell for cell in cells if cell.verdict == "reproduced_with_departure"]
    else:
        picked = [selector.pick(printed) for selector in finding.cells]
        cells = list({id(cell): cell for part in picked for cell in part}.values())
        wanted = ("substitute_data", "no_data") if finding.kind == "missing data" else DISAGREEING
        relevant = [cell for cell in cells if cell.verdict in wanted]
    for cell in cells if finding.kind == "remark" else relevant:
        cell.findings.append(finding.id)
        if finding.kind in _CAUSES:
            cell.verdict = "explained"
    if not all(picked):
        return cells, "some of its cells do not exist"
    if (
        finding.kind != "remark"
        and not relevant
        and any(cell.verdict in AGREEING for cell in cells)
    ):
        return cells, "its cells agree without it in this run"
    return cells, ""


def apply_findings(
    path: Path | None, printed: Mapping[Place, Compared], others: Mapping[Place, Compared]
) -> list[WrittenFinding]:
    """Turn misses with a known cause into `explained`, and write out each finding's evidence."""
    try:
        entries = yaml.safe_load(path.read_text(encoding="utf-8")) if path else []
        findings = [Finding.model_validate(entry) for entry in entries or []]
    except (yaml.YAMLError, ValidationError) as error:
        raise InputError(f"{path}: {error}") from None
    cells, every = list(printed.values()), {**others, **printed}
    claimed = [_claim_cells(finding, cells) for finding in findings]
    environment = SandboxedEnvironment(undefined=StrictUndefined)
    environment.filters["f"] = lambda value, decimals=3: f"{value:.{decimals}f}"

    def group(table: Patterns, row: Patterns = "*", column: Patterns = "*") -> dict[str, Any]:
        return _group(Selector(table=table, row=row, column=column).pick(cells))

    helpers = {
        "cell": lambda *place: _One(every[place]),
        "group": group,
        "printed_differences": _pairs,
    }
    written = []
    for finding, (own, flag) in zip(findings, claimed, strict=True):
        entry = finding.model_dump(exclude={"cells"})
        for part in ("evidence", "headline"):
            try:
                text = environment.from_string(entry[part]).render(own=_group(own), **helpers)
            except KeyError:
                text, flag = "", "some of its cells do not exist"
            except TemplateError as error:
                raise InputError(f"{path}: finding {finding.id}: {error}") from None
            entry[part] = " ".join(text.split())
        tables = list(dict.fromkeys(cell.table for cell in own))
        count = sum(finding.id in cell.findings for cell in own)
        written.append(WrittenFinding(**entry, tables=tables, cell_count=count, flag=flag))
    return written
