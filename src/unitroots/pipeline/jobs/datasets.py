"""The jobs on a user's own data."""

from collections.abc import Sequence

from unitroots.audit.job import Job
from unitroots.datasets.entry import Dataset
from unitroots.pipeline.jobs.sources import portable, users_file

_DATASET_FILES = ("results.json", "tests.csv", "tests.tex", "tests.provenance.json")
_ORDER_FILES = ("order.csv", "order.tex", "order.provenance.json")
_BREAK_FILES = ("breaks.csv", "breaks.tex", "breaks.provenance.json")


def dataset_job(dataset: Dataset, seed: int) -> Job:
    """The job that reads one dataset, tests its series, and writes its tables and plots."""
    place, sources, after = users_file(dataset)
    settings = {"dataset": portable(dataset), "file": place, "seed": seed}
    names = (*_DATASET_FILES, *_BREAK_FILES, *_ORDER_FILES, "plots")
    outputs = [f"results:datasets/{dataset.folder}/{name}" for name in names]
    return Job("dataset", dataset.folder, settings, outputs, sources, after, seconds=600)


def acceptance_job(datasets: Sequence[Job], report: Job) -> Job:
    """The last job, which fails the run if a series was refused."""
    return Job("accept_datasets", "all", {}, [], after=[*datasets, report])
