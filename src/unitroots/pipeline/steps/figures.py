"""Draw each figure of a paper as PDF and PNG, and write its points and its record."""

from unitroots.audit.paper_record import Comparison
from unitroots.audit.recording import load_step, steps_up_to
from unitroots.files import write_text
from unitroots.pipeline.task import Task
from unitroots.records import load_record
from unitroots.report.chapters import figure_name
from unitroots.report.csv_tables import figure_csv
from unitroots.report.plots import save
from unitroots.report.text import plain


def run(task: Task) -> None:
    """Draw the figures of a paper's comparison, each with the jobs that it came from on record."""
    comparison = load_record(Comparison, task.made_by("compare")[0])
    compared = load_step(task.job.after[0].record, task.results)
    for figure in comparison.figures:
        name = f"figure_{figure.id}"
        stem = f"results:{task.job.name}/figures/{name}"
        save([[figure]], [task.path(f"{stem}.{ending}") for ending in ("pdf", "png")])
        write_text(task.path(f"{stem}.csv"), figure_csv(figure))
        earlier = [*steps_up_to(comparison.origins[name], task.results), compared]
        title = plain(f"{comparison.title}, {figure_name(comparison, figure)}. {figure.title}")
        task.write_provenance(stem, ("pdf", "png", "csv"), title, earlier, figure.departures)
