from unitroots.audit.provenance import chain, read_record
from unitroots.cells import Figure
from unitroots.files import write_text
from unitroots.pipeline.task import Task
from unitroots.report.csv_tables import figure_csv
from unitroots.report.plots import save
from unitroots.report.text import plain


def run(task: Task) -> None:
    comparison = read_record(task.made_by("compare")[0])
    compared = read_record(task.path(task.job.after[0].record))
    for figure in map(Figure.from_json, comparison["figures"]):
        name = f"figure_{figure.id}"
        stem = f"results:{task.job.name}/figures/{name}"
        save([[figure]], [task.path(f"{stem}.{ending}") for ending in ("pdf", "png")])
        write_text(task.path(f"{stem}.csv"), figure_csv(figure))
        earlier = [*chain(comparison["origins"][name], task.results), compared]
        title = plain(f"{comparison['title']}, Figure {figure.id}. {figure.title}")
        task.write_provenance(stem, ("pdf", "png", "csv"), title, earlier, figure.departures)
