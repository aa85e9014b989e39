# Five unit-root papers, cell by cell, and the same tests on your own data.
# sources > series > experiments > cells > comparison > tables, figures, report

from pathlib import Path

from snakemake.utils import min_version

min_version("9.27")

PROJECT = Path(workflow.basedir)


configfile: PROJECT / "config.yaml"


# Run from another folder, that folder's config.yaml overrides the defaults.
if Path("config.yaml").is_file() and not PROJECT.samefile("."):

    configfile: "config.yaml"


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/data.smk"
include: "workflow/rules/papers.smk"
include: "workflow/rules/datasets.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        made_by(job for job in PLAN.jobs.values() if not job.optional),
    localrule: True


onstart:
    begin_run()


onsuccess:
    print(summary(PLAN))
