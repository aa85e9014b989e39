# How the rules read the plan, which gives each job its inputs and settings (see pipeline/plan.py).
# A rule repeats the plan's outputs as a pattern, and a test holds the two together.

import atexit
import math
import shlex
import sys
import time
from functools import cache

from unitroots.audit.places import locate
from unitroots.errors import escape_controls
from unitroots.monte_carlo.record import TABLE_NAMES as SIMULATION_TABLES
from unitroots.pipeline import handover
from unitroots.pipeline.arguments import (
    isolated_package_folder,
    refuse_repeated_settings,
    refuse_unsupported_flags,
    unsupported,
)
from unitroots.pipeline.config_files import request_for
from unitroots.pipeline.job_server import start_server
from unitroots.pipeline.manifests import load_paper
from unitroots.pipeline.plan_file import store_plan
from unitroots.pipeline.run import WorkflowRun, checked_plan
from unitroots.strict_yaml import read_config_file

ASKED = workflow.config_settings

with exit_on_error():
    # A cluster's job gets flags that its user never gave.
    if workflow.is_main_process:
        refuse_unsupported_flags(sys.argv)

with exit_on_error("config: "):
    refuse_repeated_settings(sys.argv)
    for named_file in ASKED.configfiles:
        read_config_file(named_file)
    PLAN = checked_plan(config)
    RUN = WorkflowRun(
        PLAN,
        request_for(
            PLAN.config, ASKED.configfiles, ASKED.config, not ASKED.replace_workflow_config
        ),
    )

MOST_INPUTS = 1000
RESULTS = str(PLAN.results)
ENVIRONMENT = str(PROJECT / "environment.yml")
CAPTIONS = PROJECT / "workflow" / "report"
WITH_CONDA = any(each.name == "CONDA" for each in workflow.deployment_settings.deployment_method)
PYTHON = (
    ["env", f"PYTHONPATH={isolated_package_folder()}", "python"] if WITH_CONDA else [sys.executable]
)
PLAN_FILE = store_plan(PLAN.jobs.values(), PLAN.results, PLAN.config.mirror)
STEP = shlex.join([*PYTHON, "-I", "-S", handover.__file__, str(PLAN_FILE)])

# Rules call `step RULE NAME LOG`. The plan file is no parameter of theirs, or any change to the
# config would rerun everything.
STEP_FUNCTION = f'set -euo pipefail; step() {{ {STEP} "$@"; }}; '
shell.prefix("{STEP_FUNCTION}")


wildcard_constraints:
    paper=r"\w+",
    name=r"[\w.-]+",
    simulation=r"[\w-]+",


def outputs_of(jobs):
    """The paths of the outputs of these jobs of Snakemake's."""
    return {str(path) for job in jobs for path in job.output}


def print_reasons():
    """Say why each job of a dry run would run. Snakemake knows only that we force it."""
    lines = list(RUN.reasons(outputs_of(workflow.dag.needrun_jobs(exclude_finished=False))))
    if lines:
        print(escape_controls("\n  ".join(["Why each job would run:", *lines])))
    for line in RUN.simulation_times():
        print(escape_controls(line))


@cache
def heed_execution_settings():
    """Act on the settings that are known only once Snakemake looks for jobs."""
    execution, remote = workflow.execution_settings, workflow.remote_execution_settings
    # These may also come from a profile, or hide among short flags.
    with exit_on_error():
        if workflow.touch:
            raise unsupported("--touch")
        if execution and execution.no_hooks:
            raise unsupported("--no-hooks")
        if remote and remote.immediate_submit:
            raise unsupported("--immediate-submit")
    if workflow.dryrun:
        # A dry run calls no hook.
        atexit.register(print_reasons)


def begin_run():
    with exit_on_error():
        notes = RUN.begin(outputs_of(workflow.dag.needrun_jobs()))
    # Under conda the jobs' libraries are not those of this process.
    if not WITH_CONDA:
        notes += RUN.mixed_versions()
    for note in notes:
        logger.warning(escape_controls(f"note: {note}"))
    if workflow.local_exec and not WITH_CONDA and len(RUN.running) > 1:
        start_server()
    progress = {"expected_seconds": RUN.expected_seconds, "open_ended": RUN.open_ended}
    logger.info("Starting the jobs", extra=progress)


