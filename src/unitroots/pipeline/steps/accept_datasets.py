"""Fail if a series was refused. This comes last, so the other series' results are kept."""

from unitroots.datasets.outcome import DatasetOutcome
from unitroots.errors import InputError
from unitroots.pipeline.task import Task
from unitroots.records import load_record


def run(task: Task) -> None:
    if refused := [
        each
        for path in task.made_by("dataset")
        for each in load_record(DatasetOutcome, path).refused_summary
    ]:
        causes = "\nerror: ".join(refused)
        raise InputError(f"{causes}\nThe other results are in {task.results / 'datasets'}.")
