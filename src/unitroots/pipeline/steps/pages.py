from unitroots.audit.paper_record import Comparison
from unitroots.pipeline.task import Task
from unitroots.records import load_record, read_record
from unitroots.report.pages import write_report


def run(task: Task) -> None:
    papers = [load_record(Comparison, path) for path in task.made_by("compare")]
    records = {
        f"{paper.paper}/{table.id}": read_record(
            task.path(f"results:{paper.paper}/tables/table_{table.id}.provenance.json")
        )
        for paper in papers
        for table in paper.tables
    }
    series = [each for path in task.made_by("series") for each in read_record(path)["series"]]
    outcomes = [read_record(path) for path in task.made_by("dataset")]
    write_report(task.output.parent, papers, records, series, outcomes, task.job.settings)
