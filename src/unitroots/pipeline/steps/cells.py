"""Write cells.csv, which has a line for each printed number of every paper."""

from unitroots.audit.paper_record import Comparison
from unitroots.files import write_text
from unitroots.pipeline.task import Task
from unitroots.records import load_record
from unitroots.report.csv_tables import cells_csv


def run(task: Task) -> None:
    write_text(
        task.output, cells_csv(load_record(Comparison, path) for path in task.made_by("compare"))
    )
