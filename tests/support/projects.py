"""Running the real workflow and command line, in a copy of the project or an empty folder."""

import os
import re
import shutil
import subprocess
import sys
import zipfile
from contextlib import chdir, contextmanager
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from unitroots.pipeline.archive.packing import FOLDER, write_archive
from unitroots.pipeline.verify import verify

ROOT = Path(__file__).resolve().parents[2]
NASTY_NAME = "=cmd|<b>&_%$"
_PARTS = ("src", "data", "workflow", "profiles", "Snakefile", "config.yaml", "environment.yml")
# Only an archive needs these.
_PARTS += ("tools", "examples", "run", "pyproject.toml", "requirements.lock")
_PARTS += ("LICENSE", "CITATION.cff")
WALK = {"name": "walk", "path": "walk.csv", "tests": ["adf"], "options": {"lags": 1}}
SMALL_CONFIG = {"papers": [], "datasets": [WALK]}


def write_walk(path, seed=0):
    walk = np.random.default_rng(seed).standard_normal(100).cumsum()
    pd.DataFrame({"year": range(1901, 2001), "y": walk}).to_csv(path, index=False)


class Project:
    def __init__(self, root, code=ROOT):
        self.root, self.results = root, root / "results"
        self.environment = {"PYTHONPATH": str(code / "src")}

    @classmethod
    def copy_of(cls, source, root):
        root.mkdir(parents=True)
        for part in _PARTS:
            (shutil.copytree if (source / part).is_dir() else shutil.copy2)(
                source / part, root / part
            )
        return cls(root, code=root)

    @contextmanager
    def restored_afterwards(self, backup):
        shutil.copytree(self.root, backup)
        try:
            yield
        finally:
            shutil.rmtree(self.root)
            shutil.move(backup, self.root)

    def configure(self, **settings):
        path = self.root / "config.yaml"
        current = yaml.safe_load(path.read_text()) if path.exists() else {}
        path.write_text(yaml.safe_dump(current | settings))

    def edit(self, name, old, new):
        """Change a file but keep its date, which is the edit that is hardest to notice."""
        path = self.root / name
        before, text = path.stat(), path.read_text(encoding="utf-8")
        assert old in text
        path.write_text(text.replace(old, new, 1), encoding="utf-8")
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))

    def start(self, *arguments, **options):
        # As the installed script does, -P keeps the current folder off the path.
        command = [sys.executable, "-P", "-c", "from unitroots.cli import main; main()", *arguments]
        environment = os.environ | self.environment
        return subprocess.Popen(command, cwd=self.root, env=environment, text=True, **options)

    def unitroots(self, *arguments, succeeds=True):
        process = self.start(*arguments, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        output = process.communicate()[0]
        assert (process.returncode == 0) == succeeds, output[-4000:]
        assert "Traceback" not in output, output[-4000:]
        return output

    def snakemake(self, *arguments, cores=2, succeeds=True):
        return self.unitroots("replicate", "--cores", str(cores), *arguments, succeeds=succeeds)

    def pending(self):
        """The steps that a run would repeat, as "rule/name"."""
        plan = self.snakemake("--dry-run", "--quiet", "host")
        outputs = "\n".join(re.findall(r"^ *output: .*", plan, re.MULTILINE))
        return set(re.findall(r"steps/(\S+)\.json", outputs))

    def verify(self, folder="results"):
        """The problems, found in this process to save a start-up."""
        with chdir(self.root):
            return [str(problem) for problem in verify(Path(folder)).problems]

    def archive(self, file, with_downloads=False, overwrite=False):
        """Archive the results, in this process to save a start-up."""
        with chdir(self.root):
            write_archive(Path("results"), file, with_downloads, overwrite)
        return file

    @classmethod
    def unpacked(cls, file, folder):
        """An archive's working folder, whose commands run the archive's own code."""
        with zipfile.ZipFile(file) as archive:
            archive.extractall(folder)
        return cls(folder / FOLDER, code=folder / FOLDER / "code")

    def copy_to(self, root):
        """As a zip or a careless copy would: with new dates, and without Snakemake's own folder."""
        hidden = shutil.ignore_patterns(".*")
        shutil.copytree(self.root, root, ignore=hidden, copy_function=shutil.copyfile)
        return Project(root)

    def cells(self):
        return pd.read_csv(self.results / "cells.csv", dtype=str, keep_default_na=False)
