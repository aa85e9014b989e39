"""What the pages and the PDF read from the jobs before them."""

from collections.abc import Mapping
from dataclasses import dataclass

from unitroots.audit.job import figure_records, table_records
from unitroots.audit.paper_record import Comparison
from unitroots.audit.places import Place
from unitroots.audit.provenance import ResultRecord
from unitroots.datasets.outcome import DatasetOutcome
from unitroots.datasets.tables.record import DatasetTable
from unitroots.monte_carlo.record import SimulationOutcome
from unitroots.pipeline.task import Task
from unitroots.records import load_record
from unitroots.report.contents import Contents
from unitroots.sources.series import SourceSeries


@dataclass(frozen=True)
class _Collection:
    series: list[SourceSeries]


def load_contents(task: Task) -> Contents:
    """All that the report shows, from the outputs of the jobs before this one."""
    collections = [load_record(_Collection, path) for path in task.made_by("series")]

    def loaded(places: Mapping[str, Place]) -> dict[str, ResultRecord]:
        return {name: load_record(ResultRecord, task.path(at)) for name, at in places.items()}

    return Contents(
        comparisons=[load_record(Comparison, path) for path in task.made_by("compare")],
        series=[series for each in collections for series in each.series],
        outcomes=[load_record(DatasetOutcome, path) for path in task.made_by("dataset")],
        dataset_tables=[load_record(DatasetTable, path) for path in task.made_by("dataset_table")],
        simulations=[load_record(SimulationOutcome, path) for path in task.made_by("simulation")],
        records=loaded(table_records(task.job.after)),
        figure_records=loaded(figure_records(task.job.after)),
        seed=task.job.settings["seed"],
        replication_factor=task.job.settings["replication_factor"],
        fetch=task.job.settings["fetch"],
    )
