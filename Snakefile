# Five unit-root papers, cell by cell, and the same tests on your own data.
# sources > series > experiments > cells > comparison > tables, figures, report

import gc
import sys

# Snakemake puts this folder on the path. In a checkout it is also the user's working folder.
sys.path[:] = [entry for entry in sys.path if entry != str(workflow.basedir)]

from pathlib import Path

from snakemake.utils import min_version

from unitroots.errors import exit_on_error
from unitroots.pipeline.config_files import default_files

min_version("9.27")
if not workflow.modifier.is_main_snakefile():
    sys.exit(
        "error: unitroots cannot be used as a module, since a module's hooks are not run, and ours"
        " lock and record the run. Call `unitroots replicate` from a rule instead"
    )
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
include: "workflow/rules/simulations.smk"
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


onerror:
    end_run()
