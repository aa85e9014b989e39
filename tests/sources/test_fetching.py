"""The real download code against a loopback server, and readers on small files in each layout."""

import hashlib
import socket
import threading
import time
from datetime import date
from email.utils import formatdate
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from projects import Project

from unitroots.errors import InputError
from unitroots.files import file_hash
from unitroots.sources import web
from unitroots.sources.download import fetch_pinned
from unitroots.sources.fred import fetch_fred
from unitroots.sources.registry import load_registry
from unitroots.sources.unavailable import DEAD_HOSTS

BODY = b"year,value\n" * 100


def fred_reply(name="GDP", start="1960-01-01", count=120):
    levels = np.exp(5 + np.random.default_rng(count).normal(0.01, 0.01, count).cumsum())
    days = pd.date_range(start, periods=count, freq="QS").date
    rows = [f"{day},{level:.3f}" for day, level in zip(days, levels, strict=True)]
    return "\n".join([f"observation_date,{name}", *rows, ""]).encode()


@pytest.fixture(autouse=True)
def waits(monkeypatch):
    """The pauses between tries, which are noted and not taken."""
    taken = []
    monkeypatch.setattr(web, "time", SimpleNamespace(sleep=taken.append))
    return taken


@pytest.fixture
def source(server):
    changes = {"url": f"{server.url}/file.csv", "sha256": hashlib.sha256(BODY).hexdigest()}
    changes["size"] = len(BODY)
    return load_registry().sources["oecd"].model_copy(update=changes)


@pytest.mark.parametrize(
    "before",
    [
        [],
        [(500, b"")],
        [(429, b"")],
        pytest.param(["stall"], marks=pytest.mark.slow),
        [(200, BODY[:50], len(BODY))],
    ],
)
def test_a_download_is_retried_checked_and_cached(server, source, tmp_path, before):
    server.replies = [*before, (200, BODY)]
    for _ in range(2):
        fetch_pinned(source, "series france", tmp_path / "file.csv", None, timeout=2)
    assert (tmp_path / "file.csv").read_bytes() == BODY
    assert len(server.requests) == len(before) + 1


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        ((404, b""), "HTTP 404 Not Found"),
        ((403, b""), "HTTP 403 Forbidden"),
        ((429, b""), "HTTP 429 Too Many Requests"),
        ((500, b""), "HTTP 500"),
        ((599, b""), "HTTP 599"),
        ("stall", "timed out"),
        ((200, BODY[:50], len(BODY)), "cut off"),
        ((200, BODY[:50]), "SHA-256"),
        ((200, BODY.upper()), "SHA-256"),
        ((200, BODY * 100, 900_000_000), "longer than the 1,100 bytes"),
    ],
    ids=range(10),
)
def test_a_bad_download_names_the_way_out_and_leaves_nothing(
    server, source, tmp_path, reply, cause
):
    server.replies = [reply]
    with pytest.raises(
        InputError, match=f"series france.*{server.url}/file.csv.*{cause}.*mirror.*fetch=snapshot"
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
        ((404, b""), "HTTP 404 Not Found"),
        ((503, b""), "HTTP 503 Service Unavailable, after 4 tries"),
        ("stall", "timed out"),
        ((200, fred_reply()[:500], 5000), "cut off"),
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
    ids=range(10),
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


def ask_to_wait(server, monkeypatch, value):
    handler = server.RequestHandlerClass
    end_headers = handler.end_headers

    def with_header(self):
        self.send_header("Retry-After", value)
        end_headers(self)

    monkeypatch.setattr(handler, "end_headers", with_header)


@pytest.mark.parametrize("status", [429, 503])
@pytest.mark.parametrize("form", [str, lambda wait: formatdate(time.time() + wait, usegmt=True)])
def test_fred_is_given_the_time_that_it_asks_for(fred, tmp_path, monkeypatch, waits, status, form):
    ask_to_wait(fred, monkeypatch, form(60))
    fred.replies = [(status, b""), (200, fred_reply())]
    fetch_fred("GDP", tmp_path / "GDP.csv")
    assert len(fred.requests) == 2 and waits == [pytest.approx(60, abs=15)]


@pytest.mark.parametrize("value", ["", "soon", "-5"])
def test_without_a_usable_time_a_throttled_client_backs_off(
    fred, tmp_path, monkeypatch, waits, value
):
    ask_to_wait(fred, monkeypatch, value)
    fred.replies = [(429, b"")]
    with pytest.raises(InputError, match=f"{fred.url}.*HTTP 429.*mirror"):
        fetch_fred("GDP", tmp_path / "GDP.csv")
    assert waits == [2, 4, 6]


def test_a_long_wait_is_reported_and_not_cut_short(fred, tmp_path, monkeypatch, waits):
    ask_to_wait(fred, monkeypatch, "3600")
    fred.replies = [(429, b""), (200, fred_reply())]
    with pytest.raises(InputError, match=r"HTTP 429.*wait 3600 seconds"):
        fetch_fred("GDP", tmp_path / "GDP.csv")
    assert len(fred.requests) == 1 and not waits and not list(tmp_path.iterdir())


def test_a_missing_file_is_asked_for_once_and_a_dead_server_is_named(server, source, tmp_path):
    server.replies = [(404, b"")]
    with pytest.raises(InputError):
        fetch_pinned(source, "s", tmp_path / "file.csv", None)
    assert len(server.requests) == 1
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        mirror = f"http://127.0.0.1:{unheard.getsockname()[1]}"
        with pytest.raises(InputError, match=f"{mirror}.*no reply.*mirror"):
            fetch_pinned(source, "s", tmp_path / "file.csv", mirror, timeout=0.5)


def test_each_retry_is_reported_and_they_span_seconds(server, source, tmp_path, waits, capsys):
    server.replies = [(503, b"")] * 3 + [(200, BODY)]
    fetch_pinned(source, "s", tmp_path / "file.csv", None)
    assert waits == [1, 2, 4]
    assert capsys.readouterr().err.count("HTTP 503 Service Unavailable; trying again in") == 3


def test_a_run_gives_up_a_silent_host_once(server, tmp_path, monkeypatch):
    monkeypatch.setenv(DEAD_HOSTS, str(tmp_path))
    server.replies = [(404, b""), "stall"]
    with pytest.raises(web.DownloadError, match="404"):
        web.get(f"{server.url}/absent")
    with pytest.raises(web.DownloadError, match="tries"):
        web.get(f"{server.url}/first", timeout=0.1)
    with pytest.raises(web.DownloadError, match="already given up"):
        web.get(f"{server.url}/second")
    assert "/second" not in server.requests


@pytest.mark.parametrize("start", [b"HTTP/1.1 200 OK\r\nSlow: ", b"HTTP/1.1 200 OK\r\n\r\n"])
def test_a_trickle_of_bytes_has_an_end(start):
    finished = threading.Event()

    def trickle():
        with listener.accept()[0] as client:
            client.sendall(start)
            while not finished.wait(0.01):
                client.sendall(b"x")

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=trickle, daemon=True).start()
        with pytest.raises(web.DownloadError, match="too slowly"):
            web.get(f"http://127.0.0.1:{listener.getsockname()[1]}", timeout=0.3)
        finished.set()


