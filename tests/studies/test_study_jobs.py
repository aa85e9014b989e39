"""The seed and the replication factor reach the study on data, and no other analysis."""

import json

import pandas as pd

from unitroots.config import Config
from unitroots.pipeline.manifests import paper_names
from unitroots.pipeline.plan import Plan


def analyses(**settings):
    plan = Plan(Config(papers=list(paper_names()), **settings))
    return {job.name: job.settings for job in plan.of("analyse")}


def test_a_new_seed_changes_the_settings_of_a_bootstrap_only():
    first, second = analyses(seed=1), analyses(seed=2)
    assert [name for name in first if first[name] != second[name]] == ["revisited/tests"]


def test_the_draws_follow_the_factor_within_bounds():
    draws = [
        analyses(replication_factor=factor)["revisited/tests"]["replications"]
        for factor in (0.1, 10, 100, 10_000)
    ]
    assert draws == [99, 1_499, 14_999, 99_999]


def test_a_run_has_all_the_series_and_records_its_draws(built, nelson_plosser):
    folder = built.results / "revisited"
    table = pd.read_csv(folder / "tables/table_1.csv")
    assert set(table.series[table.data == "original"]) == set(nelson_plosser.columns)
    assert set(table.series[table.data == "substitute"]) >= {"usa", "canada", "japan", "germany"}
    tiles = pd.read_csv(folder / "figures/figure_1.csv").set_index(["row", "group", "column"])
    stated = table[table.reading == "stated"].set_index("series")
    ours = float(stated.loc["wages", "p=robust;test=perron"])
    assert tiles.value["Wages", "Robust", "Perron"] == ours
    for stem in ("tables/table_1", "figures/figure_1"):
        record = json.loads((folder / f"{stem}.provenance.json").read_text())
        assert (record["seed"], record["experiments"]["bootstrap"]["replications"]) == (1, 99)
        assert "unemployment_rate" in {each["series"] for each in record["data"]}
