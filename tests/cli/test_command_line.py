"""`unitroots test`."""

import csv
import io
import json
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from projects import NASTY_NAME, Project
from typer.testing import CliRunner

import unitroots
from unitroots.cli import app
from unitroots.inference.catalogue import DEFAULT_BATTERY


@pytest.fixture
def folder(tmp_path, nelson_plosser):
    frame = nelson_plosser[["real_gnp", "cpi", "velocity"]].copy()
    frame.loc[1930, "cpi"] = np.nan
    frame.to_csv(tmp_path / "mine.csv")
    return tmp_path


def invoke(folder, *arguments):
    return CliRunner().invoke(app, ["test", str(folder / "mine.csv"), *arguments])


@pytest.mark.slow
def test_csv_equals_the_python_interface(folder, log_gnp):
    result = invoke(folder, "--column", "real_gnp", "--log", "--format", "csv")
    rows = list(csv.DictReader(io.StringIO(result.stdout)))
    assert result.exit_code == 0 and [row["test"] for row in rows] == list(DEFAULT_BATTERY)
    for row in rows:
        expected = getattr(unitroots, row["test"])(log_gnp)
        found = [float(row[name]) for name in ("statistic", "pvalue", "lags", "nobs")]
        assert found == pytest.approx(
            [expected.statistic, expected.pvalue, expected.lags, expected.nobs]
        )
        assert row["break_date"] == str(expected.break_date or "")


@pytest.mark.slow
def test_options_windows_json_and_plots(folder, log_gnp):
    arguments = "--column real_gnp --log --start 1915 --end 1965 --lags 2 --format json --test adf"
    result = invoke(
        folder,
        *arguments.split(),
        "--test",
        "perron:model=both,break_date=1929",
        "--plot",
        str(folder / "p.png"),
    )
    adf, perron = json.loads(result.stdout)["series"][0]["tests"]
    cut = log_gnp.loc[1915:1965]
    assert adf["statistic"] == pytest.approx(unitroots.adf(cut, lags=2).statistic)
    assert perron["statistic"] == pytest.approx(
        unitroots.perron(cut, lags=2, model="both", break_date=1929).statistic
    )
    assert (folder / "p.png").read_bytes().startswith(b"\x89PNG")


def test_a_bad_series_fails_the_batch_but_loses_no_other(folder):
    result = invoke(folder, "--test", "adf")
    assert result.exit_code == 1
    assert (
        "mine.csv: series 'cpi': there is a gap inside the sample: no value at 1930"
        in result.stderr
    )
    assert "real_gnp" in result.stdout and "velocity" in result.stdout


@pytest.mark.slow
def test_a_refusal_is_one_line_with_no_output(folder):
    output = Project(folder).unitroots(
        "test", "mine.csv", "--column", "gdp", "--plot", "p.png", succeeds=False
    )
    assert output.startswith("error: mine.csv: unknown column 'gdp'") and output.count("\n") == 1
    assert not (folder / "p.png").exists()


@pytest.mark.slow
def test_hostile_names_stay_text(folder, log_gnp):
    names = [NASTY_NAME, "[bold]$\\frac{\x1b[2J"]
    pd.DataFrame(dict.fromkeys(names, log_gnp)).to_csv(folder / "mine.csv")
    shown = invoke(folder, "--test", "perron", "--plot", str(folder / "p.pdf")).stdout
    assert NASTY_NAME in shown and "[bold]$" in shown and "\x1b" not in shown
    assert f"\n'{NASTY_NAME},adf" in invoke(folder, "--test", "adf", "--format", "csv").stdout


def test_help_loads_no_numerical_library():
    code = "import sys, unitroots.cli; sys.exit(bool({'numpy', 'pydantic'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
