"""`unitroots explain`: a result's record, the code behind it, its faults, and how to remake it."""

import inspect
import os
import shlex
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from unitroots.audit.comparison import Compared
from unitroots.audit.explanation import (
    Explanation,
    Found,
    Function,
    find_record,
    snakemake_rebuild,
)
from unitroots.audit.paper_record import Comparison
from unitroots.audit.places import locate, path_of
from unitroots.audit.provenance import ResultRecord, StepRecord
from unitroots.audit.request import load_request
from unitroots.audit.verification import Fault
from unitroots.cells import Analysed
from unitroots.errors import InputError
from unitroots.files import PACKAGE, PROJECT
from unitroots.fingerprint import source_hash
from unitroots.pipeline.cell_lookup import find_cell
from unitroots.pipeline.checked_run import CheckedRun, visit_run
from unitroots.pipeline.config_files import config_arguments
from unitroots.pipeline.manifests import load_paper, paper_names, study_names
from unitroots.pipeline.plan import results_path
from unitroots.pipeline.verify import against_records
from unitroots.records import load_record

# ./run sets this variable, and a command that it started has no `unitroots` on the user's path.
_STARTED_BY_RUN = "UNITROOTS_STARTED_BY_RUN"


def _function(role: str, function: Any, step: StepRecord) -> Function:
    """Today's function, with its line if the job ran this very file."""
    code = inspect.unwrap(getattr(function, "func", function)).__code__
    path = Path(code.co_filename).resolve()
    file = Path(os.path.relpath(path, PACKAGE)).as_posix()
    is_unchanged = step.code.files.get(file) == source_hash(path)
    return Function(role, code.co_qualname, file, code.co_firstlineno if is_unchanged else None)


def _step_function(step: StepRecord) -> Iterator[Function]:
    """The function `run` of a job's step. It is found in the text, since some steps load slowly."""
    file = f"pipeline/steps/{step.rule}.py"
    if (PACKAGE / file).is_file():
        lines = (PACKAGE / file).read_text(encoding="utf-8").splitlines()
        line = next(number for number, text in enumerate(lines, 1) if text.startswith("def run("))
        is_unchanged = step.code.files.get(file) == source_hash(PACKAGE / file)
        yield Function("Computed by", "run", file, line if is_unchanged else None)


def _analysis_functions(step: StepRecord, earlier: Sequence[StepRecord]) -> Iterator[Function]:
    """The function of an analysis, and those that drew its simulations."""
    if step.settings.get("paper") not in (*paper_names(), *study_names()):
        return
    draws = {each.settings.get("experiment"): each for each in earlier if each.rule == "simulate"}
    for analysis in load_paper(step.settings["paper"]).analyses:
        if analysis.name == step.settings["analysis"]:
            yield _function("Computed by", analysis.compute, step)
            for experiment in analysis.experiments:
                if experiment.name in draws:
                    yield _function("Drawn by", experiment.draw, draws[experiment.name])


def _holds(step: StepRecord, cell: Compared, results: Path) -> bool:
    """Whether this analysis computed the cell. If its file cannot be read, it may have."""
    try:
        analysed = load_record(Analysed, locate(next(iter(step.outputs)), results))
    except InputError:
        return True
    return any((each.table, each.row, each.column) == cell.key for each in analysed.cells)


def _analyses(record: ResultRecord) -> list[StepRecord]:
    """The analyses behind a table or figure. All lie behind the report, which is no news."""
    if record.rule in ("pdf", "pages"):
        return []
    return [step for step in record.steps if step.rule == "analyse"]


def functions_behind(
    record: ResultRecord, analyses: Sequence[StepRecord] | None = None
) -> list[Function]:
    """The functions of these analyses, by default all of a result's, or else that of its job."""
    if analyses is None:
        analyses = _analyses(record)
    functions = [each for step in analyses for each in _analysis_functions(step, record.steps)]
    return list(dict.fromkeys(functions)) or list(_step_function(record))


def _problems(run: CheckedRun, found: Found, read: Sequence[str]) -> list[str]:
    """The lines of `verify` that concern the result's files, or the files that were `read`."""
    names = [*map(path_of, found.record.outputs), *read]
    everything = against_records(run).problems
    problems = [problem for problem in everything if any(map(problem.concerns, names))]
    # `verify` names a stale job by its tables, and this result may be a plot or a page.
    first = next(iter(found.record.outputs))
    for status in run.status.statuses.values():
        if first in status.outputs and all(each.fault is not Fault.STALE for each in problems):
            stale = [problem for problem in everything if problem.fault is Fault.STALE]
            problems += [each for each in stale if f"results:{each.subject}" in status.outputs][:1]
    return [str(problem) for problem in problems]


def _program() -> str:
    """How the user calls this program from the current folder."""
    if _STARTED_BY_RUN not in os.environ or Path(sys.prefix).resolve() != PROJECT / ".venv":
        return "unitroots"
    if PROJECT.is_relative_to(Path.cwd()):
        script = f"./{(PROJECT / 'run').relative_to(Path.cwd())}"
    else:
        script = str(PROJECT / "run")
    # Unpacking an archive may have dropped the right to execute it.
    words = [script] if os.access(script, os.X_OK) else ["sh", script]
    return shlex.join([*words, "unitroots"])


def _rebuild_here(run: CheckedRun, found: Found, called_in: Path) -> str:
    """The command that makes the result again where it lies, for a shell in `called_in`."""
    folder = results_path(run.today) if run.today else None
    arguments = list(run.request.arguments)
    if folder is None or folder.resolve() != run.results.resolve():
        # The config does not lead to these results, so the command carries the recorded settings.
        folder = run.results
        settings = {**run.request.config, "results_dir": str(folder)}
        arguments = config_arguments([], settings, with_defaults=False)
    target = folder / path_of(next(iter(found.record.outputs)))
    words = ["replicate", str(target), "--forceall", "--cores", "all", *arguments]
    command = f"{_program()} {shlex.join(words)}"
    if Path.cwd() == called_in:
        return command
    return f"cd {shlex.quote(str(Path.cwd()))} && {command}"


def explain(
    results: Path, paper: str, table: str, row: str | None = None, column: str | None = None
) -> Explanation:
    """The explanation of a table or figure, or of one cell if `row` or `column` is given."""
    request = load_request(results)
    found = find_record(results, paper, table)
    read, cell, label, findings = list(found.read), None, "", []
    if row is not None or column is not None:
        if found.paper in ("datasets", "simulations", "report"):
            raise InputError("--row and --column apply to the tables of a paper")
        read.append(f"{found.paper}/comparison.json")
        comparison = load_record(Comparison, results / read[-1])
        cell, label = find_cell(comparison, found.table, row, column)
        named = {*cell.findings, *cell.departures}
        findings = [each for each in comparison.findings if each.id in named]
    analyses = _analyses(found.record)
    if cell and len(analyses) > 1:
        read += [path_of(place) for step in analyses for place in step.outputs]
        analyses = [step for step in analyses if _holds(step, cell, results)]
    rebuild, called_in = snakemake_rebuild(found.record, request), Path.cwd()
    rebuild_here = f"{_program()} replicate{rebuild.removeprefix('snakemake')}"
    try:
        with visit_run(results) as run:
            rebuild_here = _rebuild_here(run, found, called_in)
            problems = _problems(run, found, read)
    except InputError as error:
        problems = [f"not checked: {error}"]
    return Explanation(
        found=found,
        rebuild=rebuild,
        rebuild_here=rebuild_here,
        functions=functions_behind(found.record, analyses),
        cell=cell,
        cell_label=label,
        findings=findings,
        problems=problems,
    )
