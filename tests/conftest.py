import os

# The tests run side by side, so each keeps to one thread.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import http.server
import threading

import numpy as np
import pandas as pd
import pytest
from projects import NASTY_NAME, ROOT, SMALL_CONFIG, Project, write_walk
from refresh_docs import SMALL_FACTOR

# Nothing here may reach an outside address, even by mistake: port 9 of loopback refuses.
os.environ["UNITROOTS_FRED_URL"] = "http://127.0.0.1:9/fredgraph.csv"
os.environ["NO_PROXY"] = os.environ["no_proxy"] = "127.0.0.1"


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Whatever needs a run of the workflow is slow, and shares that run within one worker."""
    for item in items:
        for run in {"built", "small_original"} & set(getattr(item, "fixturenames", ())):
            item.add_marker(pytest.mark.slow)
            if not item.get_closest_marker("xdist_group"):
                item.add_marker(pytest.mark.xdist_group(run))


@pytest.fixture(scope="session")
def nelson_plosser():
    return pd.read_csv(ROOT / "data/snapshots/nelson_plosser.csv", index_col="period")


@pytest.fixture(scope="session")
def log_gnp(nelson_plosser):
    return np.log(nelson_plosser["real_gnp"].dropna())


@pytest.fixture(scope="session")
def built(tmp_path_factory, nelson_plosser):
    """A copy of the project after a small run of every paper and one dataset. Do not change it."""
    project = Project.copy_of(ROOT, tmp_path_factory.mktemp("built") / "a project")
    frame = nelson_plosser[["real_gnp", "velocity"]].rename(columns={"velocity": NASTY_NAME})
    frame.to_csv(project.root / "mine.csv")
    dataset = {"name": NASTY_NAME, "path": str(project.root / "mine.csv"), "transform": "log"}
    project.configure(replication_factor=SMALL_FACTOR, datasets=[dataset])
    project.first_run = project.snakemake()
    return project


@pytest.fixture
def rebuilt(built, tmp_path):
    """The same, to be changed: its place is lent out, since Snakemake remembers paths."""
    with built.restored_afterwards(tmp_path / "backup"):
        yield built


@pytest.fixture(scope="session")
def small_original(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("small"))
    write_walk(project.root / "walk.csv")
    project.configure(**SMALL_CONFIG)
    project.snakemake()
    return project


@pytest.fixture
def small(small_original, tmp_path):
    """A copy of a finished run on one short series, outside any checkout."""
    return small_original.copy_to(tmp_path / "small")


@pytest.fixture
def server():
    """A loopback server that plays `replies` in turn, and then repeats the last."""

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            site.requests.append(self.path)
            reply = site.replies[min(len(site.requests), len(site.replies)) - 1]
            if reply == "stall":
                finished.wait(10)
                return
            status, body, *promised = reply
            self.send_response(status)
            self.send_header("Content-Length", str(promised[0] if promised else len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *arguments):
            pass

    site = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    site.replies, site.requests, finished = [], [], threading.Event()
    site.url = f"http://127.0.0.1:{site.server_port}"
    threading.Thread(target=site.serve_forever, args=[0.02], daemon=True).start()
    yield site
    finished.set()
    site.shutdown()
    site.server_close()
