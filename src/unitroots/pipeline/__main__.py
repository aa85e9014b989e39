"""Run one job: python -m unitroots.pipeline PLAN_FILE RULE NAME LOG."""

import gc
import signal
import sys

if __name__ == "__main__":
    # Ctrl-C reaches the whole process group, and Snakemake reports it.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # Most of a short job is loading libraries, whose objects are no garbage.
    gc.set_threshold(200_000)
    from unitroots.pipeline.execution import execute

    execute(*sys.argv[1:])
