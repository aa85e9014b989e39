"""What a run says of its progress."""

from types import SimpleNamespace

from snakemake_logger_plugin_unitroots import progress
from unitroots.audit.job import Job
from unitroots.pipeline import task


def test_a_job_of_unknown_length_does_not_set_the_pace(monkeypatch):
    clock = SimpleNamespace(now=0.0)
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=lambda: clock.now))
    display = progress.Display([1.0] * 4)
    display.start_open_ended_job()
    display.finish_job(1.0, open_ended=False)
    assert display.status == "1 of 4 jobs done"
    clock.now = 99.0
    display.finish_job(1.0, open_ended=True)
    assert display.status == "2 of 4 jobs done"
    clock.now = 101.0
    display.finish_job(1.0, open_ended=False)
    assert display.status == "3 of 4 jobs done, about 2 s left"


def test_a_long_job_reports_every_ten_seconds(monkeypatch, capsys):
    job = task.Task(Job("dataset", "panel", {}, []), None, None, None, _last_report=0.0)
    for done in range(25):
        monkeypatch.setattr(task, "time", SimpleNamespace(monotonic=lambda now=done: now))
        job.report_progress("Series", done, 100)
    assert capsys.readouterr().err.splitlines() == [
        "dataset panel: series, 10 of 100 done",
        "dataset panel: series, 20 of 100 done",
    ]
