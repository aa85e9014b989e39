"""Compute the cells and figures of one analysis from its simulations and series."""

from collections import defaultdict

from unitroots.cells import Cell, Figure
from unitroots.files import write_json
from unitroots.papers.paper import Analysis, Inputs, Resampling
from unitroots.pipeline.manifests import load_paper
from unitroots.pipeline.task import Task
from unitroots.records import FORMAT_VERSION, read_record
from unitroots.simulation.estimates import Sample
from unitroots.simulation.tally import Tally, add_tallies, load_tallies
from unitroots.sources.series import SourceSeries


def _samples(task: Task, analysis: Analysis) -> dict[str, dict[str, Sample]]:
    """The simulated statistics by experiment and name, with the jobs' parts added up."""
    tallies: dict[str, dict[str, Tally]] = defaultdict(dict)
    for job in task.job.after:
        if job.rule == "simulate":
            part = load_tallies(task.path(job.outputs[0]))
            add_tallies(tallies[job.settings["experiment"]], part)
    return {
        each.name: {
            name: Sample(tally, each.paper_replications)
            for name, tally in tallies[each.name].items()
        }
        for each in analysis.experiments
    }


def run(task: Task) -> None:
    """Run the job's analysis on the earlier jobs' results, and store its cells and figures."""
    settings = task.job.settings
    paper = load_paper(settings["paper"])
    analysis = next(each for each in paper.analyses if each.name == settings["analysis"])
    stored = [each for path in task.made_by("series") for each in read_record(path)["series"]]
    series = {each["name"]: SourceSeries(**each) for each in stored}
    resampling = None
    if analysis.bootstrap:
        resampling = Resampling(settings["seed"], settings["replications"])
    results = list(analysis.compute(Inputs(_samples(task, analysis), series, resampling)))
    cells = [each for each in results if isinstance(each, Cell)]
    figures = [each for each in results if isinstance(each, Figure)]
    write_json(
        task.output, {"format_version": FORMAT_VERSION, "cells": cells, "figures": figures}, None
    )
