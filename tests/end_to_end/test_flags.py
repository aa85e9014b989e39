"""Snakemake's own flags: each one in the table of docs/configuration.md works, or is refused."""

import re
import subprocess
import sys

import pytest
from projects import ROOT, Project

from unitroots.errors import InputError
from unitroots.pipeline.arguments import UNSUPPORTED, refuse_unsupported_flags

pytestmark = pytest.mark.slow
AFTER_DATASET = {"pdf all", "pages all", "accept_datasets all"}


def reasons(project, *arguments):
    """What a dry run says of each job."""
    output = project.snakemake("--dry-run", *arguments).partition("Why each job would run:\n")[2]
    return dict(line.strip().split(": ", 1) for line in output.splitlines())


def test_the_table_has_every_refused_flag_and_each_of_its_flags_has_a_test():
    page = (ROOT / "docs/configuration.md").read_text(encoding="utf-8")
    table = page.partition("## Snakemake's flags")[2].partition("\n## ")[0]
    rows = re.findall(r"(?m)^\| (`--.*?) \| (.*)", table)
    flags = {flag: effect for names, effect in rows for flag in re.findall(r"--[\w-]+", names)}
    assert {flag for flag in flags if flags[flag].startswith("Refused")} == set(UNSUPPORTED)
    tests = [*ROOT.glob("tests/end_to_end/test_*.py"), ROOT / "tools/check_conda.py"]
    text = "".join(path.read_text(encoding="utf-8") for path in tests)
    assert [flag for flag in flags.keys() - UNSUPPORTED.keys() if f'"{flag}"' not in text] == []


@pytest.mark.parametrize("flag", [*UNSUPPORTED, "-t", "--tou", "--lc", "--list-changes=code"])
def test_a_flag_that_cannot_work_is_refused_with_its_reason(flag):
    with pytest.raises(InputError, match=r"^--[\w-]+ cannot work here: \w"):
        refuse_unsupported_flags(["--cores", "1", flag])


def test_flags_that_only_begin_alike_are_let_through():
    refuse_unsupported_flags(["--list", "--list-rules", "--nolock", "-n", "--", "--touch"])


@pytest.mark.parametrize("flags", [["--touch"], ["-kt"], ["--executor", "touch"]])
def test_touch_claims_nothing_and_changes_nothing(small, flags):
    small.edit("results/datasets/walk/tests.tex", "\\", "% \\")
    request = (small.results / "run.json").read_bytes()
    output = small.snakemake(*flags, "--config", "seed=2", succeeds=False)
    assert "error: --touch cannot work here" in output and "rebuilt" not in output
    assert (small.results / "run.json").read_bytes() == request


def test_a_dry_run_says_why_each_job_would_run(small):
    small.edit("results/datasets/walk/tests.csv", "adf", "mine")
    assert reasons(small) == {
        "dataset walk": "datasets/walk/tests.csv was edited",
        **dict.fromkeys(AFTER_DATASET, "a job before it will run"),
    }


@pytest.mark.parametrize(
    ("arguments", "jobs"),
    [
        (["--forceall"], {"dataset walk", "cells all", *AFTER_DATASET}),
        (["results/cells.csv", "--force"], {"cells all"}),
        (["--forceall", "--until", "pdf"], {"dataset walk", "pdf all"}),
        (["--forceall", "--omit-from", "pdf"], {"dataset walk", "cells all"}),
    ],
)
def test_flags_that_choose_jobs(small_original, arguments, jobs):
    found = reasons(small_original, *arguments)
    assert set(found) == jobs and all("forced" in reason for reason in found.values())


@pytest.mark.xdist_group("built")
def test_tables_can_be_forced_by_the_name_that_their_records_have(built):
    jobs = reasons(built, "--forcerun", "tables")
    assert "tables perron_1994" in jobs
    assert not [job for job in jobs if job.startswith(("simulate", "compare", "figures"))]


@pytest.mark.parametrize(
    ("flag", "shown"),
    [
        ("--summary", r"results/cells.csv\t.*no update"),
        ("--dag", r"(?s)digraph.*dataset"),
        ("--list-rules", r"(?m)^accept_datasets"),
    ],
)
def test_flags_that_describe_the_workflow(small_original, flag, shown):
    assert re.search(shown, small_original.snakemake(flag))


def test_deleting_all_output_in_another_directory_spares_the_data(small, tmp_path):
    Project(tmp_path).snakemake("--directory", str(small.root), "--delete-all-output")
    assert not list(small.results.rglob("*.csv")) and (small.root / "walk.csv").exists()
    assert not (tmp_path / "results").exists()


def test_use_as_a_module_is_refused_with_the_reason(tmp_path):
    (tmp_path / "Snakefile").write_text(
        f'module ours:\n    snakefile: "{ROOT / "Snakefile"}"\n\nuse rule * from ours\n'
    )
    command = [sys.executable, "-m", "snakemake", "--dry-run"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode and "cannot be used as a module" in done.stderr
