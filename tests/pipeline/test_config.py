"""The config is checked before any job starts, and code hashes follow the imports."""

import grimp
import pytest
import yaml
from projects import ROOT

from unitroots.config import Config, load_config
from unitroots.errors import InputError
from unitroots.fingerprint import source_hashes
from unitroots.pipeline.run import checked_plan

DEFAULTS = yaml.safe_load((ROOT / "config.yaml").read_text())
DATASET = f"datasets:\n- name: mine\n  path: '{ROOT}/data/snapshots/usa.csv'\n  "


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "replication_factr: 2",
            "unknown key 'replication_factr'. Did you mean 'replication_factor'",
        ),
        ("papers: [perron]", "Did you mean 'perron_1994'"),
        ("papers: [perron_1994, perron_1994]", "named twice"),
        ("replication_factor: 0", "replication_factor: .*greater than 0"),
        ("replication_factor: 1.0e+9", "replication_factor: .*less than or equal to 10000"),
        (f"results_dir: '{ROOT}/LICENSE'", "results_dir: .*LICENSE is a file"),
        (f"results_dir: '{ROOT}/LICENSE/below'", "results_dir: .*LICENSE is a file"),
        ("seed: true", "seed: must be a number"),
        ("fetch: online", "fetch: .*'snapshot'.*not 'online'"),
        (
            DATASET + "start: 1973:1",
            "dataset 'mine': start: YAML read this period as the number 118381",
        ),
        (DATASET + "end: 1973.10", "put it in quotes"),
        (DATASET + "colums: [a]", "dataset 'mine': unknown key 'colums'. Did you mean 'columns'"),
        (DATASET + "fred: GDP", "either path or fred"),
        (DATASET + "replaces: perron_1994/kanada", "Did you mean 'perron_1994/canada'"),
        (DATASET + "tests: [pp]", "unknown test 'pp'"),
        (DATASET + "tests: [{name: adf, lag: 2}]", "Did you mean 'lags'"),
        (DATASET + "tests: [{perron: {model: level}}]", "perron: unknown model 'level'"),
        (DATASET + "tests: [{name: perron, break_date: 1973:1}]", "put it in quotes"),
        (DATASET + "options: {degre: 2}", "Did you mean 'degree'"),
        ("datasets: [{name: a, path: nowhere.csv}]", "there is no file nowhere.csv"),
        ("datasets: [{name: a, fred: ../x}]", "fred"),
        ("datasets: [{name: a, fred: X}, {name: A, fred: Y}]", "named twice"),
    ],
)
def test_bad_configs_are_refused_by_name(text, message):
    with pytest.raises(InputError, match=message):
        checked_plan(DEFAULTS | yaml.safe_load(text))


def test_unquoted_years_and_dates_are_not_ambiguous():
    dataset = load_config(
        DEFAULTS | yaml.safe_load(DATASET + "start: 1960\n  end: 1973-01-31")
    ).datasets[0]
    assert (dataset.start, dataset.end) == ("1960", "1973-01-31")


def test_the_shipped_config_has_the_declared_defaults():
    assert set(DEFAULTS) == set(Config.model_fields)
    assert load_config(DEFAULTS) == Config(papers=DEFAULTS["papers"])


def test_fingerprints_follow_the_real_import_graph():
    graph = grimp.build_graph("unitroots", cache_dir=None)
    modules = {name for name in graph.modules if not graph.find_children(name)}
    modules -= {name for name in modules if name.startswith("unitroots.cli")}
    for module in modules:
        expected = {
            f"{name.removeprefix('unitroots.').replace('.', '/')}.py"
            for name in graph.find_upstream_modules(module) | {module}
        }
        assert set(source_hashes(module)) == expected
