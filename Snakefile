# Five unit-root papers, cell by cell, and the same tests on your own data.
# sources > series > experiments > cells > comparison > tables, figures, report

import gc
from pathlib import Path

from snakemake.utils import min_version

from unitroots.errors import exit_on_error
from unitroots.pipeline.config_files import default_files

min_version("9.27")
# Most objects here belong to libraries, and searching them for garbage is a tenth of the work.
gc.set_threshold(200_000)

PROJECT = Path(workflow.basedir)

with exit_on_error("config: "):
    CONFIG_FILES = default_files(PROJECT)

for config_file in CONFIG_FILES:

    configfile: config_file


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/data.smk"
include: "workflow/rules/papers.smk"
include: "workflow/rules/datasets.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        all_results,
    localrule: True


give_resources()


onstart:
    begin_run()


onsuccess:
    end_run()
