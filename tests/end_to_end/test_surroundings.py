"""Ordinary surroundings: a user's own scripts and settings, odd accounts, and odd file systems."""

import errno
import fcntl
import getpass
import json
import os
import signal
import subprocess
import sys
import time

import numpy as np
import pandas as pd
import psutil
import pytest
from projects import ROOT, SMALL_CONFIG, WALK, Project, write_walk

from unitroots.audit import recording
from unitroots.errors import InputError
from unitroots.numerics import kernels
from unitroots.pipeline.folder_lock import lock_for_run
from unitroots.pipeline.surroundings import prepare_start

pytestmark = pytest.mark.slow
PLOT = "results/datasets/walk/plots/y.png"


def write_scripts(folder):
    for name in ("statistics", "random", "unitroots", "pathlib", "yaml", "shlex", "decimal"):
        (folder / f"{name}.py").write_text(f"open({str(folder / 'ran')!r}, 'w')")


def test_the_users_scripts_settings_and_home_play_no_part(small, tmp_path):
    picture = (small.root / PLOT).read_bytes()
    write_scripts(small.root)
    (small.root / "matplotlibrc").write_text("text.usetex: True\naxes.facecolor: red\nnonsense\n")
    # No folder can be made under a file, not even by root.
    (tmp_path / "file").touch()
    small.environment |= {
        "MPLBACKEND": "module://matplotlib_inline.backend_inline",
        "UNITROOTS_CACHE_DIR": str(kernels.cache_folder("")),
        "HOME": str(tmp_path / "file/home"),
        "XDG_CACHE_HOME": "",
    }
    output = small.snakemake("--forcerun", "dataset")
    assert (small.root / PLOT).read_bytes() == picture and "matplotlib" not in output.lower()
    # A run of one job has no server.
    small.snakemake("results/cells.csv", "--force")
    assert not (small.root / "ran").exists()


def test_nothing_is_imported_from_the_root_of_a_checkout_either(tmp_path):
    project = Project.copy_of(ROOT, tmp_path / "checkout")
    project.configure(papers=[])
    write_scripts(project.root)
    project.snakemake("--dry-run")
    assert not (project.root / "ran").exists()


@pytest.fixture
def own_environment(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "environ", dict(os.environ))


def test_a_user_without_a_name_is_given_one(own_environment, monkeypatch):
    for name in ("LOGNAME", "USER", "LNAME", "USERNAME"):
        os.environ.pop(name, None)
    monkeypatch.setattr(os, "getuid", lambda: 54321)
    prepare_start([])
    assert getpass.getuser() == "54321"


def test_a_working_folder_that_cannot_be_written_gets_one_message(own_environment, monkeypatch):
    # Permissions would not stop root.
    monkeypatch.setattr(os, "access", lambda path, mode: False)
    with pytest.raises(InputError, match=r"\.snakemake cannot be written.*--recompute"):
        prepare_start([])


def tripled(values):
    return 3 * values[0]


def without_locks(monkeypatch, number):
    def fail(*arguments):
        raise OSError(number, os.strerror(number))

    monkeypatch.setattr(fcntl, "flock", fail)


