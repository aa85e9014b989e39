"""Config files and arguments are read strictly, and rank as Snakemake ranks them."""

import shlex
from pathlib import Path

import pytest
from snakemake.common.configfile import load_configfile

from unitroots.config import load_config
from unitroots.errors import InputError
from unitroots.pipeline.arguments import refuse_repeated_settings
from unitroots.pipeline.config_files import config_today, request_for
from unitroots.strict_yaml import read_config_file

TENFOLD_ALIASES = "a0: &a0 x\n" + "".join(
    f"a{level + 1}: &a{level + 1} [{', '.join([f'*a{level}'] * 10)}]\n" for level in range(9)
)


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("seed: 1\npapers: []\nseed: 2", "the key 'seed' is given twice, on lines 1 and 3"),
        ("seed: 1\n'seed': 1", "'seed' is given twice"),
        ("datasets:\n- name: a\n  options: {lags: 1, lags: 5}", "'lags' is given twice, on line 3"),
        ('{\n\t"seed": 1,\n\t"seed": 2}', "'seed' is given twice, on lines 2 and 3"),
        ("seed: [1", "line 1: not valid YAML"),
        ("start: 2020-13-45", "not valid YAML"),
        ("- seed", "must hold keys"),
        pytest.param("seed: " + "[" * 3000, "nested more than", id="nested"),
        pytest.param('{"seed": ' * 3000, "nested more than", id="nested JSON"),
        pytest.param(TENFOLD_ALIASES, "aliases stand for more than", id="aliases"),
        ("seed: &self [*self]", "aliases stand for more than"),
    ],
)
def test_a_bad_file_is_refused_by_name(text, message):
    Path("mine.yaml").write_text(text)
    with pytest.raises(InputError, match=f"mine.yaml.*{message}"):
        read_config_file(Path("mine.yaml"))


@pytest.mark.parametrize(
    "text",
    [
        "datasets:\n- &first {name: a, path: x}\n- {<<: *first, name: b}",
        '{\n\t"replication_factor": 1e2}',
        "seed: 3\r\npapers: []\r\n",
    ],
)
def test_a_good_file_reads_as_in_snakemake(text):
    Path("mine.yaml").write_text(text)
    assert read_config_file(Path("mine.yaml")) == load_configfile("mine.yaml")


@pytest.mark.parametrize(
    "line",
    [
        "--config seed=1 papers=[] seed=2 --cores 2",
        "--config seed=1 --cores 2 -C fetch=pinned",
        "--configfile a.yaml --configfile=b.yaml",
        "--config 'datasets=[{name: a, name: b}]'",
    ],
)
def test_a_repeated_argument_is_refused(line):
    with pytest.raises(InputError, match="given twice"):
        refuse_repeated_settings(shlex.split(line))


@pytest.mark.parametrize(
    ("named", "overridden", "seed"),
    [
        ([], [], 2),
        (["a.yaml"], [], 3),
        (["b.yaml", "a.yaml"], [], 3),
        (["a.yaml", "config.yaml"], [], 2),
        (["a.yaml"], ["seed"], 9),
    ],
)
def test_changed_files_rank_as_in_the_run(named, overridden, seed):
    files = {"config.yaml": 2, "a.yaml": 3, "b.yaml": 4}
    for name in files:
        Path(name).write_text("seed: 9\npapers: []")
    config = load_config({"papers": [], "seed": 9})
    request = request_for(config, [*map(Path, named)], overridden, with_defaults=True)
    assert config_today(request) == config
    for name, value in files.items():
        Path(name).write_text(f"seed: {value}")
    assert config_today(request).seed == seed


def test_a_config_file_that_appears_later_counts():
    request = request_for(load_config({"papers": []}), [], ["papers"], with_defaults=True)
    Path("config.yaml").write_text("seed: 4")
    assert config_today(request).seed == 4
