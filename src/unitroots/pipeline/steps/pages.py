"""Write the HTML report."""

from unitroots.pipeline.report_inputs import load_contents
from unitroots.pipeline.task import Task
from unitroots.report.pages import write_report


def run(task: Task) -> None:
    write_report(task.output.parent, load_contents(task))