@pytest.mark.parametrize("fault", ["another's lock", errno.ENOLCK, errno.ENOSYS])
def test_a_cache_that_cannot_be_locked_is_only_read(tmp_path, monkeypatch, request, fault):
    monkeypatch.setenv("UNITROOTS_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(kernels, "source_hashes", lambda module: {"fault": str(fault)})
    request.addfinalizer(kernels._store.cache_clear)
    kernels.kernel(tripled)(np.ones(1))
    kernels._store.cache_clear()
    if isinstance(fault, int):
        without_locks(monkeypatch, fault)
    else:
        # Not even root can open a folder for writing.
        [folder] = tmp_path.glob("kernels/*/tripled")
        (folder / "lock").unlink(missing_ok=True)
        (folder / "lock").mkdir()
    kernel = kernels.kernel(tripled)
    assert kernel(np.ones(1)) == 3 and kernel.stats.cache_hits.total() == 1


def test_a_results_folder_without_locks_is_no_error(tmp_path, monkeypatch):
    without_locks(monkeypatch, errno.ENOSYS)
    assert lock_for_run(tmp_path) is False


def test_a_closed_output_gives_no_traceback(tmp_path):
    write_walk(tmp_path / "walk.csv")
    program = "from unitroots.cli import main; main()"
    script = '"$0" -c "$1" test walk.csv --test adf >&-'
    done = subprocess.run(
        ["sh", "-c", script, sys.executable, program], cwd=tmp_path, capture_output=True
    )
    assert done.returncode == 0 and b"Traceback" not in done.stderr


@pytest.fixture
def installed_in(tmp_path, monkeypatch):
    monkeypatch.setattr(recording, "PACKAGE", tmp_path / "unitroots")
    monkeypatch.setattr(recording, "PROJECT", tmp_path / "unitroots")
    return tmp_path


def test_a_package_installed_from_git_knows_its_commit(installed_in):
    assert str(recording.current_checkout.__wrapped__()) == "not run from a git checkout"
    (facts := installed_in / "unitroots-1.2.0.dist-info").mkdir()
    (facts / "direct_url.json").write_text(json.dumps({"vcs_info": {"commit_id": "abc123"}}))
    os.utime(installed_in, (0, 0))
    assert str(recording.current_checkout.__wrapped__()) == "abc123 (installed from it)"


def test_a_checkout_that_git_refuses_is_not_denied(installed_in):
    (installed_in / "unitroots/.git").mkdir(parents=True)
    assert "could not be read" in str(recording.current_checkout.__wrapped__())


def wait_until(condition, run):
    deadline = time.monotonic() + 300
    while not condition():
        assert run.poll() is None and time.monotonic() < deadline
        time.sleep(0.02)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has the job server")
def test_the_jobs_of_a_killed_run_end_with_it(small):
    slow = {"name": "perron", "method": "bootstrap", "replications": 999_999}
    small.configure(datasets=[WALK | {"tests": [slow], "options": {}}])
    run = small.start("replicate", "--cores", "1", stderr=subprocess.DEVNULL)
    lock = str(small.results / ".jobs.lock")

    def job_has_started():
        try:
            family = psutil.Process(run.pid).children(recursive=True)
            return any(file.path == lock for each in family for file in each.open_files())
        except psutil.Error:
            return False

    wait_until(job_has_started, run)
    family = psutil.Process(run.pid).children(recursive=True)
    run.kill()
    run.wait()
    alive = psutil.wait_procs(family, timeout=10)[1]
    alive = [each for each in alive if each.status() != psutil.STATUS_ZOMBIE]
    for each in alive:
        each.kill()
    assert not alive


def test_a_job_that_outlives_its_run_keeps_the_next_run_out(tmp_path):
    program = (
        "import pathlib; from unitroots.pipeline.folder_lock import lock_for_job;"
        "lock_for_job(pathlib.Path()); print(flush=True); input()"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", program], cwd=tmp_path, **pipes) as job:
        job.stdout.readline()
        with pytest.raises(InputError, match="a job of an earlier run is still writing"):
            lock_for_run(tmp_path)
        job.communicate(b"\n")


def press_ctrl_c_during_a_job(project, inherited_handler):
    """The run's exit status and messages. Its handler is set here, whatever pytest's own is."""
    walks = np.random.default_rng(0).standard_normal((100, 4)).cumsum(axis=0)
    frame = pd.DataFrame(walks, pd.Index(range(1901, 2001), name="year"), list("abcd"))
    frame.to_csv(project.root / "walk.csv")
    project.configure(**SMALL_CONFIG)
    run = project.start(
        *("replicate", "--cores", "1"),
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, inherited_handler),
    )
    wait_until((project.results / "datasets/walk/plots/a.png").exists, run)
    os.killpg(run.pid, signal.SIGINT)
    said = run.communicate(timeout=60)[1]
    return run.returncode, said


def test_a_run_in_a_scripts_background_outlives_ctrl_c(tmp_path):
    project = Project(tmp_path)
    status, said = press_ctrl_c_during_a_job(project, signal.SIG_IGN)
    assert status == 0, said
    assert project.verify() == []


def test_an_interrupted_run_says_so_and_only_a_persons_edit_is_kept(tmp_path):
    project = Project(tmp_path)
    folder = project.results / "datasets/walk"
    status, said = press_ctrl_c_during_a_job(project, signal.SIG_DFL)
    assert status and "The run was interrupted" in said
    assert "failed" not in said and "Traceback" not in said
    assert (folder / "plots/a.png").exists() and not (folder / "results.json").exists()
    (folder / "tests.tex").write_text("mine")
    project.snakemake("results/datasets/walk/tests.csv")
    kept = [path.name for path in tmp_path.glob("edited_results/**/*.*")]
    assert kept == ["tests.tex"] and not list(project.results.glob(".unfinished*"))
