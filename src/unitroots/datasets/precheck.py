"""The check of a dataset's tests as a run starts, without loading the kernels every time."""

from contextlib import suppress

from unitroots.datasets.entry import Dataset
from unitroots.files import cache_folder, value_hash, write_text
from unitroots.fingerprint import source_hashes


def check_tests(dataset: Dataset) -> None:
    """Refuse unknown tests and bad options. A choice that this code has accepted is remembered."""
    if not dataset.tests and not dataset.options:
        return
    choice = [repr(dataset.tests), repr(dataset.options), dataset.tables, source_hashes(__name__)]
    accepted = cache_folder("choices") / value_hash(choice)
    with suppress(OSError):
        if accepted.exists():
            return
    from unitroots.datasets.choice import chosen_tests

    chosen_tests(dataset, seed=1)
    with suppress(OSError):
        write_text(accepted, "")
