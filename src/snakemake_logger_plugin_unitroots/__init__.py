"""A Snakemake logger that shows a run's progress and leaves the jobs' chatter to the log file.

Snakemake finds it by the package's name, and imports it whenever it starts, so it loads little.
The workflow adds three fields to log records: `expected_seconds`, by the record that each job
writes; `open_ended`, the records of the jobs whose time cannot be foreseen; and `summary`.
"""

import logging
import sys
from pathlib import Path

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent

from snakemake_logger_plugin_unitroots.progress import Display, display_for

_CHATTER = (
    "Assuming unrestricted",
    "Building DAG",
    "Complete log",
    "Conda environments: ignored",
    "Config file",
    "Elapsed time",
    "Group jobs: inactive",
    "Provided ",
    "Rules claiming",
    "Using shell",
    "host:",
)
# What Snakemake adds when a job has failed, and has said why itself.
_ECHOES = (
    "At least one job",
    "Exiting because a job",
    "Job failed, going on",
    "Removing output files",
    "RuleException:\nCalledProcessError",
    "WorkflowError:\nAt least one job",
)
_INTERRUPTION = "Terminating processes on user request"
_FAILURES = (LogEvent.JOB_ERROR, LogEvent.GROUP_ERROR)


class LogHandler(LogHandlerBase):
    """Shows a run as a progress bar and its summary, in place of Snakemake's lines on each job."""

    writes_to_file = has_formatter = needs_rulegraph = False
    has_filter = True

    def __post_init__(self) -> None:
        self._display: Display | None = None
        self._expected: dict[str, float] = {}
        self._open_ended: set[str] = set()
        # By Snakemake's number for a job, the path of its record.
        self._started: dict[int, str] = {}
        self._interrupted = False
        quiet = {str(each) for each in getattr(self.common_settings, "quiet", None) or ()}
        self._silent = bool(quiet & {"all", "progress"})

    @property
    def writes_to_stream(self) -> bool:
        """Whoever asks for the detail gets Snakemake's own output."""
        detail = ("dryrun", "verbose", "printshellcmds", "debug_dag", "show_failed_logs", "stdout")
        return not any(getattr(self.common_settings, name) for name in detail)

    def emit(self, record: logging.LogRecord) -> None:
        if not self.writes_to_stream:
            return
        event, fields = getattr(record, "event", None), vars(record)
        if "expected_seconds" in fields:
            self._expected = fields["expected_seconds"]
            self._open_ended = set(fields["open_ended"])
            self._display = display_for([*self._expected.values()], self._silent)
        elif "summary" in fields:
            self.close()
            print(record.getMessage(), flush=True)
        elif event == LogEvent.JOB_INFO:
            self._start_job(fields["jobid"], fields["output"])
        elif event == LogEvent.JOB_FINISHED:
            if self._display and (path := self._started.get(fields["job_id"])):
                self._display.finish_job(self._expected[path], path in self._open_ended)
        elif event in _FAILURES:
            # A group's members are reported again, indented.
            if not fields.get("indent") and not self._interrupted:
                self._say(_failure(record))
        elif record.getMessage().startswith(_INTERRUPTION):
            self._say("The run was interrupted. The same command resumes it.")
            self._interrupted = True
        elif self._matters(record, event):
            self._say(record.getMessage())

    def _start_job(self, number: int, outputs: list[str]) -> None:
        for path in filter(self._expected.__contains__, outputs):
            self._started[number] = path
            if self._display and path in self._open_ended:
                self._display.start_open_ended_job()

    def _matters(self, record: logging.LogRecord, event: LogEvent | None) -> bool:
        message = record.getMessage()
        if record.levelno > logging.INFO:
            return not message.startswith(_ECHOES)
        if self._display:
            return message.startswith("Will exit")
        return not (event or self._silent or message.startswith(_CHATTER + _ECHOES))

    def _say(self, text: str) -> None:
        print(text, file=sys.stderr, flush=True)

    def close(self) -> None:
        if self._display:
            self._display.close()
        super().close()


def _failure(record: logging.LogRecord) -> str:
    """Only a cluster adds a reason of its own, such as a time limit."""
    fields = vars(record)
    if group := fields.get("job_error_info"):
        logs = fields.get("aux_logs") or [path for job in group for path in job["log"]]
        return f"A group of {len(group)} jobs failed; see {', '.join(logs)}."
    logs = [path for path in fields["log"] if Path(path).exists()]
    advice = f"see {', '.join(logs)}" if logs else "it was ended before it could write its log"
    return f"A job failed; {advice}. {fields.get('rule_msg') or ''}".strip()
