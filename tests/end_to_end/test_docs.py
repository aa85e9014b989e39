"""The docs' examples run, and their links lead somewhere."""

import re
import shlex
import zipfile

import numpy as np
import pandas as pd
import pytest
import refresh_docs
import yaml
from projects import ROOT, Project
from typer.testing import CliRunner

import unitroots
from unitroots.cli import app
from unitroots.files import read_json
from unitroots.inference.catalogue import TESTS, option_names

PAGES = {
    path: path.read_text(encoding="utf-8")
    for path in (ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md")))
}


def examples(language):
    return [
        block
        for text in PAGES.values()
        for block in re.findall(rf"(?s)```{language}\n(.*?)```", text)
    ]


@pytest.mark.slow
@pytest.mark.parametrize("example", examples("python"), ids=lambda _: "python")
def test_python_examples(example, monkeypatch):
    monkeypatch.chdir(ROOT)
    exec(example, {})


@pytest.mark.slow
@pytest.mark.parametrize("example", examples("console"), ids=lambda _: "console")
def test_console_examples_show_what_is_printed(example, monkeypatch):
    monkeypatch.chdir(ROOT)
    command, *shown, _ = example.splitlines()
    printed = CliRunner().invoke(app, shlex.split(command)[3:]).stdout.splitlines()
    assert [line.rstrip() for line in printed[: len(shown)]] == shown


def write_world_bank_download(path):
    """Made up, in the layout of an indicator's zip."""
    years = ",".join(map(str, range(1960, 2020)))
    lines = ["Data Source,Made up", "", f"Country Name,Country Code,Indicator Name,{years}"]
    for seed, country in enumerate(["Norway,NOR", "Japan,JPN"]):
        levels = 1e6 + 1e3 * np.random.default_rng(seed).standard_normal(60).cumsum()
        lines.append(f"{country},Population,{','.join(map(str, levels))}")
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("Metadata_Country.csv", "Country Code,Region\nNOR,Europe\nJPN,Asia\n")
        archive.writestr("API_data.csv", "\n".join(lines))


def write_monthly_file(path):
    """Made up, with the names of FRED-MD."""
    logs = 5 + 0.01 * np.random.default_rng(3).standard_normal((240, 4)).cumsum(axis=0)
    months = pd.period_range("1980-01", periods=240, freq="M", name="date")
    pd.DataFrame(np.exp(logs), months, ["INDPRO", "M2SL", "CPIAUCSL", "S&P 500"]).to_csv(path)


@pytest.mark.slow
@pytest.mark.parametrize("example", examples("yaml"), ids=lambda _: "config")
def test_config_examples(example, tmp_path):
    for folder in ("data", "examples"):
        (tmp_path / folder).symlink_to(ROOT / folder)
    project, config = Project(tmp_path), yaml.safe_load(example)
    for dataset in config.get("datasets", []):
        if dataset["path"].endswith(".zip"):
            write_world_bank_download(tmp_path / dataset["path"])
        if dataset["path"] == "fred-md.csv":
            write_monthly_file(tmp_path / dataset["path"])
    project.configure(**config | {"papers": []})
    project.snakemake()
    for kind, file in (("datasets", "tests.csv"), ("simulations", "estimates.csv")):
        for entry in config.get(kind, []):
            assert len(pd.read_csv(project.results / kind / entry["name"] / file)) > 1


@pytest.mark.xdist_group("built")
def test_explain_examples(built):
    commands = [
        line
        for block in examples("sh")
        for line in block.splitlines()
        if "unitroots explain" in line
    ]
    for command in commands:
        if "my_gdp" not in command:
            assert "snakemake" in built.unitroots(
                *shlex.split(command.partition("unitroots")[2], comments=True)
            )


@pytest.mark.xdist_group("built")
def test_generated_parts_and_the_reference_have_not_drifted(built):
    sealed, now = read_json(refresh_docs.SEAL), refresh_docs.seal(built.results)
    advice = "run the default workflow, then tools/refresh_docs.py"
    assert now.pop("small_sums") == pytest.approx(sealed.pop("small_sums"), abs=1e-3), advice
    assert now == sealed, advice


def as_anchor(heading):
    return re.sub(r"[^\w -]", "", heading).replace(" ", "-")


def test_links_lead_somewhere():
    for path, text in PAGES.items():
        for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text):
            page = (path.parent / target).resolve() if target else path
            assert page.exists(), f"{path.name}: {target}"
            if anchor:
                headings = re.findall(r"(?m)^#+ (.*)", PAGES[page].lower())
                assert anchor in [*map(as_anchor, headings)], (path, anchor)


def test_the_architecture_names_files_and_functions_that_exist():
    text = PAGES[ROOT / "docs/architecture.md"]
    sources = [*(ROOT / "src").rglob("*.*"), *ROOT.glob("workflow/*/*"), *ROOT.glob("tests/*/*.py")]
    for name, file in re.findall(r"(?:`(\w+)` in )?`([a-z_/]+\.(?:py|typ|html|smk))`", text):
        found = [path for path in sources if path.match(file)]
        assert found, file
        assert not name or any(
            re.search(rf"(def|class) {name}\b", each.read_text()) for each in found
        ), name


def test_every_option_and_the_version_are_documented():
    usage = PAGES[ROOT / "docs/python.md"]
    assert all(f"`{name}`" in usage for test in TESTS for name in (test, *option_names(test)))
    assert yaml.safe_load((ROOT / "CITATION.cff").read_bytes())["version"] == unitroots.__version__
