"""Draw one part of an experiment, and store a tally of each statistic."""

from unitroots.pipeline.manifests import load_paper
from unitroots.pipeline.task import Task
from unitroots.simulation.tally import save_tallies


def run(task: Task) -> None:
    settings = task.job.settings
    experiment = load_paper(settings["paper"]).experiments[settings["experiment"]]
    tallies = experiment.run(
        settings["paper"], settings["seed"], settings["replication_factor"], settings["part"]
    )
    save_tallies(task.output, tallies)
