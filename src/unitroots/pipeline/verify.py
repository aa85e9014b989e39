"""`unitroots verify`: the records against the files, the plan, the reference and a fresh run."""

import os
import subprocess
import tempfile
from pathlib import Path

from unitroots.audit.reference import DEFAULT_RUN, differences_from_reference
from unitroots.audit.verification import Verification, differing_numbers, verify_jobs
from unitroots.config import load_config
from unitroots.errors import InputError
from unitroots.files import write_json
from unitroots.pipeline.launch import current_config, snakemake_command
from unitroots.pipeline.plan import Plan
from unitroots.records import Record, read_record


def _against_reference(run: Record, results: Path, outcome: Verification, required: bool) -> None:
    config, cells = run["config"], results / "cells.csv"
    is_default = all(config[name] == value for name, value in DEFAULT_RUN.items())
    replaced = any("replaces" in dataset for dataset in config["datasets"])
    if not (is_default and config["papers"] and cells.exists()) or replaced:
        if required:
            raise InputError(
                f"the reference is for a whole run with {DEFAULT_RUN} and no replaced series"
            )
        return
    try:
        count, differences = differences_from_reference(cells)
    except (KeyError, UnicodeError):
        count, differences = 0, ["cells.csv cannot be read"]
    if required:
        outcome.problems += [f"differs from the reference: {each}" for each in differences]
    elif differences:
        outcome.notes.append(
            f"{len(differences)} differences from the reference run; --reference lists them"
        )
    if not differences:
        outcome.notes.append(f"all {count:,} values match the reference run")


def _recompute(run: Record, results: Path) -> list[str]:
    with tempfile.TemporaryDirectory(prefix="unitroots-") as scratch:
        fresh, config = Path(scratch) / "results", Path(scratch) / "config.json"
        write_json(config, {**run["config"], "results_dir": str(fresh)})
        # Cached null distributions are numbers too, so they are made again.
        environment = {**os.environ, "UNITROOTS_FRESH_NULLS": "1"}
        arguments = [
            str(fresh / "report" / "index.html"),
            "--cores",
            "all",
            "--configfile",
            str(config),
        ]
        done = subprocess.run(
            snakemake_command(arguments), env=environment, capture_output=True, text=True
        )
        if done.returncode:
            errors = [line for line in done.stderr.splitlines() if line.startswith("error: ")]
            raise InputError(
                "the run could not be repeated:\n" + "\n".join(errors or [done.stderr[-2000:]])
            )
        return list(differing_numbers(results, fresh))


def verify(results: Path, recompute: bool, reference: bool) -> Verification:
    run = read_record(results / "run.json")
    config = current_config(run, results)
    plan = Plan(config or load_config(run["config"]))
    outcome = verify_jobs(plan.jobs.values(), results, at_home=config is not None)
    if config is None:
        outcome.notes.append(
            "the folder is away from its config, so its recorded settings were used"
        )
    _against_reference(run, results, outcome, reference)
    if recompute:
        differences = _recompute(run, results)
        outcome.problems += differences
        outcome.notes += [] if differences else ["a fresh run gives the same numbers"]
    return outcome
