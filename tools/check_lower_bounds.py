"""Try the oldest versions that pyproject.toml allows: ./run python tools/check_lower_bounds.py

It installs exactly those into a scratch environment, so it needs the package index and Python 3.11,
the oldest that we support. There it runs each command, lists a file of each format, and runs every
paper and a dataset at a small replication factor. That run must give the numbers in seal.json.
"""

import math
import os
import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

from packaging.requirements import Requirement
from refresh_docs import SEAL, SMALL_FACTOR, seal

from unitroots.cli import app
from unitroots.files import PROJECT, read_json, write_json

DATA = PROJECT / "data" / "snapshots" / "usa.csv"
SAMPLES = PROJECT / "tests" / "data" / "user_files"


def oldest(requirement: str) -> str:
    """A requirement pinned to its lower bound, such as "typer==0.16"."""
    parsed = Requirement(requirement)
    [bound] = [each.version for each in parsed.specifier if each.operator == ">="]
    extras = f"[{','.join(parsed.extras)}]" if parsed.extras else ""
    return f"{parsed.name}{extras}=={bound}"


def commands() -> list[list[str]]:
    """The arguments of each call of `unitroots` that must succeed."""
    names = [command.callback.__name__ for command in app.registered_commands]
    by_format = {
        path.suffix: path
        for path in sorted(SAMPLES.glob("*.*"))
        if path.suffix not in (".json", ".tsf")
    }
    return [
        *([name, "--help"] for name in names),
        *(["test", str(path), "--list"] for path in by_format.values()),
        ["order", str(DATA), "--log", "--plot", "order.png"],
        ["test", str(DATA), "--log", "--format", "latex"],
        ["replicate", "--cores", "all"],
        ["verify"],
        ["explain", "report", "pdf"],
    ]


def run(command: list[str | Path], folder: Path) -> None:
    environment = os.environ | {"PYTHONPATH": "", "UNITROOTS_CACHE_DIR": str(folder.parent)}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{(done.stdout + done.stderr)[-3000:]}")


def main(scratch: Path) -> None:
    project = tomllib.loads((PROJECT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = [*project["dependencies"], *project["optional-dependencies"]["parquet"]]
    pins = [oldest(requirement) for requirement in wanted]
    print("Installing", " ".join(pins), flush=True)
    programs, work = scratch / "environment" / "bin", scratch / "work"
    venv.create(programs.parent, with_pip=True)
    dataset = {"name": "usa", "path": str(DATA), "transform": "log"}
    write_json(work / "config.yaml", {"replication_factor": SMALL_FACTOR, "datasets": [dataset]})
    run([programs / "pip", "install", "--no-compile", PROJECT, *pins], work)
    for arguments in commands():
        print("unitroots", *arguments, flush=True)
        run([programs / "unitroots", *arguments], work)
    found, expected = seal(work / "results")["small_sums"], read_json(SEAL)["small_sums"]
    for table, total in expected.items():
        if not math.isclose(found[table], total, abs_tol=1e-3):
            sys.exit(f"the values of {table} sum to {found[table]}, and not to {total}")
    print(f"All {len(pins)} lower bounds hold.")


if __name__ == "__main__":
    if sys.version_info[:2] != (3, 11):
        sys.exit("the oldest versions have wheels for Python 3.11 only; build .venv with that")
    with tempfile.TemporaryDirectory() as scratch_folder:
        main(Path(scratch_folder))
