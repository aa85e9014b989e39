from unitroots.audit.provenance import read_record
from unitroots.files import write_text
from unitroots.pipeline.task import Task
from unitroots.report.csv_tables import cells_csv


def run(task: Task) -> None:
    write_text(task.output, cells_csv(map(read_record, task.made_by("compare"))))
