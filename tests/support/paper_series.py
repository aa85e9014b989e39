"""A paper's series from the committed snapshots, without a run of the workflow."""

from unitroots.sources.assemble import missing_series, registered_series
from unitroots.sources.registry import load_registry


def source_series(name, collection="nelson_plosser"):
    registry = load_registry()
    entry = registry.collections[collection].series[name]
    source = registry.sources[entry.snapshot.source]
    return registered_series(
        missing_series("", name, entry),
        entry,
        entry.snapshot,
        {entry.snapshot.source: source.snapshot_path},
    )
