"""The real download code against a loopback server, and readers on small files in each layout."""

import hashlib
from datetime import date

import numpy as np
import openpyxl
import pandas as pd
import pytest
import rdata
from projects import Project

from unitroots.errors import InputError
from unitroots.files import file_hash
from unitroots.sources.download import fetch_pinned
from unitroots.sources.fred import fetch_fred
from unitroots.sources.registry import load_registry
from unitroots.sources.source_files import READERS

BODY = b"year,value\n" * 100


def fred_reply(name="GDP", start="1960-01-01", count=120):
    levels = np.exp(5 + np.random.default_rng(count).normal(0.01, 0.01, count).cumsum())
    days = pd.date_range(start, periods=count, freq="QS").date
    rows = [f"{day},{level:.3f}" for day, level in zip(days, levels, strict=True)]
    return "\n".join([f"observation_date,{name}", *rows, ""]).encode()


@pytest.fixture
def source(server):
    changes = {"url": f"{server.url}/file.csv", "sha256": hashlib.sha256(BODY).hexdigest()}
    return load_registry().sources["oecd"].model_copy(update=changes)


@pytest.mark.parametrize("before", [[], [(500, b"")], ["stall"], [(200, BODY[:50], len(BODY))]])
def test_a_download_is_retried_checked_and_cached(server, source, tmp_path, before):
    server.replies = [*before, (200, BODY)]
    for _ in range(2):
        fetch_pinned(source, "series france", tmp_path / "file.csv", None, timeout=2)
    assert (tmp_path / "file.csv").read_bytes() == BODY
    assert len(server.requests) == len(before) + 1


@pytest.mark.parametrize(
    "reply",
    [
        (404, b""),
        (500, b""),
        "stall",
        (200, BODY[:50], len(BODY)),
        (200, BODY[:50]),
        (200, BODY.upper()),
    ],
)
def test_a_bad_download_names_the_way_out_and_leaves_nothing(server, source, tmp_path, reply):
    server.replies = [reply]
    with pytest.raises(
        InputError, match=f"series france.*{server.url}/file.csv.*mirror.*fetch=snapshot"
    ):
        fetch_pinned(
            source,
            "series france",
            tmp_path / "file.csv",
            None,
            timeout=0.1 if reply == "stall" else 10,
        )
    assert not list(tmp_path.iterdir())


def test_mirrors_and_files_that_are_already_there(server, source, tmp_path):
    server.replies = [(200, BODY)]
    fetch_pinned(source, "s", tmp_path / source.file, f"{server.url}/mirror/")
    fetch_pinned(source, "s", tmp_path / "copy.csv", str(tmp_path))
    assert server.requests == [f"/mirror/{source.file}"]
    assert (tmp_path / "copy.csv").read_bytes() == BODY
    (tmp_path / "copy.csv").write_text("mine")
    with pytest.raises(InputError, match="left as it is"):
        fetch_pinned(source, "s", tmp_path / "copy.csv", str(tmp_path))
    assert (tmp_path / "copy.csv").read_text() == "mine"


@pytest.fixture
def fred(server, monkeypatch):
    monkeypatch.setenv("UNITROOTS_FRED_URL", f"{server.url}/fredgraph.csv")
    return server


def test_fred_is_fetched_once_with_its_time_and_hash(fred, tmp_path):
    fred.replies = [(500, b""), (200, fred_reply() + b"1990-01-01,.\n")]
    first, second = (fetch_fred("GDP", tmp_path / "GDP.csv") for _ in range(2))
    assert (
        first == second
        and first["sha256"] == file_hash(tmp_path / "GDP.csv")
        and first["retrieved"]
    )
    assert fred.requests == ["/fredgraph.csv?id=GDP"] * 2
    (tmp_path / "GDP.csv").write_text("mine")
    with pytest.raises(InputError, match="left as it is"):
        fetch_fred("GDP", tmp_path / "GDP.csv")


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        ((404, b""), "Unable to read"),
        ("stall", "timed out"),
        ((200, fred_reply()[:500], 5000), "Unable to read"),
        ((200, fred_reply()[:-4]), "cut off"),
        ((200, b"<!DOCTYPE html><html>Error</html>"), "HTML"),
        ((200, fred_reply("CPI")), "not this series"),
        ((200, b""), "not this series"),
        (
            (200, b"DATE,GDP\n" + b"".join(b"%d-01-01,.\n" % year for year in range(1960, 1990))),
            "0 values",
        ),
        ((200, fred_reply(count=40)), "must cover"),
    ],
    ids=range(9),
)
def test_a_bad_reply_from_fred_is_refused(fred, tmp_path, reply, cause):
    fred.replies = [reply]
    with pytest.raises(InputError, match=f"GDP from {fred.url}.*{cause}.*fetch=snapshot"):
        fetch_fred(
            "GDP",
            tmp_path / "GDP.csv",
            (date(1965, 1, 1), date(1988, 1, 1)),
            timeout=0.1 if reply == "stall" else 10,
        )
    assert not list(tmp_path.iterdir())


