"""`unitroots verify`: the records against the files, the plan, the reference and a fresh run."""

import os
import subprocess
import tempfile
from collections.abc import Iterable
from contextlib import chdir
from pathlib import Path

from unitroots.audit.job_status import changed_keys, check_jobs
from unitroots.audit.places import path_of
from unitroots.audit.recomputation import differing_numbers
from unitroots.audit.recorded_jobs import recorded_jobs
from unitroots.audit.reference import RUNS, differences_from_reference, reference_for
from unitroots.audit.request import Request, load_request
from unitroots.audit.verification import Fault, Problem, Verification, verify_folder
from unitroots.config import Config, load_config
from unitroots.errors import InputError
from unitroots.files import write_json
from unitroots.pipeline.arguments import snakemake_command
from unitroots.pipeline.config_files import config_today, portable_config
from unitroots.pipeline.plan import Plan
from unitroots.version import __version__

# What one check finds: its problems, and its notes.
_Found = tuple[list[Problem], list[str]]


def _working_folder(request: Request, results: Path) -> Path | None:
    """The folder from which the run was started, if the results still lie there with its config."""
    relative = Path(request.config["results_dir"])
    for folder in (Path.cwd(), results, *results.parents):
        if (folder / relative).resolve() == results.resolve():
            return (
                folder if all((folder / name).is_file() for name in request.config_files) else None
            )
    return None


def _against_records(request: Request, results: Path, today: Config | None) -> Verification:
    """Check every file against the record of its job, and every record against the plan.

    `today` is the config as its files now stand, or None if they are not at hand.
    """
    recorded = load_config(request.config)
    if request.version == __version__:
        found = check_jobs(
            Plan(today or recorded).jobs.values(), results, with_users_files=bool(today)
        )
        return verify_folder(found, results, request)
    settings = recorded.model_dump(include={"seed", "replication_factor", "fetch"})
    found = check_jobs(
        recorded_jobs(results, settings), results, with_users_files=bool(today), same_code=False
    )
    outcome = verify_folder(found, results, request)
    changes = changed_keys(portable_config(recorded), portable_config(today or recorded))
    stale = [Problem(Fault.STALE, "run.json", f"the setting {name} changed") for name in changes]
    made_by = (
        f"made by other code, unitroots {request.version}, and checked against its own records;"
        f" a run of {__version__} would rebuild it"
    )
    return Verification([*outcome.problems, *stale], [made_by, *outcome.notes], outcome.files)


def _against_reference(request: Request, results: Path, required: bool) -> _Found:
    """Compare cells.csv with the values of our own run, if we hold them for these settings.

    A difference is a problem only if the comparison was `required`.
    """
    reference, cells = reference_for(request), results / "cells.csv"
    if reference is None or not cells.exists():
        if required:
            raise InputError(
                f"the reference is for a whole run with {' or '.join(map(str, RUNS.values()))},"
                " no replaced series, and this release or an earlier one"
            )
        return [], []
    try:
        count, differences = differences_from_reference(cells, reference)
    except (KeyError, UnicodeError):
        count, differences = 0, []
    if not count and not differences:
        differences = ["cells.csv cannot be read"]
    if not differences:
        return [], [f"all {count:,} values match the reference run"]
    if required:
        return [Problem(Fault.REFERENCE, each) for each in differences], []
    return [], [f"{len(differences)} differences from the reference run; --reference lists them"]


def _against_fresh_run(request: Request, results: Path) -> _Found:
    """Run the recorded config again in a scratch folder, and compare every CSV file."""
    with tempfile.TemporaryDirectory(prefix="unitroots-") as scratch:
        fresh, config = Path(scratch) / "results", Path(scratch) / "config.json"
        write_json(config, {**request.config, "results_dir": str(fresh)})
        # Cached null distributions are numbers too, so they are made again.
        environment = {**os.environ, "UNITROOTS_FRESH_NULLS": "1"}
        target = str(fresh / "report" / "index.html")
        command = snakemake_command([target, "--cores", "all", "--configfile", str(config)])
        done = subprocess.run(command, env=environment, capture_output=True, text=True)
        if done.returncode:
            errors = [line for line in done.stderr.splitlines() if line.startswith("error: ")]
            raise InputError(
                "the run could not be repeated:\n" + "\n".join(errors or [done.stderr[-2000:]])
            )
        differences = differing_numbers(results, fresh, request.version != __version__)
        problems = [Problem(Fault.RECOMPUTED, each) for each in differences]
    return problems, [] if problems else ["a fresh run gives the same numbers"]


def verify(results: Path, recompute: bool = False, reference: bool = False) -> Verification:
    """All that is wrong with a results folder. The two flags are those of `unitroots verify`."""
    request = load_request(results)
    try:
        load_config(request.config)
        results, working_folder = results.absolute(), _working_folder(request, results.absolute())
    except (InputError, KeyError):
        raise InputError(f"{results / 'run.json'} does not hold a valid config") from None
    # The records name the user's files from the folder in which the run was started.
    with chdir(working_folder or Path.cwd()):
        today = config_today(request) if working_folder else None
        by_records = _against_records(request, results, today)
        further = [_against_reference(request, results, reference)]
        if recompute:
            further.append(_against_fresh_run(request, results))
    problems, notes = list(by_records.problems), list(by_records.notes)
    if not working_folder:
        notes.append("the folder is away from its config, so its recorded settings were used")
    for more_problems, more_notes in further:
        problems += more_problems
        notes += more_notes
    return Verification(problems, notes, by_records.files)


def problems_with(results: Path, places: Iterable[str]) -> list[str]:
    """The lines of `verify` that concern these files."""
    try:
        problems = verify(results).problems
    except InputError as error:
        return [f"not checked: {error}"]
    names = [path_of(place) for place in places]
    return [str(problem) for problem in problems if any(map(problem.concerns, names))]
