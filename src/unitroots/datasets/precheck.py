"""The check of a dataset's tests as a run starts, without loading the kernels every time."""

from unitroots.datasets.entry import Dataset
from unitroots.remembered import check_once


def check_tests(dataset: Dataset) -> None:
    """Refuse unknown tests and bad options."""

    def check() -> None:
        from unitroots.datasets.choice import chosen_tests

        chosen_tests(dataset, seed=1)

    if dataset.tests or dataset.options:
        check_once(check, [dataset.tests, dataset.options, dataset.tables])