def test_the_workflow_keeps_a_fred_series_until_it_is_deleted(fred, tmp_path):
    project, stored = Project(tmp_path), tmp_path / "downloads/fred/GDP.csv"
    project.configure(papers=[], datasets=[{"name": "gdp", "fred": "GDP", "tests": ["adf"]}])
    fred.replies = [(200, fred_reply()), (404, b"")]
    project.snakemake()
    project.snakemake("--forcerun", "fetch_fred")
    assert len(fred.requests) == 1
    assert "retrieved 20" in project.unitroots("explain", "datasets", "gdp")
    stored.write_text("mine")
    assert "left as it is" in project.snakemake("--forcerun", "fetch_fred", succeeds=False)
    assert stored.read_text() == "mine"
    stored.unlink()
    assert "could not fetch FRED series GDP" in project.snakemake(succeeds=False)
    assert not stored.exists()


def test_live_series_become_substitutes_with_their_retrieval_time(fred, tmp_path):
    for entry in load_registry().collections["international"].series.values():
        fred.replies = [(200, fred_reply(entry.live.column, "1955-01-01", 200))]
        fetch_fred(entry.live.column, tmp_path / "downloads/fred" / f"{entry.live.column}.csv")
    project = Project(tmp_path)
    project.configure(papers=["perron_1994"], fetch="live")
    project.snakemake("results/data/international.json")
    series = pd.read_json(project.results / "data/international.json")["series"]
    assert [(each["vintage"], "retrieved" in each["source"]) for each in series] == [
        ("substitute", True)
    ] * 7
    assert (series[3]["periods"][0], series[3]["periods"][-1]) == ("1965Q1", "1988Q3")


def workbook(path, sheet, rows):
    book = openpyxl.Workbook()
    book.active.title = sheet
    for row in rows:
        book.active.append(row)
    book.save(path)


def test_layouts_of_the_pinned_files(tmp_path):
    path = tmp_path / "file.xlsx"
    workbook(
        path,
        "ROUTPUT",
        [["DATE", "A", "B"], ["1947:Q1", 1, 2.5], ["1947:Q2", 3, 4.5], ["1947:Q3", 5, "#N/A"]],
    )
    assert READERS["philadelphia_fed"](path, "B") == {"1947Q1": 2.5, "1947Q2": 4.5}
    workbook(
        path,
        "Consumption",
        [["A title"], [], ["Year", "x", "y"], [1889, 1, 2.5], [1890, 3, 4.5], ["A note"]],
    )
    assert READERS["shiller"](path, "C") == {"1889": 2.5, "1890": 4.5}
    path = tmp_path / "file.csv"
    path.write_text(
        '"LOCATION","TIME","Value"\n"FRA","1960-Q1",2.5\n"ITA","1960-Q1",9\n', encoding="utf-8-sig"
    )
    assert READERS["oecd"](path, "FRA") == {"1960Q1": 2.5}
    path.write_text(
        "year,quarter,M2\n1875,1,1\n1875,2,2\n1875,3,3\n1875,4,4\n1876,1,5\n", encoding="utf-8-sig"
    )
    assert READERS["balke_gordon"](path, "M2") == {"1875": 2.5}
    rdata.write_rda(tmp_path / "file.rda", {"gergnpsa": np.arange(1.0, 6)})
    assert list(READERS["partsm_germany"](tmp_path / "file.rda", "gergnpsa").items())[-1] == (
        "1961Q1",
        5,
    )


def test_snapshots_have_their_registered_hashes():
    snapshots = [each for each in load_registry().sources.values() if each.kind == "snapshot"]
    assert [file_hash(each.snapshot_path) for each in snapshots] == [
        each.sha256 for each in snapshots
    ]
