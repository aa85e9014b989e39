"""Compute cells on the random draws of a paper's authors, and store them as an analysis does."""

from unitroots.files import write_json
from unitroots.pipeline.manifests import load_paper
from unitroots.pipeline.task import Task
from unitroots.records import FORMAT_VERSION


def run(task: Task) -> None:
    settings = task.job.settings
    paper = load_paper(settings["paper"])
    replay = next(each for each in paper.replays if each.name == settings["replay"])
    cells = list(replay.compute())
    write_json(task.output, {"format_version": FORMAT_VERSION, "cells": cells, "figures": []}, None)
