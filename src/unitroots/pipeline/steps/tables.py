"""Write each table of a paper as CSV and as LaTeX, with its record."""

from unitroots.audit.paper_record import Comparison
from unitroots.audit.recording import load_step, result_record, steps_up_to
from unitroots.files import write_text
from unitroots.pipeline.task import Task
from unitroots.records import load_record
from unitroots.report.cell_sheets import compared_sheet, plain_sheet, stated_sheet
from unitroots.report.csv_tables import table_csv
from unitroots.report.file_names import table_endings
from unitroots.report.grid import arrange_all
from unitroots.report.lineage_picture import basis
from unitroots.report.text import plain
from unitroots.report.writers.latex import boxed_latex, long_latex


def run(task: Task) -> None:
    """Write each table beside the print, alone, and under the stated design if that differs."""
    comparison = load_record(Comparison, task.made_by("compare")[0])
    compared = load_step(task.job.after[0].record, task.results)
    for grid in arrange_all(comparison):
        name = f"table_{grid.table.id}"
        stem = f"results:{task.job.name}/tables/{name}"
        write_text(task.path(f"{stem}.csv"), table_csv(grid))
        write_text(task.path(f"{stem}.tex"), boxed_latex(compared_sheet(grid, comparison.title)))
        # A table for which this run has no data comes from no analysis.
        analyses = comparison.origins.get(name, [])
        earlier = [*steps_up_to(analyses, task.results), compared]
        departures = [departure for cell in grid.cells for departure in cell.departures]
        title = plain(f"{comparison.title}, {grid.title}")
        record = result_record(title, task.record, {}, earlier)
        sheet = plain_sheet(grid, comparison, basis(record))
        label = f"tab:{comparison.paper}:{grid.table.id}"
        write_text(task.path(f"{stem}.plain.tex"), long_latex(sheet, label))
        if grid.table.departs:
            sheet = stated_sheet(grid, comparison, basis(record))
            write_text(task.path(f"{stem}.stated.tex"), long_latex(sheet, f"{label}:stated"))
        task.write_provenance(stem, table_endings(grid.table), title, earlier, departures)
