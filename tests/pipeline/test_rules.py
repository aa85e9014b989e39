"""The rules in workflow/rules and the plan in pipeline/jobs describe the same jobs."""

import re
from contextlib import chdir

import pytest
from projects import WALK, Project, write_walk

from unitroots.audit.places import locate
from unitroots.config import load_config
from unitroots.files import PACKAGE
from unitroots.pipeline.manifests import load_paper, paper_names, study_names
from unitroots.pipeline.plan import Plan


@pytest.mark.slow
def test_each_rule_declares_exactly_the_outputs_that_the_plan_gives_its_job(tmp_path):
    write_walk(tmp_path / "walk.csv")
    settings = {
        "papers": list(paper_names()),
        "replication_factor": 0.02,
        "fetch": "pinned",
        "datasets": [{**WALK, "tables": ["summary"]}, {"name": "output", "fred": "GDPC1"}],
        "simulations": [{"name": "mine", "tests": ["adf"]}],
    }
    project = Project(tmp_path)
    project.configure(**settings)
    printed = project.snakemake("all", "snapshots", "--dry-run", "--quiet", "host")
    lines = re.findall(r"(?m)^ *output: (.*)", printed)
    with chdir(tmp_path):
        plan = Plan(load_config(settings))
    planned = {
        frozenset(
            str(locate(place, plan.results))
            for place in (*job.outputs, job.record)
            # A download is left to its job's record.
            if place.startswith("results:")
        )
        for job in plan.jobs.values()
    }
    assert {frozenset(line.split(", ")) for line in lines} == planned
    steps = {path.stem for path in (PACKAGE / "pipeline/steps").glob("[a-z]*.py")}
    assert {job.rule for job in plan.jobs.values()} == steps


def test_a_manifest_has_the_kind_of_its_folder():
    assert not any(load_paper(name).is_study for name in paper_names())
    assert all(load_paper(name).is_study for name in study_names())


@pytest.mark.slow
def test_among_many_datasets_a_job_waits_for_records_alone(tmp_path):
    """Snakemake's time grows with the square of a job's inputs."""
    write_walk(tmp_path / "walk.csv")
    project = Project(tmp_path)
    project.configure(papers=[], datasets=[WALK | {"name": f"d{each}"} for each in range(120)])
    printed = project.snakemake("--dry-run", "--quiet", "host")
    counts = [len(line.split(", ")) for line in re.findall(r"(?m)^ *input: (.*)", printed)]
    assert 120 <= max(counts) < 130
