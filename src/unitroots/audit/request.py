"""How a run was asked for, as `run.json` holds it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from unitroots.records import FORMAT_VERSION, load_record


@dataclass(frozen=True, kw_only=True)
class Request:
    """The config of a run, and the files and arguments from which it came."""

    format_version: int = FORMAT_VERSION
    # Every key in force, as JSON.
    config: Mapping[str, Any]
    # The user's own files, lowest rank first, and what --config put above them.
    config_files: Sequence[str]
    overrides: Mapping[str, Any]
    # What repeats the run after `snakemake TARGET`.
    arguments: Sequence[str]
    # The first release wrote neither of the rest.
    version: str = "1.0.0"
    # By place, each file that the run would have read; None if it was not there.
    config_hashes: Mapping[str, str | None] = field(default_factory=dict)

    @property
    def shares_working_folder(self) -> bool:
        """Whether the results folder is the one in which the run was started, or holds it."""
        return set(Path(self.config.get("results_dir", "results")).parts) <= {".."}


def load_request(results: Path) -> Request:
    """The request of the last run into this folder."""
    return load_record(Request, results / "run.json")
