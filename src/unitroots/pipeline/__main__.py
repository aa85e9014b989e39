"""Run one job: python -m unitroots.pipeline PLAN_FILE RULE NAME LOG."""

import gc
import sys

from unitroots.pipeline.handover import hand_over

if __name__ == "__main__":
    if (status := hand_over(sys.argv[1:])) is not None:
        sys.exit(status)
    # Most of a short job is loading libraries, whose objects are no garbage.
    gc.set_threshold(200_000)
    from unitroots.pipeline.execution import execute

    execute(*sys.argv[1:])
