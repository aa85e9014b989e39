"""Write the whole replication as one PDF."""

from importlib import metadata

from unitroots.files import replacing
from unitroots.pipeline.report_inputs import load_contents
from unitroots.pipeline.task import Task
from unitroots.report.pdf.article import article_pdf


def run(task: Task) -> None:
    task.add_to_record(versions={**task.record.versions, "typst": metadata.version("typst")})
    with replacing(task.output) as scratch:
        scratch.write_bytes(article_pdf(load_contents(task), task.results))
