"""Download one pinned file, or copy it from the mirror, and check its hash."""

from unitroots.pipeline.task import Task
from unitroots.sources.download import fetch_pinned
from unitroots.sources.registry import load_registry


def run(task: Task) -> None:
    registry, source = load_registry(), task.job.settings["source"]
    series = registry.series_from(source)
    fetch_pinned(registry.sources[source], f"series {', '.join(series)}", task.output, task.mirror)
