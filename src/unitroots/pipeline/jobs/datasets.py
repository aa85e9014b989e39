"""The jobs on a user's own data."""

from collections.abc import Iterator, Sequence

from unitroots.audit.job import Job
from unitroots.datasets.entry import Dataset
from unitroots.pipeline.jobs.sources import portable, users_file

_DATASET_FILES = ("results.json", "tests.csv", "tests.tex", "tests.provenance.json")
_ORDER_FILES = ("order.csv", "order.tex", "order.provenance.json")
_BREAK_FILES = ("breaks.csv", "breaks.tex", "breaks.provenance.json")
_TABLE_ENDINGS = ("json", "csv", "tex", "docx", "provenance.json")


def dataset_job(dataset: Dataset, seed: int) -> Job:
    """The job that reads one dataset, tests its series, and writes its tables and plots."""
    place, sources, after = users_file(dataset)
    settings = {"dataset": portable(dataset), "file": place, "seed": seed}
    if dataset.series:
        # Settings are compared without regard to the order of their keys, and this order shows.
        settings["labels"] = list(dataset.series)
    names = (*_DATASET_FILES, *_BREAK_FILES, *_ORDER_FILES, "plots")
    outputs = [f"results:datasets/{dataset.folder}/{name}" for name in names]
    return Job("dataset", dataset.folder, settings, outputs, sources, after, seconds=600)


def table_jobs(dataset: Dataset, tested: Job) -> Iterator[Job]:
    """A job for each of a dataset's `tables`. `tested` is the dataset's own job."""
    for table in dataset.tables:
        stem = f"results:datasets/{dataset.folder}/tables/{table}"
        yield Job(
            "dataset_table",
            f"{dataset.folder}.{table}",
            {**tested.settings, "table": table},
            [f"{stem}.{ending}" for ending in _TABLE_ENDINGS],
            tested.sources,
            [*tested.after, tested],
            seconds=1200,
        )


def acceptance_job(datasets: Sequence[Job], report: Job) -> Job:
    """The last job, which fails the run if a series was refused."""
    return Job("accept_datasets", "all", {}, [], after=[*datasets, report])
