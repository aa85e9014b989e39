"""A Snakemake logger that shows a run's progress and leaves the jobs' chatter to the log file.

Snakemake finds it by the package's name, and imports it whenever it starts, so it loads little.
The workflow adds two fields to log records: `expected_seconds`, by the record that each job writes,
and `summary`.
"""

import logging
import sys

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
_FAILURES = (LogEvent.JOB_ERROR, LogEvent.GROUP_ERROR)


class LogHandler(LogHandlerBase):
    """Shows a run as a progress bar and its summary, in place of Snakemake's lines on each job."""

    writes_to_file = has_formatter = needs_rulegraph = False
    has_filter = True

    def __post_init__(self) -> None:
        self._display: Display | None = None
        self._expected: dict[str, float] = {}
        self._started: dict[int, float] = {}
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
            self._display = display_for([*self._expected.values()], self._silent)
        elif "summary" in fields:
            self.close()
            print(record.getMessage(), flush=True)
        elif event == LogEvent.JOB_INFO:
            if own := [self._expected[path] for path in fields["output"] if path in self._expected]:
                self._started[fields["jobid"]] = own[0]
        elif event == LogEvent.JOB_FINISHED:
            if self._display and fields["job_id"] in self._started:
                self._display.finish_job(self._started[fields["job_id"]])
        elif event in _FAILURES:
            # A group's members are reported again, indented.
            if not fields.get("indent"):
                self._say(_failure(record))
        elif self._matters(record, event):
            self._say(record.getMessage())

    def _matters(self, record: logging.LogRecord, event: LogEvent | None) -> bool:
        message = record.getMessage()
        if record.levelno > logging.INFO:
            return not message.startswith(_ECHOES)
        if self._display:
            return message.startswith(("Will exit", "Terminating"))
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
    return f"A job failed; see {', '.join(fields['log'])}. {fields.get('rule_msg') or ''}".strip()
