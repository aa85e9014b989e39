"""The jobs that a config asks for. The Snakefile, the steps and `verify` all read this one plan."""

from dataclasses import replace
from pathlib import Path

from unitroots.audit.job import Job
from unitroots.config import Config
from unitroots.errors import InputError, unknown_name
from unitroots.pipeline.jobs.datasets import acceptance_job, dataset_job, table_jobs
from unitroots.pipeline.jobs.papers import comparison_job
from unitroots.pipeline.jobs.report import report_job
from unitroots.pipeline.jobs.simulations import simulation_job
from unitroots.pipeline.jobs.sources import snapshot_jobs
from unitroots.pipeline.manifests import paper_names, study_names
from unitroots.sources.registry import ANY_SERIES_ADVICE, load_registry


def check_names(config: Config) -> None:
    """Refuse a config that names a paper, or a series to replace, that does not exist."""
    papers = paper_names()
    for name in config.papers:
        if name not in papers:
            raise unknown_name("paper", name, papers)
    for dataset in config.datasets:
        if dataset.replaces not in (None, *(valid := load_registry().replaceable())):
            problem = unknown_name("series to replace", dataset.replaces, valid)
            raise InputError(f"dataset {dataset.name!r}: {problem}. Otherwise, {ANY_SERIES_ADVICE}")


def results_path(config: Config) -> Path:
    """The results folder as the rules spell it."""
    results = Path(config.results_dir).expanduser()
    # Snakemake does not match "./cells.csv" with "cells.csv".
    return results if results.parts else Path.cwd()


class Plan:
    """Every job of a run, by rule and name."""

    def __init__(self, config: Config) -> None:
        check_names(config)
        self.results = results_path(config)
        self.config = config
        # Each job comes after those that it needs.
        self.jobs: dict[tuple[str, str], Job] = {}
        # The studies compare the papers' tests, so they are built when more than one paper is.
        names = [*config.papers, *(study_names() if len(config.papers) > 1 else ())]
        comparisons = [self._add(comparison_job(config, name)) for name in names]
        datasets: list[Job] = []
        for dataset in config.datasets:
            tested = self._add(dataset_job(dataset, config.seed))
            datasets += [tested, *map(self._add, table_jobs(dataset, tested))]
        simulations = [self._add(simulation_job(each, config.seed)) for each in config.simulations]
        own = [*datasets, *simulations]
        report = self._add(report_job(config, comparisons, self.of("series"), own))
        if datasets:
            self._add(acceptance_job(datasets, report))
        for job in snapshot_jobs():
            self._add(job)

    def of(self, rule: str) -> list[Job]:
        """The jobs of one rule."""
        return [job for job in self.jobs.values() if job.rule == rule]

    def _add(self, job: Job) -> Job:
        """Add a job and all before it. Of two with one name, the first stands for both."""
        if (job.rule, job.name) not in self.jobs:
            after = [self._add(earlier) for earlier in job.after]
            self.jobs[job.rule, job.name] = replace(job, after=after)
        return self.jobs[job.rule, job.name]
