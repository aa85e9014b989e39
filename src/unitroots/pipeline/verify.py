"""`unitroots verify`: the records against the files, the plan, the reference and a fresh run."""

import os
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from unitroots.audit.job_status import changed_keys
from unitroots.audit.places import locate
from unitroots.audit.recomputation import differing_numbers
from unitroots.audit.recording import other_versions
from unitroots.audit.reference import RUNS, differences_from_reference, reference_for
from unitroots.audit.request import Request
from unitroots.audit.settings import with_files
from unitroots.audit.verification import LAST_RUN, Fault, Problem, Verification, verify_folder
from unitroots.datasets.outcome import DatasetOutcome
from unitroots.errors import InputError
from unitroots.files import write_json
from unitroots.pipeline.arguments import snakemake_command
from unitroots.pipeline.checked_run import CheckedRun, visit_run
from unitroots.pipeline.config_files import portable_config
from unitroots.records import load_record
from unitroots.sources.fred import receipt_path
from unitroots.version import __version__

# What one check finds: its problems, and its notes.
_Found = tuple[list[Problem], list[str]]


def _refusals(run: CheckedRun) -> Iterator[Problem]:
    """A problem for each cause for which the last run refused series, and so failed."""
    if (run.results / "steps/accept_datasets/all.json").exists():
        return
    for job in run.status.records:
        if job.rule != "dataset":
            continue
        # A file that cannot be read has a line of its own.
        with suppress(InputError):
            outcome = load_record(DatasetOutcome, locate(job.outputs[0], run.results))
            for refusal in outcome.refused_summary or outcome.refused:
                yield Problem(Fault.FAILED, LAST_RUN, refusal)


def against_records(run: CheckedRun) -> Verification:
    """What the records, the files and the config say against each other."""
    outcome = verify_folder(run.status, run.results, run.request)
    problems, notes = [*_refusals(run), *outcome.problems], list(outcome.notes)
    if run.is_this_release:
        if versions := other_versions(run.status.records.values()):
            notes.append(f"made with {', '.join(versions)}; --recompute shows if that matters")
    else:
        recorded, today = portable_config(run.recorded), portable_config(run.today or run.recorded)
        for name in changed_keys(recorded, today):
            problems.append(Problem(Fault.STALE, "run.json", f"the setting {name} changed"))
        made_by = (
            f"made by other code, unitroots {run.request.version}, and checked against its own"
            f" records; a run of {__version__} would rebuild it"
        )
        notes.insert(0, made_by)
    if run.today is None:
        notes.append("the folder is away from its config, so its recorded settings were used")
    return Verification(problems, notes, outcome.files)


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


def _prepare_scratch(run: CheckedRun, scratch: Path) -> None:
    """Make a working folder with the recorded config and a copy of the run's downloads."""
    config = with_files(run.config_here, os.path.abspath)
    config["results_dir"] = "results"
    if run.today and (mirror := run.today.mirror):
        config["mirror"] = str(Path(mirror).absolute()) if Path(mirror).is_dir() else mirror
    write_json(scratch / "config.yaml", config)
    outputs = (place for job in run.status.statuses for place in job.outputs)
    for download in (locate(place, run.results) for place in outputs if place.startswith("work:")):
        for path in filter(Path.is_file, (download, receipt_path(download))):
            (scratch / path).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, scratch / path)


def _against_fresh_run(run: CheckedRun) -> _Found:
    """Run the recorded config again in a scratch folder, and compare every CSV file."""
    with tempfile.TemporaryDirectory(prefix="unitroots-") as name:
        scratch = Path(name)
        _prepare_scratch(run, scratch)
        # Cached null distributions are numbers too, so they are made again.
        environment = {**os.environ, "UNITROOTS_FRESH_NULLS": "1"}
        command = snakemake_command(["results/report/index.html", "--cores", "all"])
        done = subprocess.run(command, cwd=scratch, env=environment, capture_output=True, text=True)
        if done.returncode:
            errors = [line for line in done.stderr.splitlines() if line.startswith("error: ")]
            raise InputError(
                "the run could not be repeated:\n" + "\n".join(errors or [done.stderr[-2000:]])
            )
        differences = differing_numbers(run.results, scratch / "results", not run.is_this_release)
        problems = [Problem(Fault.RECOMPUTED, each) for each in differences]
    return problems, [] if problems else ["a fresh run gives the same numbers"]


def verify(results: Path, recompute: bool = False, reference: bool = False) -> Verification:
    """All that is wrong with a results folder. The two flags are those of `unitroots verify`."""
    with visit_run(results) as run:
        by_records = against_records(run)
        further = [_against_reference(run.request, run.results, reference)]
        if recompute:
            further.append(_against_fresh_run(run))
    problems, notes = list(by_records.problems), list(by_records.notes)
    for more_problems, more_notes in further:
        problems += more_problems
        notes += more_notes
    return Verification(problems, notes, by_records.files)
