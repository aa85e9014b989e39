"""Download one series from FRED, and record when and from where."""

from datetime import date

from unitroots.pipeline.task import Task
from unitroots.sources.fred import fetch_fred
from unitroots.sources.unavailable import UnavailableError

# Current vintages of Canada and Japan start later than the paper's samples, but all start by then.
_LATEST_START = date(1965, 1, 1)


def run(task: Task) -> None:
    """Fetch the series. If a paper's cannot be had, that is recorded and is no error yet."""
    last = task.job.settings["must_reach"]
    if not last:
        # A user's series need not reach any date, and its dataset cannot do without it.
        task.add_to_record(retrieval=fetch_fred(task.job.name, task.output))
        return
    # A paper's series must reach a quarter such as "1991Q3".
    year, quarter = int(last[:4]), int(last[-1])
    covering = (_LATEST_START, date(year, 3 * quarter - 2, 1))
    try:
        task.add_to_record(retrieval=fetch_fred(task.job.name, task.output, covering))
    except UnavailableError as error:
        # The later jobs go on without this series, and the run fails at its end.
        task.add_to_record(failure=str(error))
