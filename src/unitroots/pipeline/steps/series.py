from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from unitroots.datasets.entry import Dataset
from unitroots.errors import InputError
from unitroots.files import file_hash, write_json
from unitroots.pipeline.task import Task
from unitroots.reading.reader import UserSeries, read_file
from unitroots.records import FORMAT_VERSION
from unitroots.sources.assemble import missing_series, registered_series, users_series
from unitroots.sources.registry import Choice, load_registry


def _replacement(given: Mapping[str, Any], path: Path, logs: bool) -> UserSeries:
    dataset = Dataset.model_validate(given)
    data = read_file(path, dataset.hints)
    names = data.select(dataset.columns)
    if len(names) > 1:
        raise InputError(
            f"`replaces` needs one series; choose among {', '.join(names)} with `columns`"
        )
    series = data.series(names[0], dataset.start, dataset.end, dataset.transform == "log")
    # No macroeconomic series moves by a factor of e in one period.
    if logs and dataset.transform == "none" and np.abs(np.diff(series.values)).max(initial=0) > 1:
        raise InputError(
            "the paper uses logarithms, and these look like levels; set `transform: log`"
        )
    return series


def run(task: Task) -> None:
    registry = load_registry()
    collection, found = registry.collections[task.job.name], []
    for name, entry in collection.series.items():
        series = missing_series(collection.paper, name, entry)
        if chosen := task.job.settings.get(name):
            path = task.path(chosen["file"])
            try:
                if "dataset" in chosen:
                    data = _replacement(chosen["dataset"], path, entry.logs)
                    facts = {"file": path.name, "sha256": file_hash(path)}
                    series = users_series(series, entry, collection.frequency, data, facts)
                else:
                    choice = Choice(**chosen["choice"])
                    series = registered_series(
                        series, entry, choice, registry.sources[choice.source], path
                    )
            except InputError as error:
                raise InputError(f"{path}: series {name!r}: {error}") from None
        found.append(series)
    task.record["data"] = [
        {"series": each.name, "vintage": each.vintage, "origin": each.origin, **each.source}
        for each in found
    ]
    write_json(task.output, {"format_version": FORMAT_VERSION, "series": found}, None)
