"""Build .venv for ./run: `main` makes it anew, and `dev` adds the tools for tests and checks.

It needs only Python. All installing is left to pip, so the user's pip settings apply.
"""

import fcntl
import os
import platform
import re
import shutil
import subprocess
import sys
import time
import venv
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
# Each shows that ./run made the environment. Releases up to 1.1.0 wrote only the last two.
_MARKS = ("made-by-run", "built-main", "pip-0.log")
# Nothing is ever compiled. These two have no wheels, and are plain Python.
SOURCE_ONLY = ("connection-pool", "odfpy")
WHEELS_ONLY = ["--only-binary=:all:", f"--no-binary={','.join(SOURCE_ONLY)}"]
# By system and processor, the oldest glibc or macOS for which the locks have wheels.
LOCKED = {("Linux", "x86_64"): (2, 28), ("Linux", "aarch64"): (2, 28), ("Darwin", "arm64"): (14, 0)}
# Unpacking these is most of the wait, so they are dealt out evenly, the slowest first.
_LARGE = ("scipy", "llvmlite", "pyarrow", "pandas", "typst", "numpy", "matplotlib", "numba")
# Each pip waits for the network much of the time, so this pays even on two cores.
_AT_ONCE = 4


def say(text: str) -> None:
    print(f"run: {text}", file=sys.stderr, flush=True)


def pins(lock: str) -> list[str]:
    lines = (ROOT / lock).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if not line.startswith("#")]


def locks_serve(system: str, machine: str, release: str) -> bool:
    """`release` is that of glibc or macOS, and empty for another C library."""
    version = tuple(int(part) for part in release.split(".")[:2] if part.isdigit())
    return (system, machine) in LOCKED and version >= LOCKED[system, machine]


@cache
def _can_lend_pip() -> bool:
    """From 22.3 on, pip can install into another environment, which then needs none yet."""
    try:
        version = metadata.version("pip")
    except metadata.PackageNotFoundError:
        return False
    return tuple(map(int, re.findall(r"\d+", version)[:2])) >= (22, 3)


def _pip_install(arguments: list[str], log: Path) -> int:
    python = VENV / "bin" / "python"
    # -P keeps the user's folder, which may hold a random.py of its own, off the path.
    pip = [python, "-P", "-m", "pip"]
    if _can_lend_pip():
        pip = [sys.executable, "-P", "-m", "pip", "--python", python]
    command = [*pip, "install", "--no-compile", "--no-user", *arguments]
    own = {
        "PIP_DISABLE_PIP_VERSION_CHECK": "1",
        "PIP_REQUIRE_VIRTUALENV": "0",
        "PYTHONPATH": "",
        "PYTHONUNBUFFERED": "1",
    }
    with log.open("w") as stream:
        return subprocess.call(command, env=os.environ | own, stdout=stream, stderr=stream)


def _install(shares: list[list[str]], advice: str) -> None:
    """One pip for each share, side by side, with a sign of life every few seconds."""
    start, before = time.monotonic(), _installed()
    logs = [VENV / f"pip-{index}.log" for index in range(len(shares))]
    with ThreadPoolExecutor(_AT_ONCE) as pool:
        running = [pool.submit(_pip_install, *each) for each in zip(shares, logs, strict=True)]
        while wait(running, timeout=4).not_done:
            fetched = sum(log.read_text(errors="replace").count("Collecting ") for log in logs)
            seconds = time.monotonic() - start
            say(f"{seconds:.0f} s: {fetched} fetched, {_installed() - before} installed")
    for each, log in zip(running, logs, strict=True):
        if each.result():
            ending = log.read_text(errors="replace").splitlines()[-8:]
            sys.exit("\n".join([*ending, f"run: {advice}. See {log}"]))


def _installed() -> int:
    return len(list(VENV.glob("lib/*/site-packages/*.dist-info")))


def _install_pinned(wanted: list[str], *checkout: list[str]) -> None:
    rank = {name: index for index, name in enumerate(_LARGE)}
    wanted = sorted(wanted, key=lambda pin: rank.get(pin.partition("==")[0], len(rank)))
    say(f"installing {len(wanted)} pinned packages into .venv; this is done once")
    wheels = [pin for pin in wanted if not pin.startswith(SOURCE_ONLY)]
    advice = "the install failed; check the network and your pip settings, and try again"
    options = ["--no-deps", *WHEELS_ONLY]
    _install([[*options, *wheels[index::_AT_ONCE]] for index in range(_AT_ONCE)], advice)
    # The tools that build these are in place by now.
    rest = [*([pin] for pin in wanted if pin not in wheels), *checkout]
    _install([[*options, "--no-build-isolation", *each] for each in rest], advice)


def _install_ranges(extras: str) -> None:
    say(
        "the lock has no wheels for this machine, so the newest versions that pyproject.toml allows"
        " are installed. `unitroots verify --reference` tells whether they change any number"
    )
    advice = (
        "pip found no wheels for this machine, or no network. Wheels exist for macOS, and for Linux"
        " with glibc on x86_64 or aarch64"
    )
    _install([[*WHEELS_ONLY, "--editable", f"{ROOT}[{extras}]"]], advice)


def empty_own_environment(folder: Path) -> None:
    """Leave an empty folder that is marked as ours. Anyone else's ends the program instead."""
    is_empty = folder.is_dir() and not any(folder.iterdir())
    is_ours = any((folder / mark).is_file() for mark in _MARKS)
    if os.path.lexists(folder) and not is_empty and not is_ours:
        sys.exit(
            f"run: {folder} was not made by ./run, so it is left as it is. Move it away, or use it"
            " without ./run, after `pip install -e .`"
        )
    folder.mkdir(exist_ok=True)
    # The mark comes first and stays, so that a build that is cut short can be made again.
    (folder / _MARKS[0]).touch()
    (folder / "built-main").unlink(missing_ok=True)
    for path in folder.iterdir():
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        elif path.name != _MARKS[0]:
            path.unlink()


def _build(part: str) -> None:
    release = platform.mac_ver()[0] or platform.libc_ver()[1]
    pinned = locks_serve(platform.system(), platform.machine(), release)
    if part == "dev":
        if not pinned:
            return _install_ranges("dev,editable,parquet")
        main_pins = {pin.partition(" ")[0] for pin in pins("requirements.lock")}
        added = [pin for pin in pins("requirements-dev.lock") if pin.split()[0] not in main_pins]
        return _install_pinned(added)
    try:
        empty_own_environment(VENV)
        say(f"making .venv with Python {platform.python_version()}")
        venv.create(VENV, symlinks=True, with_pip=not _can_lend_pip())
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"run: .venv could not be made ({error}). On Debian, install python3-venv")
    if not pinned:
        return _install_ranges("editable,parquet")
    return _install_pinned(pins("requirements.lock"), ["--editable", str(ROOT)])


def main(part: str, stamp: str) -> None:
    """Build one part, and note its `stamp`, by which ./run knows that it is up to date."""
    noted = VENV / f"built-{part}"
    # This script serves as the lock file, since .venv may be another's, or not there yet.
    with Path(__file__).open("rb") as lock:
        # Some network file systems have no locks.
        with suppress(OSError):
            fcntl.flock(lock, fcntl.LOCK_EX)
        # Another ./run may have done the work meanwhile.
        if not noted.is_file() or noted.read_text().strip() != stamp.strip():
            _build(part)
            noted.write_text(f"{stamp}\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
