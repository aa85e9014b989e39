"""Where a run happens: a terminal, a pipe, a site's profile, conda, and jobs that are killed."""

import os
import pty
import re
import signal
import subprocess
import sys
import sysconfig
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
import yaml
from projects import SMALL_CONFIG, WALK, Project

pytestmark = pytest.mark.slow
# It answers what Snakemake asks of conda, and "creates" an environment by linking to a ready one.
STAND_IN_CONDA = """#!/bin/sh
case "$*" in
    *info*) echo '{"conda_prefix": "BASE", "platform": "linux-64", "conda_version": "25.1.0"}' ;;
    *--version*) echo "conda 25.1.0" ;;
    *config*) echo '{"get": {"channel_priority": "strict"}}' ;;
    *create*)
        while [ "$1" != --prefix ]; do shift; done
        mkdir -p "$2/bin" "$2/conda-meta"
        printf '#!/bin/sh\\necho used >>BASE/uses\\n' >"$2/bin/python"
        echo 'exec BASE/env/bin/python "$@"' >>"$2/bin/python"
        chmod +x "$2/bin/python" ;;
esac
"""


def test_a_pipe_gets_a_few_plain_lines_and_the_log_the_rest(small):
    output = small.snakemake("--config", "seed=3")
    assert "jobs done" in output and "Report: results/report/index.html" in output
    assert len(output.splitlines()) < 12 and "\x1b" not in output and "jobid" not in output
    assert "Finished jobid" in next(small.root.glob(".snakemake/log/*")).read_text()


def test_a_terminal_gets_a_bar_and_then_the_summary(small):
    screen, terminal = pty.openpty()
    small.environment["TERM"] = "xterm"
    process = small.start("replicate", "--config", "seed=3", stdout=terminal, stderr=terminal)
    os.close(terminal)
    shown = b""
    with suppress(OSError):
        while chunk := os.read(screen, 4096):
            shown += chunk
    assert process.wait() == 0
    assert re.search(r"(?s)━.*s left.*100%.*Report: ", shown.decode())


def test_a_refused_file_gets_one_message(small):
    (small.root / "walk.csv").write_text("year,y\n")
    lines = small.snakemake(succeeds=False).splitlines()
    assert len([line for line in lines if "error" in line.lower()]) == 1
    assert lines[-1] == "A job failed; see results/logs/dataset/walk.log."


@pytest.mark.parametrize(
    ("defaults", "expected"),
    [
        ({"slurm_account": "lab", "slurm_partition": "short"}, ["mem_mb=", "runtime="]),
        ({"slurm_account": "lab", "mem": "3GB", "runtime": 77}, ["mem_mb=3000", "runtime=77"]),
    ],
)
def test_a_sites_profile_wins_and_every_job_has_memory_and_time(tmp_path, defaults, expected):
    (tmp_path / "site").mkdir()
    site = {"default-resources": defaults, "quiet": ["host"]}
    (tmp_path / "site/config.yaml").write_text(yaml.safe_dump(site))
    project = Project(tmp_path)
    project.configure(**SMALL_CONFIG | {"papers": ["forchini_marsh_2000"]})
    (tmp_path / WALK["path"]).touch()
    # Our own profile would hide the jobs, so that they show at all is the site's doing.
    jobs = re.findall(r"resources: .*", project.snakemake("--dry-run", "--profile", "site"))
    assert len(jobs) > 10
    for words in ("slurm_account=lab", *expected):
        assert all(words in job for job in jobs), (words, jobs)


def test_jobs_run_in_a_conda_environment_that_has_only_the_dependencies(small, tmp_path):
    base = tmp_path / "conda"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", base / "env"], check=True)
    [libraries] = base.glob("env/lib/python*/site-packages")
    for path in Path(sysconfig.get_path("purelib")).iterdir():
        if "unitroots" not in path.name and path.suffix != ".pth":
            (libraries / path.name).symlink_to(path)
    alone = subprocess.run(
        [base / "env/bin/python", "-I", "-c", "import unitroots"], capture_output=True
    )
    assert alone.returncode
    (base / "bin").mkdir()
    (base / "bin/conda").write_text(STAND_IN_CONDA.replace("BASE", str(base)))
    (base / "bin/conda").chmod(0o755)
    (base / "bin/activate").write_text('export PATH="$1/bin:$PATH"\n')
    small.environment["PATH"] = f"{base / 'bin'}:{os.environ['PATH']}"
    table = (small.results / "datasets/walk/tests.csv").read_bytes()
    small.snakemake("--sdm", "conda", "--forceall")
    assert len((base / "uses").read_text().split()) >= 4
    assert (small.results / "datasets/walk/tests.csv").read_bytes() == table
    assert not small.verify()


def forked_job(run):
    """The first job that the server starts, and the client that waits for it."""
    while run.poll() is None:
        with suppress(psutil.Error):
            family = {
                each: " ".join(each.cmdline())
                for each in psutil.Process(run.pid).children(recursive=True)
            }
            ours = [each for each in family if "job_server" in family[each]]
            # Before it becomes git, the server's own call of git looks like a job for a moment.
            jobs = [each for each in ours if each.parent() in ours and each.cpu_times().user > 0.1]
            if jobs:
                waiting = (each for each in family if " simulate " in family[each])
                return jobs[0], next(each for each in waiting if "python" in each.name())
        time.sleep(0.01)
    raise AssertionError("no job was forked")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has the job server")
@pytest.mark.parametrize("victim", [0, 1], ids=["job", "client"])
def test_a_killed_job_fails_the_run_and_leaves_nothing_running(tmp_path, victim):
    project = Project(tmp_path)
    project.configure(papers=["yamamoto_1993"], replication_factor=100)
    targets = [f"results/yamamoto_1993/experiments/power_250.{part}.npz" for part in (0, 1)]
    run = project.start("replicate", *targets, "--cores", "1", stderr=subprocess.PIPE)
    both = forked_job(run)
    run.terminate()
    both[victim].send_signal(signal.SIGKILL)
    assert "A job failed" in run.communicate(timeout=60)[1] and run.returncode
    assert not psutil.wait_procs(both, timeout=5)[1]
    assert not list(project.results.rglob("*.npz"))