def end_run():
    """Sum up what was made. Then fail if the run had to do without a download."""
    written = outputs_of(workflow.dag.finished_jobs)
    if summary := RUN.summary(written):
        logger.info(summary, extra={"summary": True})
    if failures := RUN.failed_downloads(written):
        sys.exit(escape_controls("\n".join(f"error: {failure}" for failure in failures)))


def paths(places):
    return [str(locate(place, PLAN.results)) for place in places]


def planned(rule, name, answer):
    """A function of the wildcards that answers for the job of this rule and name."""
    return lambda wildcards: answer(PLAN.jobs[rule, name.format(**wildcards)])


def is_current(job):
    with exit_on_error():
        return workflow.is_main_process and RUN.statuses[job].is_current


def suits_snakemake(source):
    """Whether a file can be a rule's input. If not, the job's record still covers it.

    Snakemake takes braces in a name for wildcards, and a future date for a fault.
    """
    in_future = source.exists() and source.stat().st_mtime > time.time()
    return not (in_future or {"{", "}"} & set(str(source)))


def awaited_files(jobs):
    """For each of these jobs, the files for which a later one waits.

    Snakemake's time grows with the square of a job's inputs. So where they are many, each job's
    record, which it writes last, stands for all its files.
    """
    if sum(len(job.outputs) for job in jobs) > MOST_INPUTS:
        return {job: paths([job.record]) for job in jobs}
    return {job: made_by([job]) for job in jobs}


def decided_inputs(job):
    """A job's inputs. Its own record decides whether it runs, and their dates do not."""
    if workflow.is_main_process:
        heed_execution_settings()
        # The jobs of `tables` and `figures` have one rule for each paper, under other names.
        is_forced = job.rule in workflow.dag_settings.forcerun
        if is_forced or not is_current(job):
            # What --forcerun does, but without making the job a target.
            workflow.dag.forcefiles.update(paths([job.record]))
    inputs = [ancient(path) for path in paths(job.sources) if suits_snakemake(Path(path))]
    # A rerun, ours or one that the user forces, does not pass through ancient() to later jobs.
    forced = workflow.dag_settings.forcerun or workflow.dag_settings.forcetargets
    awaited = awaited_files(job.after)
    for earlier in job.after:
        made = awaited[earlier]
        inputs += map(ancient, made) if is_current(earlier) and not forced else made
    return inputs


def inputs_of(rule, name):
    return planned(rule, name, decided_inputs)


def all_results(wildcards):
    """The files of the default target."""
    if not RUN.is_recorded:
        # No handler runs when there is nothing to do, and run.json would keep the last request.
        workflow.dag.forcerules.add(workflow.get_rule("all"))
    awaited = awaited_files([job for job in PLAN.jobs.values() if not job.optional])
    return [path for made in awaited.values() for path in made]


def give_resources():
    """Memory and time for every rule, wherever the user's own defaults leave them open."""
    for each in workflow.rules:
        # Generous, since a node may be slow and may have to compile the kernels.
        seconds = max((job.seconds for job in PLAN.of(each.name)), default=0)
        each.resources.setdefault("runtime", 5 + math.ceil(seconds / 10))
        each.resources.setdefault("mem_mb", 1000)


def reported_outputs(job):
    """The outputs of a job, with tables and figures marked for `snakemake --report`."""
    kind, ending = ("Tables", ".csv") if job.rule == "tables" else ("Figures", ".png")
    title = load_paper(job.name).title
    marks = dict(caption=str(CAPTIONS / f"{job.rule}.rst"), category=title, subcategory=kind)
    outputs = made_by([job])
    for index, path in enumerate(outputs):
        if path.endswith(ending):
            outputs[index] = report(path, labels={"name": Path(path).stem}, **marks)
    return outputs


def made_by(jobs):
    """The paths of these jobs' results and records.

    A download is left to its job's record, since the job may end without it.
    """
    places = (place for job in jobs for place in (*job.outputs, job.record))
    return paths(place for place in places if place.startswith("results:"))
