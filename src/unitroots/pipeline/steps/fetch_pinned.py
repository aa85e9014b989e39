"""Download one pinned file, or copy it from the mirror, and check its hash."""

from unitroots.pipeline.task import Task
from unitroots.sources.download import fetch_pinned
from unitroots.sources.registry import load_registry
from unitroots.sources.unavailable import UnavailableError


def run(task: Task) -> None:
    registry, source = load_registry(), task.job.settings["source"]
    series = f"series {', '.join(registry.series_from(source))}"
    try:
        fetch_pinned(registry.sources[source], series, task.output, task.mirror)
    except UnavailableError as error:
        # The later jobs go on without these series, and the run fails at its end.
        task.add_to_record(failure=str(error))