def test_a_reply_from_fred_has_a_limit(fred, tmp_path):
    fred.replies = [(200, bytes(web.MOST_BYTES + 1))]
    with pytest.raises(InputError, match="longer than"):
        fetch_fred("GDP", tmp_path / "GDP.csv")


@pytest.mark.slow
def test_the_workflow_keeps_a_fred_series_until_it_is_deleted(fred, tmp_path):
    project, stored = Project(tmp_path), tmp_path / "downloads/fred/GDP.csv"
    project.configure(papers=[], datasets=[{"name": "gdp", "fred": "GDP", "tests": ["adf"]}])
    fred.replies = [(200, fred_reply()), (404, b"")]
    project.snakemake()
    project.snakemake("--forcerun", "fetch_fred")
    assert len(fred.requests) == 1
    assert "retrieved 20" in project.unitroots("explain", "datasets", "gdp")
    listed = Project.unpacked(project.archive(tmp_path / "a.zip"), tmp_path / "listed")
    readme = (listed.root / "README.md").read_text()
    assert fred.url in readme and file_hash(stored) in readme and "replicate downloads" in readme
    assert listed.verify() == ["missing: downloads/fred/GDP.csv"]
    fred.replies, fred.requests = [(200, fred_reply()), (404, b"")], []
    listed.snakemake("downloads")
    assert not listed.verify()
    whole = project.archive(tmp_path / "b.zip", with_downloads=True)
    assert not Project.unpacked(whole, tmp_path / "whole").verify()
    stored.write_text("mine")
    assert "left as it is" in project.snakemake("--forcerun", "fetch_fred", succeeds=False)
    assert stored.read_text() == "mine"
    stored.unlink()
    assert "could not fetch FRED series GDP" in project.snakemake(succeeds=False)
    assert not stored.exists()


@pytest.mark.slow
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


@pytest.mark.xdist_group("built")
def test_a_failed_download_holds_back_only_its_own_series(rebuilt, fred):
    entries = load_registry().collections["international"].series
    replies = {
        each.live.column: fred_reply(each.live.column, "1955-01-01", 200)
        for each in entries.values()
    }
    lacking = entries["italy"].live.column
    for column in replies.keys() - {lacking}:
        fred.replies = [(200, replies[column])]
        fetch_fred(column, rebuilt.root / "downloads/fred" / f"{column}.csv")
    fred.replies = [(404, b"")]
    rebuilt.configure(fetch="live")
    output = rebuilt.snakemake(succeeds=False)
    assert "Report: results/report/index.html" in output and "restore" not in output
    assert output.splitlines()[-1].startswith(f"error: could not fetch FRED series {lacking}")
    verdicts = rebuilt.cells().query("paper == 'perron_1994' and table == '9'")
    assert set(verdicts.verdict[verdicts.row.str.contains("italy")]) == {"no_data"}
    assert set(verdicts.verdict[verdicts.row.str.contains("france")]) == {"substitute_data"}
    problem, _ = rebuilt.unitroots("verify", succeeds=False).splitlines()
    assert problem.startswith("failed: the last run") and lacking in problem

    fred.replies = [(200, replies[lacking])]
    rebuilt.snakemake("downloads")
    assert f"made without downloads/fred/{lacking}.csv" in "".join(rebuilt.verify())


@pytest.mark.xdist_group("built")
@pytest.mark.parametrize("fetch", ["pinned", "live"])
def test_the_report_is_made_even_if_every_download_fails(rebuilt, fred, tmp_path, fetch):
    def without_data(cells):
        return set(
            cells.query("paper == 'perron_1994' and table == '9' and verdict == 'no_data'").row
        )

    lacking_before = without_data(rebuilt.cells())
    empty_mirror = tmp_path / "mirror"
    empty_mirror.mkdir()
    fred.replies = [(404, b"")]
    rebuilt.configure(fetch=fetch, mirror=str(empty_mirror))
    output = rebuilt.snakemake(succeeds=False)
    assert "Report: results/report/index.html" in output and "could not fetch" in output
    assert any("usa" in row for row in without_data(rebuilt.cells()) - lacking_before)
