"""A dataset's `period`, with `hegy` among its tests, as the workflow runs and stores it."""

import numpy as np
import pandas as pd
from projects import ROOT

from unitroots.cli.source import checked_dataset
from unitroots.datasets.battery import Work, run_battery
from unitroots.datasets.choice import chosen_tests
from unitroots.datasets.entry import Dataset
from unitroots.datasets.outcome import DatasetOutcome, as_json
from unitroots.datasets.panel import read_panel
from unitroots.datasets.tables.making import make_table
from unitroots.files import write_json
from unitroots.records import load_record
from unitroots.report.tables.files import table_latex


def test_seasons_doubt_adf_alone_and_the_outcome_is_stored_whole(tmp_path):
    y = np.random.default_rng(0).standard_normal(100).cumsum() + np.resize([3, 0, -3, 1, 0], 100)
    pd.DataFrame({"year": range(1901, 2001), "y": y}).to_csv(tmp_path / "y.csv", index=False)
    dataset = Dataset(
        name="y", path="y.csv", period=5, tests=["adf", "hegy"], options={"replications": 99}
    )
    work = Work(chosen_tests(dataset, seed=1), True, 1, verdict_replications=99)
    outcome = run_battery(read_panel(dataset, tmp_path / "y.csv"), work)
    [series] = outcome.series
    assert [row.frequency for row in series.tests] == ["", "zero", "1/5", "2/5", "seasonal", "all"]
    assert [row.test for row in series.tests if row.doubts] == ["adf"]
    assert series.order.seasonality == "stable"
    assert not any(each.doubts_verdict for each in series.diagnostics)
    write_json(tmp_path / "results.json", as_json(outcome))
    assert load_record(DatasetOutcome, tmp_path / "results.json") == outcome


def test_the_summary_marks_seasonal_unit_roots():
    path = ROOT / "tests/data/seasonal/UKgas.csv"
    given = {"name": "gas", "path": str(path), "transform": "log", "tables": ["summary"]}
    panel = read_panel(checked_dataset(given), path)
    [series] = run_battery(panel, Work([], True, 1)).series
    table = make_table("summary", panel, {series.name: series.order}, seed=1, threads=1)
    assert "s: with seasonal unit roots" in table_latex(table)
