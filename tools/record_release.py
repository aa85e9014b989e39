"""Record what a release promises, for tests/promises: ./run python tools/record_release.py COMMIT

It runs that commit's own code, and writes its public surface, its answers, a small folder that it
stored, and its reference values. Add a call or a command below when the surface grows; those that
a release lacks are left out of its record.
"""

import json
import os
import shlex
import shutil
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

ROOT = Path(__file__).resolve().parents[1]
RELEASES = ROOT / "tests" / "promises" / "releases"
FEW = "replications=199"
CALLS = [
    "adf(walk)",
    "adf(gnp, trend='c', lags=1)",
    f"adf(walk, trend='n', lags='bic', max_lags=4, method='bootstrap', {FEW}, seed=3)",
    "dfgls(walk)",
    f"dfgls(gnp[::-1], trend='c', lags='t-sig', {FEW})",
    f"point_optimal(walk, {FEW})",
    "schmidt_phillips(walk)",
    f"schmidt_phillips(walk, method='simulation', {FEW})",
    f"yamamoto(walk, {FEW})",
    f"double_unit_root(np.cumsum(walk), {FEW})",
    "forchini_marsh(walk)",
    f"perron(gnp, {FEW})",
    f"perron(walk, model='slope', lags='f-sig', max_lags=3, break_rule='fall', {FEW})",
    f"perron(gnp, model='both', lags=2, break_date=1950, {FEW})",
    f"zivot_andrews(gnp, model='both', lags='aic', trim=0.2, {FEW})",
    "adf(walk[:5])",
    "adf(walk, trend='cubic')",
    "integration_order(gnp)",
    "kpss(walk)",
    "phillips_perron(walk)",
    f"kpss(gnp, trend='c', lags=4, {FEW})",
    f"phillips_perron(gnp, trend='c', form='rho', lags=3, method='bootstrap', {FEW})",
    f"adf(gnp, lags='maic-bic', method='robust', {FEW})",
    f"perron(gnp, lags='maic-bic', method='robust', {FEW})",
]
COMMANDS = [
    "test walk.csv",
    "test walk.csv --format csv",
    "test walk.csv --column y --start 1910 --test adf:lags=2 --test perron:lags=0 --format json",
    "test walk.csv --test dfgls --trend c --lags bic --max-lags 3 --seed 2 --format csv",
    "test walk.csv --log",
    "order walk.csv --format csv",
    "test walk.csv --list --format csv",
    "test walk.csv --diff 1 --test kpss --test phillips_perron --format csv",
    "explain datasets walk --format json",
    "explain forchini_marsh_2000 figure_gaps",
    "explain forchini_marsh_2000 1 --row {row} --column {column} --format json",
    "verify",
]
DATASETS = [{"name": "walk", "path": "walk.csv", "tests": ["adf", {"perron": {"lags": 1}}]}]
SMALL = {"replication_factor": 0.02}


def record(commit: str, scratch: Path) -> None:
    code, stored, whole = scratch / "code", scratch / "stored", scratch / "whole"
    subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, code], check=True)
    subprocess.run(["git", "checkout", "--quiet", commit], cwd=code, check=True)

    def python(*arguments: str | Path, folder: Path, given: str = "") -> str:
        environment = os.environ | {"PYTHONPATH": str(code / "src")}
        return subprocess.check_output(
            [sys.executable, *arguments], cwd=folder, env=environment, input=given, text=True
        )

    run = ("-m", "snakemake", "--snakefile", code / "Snakefile")
    for folder in (stored, whole):
        folder.mkdir()
    walk = np.random.default_rng(0).standard_normal(100).cumsum()
    pd.DataFrame({"year": range(1901, 2001), "y": walk}).to_csv(stored / "walk.csv", index=False)
    (stored / "config.yaml").write_text(yaml.safe_dump({"papers": [], "seed": 2, **SMALL}))
    mine = {"papers": ["forchini_marsh_2000"], "datasets": DATASETS}
    (stored / "mine.yaml").write_text(yaml.safe_dump(mine))
    python(*run, "--configfile", "mine.yaml", "--config", "seed=3", folder=stored)
    (whole / "config.yaml").write_text(yaml.safe_dump(SMALL))
    python(*run, folder=whole)

    cell = pd.read_csv(stored / "results/cells.csv").iloc[0]
    listing = "import unitroots, unitroots.cli; print(*unitroots.__all__); unitroots.cli.main()"
    offered = python("-c", listing, "--help", folder=stored).split()
    commands = [shlex.split(each.format(row=cell.row, column=cell.column)) for each in COMMANDS]
    asked = {
        "folder": str(stored),
        "results": str(whole / "results"),
        "calls": [each for each in CALLS if each.partition("(")[0] in offered],
        "commands": [each for each in commands if each[0] in offered],
    }
    probe = ROOT / "tools" / "public_surface.py"
    surface = json.loads(python(probe, folder=stored, given=json.dumps(asked)))

    target = RELEASES / surface["version"]
    target.mkdir(parents=True, exist_ok=True)
    (target / "surface.json").write_text(json.dumps({"commit": commit, **surface}) + "\n")

    def anonymous(member: tarfile.TarInfo) -> tarfile.TarInfo:
        return member.replace(uid=0, gid=0, uname="", gname="", deep=False)

    with tarfile.open(target / "stored.tar.xz", "w:xz") as archive:
        for name in ("config.yaml", "mine.yaml", "walk.csv", "results"):
            archive.add(stored / name, name, filter=anonymous)
    references = ROOT / "data" / "earlier_references"
    shutil.copyfile(code / "data" / "reference.json", references / f"{surface['version']}.json")
    print(f"Recorded {commit} in {target.relative_to(ROOT)}")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch_folder:
        record(sys.argv[1], Path(scratch_folder))
