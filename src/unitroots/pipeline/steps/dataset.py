from dataclasses import replace

from unitroots.audit.provenance import chain
from unitroots.datasets.battery import run_battery
from unitroots.datasets.entry import Dataset
from unitroots.datasets.outcome import as_json
from unitroots.files import safe_name, value_hash, write_json, write_text
from unitroots.pipeline.task import Task
from unitroots.report import datasets
from unitroots.report.plots import save


def run(task: Task) -> None:
    settings, folder = task.job.settings, f"results:datasets/{task.job.name}"
    dataset = Dataset.model_validate(settings["dataset"])
    outcome = run_battery(dataset, task.path(settings["file"]), settings["seed"])
    earlier = chain(task.record["after"], task.results)
    retrieval = earlier[0]["retrieval"] if earlier else {}
    origin = {
        "vintage": f"retrieved {retrieval['retrieved']}" if retrieval else "the user's own",
        "origin": outcome.file,
        "sha256": task.record["inputs"][settings["file"]],
    }
    task.record["data"] = [{"series": each.name, **origin, **retrieval} for each in outcome.series]
    task.record["pvalue_methods"] = sorted(
        {f"{test.test}: {test.pvalue_method}" for each in outcome.series for test in each.tests}
    )
    for name, title, as_csv, as_latex in (
        ("tests", "Unit-root tests", datasets.tests_csv, datasets.tests_latex),
        ("breaks", "Break regressions", datasets.breaks_csv, datasets.breaks_latex),
    ):
        write_text(task.path(f"{folder}/{name}.csv"), as_csv(outcome))
        write_text(task.path(f"{folder}/{name}.tex"), as_latex(outcome))
        task.write_provenance(
            f"{folder}/{name}", ("csv", "tex"), f"{title}: {dataset.name}", earlier
        )
    task.path(f"{folder}/plots").mkdir(exist_ok=True)
    taken, plotted = set(), []
    for series in outcome.series:
        name = safe_name(series.name)
        # Some file systems do not tell gdp from GDP.
        plot_name = f"{name}_{value_hash(name)[:8]}" if name.lower() in taken else name
        taken.add(name.lower())
        stem = f"{folder}/plots/{plot_name}"
        plotted.append(replace(series, plot_name=plot_name))
        paths = [task.path(f"{stem}.{ending}") for ending in ("pdf", "png")]
        save(datasets.series_figures(series), paths, users_text=True)
        task.write_provenance(stem, ("pdf", "png"), f"Plots of {series.name}", earlier)
    write_json(task.output, as_json(replace(outcome, series=tuple(plotted), folder=task.job.name)))
