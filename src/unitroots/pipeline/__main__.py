"""Run one job: python -m unitroots.pipeline PLAN_FILE RULE NAME LOG."""

import gc
import sys

from unitroots.pipeline.interruption import end_silently_on_ctrl_c

if __name__ == "__main__":
    end_silently_on_ctrl_c()
    # Most of a short job is loading libraries, whose objects are no garbage.
    gc.set_threshold(200_000)
    from unitroots.pipeline.execution import execute

    execute(*sys.argv[1:])
