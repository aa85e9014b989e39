"""A user's datasets in the workflow."""

import json

import numpy as np
import pandas as pd
import pytest
from projects import Project

import unitroots


@pytest.mark.slow
def test_a_refused_series_fails_the_run_and_a_short_one_does_not(tmp_path, nelson_plosser):
    frame = nelson_plosser[["cpi", "velocity"]].copy()
    frame.loc[1930, "cpi"], frame.loc[:1950, "velocity"] = np.nan, np.nan
    frame.to_csv(tmp_path / "mine.csv")
    project, folder = Project(tmp_path), tmp_path / "results/datasets/mine"
    dataset = {"name": "mine", "path": "mine.csv", "tests": ["adf"], "transform": "log", "diff": 1}
    project.configure(papers=[], datasets=[dataset | {"options": {"trend": "c"}}])
    assert "error: mine.csv: series 'cpi'" in project.snakemake(succeeds=False)
    assert list(pd.read_csv(folder / "tests.csv")["series"]) == ["velocity"]
    page = project.results / "report/datasets.html"
    assert "Refused" in page.read_text(encoding="utf-8")
    assert not (project.results / "steps/simulate").exists()
    assert project.verify()[0].startswith("failed: the last run (mine.csv: series 'cpi'")

    frame["cpi"] = nelson_plosser["cpi"]
    frame.to_csv(tmp_path / "mine.csv")
    project.snakemake()
    assert len(pd.read_csv(folder / "tests.csv")) == 2
    cpi, velocity = pd.read_csv(folder / "order.csv").itertuples()
    expected = unitroots.integration_order(np.diff(np.log(frame["cpi"])), trend="c")
    assert (cpi.verdict, cpi.pvalue) == (expected.verdict, expected.pvalue)
    assert velocity.verdict == "no verdict" and "too few observations: 19" in velocity.conclusion
    text = page.read_text(encoding="utf-8")
    assert text.index("Order of integration") < text.index("Unit-root tests:")
    assert "Read as" in text and "Refused" not in text
    for table in ("order", "tests"):
        assert "Read as" in (folder / f"{table}.tex").read_text(encoding="utf-8")
        record = json.loads((folder / f"{table}.provenance.json").read_text(encoding="utf-8"))
        assert cpi.how_read in json.dumps(record)
    assert project.verify() == []
