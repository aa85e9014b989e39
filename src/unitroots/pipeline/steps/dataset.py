"""Read a user's dataset, test its series, and write its tables and plots with their records."""

import os
from collections.abc import Iterator
from dataclasses import replace

from unitroots.audit.provenance import DataSource, StepRecord
from unitroots.audit.recording import steps_up_to
from unitroots.datasets.battery import Work, run_battery
from unitroots.datasets.choice import chosen_tests
from unitroots.datasets.entry import Dataset
from unitroots.datasets.outcome import DatasetOutcome, SeriesOutcome, as_json
from unitroots.datasets.panel import read_panel
from unitroots.files import safe_name, value_hash, write_json, write_text
from unitroots.pipeline.task import Task
from unitroots.report import dataset_files as files
from unitroots.report.dataset_figures import series_figures
from unitroots.report.plots import save

_TABLES = (
    ("order", "Order of integration", files.order_csv, files.order_latex),
    ("tests", "Unit-root tests", files.tests_csv, files.tests_latex),
    ("breaks", "Break regressions", files.breaks_csv, files.breaks_latex),
)


def _record_facts(task: Task, outcome: DatasetOutcome, earlier: list[StepRecord]) -> None:
    """Add to the job's record where each series came from, and how its p-values were found."""
    # The only job that can come before this one is a download from FRED.
    retrieval = earlier[0].retrieval if earlier else {}
    origin = {
        "vintage": f"retrieved {retrieval['retrieved']}" if retrieval else "the user's own",
        "origin": outcome.file,
        "sha256": task.record.inputs[task.job.settings["file"]],
        **retrieval,
    }
    data = []
    for series in outcome.series:
        facts = {"series": series.name, **origin, "how_read": series.how_read}
        formula = {"formula": series.formula} if series.formula else {}
        data.append(DataSource.model_validate(facts | formula))
    tests = {f"{row.test}: {row.pvalue_method}" for each in outcome.series for row in each.tests}
    verdicts = {f"order: {each.order.pvalue_method}" for each in outcome.series if each.order}
    task.add_to_record(data=data, pvalue_methods=sorted(tests | verdicts))


def _with_plot_names(outcome: DatasetOutcome) -> Iterator[SeriesOutcome]:
    """Each series with a file name for its plots that no other series has."""
    taken = set()
    for series in outcome.series:
        name = safe_name(series.name)
        # Some file systems do not tell gdp from GDP.
        unique = f"{name}_{value_hash(name)[:8]}" if name.lower() in taken else name
        taken.add(name.lower())
        yield replace(series, plot_name=unique)


def run(task: Task) -> None:
    """Test one dataset, and write its tables, a plot of each series and the stored outcome."""
    settings, folder = task.job.settings, f"results:datasets/{task.job.name}"
    dataset, seed = Dataset.model_validate(settings["dataset"]), settings["seed"]
    # Snakemake sets this to the threads that it gives the job.
    threads = int(os.environ.get("OMP_NUM_THREADS", "1"))
    work = Work(chosen_tests(dataset, seed), True, seed, drawings=True, threads=threads)
    panel = read_panel(dataset, task.path(settings["file"]))
    outcome = run_battery(panel, work, task.report_progress)
    outcome = replace(outcome, series=tuple(_with_plot_names(outcome)), folder=task.job.name)
    earlier = steps_up_to(task.record.after, task.results)
    _record_facts(task, outcome, earlier)
    for name, title, as_csv, as_latex in _TABLES:
        stem = f"{folder}/{name}"
        write_text(task.path(f"{stem}.csv"), as_csv(outcome))
        write_text(task.path(f"{stem}.tex"), as_latex(outcome))
        task.write_provenance(stem, ("csv", "tex"), f"{title}: {dataset.name}", earlier)
    task.path(f"{folder}/plots").mkdir(exist_ok=True)
    for done, series in enumerate(outcome.series):
        task.report_progress("Plots", done, len(outcome.series))
        stem = f"{folder}/plots/{series.plot_name}"
        paths = [task.path(f"{stem}.{ending}") for ending in ("pdf", "png")]
        save(series_figures(series), paths, users_text=True)
        task.write_provenance(stem, ("pdf", "png"), f"Plots of {series.name}", earlier)
    write_json(task.output, as_json(outcome))
