"""A running job, as its step sees it."""

import sys
import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypedDict, Unpack

from unitroots.audit.job import Job
from unitroots.audit.places import Place, hashes, locate
from unitroots.audit.provenance import DataSource, StepRecord
from unitroots.audit.recording import result_record
from unitroots.files import write_json

_SECONDS_BETWEEN_REPORTS = 10.0


def tell_user(lines: str) -> None:
    """Write a job's lines where the run shows its progress."""
    # On a terminal the progress bar holds the current line.
    erase_line = "\r\x1b[K" if sys.stderr.isatty() else ""
    sys.stderr.write(erase_line + lines)
    sys.stderr.flush()


class _Additions(TypedDict, total=False):
    """The fields of a `StepRecord` that are known only once its job runs."""

    data: Sequence[DataSource]
    retrieval: Mapping[str, str]
    pvalue_methods: Sequence[str]
    failure: str
    versions: Mapping[str, str]
    outputs: Mapping[Place, str]
    cpu_seconds: float
    peak_megabytes: int


@dataclass
class Task:
    """A job, the folder that it writes to, and its record so far."""

    job: Job
    results: Path
    # Where files come from does not change them, so the mirror is no setting of any job.
    mirror: str | None
    record: StepRecord
    _last_report: float = field(default_factory=time.monotonic)

    def path(self, place: Place) -> Path:
        """The file that a place names in this run."""
        return locate(place, self.results)

    @property
    def output(self) -> Path:
        """The job's first output, which for most rules is the only one."""
        return self.path(self.job.outputs[0])

    def made_by(self, rule: str) -> list[Path]:
        """The first output of each earlier job of this rule."""
        return [self.path(job.outputs[0]) for job in self.job.after if job.rule == rule]

    def add_to_record(self, **additions: Unpack[_Additions]) -> None:
        """Set these fields in the job's record, and so in the results' records written later."""
        self.record = self.record.model_copy(update=additions)

    def report_progress(self, stage: str, done: int, total: int) -> None:
        """Say how far a long job has come, unless it started or last said so a moment ago."""
        if time.monotonic() - self._last_report >= _SECONDS_BETWEEN_REPORTS:
            self._last_report = time.monotonic()
            tell_user(f"{self.job.rule} {self.job.name}: {stage.lower()}, {done} of {total} done\n")

    def write_provenance(
        self,
        stem: Place,
        endings: Iterable[str],
        title: str,
        earlier: Sequence[StepRecord],
        departures: Iterable[str] = (),
    ) -> None:
        """Write STEM.provenance.json for the files STEM.ENDING, which rest on `earlier` jobs."""
        outputs = hashes([f"{stem}.{ending}" for ending in endings], self.results)
        record = result_record(title, self.record, outputs, earlier, departures)
        write_json(self.path(f"{stem}.provenance.json"), record.as_json())
