"""Fail if a series was refused. This comes last, so the other series' results are kept."""

from unitroots.datasets.outcome import DatasetOutcome
from unitroots.datasets.tables.record import DatasetTable
from unitroots.errors import InputError
from unitroots.pipeline.task import Task
from unitroots.records import load_record


def run(task: Task) -> None:
    """Raise one error that lists what the datasets and their tables refused, if anything."""
    refused = [
        each
        for path in task.made_by("dataset")
        for each in load_record(DatasetOutcome, path).refused_summary
    ]
    for path in task.made_by("dataset_table"):
        table = load_record(DatasetTable, path)
        own = (each for each in table.refused if not any(said.endswith(each) for said in refused))
        refused += [f"dataset {table.dataset!r}, table {table.table}: {each}" for each in own]
    if refused:
        causes = "\nerror: ".join(refused)
        raise InputError(f"{causes}\nThe other results are in {task.results / 'datasets'}.")
