"""Stored outcomes, q-values, summaries and the check of a choice of tests."""

import json
import subprocess
import sys
import tarfile
from dataclasses import replace

import numpy as np
import pytest
from projects import ROOT, WALK, write_walk
from scipy.stats import false_discovery_control

from unitroots.datasets.battery import Work, run_battery
from unitroots.datasets.choice import chosen_tests
from unitroots.datasets.entry import Dataset
from unitroots.datasets.outcome import DatasetOutcome, as_json
from unitroots.datasets.panel import read_panel
from unitroots.datasets.precheck import check_tests
from unitroots.datasets.summary import Remark, summarised
from unitroots.datasets.verdict import qvalues
from unitroots.errors import InputError
from unitroots.files import write_json
from unitroots.records import load_record
from unitroots.report.dataset_sheets import all_sheets, pvalue_text


def starts_with(new, old):
    """Whether every old key and value is there, in its old place."""
    if isinstance(old, dict):
        same_keys = list(new)[: len(old)] == list(old)
        return same_keys and all(starts_with(new[key], old[key]) for key in old)
    if isinstance(old, list):
        return all(starts_with(*pair) for pair in zip(new, old, strict=True))
    return new == old


def test_the_results_of_the_first_release_load_whole(tmp_path):
    path = tmp_path / "results.json"
    with tarfile.open(ROOT / "tests/promises/releases/1.0.0/stored.tar.xz") as stored:
        path.write_bytes(stored.extractfile("results/datasets/walk/results.json").read())
    outcome = load_record(DatasetOutcome, path)
    assert starts_with(
        json.loads(json.dumps(as_json(outcome))), json.loads(path.read_text(encoding="utf-8"))
    )
    assert next(iter(all_sheets(outcome))) == "tests"


def test_an_outcome_comes_back_from_json_as_it_was(tmp_path):
    write_walk(tmp_path / "walk.csv")
    dataset = Dataset(**WALK | {"tests": ["perron"], "options": {"lags": 0, "replications": 99}})
    work = Work(chosen_tests(dataset, 1), True, 1, verdict_replications=99)
    panel = read_panel(dataset, tmp_path / "walk.csv")
    write_json(tmp_path / "results.json", as_json(run_battery(panel, replace(work, drawings=True))))
    assert load_record(DatasetOutcome, tmp_path / "results.json") == run_battery(panel, work)


@pytest.mark.parametrize("count", [1, 2, 7, 300])
def test_q_values_are_those_of_scipy(count):
    pvalues = np.random.default_rng(count).integers(1, 50, count) ** 2 / 2500
    assert qvalues(pvalues.tolist()) == pytest.approx(false_discovery_control(pvalues))


@pytest.mark.parametrize(
    ("value", "is_bound", "text"),
    [
        (0.0004, False, "<0.001"),
        (0.001, False, "0.001"),
        (0.001, True, "<0.001"),
        (0.0012, True, "<0.002"),
        (1e-9, True, "<0.001"),
    ],
)
def test_a_printed_bound_is_true(value, is_bound, text):
    assert pvalue_text(value, is_bound) == text


def test_a_summary_hides_no_kind_of_remark():
    gaps = [Remark(f"s{year}", f"a gap at {year}") for year in range(1990, 1996)]
    same = [Remark(name, "it is constant") for name in "ab"]
    assert list(summarised([*gaps, *same])) == [
        "series 's1990': a gap at 1990. Likewise series 's1991', 's1992', 's1993' and 2 more",
        "series 'a', 'b': it is constant",
    ]
    assert len(list(summarised(gaps, in_full=True))) == 6


@pytest.mark.slow
def test_an_accepted_choice_is_checked_again_without_the_kernels():
    check_tests(Dataset(**WALK))
    code = (
        "import sys; from unitroots.datasets.precheck import Dataset, check_tests;"
        f" check_tests(Dataset(**{WALK})); sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
    for _ in range(2):
        with pytest.raises(InputError, match="unknown trend"):
            check_tests(Dataset(**WALK | {"options": {"trend": "ctt"}}))
