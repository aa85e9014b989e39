"""The records, `explain` and `verify`."""

import json
import shutil

import pytest
from projects import NASTY_NAME, ROOT, Project

from unitroots.audit import reference
from unitroots.audit.recomputation import differing_numbers
from unitroots.files import file_hash, read_json

pytestmark = pytest.mark.xdist_group("built")


def test_every_table_and_figure_has_a_record_of_its_hash(built):
    patterns = (
        "*/tables/*.csv",
        "*/tables/*.tex",
        "*/figures/*.p??",
        "datasets/*/*.csv",
        "datasets/*/plots/*.png",
    )
    for pattern in patterns:
        paths = list(built.results.glob(pattern))
        assert paths
        for path in paths:
            record = read_json(path.with_name(f"{path.name.split('.')[0]}.provenance.json"))
            assert record["format_version"] == 1
            assert record["outputs"][f"results:{path.relative_to(built.results)}"] == file_hash(
                path
            )


def test_results_hold_no_absolute_path(built):
    for path in built.results.rglob("*"):
        if path.is_file():
            content = path.read_bytes()
            assert bytes(built.root.parent) not in content and bytes(ROOT / "src") not in content, (
                path
            )


def test_explain_leads_from_a_number_to_the_raw_data(built):
    cell = ("--row", "series=interest_rate;lag=tsig", "--column", "stat=t_alpha")
    answer = json.loads(built.unitroots("explain", "perron_1994", "7", *cell, "--format", "json"))
    assert (answer["cell"]["published"], answer["cell"]["verdict"]) == ("1.16", "explained")
    record = answer["provenance"]
    assert (record["seed"], record["experiments"]["limit_model_1"]["replications"]) == (1, 200)
    read = {place: digest for step in record["steps"] for place, digest in step["inputs"].items()}
    assert read["project:data/snapshots/nelson_plosser.csv"] == file_hash(
        ROOT / "data/snapshots/nelson_plosser.csv"
    )
    assert any("statistics/breaks.py" in step["code"]["files"] for step in record["steps"])
    text = built.unitroots("explain", "perron_1994", "7", *cell)
    for words in (
        "1.558",
        "interest_rate_digit",
        "f_sig_samples",
        "unitroots replicate results/perron_1994/tables/table_7.csv",
    ):
        assert words in text
    assert "mine.csv" in built.unitroots("explain", "datasets", NASTY_NAME)
    assert "variance_divisor" in built.unitroots("explain", "yamamoto_1993", "figure_2")


@pytest.mark.parametrize(
    ("arguments", "listed"),
    [
        ("perron 6", "yamamoto_1993"),
        ("perron_1994 66", "8a"),
        ("perron_1994 6 --row gnp --column x", "series=cpi;lag=both"),
    ],
)
def test_a_wrong_name_lists_the_valid_ones(built, arguments, listed):
    assert listed in built.unitroots("explain", *arguments.split(), succeeds=False)


def test_a_mailed_folder_verifies(built, tmp_path):
    shutil.copytree(built.results, tmp_path / "received", copy_function=shutil.copyfile)
    output = Project(tmp_path).unitroots("verify", "--results", "received")
    assert "problems: none" in output and "not here, so not checked: mine.csv" in output


@pytest.mark.parametrize(
    ("file", "old", "new", "named", "spared"),
    [
        (
            "results/perron_1994/tables/table_6.csv",
            "1928",
            "1929",
            "edited: perron_1994/tables/table_6.csv",
            "table_7",
        ),
        (
            "data/snapshots/japan.csv",
            "14.319",
            "14.32",
            "table_9.csv (the data in data/snapshots/japan.csv",
            "yamamoto",
        ),
        (
            "config.yaml",
            "seed: 1",
            "seed: 2",
            "yamamoto_1993/tables/table_3.csv (the setting seed changed",
            "series",
        ),
        (
            "src/unitroots/statistics/yamamoto.py",
            "- 1 - terms",
            "- terms",
            "the code in statistics/yamamoto.py",
            "perron",
        ),
        ("mine.csv", "116.8", "116.9", "edited: mine.csv", "perron"),
    ],
    ids=["table", "snapshot", "setting", "kernel", "dataset"],
)
def test_verify_names_each_edit(rebuilt, file, old, new, named, spared):
    rebuilt.edit(file, old, new)
    output = rebuilt.unitroots("verify", succeeds=False)
    assert named in output and spared not in output


def test_verify_names_a_missing_file_and_ignores_dates(rebuilt):
    (rebuilt.root / "src/unitroots/statistics/breaks.py").touch()
    (rebuilt.results / "yamamoto_1993/figures/figure_1.pdf").unlink()
    lines = rebuilt.unitroots("verify", succeeds=False).splitlines()
    assert lines[0] == "missing: yamamoto_1993/figures/figure_1.pdf" and lines[1].endswith(
        "problems: 1"
    )


def test_recomputed_numbers_are_compared_within_rounding(tmp_path):
    for folder, value in (("old", "1.0"), ("same", "1.00000001"), ("new", "1.001")):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "cells.csv").write_text(f"a,b\nx,{value}\n")
    assert not list(differing_numbers(tmp_path / "old", tmp_path / "same"))
    assert "line 2: 1.0 is now 1.001" in next(differing_numbers(tmp_path / "old", tmp_path / "new"))


def test_the_reference_holds_our_exact_values_and_not_this_small_runs_simulations(built):
    count, differences = reference.differences_from_reference(
        built.results / "cells.csv", read_json(reference.REFERENCE)["tables"]
    )
    assert count > 7000
    tables = {line.split(",")[0] for line in differences}
    assert "yamamoto_1993/1" in tables
    assert not tables & {
        "schmidt_phillips_1989/1a",
        "schmidt_phillips_1989/1d",
        "forchini_marsh_2000/1",
        "forchini_marsh_2000/7",
    }
