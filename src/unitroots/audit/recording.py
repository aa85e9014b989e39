"""Making and loading the records that `provenance.py` defines."""

import json
import platform
import subprocess
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from functools import cache
from importlib import metadata
from pathlib import Path

from unitroots.audit.job import Job
from unitroots.audit.places import Place, hashes, locate
from unitroots.audit.provenance import Checkout, Code, Replications, ResultRecord, StepRecord
from unitroots.files import PACKAGE, PROJECT, value_hash
from unitroots.records import FORMAT_VERSION, load_record
from unitroots.version import __version__

_LIBRARIES = ("snakemake", "numpy", "scipy", "numba", "pandas", "matplotlib")
NOT_INSTALLED = "not installed"


def _git(*arguments: str) -> str | None:
    """What git prints in the project's folder, or None if git fails."""
    command = ["git", "--no-optional-locks", *arguments]
    try:
        done = subprocess.run(command, cwd=PROJECT, capture_output=True, check=True, text=True)
    except (OSError, subprocess.CalledProcessError):
        return None
    return done.stdout.strip()


def _installed_commit() -> str | None:
    """The commit from which pip installed this package, as direct_url.json has it (PEP 610)."""
    for installed in metadata.distributions(name="unitroots", path=[str(PACKAGE.parent)]):
        with suppress(ValueError, KeyError, TypeError):
            origin = json.loads(installed.read_text("direct_url.json") or "")
            return str(origin["vcs_info"]["commit_id"])
    return None


@cache
def current_checkout() -> Checkout:
    """The commit that is running, and whether any file differs from it."""
    if not (PROJECT / ".git").exists():
        return Checkout(commit=_installed_commit(), clean=None)
    commit, changes = _git("rev-parse", "HEAD"), _git("status", "--porcelain")
    if commit is None or changes is None:
        return Checkout(commit=None, clean=None, unreadable=True)
    return Checkout(commit=commit, clean=not changes)


@cache
def current_versions() -> Mapping[str, str]:
    """The versions of Python, this package and the libraries that can move a result."""
    versions = {"python": platform.python_version(), "unitroots": __version__}
    for library in _LIBRARIES:
        try:
            versions[library] = metadata.version(library)
        except metadata.PackageNotFoundError:
            # A job's own environment, as under conda, need not hold every library.
            versions[library] = NOT_INSTALLED
    return versions


def recorded_versions(records: Iterable[StepRecord]) -> dict[str, list[str]]:
    """For Python and each library, the versions that these jobs ran with."""
    found: dict[str, set[str]] = {}
    for record in records:
        for name, version in record.versions.items():
            if version != NOT_INSTALLED:
                found.setdefault(name, set()).add(version)
    return {name: sorted(versions) for name, versions in found.items()}


def other_versions(records: Iterable[StepRecord]) -> list[str]:
    """A phrase for each library with which these jobs ran in another version than the one here."""
    phrases, here = [], current_versions()
    for name, versions in recorded_versions(records).items():
        # A release that changes a job's code makes the job stale.
        if name != "unitroots" and name in here and versions != [here[name]]:
            phrases.append(f"{name} {' and '.join(versions)} ({here[name]} here)")
    return phrases


def load_step(place: Place, results: Path) -> StepRecord:
    """The job's record that lies in this place."""
    return load_record(StepRecord, locate(place, results))


def start_record(job: Job, results: Path) -> StepRecord:
    """The record of a job that is about to run, and so has no outputs yet."""
    inputs = list(job.sources)
    for earlier in job.after:
        # As that job recorded them, so that a stray file in an output folder is no input.
        inputs += load_step(earlier.record, results).outputs
    return StepRecord(
        format_version=FORMAT_VERSION,
        rule=job.rule,
        name=job.name,
        settings=job.settings,
        inputs=hashes(inputs, results),
        after=[earlier.record for earlier in job.after],
        code=Code(sha256=value_hash(job.code), files=job.code),
        git=current_checkout(),
        versions=current_versions(),
        platform=f"{platform.system()} {platform.machine()}",
        time=datetime.now(UTC).isoformat(timespec="seconds"),
        outputs={},
    )


def steps_up_to(places: Iterable[Place], results: Path) -> list[StepRecord]:
    """The records in these places and those of all jobs before them, earliest first."""
    found: dict[Place, StepRecord] = {}

    def visit(place: Place) -> None:
        if place not in found:
            record = load_step(place, results)
            for earlier in record.after:
                visit(earlier)
            found[place] = record

    for place in places:
        visit(place)
    return list(found.values())


def result_record(
    title: str,
    step: StepRecord,
    outputs: Mapping[Place, str],
    earlier: Sequence[StepRecord],
    departures: Iterable[str] = (),
) -> ResultRecord:
    """The record of the table or figure whose files are `outputs`, written by the job `step`."""
    simulations = [each.settings for each in earlier if "experiment" in each.settings]
    experiments = {
        settings["experiment"]: Replications(
            replications=settings["replications"], paper_replications=settings["paper_replications"]
        )
        for settings in simulations
    }
    # A dataset's job draws by itself, and so has the seed among its own settings.
    seeded = simulations[0] if simulations else step.settings
    summary = {
        "title": title,
        "outputs": outputs,
        "seed": seeded.get("seed"),
        "replication_factor": seeded.get("replication_factor"),
        "experiments": experiments,
        "departures": sorted(set(departures)),
        "data": [source for each in (*earlier, step) for source in each.data],
        "steps": list(earlier),
    }
    return ResultRecord.model_validate(step.as_json() | summary)
