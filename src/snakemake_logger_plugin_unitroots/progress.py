"""How far a run has come: a bar on a terminal, and a few plain lines elsewhere."""

import sys
import time
from collections.abc import Sequence


class Display:
    """Shows nothing, but keeps count. Jobs weigh by the seconds that they are expected to take."""

    def __init__(self, seconds: Sequence[float]) -> None:
        self.jobs, self.work = len(seconds), sum(seconds)
        self.jobs_done, self.work_done = 0, 0.0
        # The pace is measured from here: a time, and the work that was done by then.
        self._origin = time.monotonic(), 0.0
        self._open_ended_running = 0

    def start_open_ended_job(self) -> None:
        """Note a job whose time cannot be foreseen. No time is given while it runs."""
        self._open_ended_running += 1

    def finish_job(self, seconds: float, open_ended: bool) -> None:
        self.jobs_done += 1
        self.work_done += seconds
        if open_ended:
            self._open_ended_running -= 1
            # Its time says nothing of the jobs that are left.
            self._origin = time.monotonic(), self.work_done

    @property
    def status(self) -> str:
        text = f"{self.jobs_done} of {self.jobs} jobs done"
        start, work_before = self._origin
        measured = self.work_done - work_before
        # The first jobs also compile, and would give a wild guess.
        if measured <= 0.05 * self.work or self._open_ended_running or self.jobs_done == self.jobs:
            return text
        left = (time.monotonic() - start) * (self.work - self.work_done) / measured
        if left > 90:
            return f"{text}, about {left / 60:.0f} min left"
        return f"{text}, about {left:.0f} s left"

    def close(self) -> None:
        pass


class _Lines(Display):
    _PARTS = 4

    def __init__(self, seconds: Sequence[float]) -> None:
        super().__init__(seconds)
        jobs = "1 job" if self.jobs == 1 else f"{self.jobs} jobs"
        print(f"Running {jobs}", file=sys.stderr, flush=True)

    def finish_job(self, seconds: float, open_ended: bool) -> None:
        before = int(self._PARTS * self.work_done / self.work)
        super().finish_job(seconds, open_ended)
        if self.jobs_done == self.jobs or before < int(self._PARTS * self.work_done / self.work):
            print(self.status, file=sys.stderr, flush=True)


class _Bar(Display):
    def __init__(self, seconds: Sequence[float]) -> None:
        from rich import console, progress

        super().__init__(seconds)
        self._progress = progress.Progress(
            progress.BarColumn(),
            progress.TaskProgressColumn(),
            progress.TimeElapsedColumn(),
            "{task.description}",
            console=console.Console(stderr=True),
            refresh_per_second=2,
            redirect_stdout=False,
        )
        self._task = self._progress.add_task(self.status, total=self.work)
        self._progress.start()

    def finish_job(self, seconds: float, open_ended: bool) -> None:
        super().finish_job(seconds, open_ended)
        self._show()

    def start_open_ended_job(self) -> None:
        super().start_open_ended_job()
        self._show()

    def _show(self) -> None:
        self._progress.update(
            self._task, completed=self.work_done, description=self.status, refresh=True
        )

    def close(self) -> None:
        self._progress.stop()


def display_for(seconds: Sequence[float], silent: bool) -> Display:
    if silent or not seconds:
        return Display(seconds)
    return _Bar(seconds) if sys.stderr.isatty() else _Lines(seconds)
