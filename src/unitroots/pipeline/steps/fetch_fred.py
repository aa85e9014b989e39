from datetime import date

from unitroots.pipeline.task import Task
from unitroots.sources.fred import fetch_fred

# Current vintages of Canada and Japan start later than the paper's samples, but all start by then.
_LATEST_START = date(1965, 1, 1)


def run(task: Task) -> None:
    end = task.job.settings["must_reach"]
    covering = (_LATEST_START, date(int(end[:4]), 3 * int(end[-1]) - 2, 1)) if end else None
    task.record["retrieval"] = fetch_fred(task.job.name, task.output, covering)
