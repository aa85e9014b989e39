"""Fresh clones of this version and of the last release, for benchmarks that compare the two.

Each builds its own environment, and so needs the package index. "This version" is the last commit,
not the working tree.
"""

import os
import shutil
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from unitroots.files import PROJECT

RELEASE, VERSION = "e3c476c", "1.1.0"


@dataclass(frozen=True)
class Finished:
    """A command's seconds and its standard output. The CPU includes every process it waited for."""

    wall: float
    cpu: float
    output: str


class Clone:
    """A fresh clone at one commit, with its own environment and cache."""

    def __init__(self, folder: Path, commit: str) -> None:
        self.root, self.cache = folder / commit, folder / f"{commit}-cache"
        subprocess.run(["git", "clone", "--quiet", "--no-checkout", PROJECT, self.root], check=True)
        subprocess.run(["git", "checkout", "--quiet", commit], cwd=self.root, check=True)

    def start(
        self, *command: str, folder: Path | None = None, output: IO[str] | None = None
    ) -> subprocess.Popen[bytes]:
        """Start a command through the clone's ./run, in `folder` or else in the clone."""
        inherited = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith("PYTHON") and not name.endswith("_NUM_THREADS")
        }
        own = {"UNITROOTS_CACHE_DIR": str(self.cache), "PIP_NO_CACHE_DIR": "1"}
        return subprocess.Popen(
            [self.root / "run", *command],
            cwd=folder or self.root,
            env=inherited | own,
            stdout=output or subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )

    def run(self, *command: str, folder: Path | None = None, check: bool = True) -> Finished:
        """Run a command to its end. With `check`, a non-zero exit is an error."""
        with tempfile.TemporaryFile("w+", encoding="utf-8") as output:
            start = time.perf_counter()
            process = self.start(*command, folder=folder, output=output)
            _, status, used = os.wait4(process.pid, 0)
            wall = time.perf_counter() - start
            if status and check:
                raise subprocess.CalledProcessError(status, command)
            output.seek(0)
            return Finished(wall, used.ru_utime + used.ru_stime, output.read())

    def forget_nulls(self) -> None:
        """Delete the stored null distributions, and keep the compiled kernels."""
        shutil.rmtree(self.cache / "nulls", ignore_errors=True)
