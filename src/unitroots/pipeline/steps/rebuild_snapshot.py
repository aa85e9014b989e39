"""Make a snapshot again from its packages, and keep it if it equals the committed one."""

from pathlib import Path

from unitroots.errors import InputError
from unitroots.files import write_text
from unitroots.pipeline.task import Task
from unitroots.sources.registry import load_registry
from unitroots.sources.snapshots import package_members, snapshot_text


def run(task: Task) -> None:
    """Extract a snapshot from its packages, and refuse it if it is not the committed text."""
    registry, name, members = load_registry(), task.job.name, dict[str, bytes]()
    source = registry.sources[name]
    for package in source.packages:
        # Each job has its own folder, since two may want the same package at once.
        folder = Path("downloads", "packages", name)
        members |= package_members(package, registry.packages[package], folder)
    text = snapshot_text(name, members)
    if text != source.snapshot_path.read_text(encoding="utf-8"):
        raise InputError(f"{source.snapshot_path} is not what {', '.join(source.packages)} gives")
    write_text(task.output, text)
