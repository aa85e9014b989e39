"""Write one of the tables that a dataset asks for, in each format and with its record."""

import os
from dataclasses import asdict

from unitroots.audit.recording import steps_up_to
from unitroots.datasets.entry import Dataset
from unitroots.datasets.outcome import DatasetOutcome
from unitroots.datasets.panel import read_panel
from unitroots.datasets.tables.making import make_table
from unitroots.datasets.tables.record import DatasetTable
from unitroots.files import write_bytes, write_json, write_text
from unitroots.pipeline.task import Task
from unitroots.records import load_record
from unitroots.report.tables import files


def _pvalue_methods(table: DatasetTable) -> list[str]:
    methods = {f"{row.test}: {row.pvalue_method}" for row in table.summary_rows}
    for row in table.perron_rows:
        both = filter(None, [row.pvalue_method, row.pvalue_robust_method])
        methods.update(f"perron: {method}" for method in both)
    return sorted(methods)


def run(task: Task) -> None:
    """Make one table, with the orders of integration that the dataset's own job found."""
    settings = task.job.settings
    dataset, name = Dataset.model_validate(settings["dataset"]), settings["table"]
    [results] = task.made_by("dataset")
    orders = {each.name: each.order for each in load_record(DatasetOutcome, results).series}
    # Snakemake sets this to the threads that it gives the job.
    threads = int(os.environ.get("OMP_NUM_THREADS", "1"))
    panel = read_panel(dataset, task.path(settings["file"]))
    table = make_table(name, panel, orders, settings["seed"], threads)
    task.add_to_record(pvalue_methods=_pvalue_methods(table))
    stem = f"results:datasets/{dataset.folder}/tables/{name}"
    write_json(task.path(f"{stem}.json"), asdict(table))
    write_text(task.path(f"{stem}.csv"), files.table_csv(table))
    write_text(task.path(f"{stem}.tex"), files.table_latex(table))
    write_bytes(task.path(f"{stem}.docx"), files.table_word(table))
    earlier = steps_up_to(task.record.after, task.results)
    title = f"Table {name}: {dataset.name}"
    task.write_provenance(stem, ("csv", "tex", "docx", "json"), title, earlier)
