"""Build .venv for ./run: `main` makes it anew, and `dev` adds the tools for tests and checks.

It needs only Python. All installing is left to pip, so the user's pip settings apply.
"""

import os
import platform
import subprocess
import sys
import time
import venv
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / ".venv"
# Nothing is ever compiled. These two have no wheels, and are plain Python.
SOURCE_ONLY = ("connection-pool", "odfpy")
WHEELS_ONLY = ["--only-binary=:all:", f"--no-binary={','.join(SOURCE_ONLY)}"]
# By system and processor, the oldest glibc or macOS for which the locks have wheels.
LOCKED = {("Linux", "x86_64"): (2, 28), ("Linux", "aarch64"): (2, 28), ("Darwin", "arm64"): (14, 0)}
# Unpacking these is most of the wait, so they are dealt out evenly, the slowest first.
_LARGE = ("scipy", "llvmlite", "pyarrow", "pandas", "typst", "numpy", "matplotlib", "numba")
_MOST_AT_ONCE = 4


def say(text: str) -> None:
    print(f"run: {text}", file=sys.stderr, flush=True)


def pins(lock: str) -> list[str]:
    lines = (ROOT / lock).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if not line.startswith("#")]


def locks_serve(system: str, machine: str, release: str) -> bool:
    """`release` is that of glibc or macOS, and empty for another C library."""
    version = tuple(int(part) for part in release.split(".")[:2] if part.isdigit())
    return (system, machine) in LOCKED and version >= LOCKED[system, machine]


def _pip_install(*arguments: str) -> str:
    """What went wrong, if anything did."""
    command = [VENV / "bin" / "python", "-m", "pip", "install", "--no-compile", *arguments]
    quiet = {"PIP_DISABLE_PIP_VERSION_CHECK": "1", "PYTHONPATH": ""}
    done = subprocess.run(command, env=os.environ | quiet, capture_output=True, text=True)
    return "\n".join(done.stderr.splitlines()[-12:]) or "pip failed" if done.returncode else ""


def _install(shares: list[list[str]], advice: str) -> None:
    """One pip for each share, side by side, with a sign of life every few seconds."""
    start = time.monotonic()
    with ThreadPoolExecutor(len(shares)) as pool:
        waiting = {pool.submit(_pip_install, *share) for share in shares}
        while waiting:
            try:
                for finished in as_completed(set(waiting), timeout=5):
                    waiting.remove(finished)
                    if problem := finished.result():
                        sys.exit(f"{problem}\nrun: {advice}")
            except TimeoutError:
                count = len(list(VENV.glob("lib/*/site-packages/*.dist-info")))
                say(f"{time.monotonic() - start:.0f} s, {count} packages in place")


def _install_pinned(wanted: list[str]) -> None:
    rank = {name: index for index, name in enumerate(_LARGE)}
    wanted = sorted(wanted, key=lambda pin: rank.get(pin.partition("==")[0], len(rank)))
    count = min(os.cpu_count() or 1, _MOST_AT_ONCE)
    say(f"installing {len(wanted)} pinned packages into .venv; this is done once")
    shares = [["--no-deps", *WHEELS_ONLY, *wanted[index::count]] for index in range(count)]
    _install(shares, "the install failed; check the network and your pip settings, and try again")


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


def main(part: str) -> None:
    release = platform.mac_ver()[0] or platform.libc_ver()[1]
    pinned = locks_serve(platform.system(), platform.machine(), release)
    if part == "dev":
        if not pinned:
            return _install_ranges("dev,editable,parquet")
        main_pins = {pin.partition(" ")[0] for pin in pins("requirements.lock")}
        added = [pin for pin in pins("requirements-dev.lock") if pin.split()[0] not in main_pins]
        return _install_pinned(added)
    say(f"making .venv with Python {platform.python_version()}")
    try:
        venv.create(VENV, clear=True, symlinks=True, with_pip=True)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"run: .venv could not be made ({error}). On Debian, install python3-venv")
    if not pinned:
        return _install_ranges("editable,parquet")
    _install_pinned(pins("requirements.lock"))
    own = ["--no-deps", "--no-build-isolation", "--editable", str(ROOT)]
    return _install([own], "the checkout could not be installed")


if __name__ == "__main__":
    main(sys.argv[1])
