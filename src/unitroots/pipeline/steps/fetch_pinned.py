from unitroots.pipeline.task import Task
from unitroots.sources.download import fetch_pinned
from unitroots.sources.registry import load_registry


def run(task: Task) -> None:
    registry, source = load_registry(), task.job.settings["source"]
    series = [
        name
        for collection in registry.collections.values()
        for name, entry in collection.series.items()
        if entry.pinned and entry.pinned.source == source
    ]
    fetch_pinned(registry.sources[source], f"series {', '.join(series)}", task.output, task.mirror)
