"""What is refused of a simulation before any job starts. No code of the user's is run for it."""

from pathlib import Path

from unitroots.errors import InputError
from unitroots.monte_carlo.entry import OwnTest, Simulation
from unitroots.monte_carlo.slices import rough_seconds
from unitroots.remembered import check_once

MOST_HOURS = 24


def rough_time(simulation: Simulation) -> str:
    """A simulation's processor time in words, for a dry run."""
    seconds = rough_seconds(simulation)
    if seconds < 120:
        time = f"{max(seconds, 1):.0f} s"
    else:
        time = f"{seconds / 60:.0f} minutes" if seconds < 7200 else f"{seconds / 3600:.0f} hours"
    has_own = any(isinstance(test, OwnTest) for test in simulation.tests)
    caveat = ", if your own functions are as quick as ours" if has_own else ""
    return f"roughly {time} of processor time{caveat}"


def check_simulation(simulation: Simulation) -> None:
    """Refuse a missing file, an unknown test or option, a length too short, and too much work."""
    for test in simulation.tests:
        if isinstance(test, OwnTest) and not Path(test.file).expanduser().is_file():
            raise InputError(f"test {test.label!r}: there is no file {test.file}")

    def check() -> None:
        from unitroots.monte_carlo.package_tests import check_package_tests

        check_package_tests(simulation)

    if rough_seconds(simulation) > 3600 * MOST_HOURS:
        raise InputError(f"it would take {rough_time(simulation)}; the limit is {MOST_HOURS} hours")
    check_once(check, [simulation.tests, simulation.lengths])
