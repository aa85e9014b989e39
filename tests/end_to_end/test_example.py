"""The example that ships, run as docs/tables.md says, with fewer replications."""

import json
import shutil

import pandas as pd
import pytest
import yaml
from documents import open_pdf, words
from projects import ROOT, Project

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("example")]


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("example"))
    shutil.copytree(ROOT / "data/snapshots", project.root / "data/snapshots")
    config = yaml.safe_load((ROOT / "examples/nelson_plosser_1988.yaml").read_text())
    for dataset in config["datasets"]:
        dataset["options"]["replications"] = 199
    (project.root / "example.yaml").write_text(yaml.safe_dump(config, sort_keys=False))
    project.snakemake("--configfile", "example.yaml")
    project.results, project.config = project.root / config["results_dir"], config
    return project


def test_each_table_is_in_the_files_the_report_and_the_pdf(example):
    page = (example.results / "report/datasets.html").read_text()
    for dataset in example.config["datasets"]:
        for table in dataset["tables"]:
            stem = f"datasets/{dataset['name']}/tables/{table}"
            frame = pd.read_csv(example.results / f"{stem}.csv")
            assert list(frame.series.unique()) == list(dataset["series"])
            assert f'href="../{stem}.docx"' in page
            assert (example.results / f"report/lineage/{stem.replace('/tables', '')}.svg").exists()
    pdf = open_pdf((example.results / "report/replication.pdf").read_bytes())
    assert "ThelayoutofTable8B" in words(pdf.pages)


def test_the_record_has_the_formulas(example):
    path = example.results / "datasets/level_break/tables/perron_6.provenance.json"
    data = {each["series"]: each["formula"] for each in json.loads(path.read_text())["data"]}
    assert data == example.config["datasets"][0]["series"]


def test_explain_and_verify_cover_the_tables(example):
    folder = example.config["results_dir"]
    text = example.unitroots("explain", "datasets", "level_break/perron_6", "--results", folder)
    assert "npext.csv" in text
    assert "realgnp" in text
    assert example.verify(folder) == []
    word_file = example.results / "datasets/level_break/tables/summary.docx"
    original = word_file.read_bytes()
    word_file.write_bytes(original + b" ")
    problems = example.verify(folder)
    word_file.write_bytes(original)
    assert any("summary.docx" in problem for problem in problems)
