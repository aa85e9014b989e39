"""Write the HTML report."""

from importlib import metadata

from unitroots.pipeline.report_inputs import load_contents
from unitroots.pipeline.task import Task
from unitroots.report.pages import write_report


def run(task: Task) -> None:
    task.add_to_record(versions={**task.record.versions, "typst": metadata.version("typst")})
    write_report(task.output.parent, load_contents(task))
