"""What a run does outside its jobs: check the config, take the folder, record how it was asked."""

import json
import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import yaml
from filelock import FileLock, Timeout

from unitroots.audit.paper_record import Comparison
from unitroots.audit.provenance import Job, hashes, locate, work_place
from unitroots.config import Config, load_config
from unitroots.errors import InputError
from unitroots.files import PROJECT, value_hash, write_json
from unitroots.pipeline.jobs.sources import portable
from unitroots.pipeline.plan import Plan
from unitroots.records import FORMAT_VERSION, Record, load_record
from unitroots.report.scoreboard import closing_summary

DEFAULTS = PROJECT / "config.yaml"


def checked_plan(given: Mapping[str, Any]) -> Plan:
    """Refuse all that can be refused before a job starts."""
    plan = Plan(load_config(given))
    for dataset in plan.config.datasets:
        try:
            if dataset.path and not Path(dataset.path).expanduser().is_file():
                raise InputError(f"there is no file {dataset.path}")
            if dataset.tests or dataset.options:
                from unitroots.datasets.battery import chosen_tests

                chosen_tests(dataset, plan.config.seed)
        except InputError as error:
            raise InputError(f"dataset {dataset.name!r}: {error}") from None
    return plan


def fingerprint(job: Job, results: Path) -> dict[str, str]:
    """What Snakemake cannot see for itself: imported code, and edits that keep an old date."""
    parts = {"settings": job.settings, "code": job.code, "sources": hashes(job.sources, results)}
    return {name: value_hash(part)[:16] for name, part in parts.items()}


def _relative(path: str | Path) -> str:
    return work_place(path).removeprefix("work:")


def portable_config(config: Config) -> dict[str, Any]:
    """With no absolute path. The mirror changes no result, and its address may be private."""
    stored = config.model_dump(exclude={"mirror"})
    datasets = [portable(dataset) for dataset in config.datasets]
    return {**stored, "results_dir": _relative(config.results_dir), "datasets": datasets}


def begin(plan: Plan, config_files: Iterable[str | Path], overridden: Iterable[str]) -> FileLock:
    """Lock the results folder until this process ends, however it ends, and record the request."""
    plan.results.mkdir(parents=True, exist_ok=True)
    lock = FileLock(plan.results / ".lock", timeout=0, thread_local=False)
    try:
        lock.acquire()
    except Timeout:
        raise InputError(f"another run is writing to {plan.results}") from None
    for leftover in plan.results.rglob(".partial-*"):
        leftover.unlink(missing_ok=True)
    config = portable_config(plan.config)
    # From a checkout the defaults are this folder's own config.yaml, and so count as a file.
    own = (
        path for path in config_files if Path(path).resolve() != DEFAULTS or PROJECT.samefile(".")
    )
    files = [*dict.fromkeys(map(_relative, own))]
    named = [name for name in files if name != "config.yaml"]
    overrides = {name: config[name] for name in overridden if name in config}
    arguments = ["--configfile", *named] * bool(named) + ["--config"] * bool(overrides)
    arguments += [
        f"{name}={value if isinstance(value, str) else json.dumps(value)}"
        for name, value in overrides.items()
    ]
    request = {
        "config": config,
        "config_files": files,
        "overrides": overrides,
        "arguments": arguments,
    }
    write_json(plan.results / "run.json", {"format_version": FORMAT_VERSION, **request})
    return lock


def summary(plan: Plan) -> str:
    """The scoreboard, if this run wrote the report."""
    report, request = plan.results / "report" / "index.html", plan.results / "run.json"
    if not report.exists() or report.stat().st_mtime < request.stat().st_mtime:
        return ""
    paths = [locate(job.outputs[0], plan.results) for job in plan.of("compare")]
    comparisons = [load_record(Comparison, path) for path in paths]
    return closing_summary(
        comparisons, plan.config.replication_factor, plan.config.fetch, plan.results
    )


def current_config(run: Record, results: Path) -> Config | None:
    """What the run's request means today, or None if the folder has left its config behind."""
    paths = [Path(name) for name in run["config_files"]]
    in_place = results.resolve() == Path(run["config"]["results_dir"]).resolve()
    if not (in_place and all(path.is_file() for path in paths)):
        return None
    given: dict[str, Any] = {}
    for path in (DEFAULTS, *paths):
        try:
            given |= yaml.safe_load(path.read_text(encoding="utf-8")) or {}
        except (yaml.YAMLError, TypeError, ValueError):
            raise InputError(f"{path} is not a YAML mapping") from None
    return load_config(given | run["overrides"])


def snakemake_command(arguments: Sequence[str]) -> list[str]:
    return [
        sys.executable,
        "-m",
        "snakemake",
        "--snakefile",
        os.fspath(PROJECT / "Snakefile"),
        *arguments,
    ]
