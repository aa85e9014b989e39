"""Write the estimates, tables and power curves of a user's simulation, with their records."""

from collections import defaultdict
from dataclasses import asdict

from unitroots.audit.recording import steps_up_to
from unitroots.files import write_bytes, write_json, write_text
from unitroots.monte_carlo.draws import samples_of
from unitroots.monte_carlo.entry import Simulation
from unitroots.monte_carlo.estimates import Samples, outcome_of
from unitroots.pipeline.task import Task, tell_user
from unitroots.report import simulation_exhibits as exhibits
from unitroots.report.plots import save
from unitroots.report.text import printable
from unitroots.report.writers.latex import long_latex
from unitroots.report.writers.word import word_bytes
from unitroots.simulation.tally import Tally, add_tallies, load_tallies


def _samples(task: Task) -> Samples:
    """The statistics of each process and length, with the jobs' parts added up."""
    tallies: dict[tuple[str, int], dict[str, Tally]] = defaultdict(dict)
    for job in task.job.after:
        piece = job.settings["slice"]
        part = load_tallies(task.path(job.outputs[0]))
        add_tallies(tallies[piece["process_name"], piece["length"]], part)
    return {name: samples_of(each) for name, each in tallies.items()}


def run(task: Task) -> None:
    """Turn a simulation's tallies into its outputs, and note any failed replications."""
    settings, folder = task.job.settings, f"results:simulations/{task.job.name}"
    simulation = Simulation.model_validate(settings["design"])
    outcome = outcome_of(simulation, _samples(task), settings["seed"])
    earlier = steps_up_to(task.record.after, task.results)
    write_text(task.path(f"{folder}/estimates.csv"), exhibits.estimates_csv(outcome.estimates))
    task.write_provenance(f"{folder}/estimates", ["csv"], f"Estimates: {outcome.name}", earlier)
    for name, kind in exhibits.TABLES.items():
        stem, sheet = f"{folder}/tables/{name}", exhibits.simulation_sheet(outcome, name)
        rows = exhibits.table_rows(outcome, name)
        write_text(task.path(f"{stem}.csv"), exhibits.estimates_csv(rows))
        write_text(task.path(f"{stem}.tex"), long_latex(sheet, f"tab:{name}-{outcome.folder}"))
        write_bytes(task.path(f"{stem}.docx"), word_bytes(sheet))
        title = f"{kind.title}: {outcome.name}"
        task.write_provenance(stem, ("csv", "tex", "docx"), title, earlier)
    task.path(f"{folder}/figures").mkdir(exist_ok=True)
    for process in outcome.processes:
        stem = f"{folder}/{exhibits.figure_stem(process)}"
        paths = [task.path(f"{stem}.{ending}") for ending in ("pdf", "png")]
        save(exhibits.power_figures(outcome, process), paths, users_text=True)
        task.write_provenance(stem, ("pdf", "png"), f"Power curves: {process}", earlier)
    write_json(task.output, asdict(outcome), None)
    for failure in outcome.failures:
        tell_user(printable(f"note: simulation {outcome.name!r}: {failure}") + "\n")
