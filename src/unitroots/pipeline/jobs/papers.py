"""The jobs that lead from a paper's experiments to its verdicts."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from unitroots.audit.job import Job
from unitroots.config import Config
from unitroots.files import PROJECT
from unitroots.papers.paper import Analysis, Bootstrap, Replay
from unitroots.pipeline.jobs.sources import REGISTRY, series_job
from unitroots.pipeline.manifests import load_paper, manifest_module
from unitroots.simulation.experiment import Experiment


def _module(function: Any) -> str:
    """The module that defines a function, also if it is wrapped in `partial`."""
    return str(getattr(function, "func", function).__module__)


def _simulations(config: Config, paper: str, experiment: Experiment) -> Iterator[Job]:
    """The jobs of one experiment, each of which draws a part of its replications."""
    factor = config.replication_factor
    parts = experiment.parts(factor)
    settings = {
        "paper": paper,
        "experiment": experiment.name,
        "seed": config.seed,
        "replication_factor": factor,
        "replications": experiment.replications(factor),
        "paper_replications": experiment.paper_replications,
    }
    for part in range(parts):
        name = f"{experiment.name}.{part}"
        yield Job(
            "simulate",
            f"{paper}/{name}",
            {**settings, "part": part},
            [f"results:{paper}/experiments/{name}.npz"],
            modules=(_module(experiment.draw),),
            seconds=experiment.seconds(factor) / parts,
        )


def _with_draws(job: Job, config: Config, bootstrap: Bootstrap) -> Job:
    """An analysis job with the settings of its bootstrap.

    They are named as those of a simulation, so that a record shows both in the same way.
    """
    replications = bootstrap.replications(config.replication_factor)
    settings = {
        **job.settings,
        "experiment": "bootstrap",
        "seed": config.seed,
        "replication_factor": config.replication_factor,
        "replications": replications,
        "paper_replications": bootstrap.base_replications,
    }
    return replace(job, settings=settings, seconds=replications * bootstrap.microseconds / 1e6)


def _analysis(config: Config, paper: str, analysis: Analysis) -> Job:
    """The job of one analysis, after the simulations and series that it reads."""
    experiments = {each.name: each for each in analysis.experiments}.values()
    after = [job for each in experiments for job in _simulations(config, paper, each)]
    job = Job(
        "analyse",
        f"{paper}/{analysis.name}",
        {"paper": paper, "analysis": analysis.name},
        [f"results:{paper}/analyses/{analysis.name}.json"],
        after=after + [series_job(config, name) for name in analysis.collections],
        modules=(_module(analysis.compute),),
    )
    return _with_draws(job, config, analysis.bootstrap) if analysis.bootstrap else job


def _replay(paper: str, replay: Replay) -> Job:
    """The job of one replay. No setting of the config reaches it."""
    return Job(
        "replay",
        f"{paper}/{replay.name}",
        {"paper": paper, "replay": replay.name, "draws": replay.draws},
        [f"results:{paper}/replays/{replay.name}.json"],
        modules=(_module(replay.compute),),
    )


def comparison_job(config: Config, name: str) -> Job:
    """The job that gives the verdicts of a paper or a study, with all the jobs before it."""
    paper = load_paper(name)
    analyses = [_analysis(config, name, analysis) for analysis in paper.analyses]
    sources = [] if paper.is_study else [f"project:data/published/{name}.csv"]
    if (PROJECT / (findings := f"data/findings/{name}.yaml")).exists():
        sources.append(f"project:{findings}")
    if any(analysis.collections for analysis in paper.analyses):
        sources.append(REGISTRY)
    outputs = [f"results:{name}/comparison.json"]
    earlier = analyses + [_replay(name, replay) for replay in paper.replays]
    return Job("compare", name, {}, outputs, sources, earlier, (manifest_module(name),))
