"""Check that every platform that ./run claims has wheels: ./run python tools/check_wheels.py

It needs the package index, and downloads some hundreds of megabytes a platform.
"""

import subprocess
import sys
import tempfile

from build_environment import LOCKED, ROOT, SOURCE_ONLY, pins

PYTHONS = ("3.11", "3.12", "3.13")


def tags(system: str, machine: str, oldest: tuple[int, int]) -> list[str]:
    if system == "Darwin":
        return [f"macosx_{oldest[0]}_{oldest[1]}_{machine}"]
    minors = range(oldest[1], 4, -1)
    return [*(f"manylinux_2_{minor}_{machine}" for minor in minors), f"manylinux2014_{machine}"]


def main() -> None:
    wanted = [pin for pin in pins("requirements-dev.lock") if not pin.startswith(SOURCE_ONLY)]
    failed = False
    for (system, machine), oldest in LOCKED.items():
        with tempfile.TemporaryDirectory() as folder:
            for python in PYTHONS:
                options = [f"--platform={tag}" for tag in tags(system, machine, oldest)]
                options += [f"--python-version={python}", "--only-binary=:all:", f"--dest={folder}"]
                command = [sys.executable, "-m", "pip", "download", "--no-deps", *options, *wanted]
                done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
                failed |= bool(done.returncode)
                outcome = done.stderr.splitlines()[-1] if done.returncode else "all wheels exist"
                print(f"{system} {machine}, Python {python}: {outcome}", flush=True)
    sys.exit(failed)


if __name__ == "__main__":
    main()
