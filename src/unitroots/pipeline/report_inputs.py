"""What the pages and the PDF read from the jobs before them."""

from dataclasses import dataclass

from unitroots.audit.lineage import load_lineage, table_records
from unitroots.audit.paper_record import Comparison
from unitroots.datasets.outcome import Outcome
from unitroots.pipeline.task import Task
from unitroots.records import load_record
from unitroots.report.contents import Contents
from unitroots.sources.series import SourceSeries


@dataclass(frozen=True)
class _Collection:
    series: list[SourceSeries]


def load_contents(task: Task) -> Contents:
    settings = task.job.settings
    return Contents(
        [load_record(Comparison, path) for path in task.made_by("compare")],
        [each for path in task.made_by("series") for each in load_record(_Collection, path).series],
        [load_record(Outcome, path) for path in task.made_by("dataset")],
        {key: load_lineage(task.path(at)) for key, at in table_records(task.job.after).items()},
        settings["seed"],
        settings["replication_factor"],
        settings["fetch"],
    )
