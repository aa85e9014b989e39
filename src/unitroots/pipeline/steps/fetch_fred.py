"""Download one series from FRED, and record when and from where."""

from datetime import date

from unitroots.pipeline.task import Task
from unitroots.sources.fred import fetch_fred

# Current vintages of Canada and Japan start later than the paper's samples, but all start by then.
_LATEST_START = date(1965, 1, 1)


def run(task: Task) -> None:
    covering = None
    # A paper's series must reach a quarter such as "1991Q3". A user's need not.
    if last := task.job.settings["must_reach"]:
        year, quarter = int(last[:4]), int(last[-1])
        covering = (_LATEST_START, date(year, 3 * quarter - 2, 1))
    task.add_to_record(retrieval=fetch_fred(task.job.name, task.output, covering))
