"""What a page of provenance shows: one folder's tables and figures, and the jobs behind them."""

import json
import shlex
from collections.abc import Mapping
from dataclasses import dataclass

from unitroots.audit.places import path_of
from unitroots.audit.provenance import ResultRecord, StepRecord
from unitroots.files import value_hash
from unitroots.report.contents import Contents
from unitroots.report.file_names import provenance_page


@dataclass(frozen=True)
class TracedResult:
    """One table or figure. Its key is such as "PAPER/table_6" or "datasets/NAME/tests"."""

    key: str
    record: ResultRecord
    has_picture: bool

    @property
    def anchor(self) -> str:
        return self.key.rpartition("/")[2]

    @property
    def command(self) -> str:
        return shlex.join(["unitroots", "explain", *self.key.split("/", 1)])

    @property
    def files(self) -> dict[str, str]:
        """The SHA-256 of each of its files, by path in the results folder."""
        return {path_of(place): digest for place, digest in self.record.outputs.items()}

    @property
    def record_file(self) -> str:
        folder = next(iter(self.files)).rpartition("/")[0]
        return f"{folder}/{self.anchor}.provenance.json"

    @property
    def stages(self) -> dict[str, list[StepRecord]]:
        """The jobs behind it by rule, the earliest first."""
        by_rule: dict[str, list[StepRecord]] = {}
        for step in (*self.record.steps, self.record):
            by_rule.setdefault(step.rule, []).append(step)
        return by_rule


@dataclass(frozen=True)
class ProvenancePage:
    """The page that shows where the results in one folder came from."""

    folder: str
    results: list[TracedResult]

    @property
    def jobs(self) -> list[StepRecord]:
        """Every job behind the page's results, once, with the jobs of one rule together."""
        steps = {
            job_anchor(step): step
            for result in self.results
            for step in (*result.record.steps, result.record)
        }
        rules = list(dict.fromkeys(step.rule for step in steps.values()))
        return sorted(steps.values(), key=lambda step: rules.index(step.rule))


def timeless_summary(record: ResultRecord) -> list[tuple[str, str]]:
    """A record's summary without its time, so that the same results give the same pages."""
    lines = [(label, text) for label, text in record.summary() if label != "Run"]
    return [*lines, ("Platform", record.platform)]


def job_anchor(step: StepRecord) -> str:
    """A job's place on the page. It is a hash, since the job's name may be a user's text."""
    return f"job-{value_hash([step.rule, step.name])[:10]}"


def job_facts(step: StepRecord) -> dict[str, list[str]]:
    """What one job was given, ran and wrote, as lines under labels."""

    def files(digests: Mapping[str, str]) -> list[str]:
        return [f"{path_of(place)}, SHA-256 {digest[:12]}" for place, digest in digests.items()]

    settings = [
        f"{name}: {value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)}"
        for name, value in step.settings.items()
    ]
    facts = {
        "Settings": settings,
        "Reads": files(step.inputs),
        # A result's own record lists only the files of that result, which are shown with it.
        "Writes": [] if isinstance(step, ResultRecord) else files(step.outputs),
        "Code": [f"{len(step.code.files)} source files, SHA-256 {step.code.sha256[:12]}"],
    }
    return {label: lines for label, lines in facts.items() if lines}


def provenance_pages(contents: Contents) -> dict[str, ProvenancePage]:
    """The pages by name: one for each paper, study, dataset and simulation."""
    pages: dict[str, ProvenancePage] = {}
    for key, record in {**contents.records, **contents.figure_records}.items():
        page = pages.setdefault(provenance_page(key), ProvenancePage(key.rpartition("/")[0], []))
        page.results.append(TracedResult(key, record, has_picture=key in contents.records))
    return pages
