# How the rules read the plan. Each job's files and settings are declared once, in Python.

import math
import shlex
import sys

from unitroots.audit.provenance import locate
from unitroots.errors import InputError
from unitroots.files import PACKAGE
from unitroots.pipeline.manifests import load_paper
from unitroots.pipeline.launch import begin, checked_plan, fingerprint, summary
from unitroots.pipeline.task import store_plan

try:
    PLAN = checked_plan(config)
except InputError as error:
    sys.exit(f"error: config: {error}")

RESULTS = str(PLAN.results)
ENVIRONMENT = str(PROJECT / "environment.yml")
CAPTIONS = PROJECT / "workflow" / "report"
WITH_CONDA = any(each.name == "CONDA" for each in workflow.deployment_settings.deployment_method)
PYTHON = ["env", f"PYTHONPATH={PACKAGE.parent}", "python"] if WITH_CONDA else [sys.executable]
PLAN_FILE = store_plan(PLAN.jobs.values(), PLAN.results, PLAN.config.mirror)
STEP = shlex.join([*PYTHON, "-m", "unitroots.pipeline", str(PLAN_FILE)])
HELD_LOCKS = []

# Rules call `step RULE NAME LOG`. The plan file is no parameter of theirs, or any change to the
# config would rerun everything; each has the fingerprint of its own job instead.
STEP_FUNCTION = f'set -euo pipefail; step() {{ {STEP} "$@"; }}; '
shell.prefix("{STEP_FUNCTION}")


wildcard_constraints:
    paper=r"\w+",
    name=r"[\w.-]+",


def begin_run():
    try:
        HELD_LOCKS.append(begin(PLAN, workflow.configfiles, workflow.config_settings.config))
    except InputError as error:
        sys.exit(f"error: {error}")


def paths(places):
    return [str(locate(place, PLAN.results)) for place in places]


def planned(rule, name, answer):
    """A function of the wildcards that answers for the job of this rule and name."""
    return lambda wildcards: answer(PLAN.jobs[rule, name.format(**wildcards)])


def inputs_of(rule, name):
    return planned(rule, name, lambda job: paths(job.sources) + made_by(job.after))


def fingerprint_of(rule, name):
    return planned(rule, name, lambda job: fingerprint(job, PLAN.results))


def minutes_of(rule, name):
    """Generous, since a node may be slow and may have to compile the kernels."""
    return planned(rule, name, lambda job: 2 + math.ceil(job.seconds / 10))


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
    return paths(place for job in jobs for place in (*job.outputs, job.record))
