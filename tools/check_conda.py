"""Try the conda routes with the real programs: python tools/check_conda.py

It needs micromamba and conda on the path, conda-forge and the package index. It runs one paper and
a parquet dataset in three ways, each of which must pass `verify` and give the same numbers:
in an environment that micromamba makes from environment.yml, with `--sdm conda`, and with
`--sdm conda` from what `snakemake --archive` packed. It takes the commit that is checked out.
"""

import filecmp
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
DATA = "tests/data/user_files/parquet.parquet"
CONFIG = {
    "papers": ["forchini_marsh_2000"],
    "replication_factor": 0.02,
    # Git tracks a file in results/, which `snakemake --archive` must find.
    "results_dir": "checked",
    "datasets": [{"name": "parquet", "path": DATA, "tests": ["adf"]}],
}


def run(folder: Path, *command: str | Path) -> None:
    print(*command, flush=True)
    environment = os.environ | {"PYTHONPATH": str(folder / "src")}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"That failed:\n{(done.stdout + done.stderr)[-3000:]}")


def build(folder: Path, programs: Path, *flags: str) -> Path:
    """Run the workflow anew in this checkout, verify it, and return a copy of its cells.csv."""
    shutil.rmtree(folder / "checked", ignore_errors=True)
    (folder / "config.yaml").write_text(json.dumps(CONFIG))
    run(folder, programs / "snakemake", "--cores", "all", *flags)
    run(folder, programs / "unitroots", "verify")
    return Path(shutil.copy(folder / "checked/cells.csv", tempfile.mkdtemp(dir=folder.parent)))


def main(scratch: Path) -> None:
    checkout, unpacked = scratch / "checkout", scratch / "unpacked"
    prefix, programs = scratch / "environment", scratch / "environment/bin"
    run(scratch, "git", "clone", "--quiet", ROOT, checkout)
    run(checkout, "micromamba", "create", "--yes", "--prefix", prefix, "--file", "environment.yml")
    run(checkout, programs / "pip", "install", "--no-deps", "--editable", ".")
    first = build(checkout, programs)
    others = [build(checkout, programs, "--sdm", "conda")]
    run(checkout, programs / "snakemake", "--sdm", "conda", "--archive", scratch / "workflow.tar")
    unpacked.mkdir()
    run(unpacked, "tar", "xf", scratch / "workflow.tar")
    others.append(build(unpacked, programs, "--sdm", "conda"))
    if not all(filecmp.cmp(first, other, shallow=False) for other in others):
        sys.exit("The three runs do not give the same cells.csv.")
    print("All three conda routes work.")


if __name__ == "__main__":
    if absent := [name for name in ("micromamba", "conda") if not shutil.which(name)]:
        sys.exit(f"{' and '.join(absent)} must be on the path")
    with tempfile.TemporaryDirectory(prefix="unitroots-conda-") as name:
        main(Path(name))
