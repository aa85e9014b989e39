"""Our own tests as a simulation runs them, and the check of them before any job starts."""

from unitroots.errors import InputError, unknown_name
from unitroots.inference.batches import BatchTest
from unitroots.inference.catalogue import TESTS
from unitroots.monte_carlo.entry import PackageTest, Simulation

_NOT_SIMULATED = {
    "double_unit_root": "its null has two unit roots, and a design varies one root",
    "hegy": "its null has seasonal roots, and a design varies one root",
}
_BY_THE_DESIGN = "the design sets the draws"
_NO_OPTIONS = {
    "replications": _BY_THE_DESIGN,
    "seed": _BY_THE_DESIGN,
    "regressors": "a design has none",
    "method": "a simulation compares statistics with critical values that all series share, and"
    " finds no p-value; a robust or bootstrap test has a null of its own for each series",
}


def batch_test(test: PackageTest, length: int) -> BatchTest:
    return BatchTest(test.name, length, test.options)


def _check(test: PackageTest, length: int) -> None:
    if reason := _NOT_SIMULATED.get(test.name):
        raise InputError(f"it cannot be simulated here: {reason}")
    if test.name not in TESTS:
        valid = [name for name in TESTS if name not in _NOT_SIMULATED]
        raise InputError(f"{unknown_name('test', test.name, valid)}. Your own needs a `file`")
    for option, value in test.options.items():
        if reason := _NO_OPTIONS.get(option):
            raise InputError(f"{option}={value} has no place here: {reason}")
    try:
        _ = batch_test(test, length).example
    except InputError as error:
        raise InputError(f"at the length {length}: {error}") from None


def check_package_tests(simulation: Simulation) -> None:
    """Refuse an unknown test or option, and a length that is too short for a test's lags."""
    for test in simulation.tests:
        for length in simulation.lengths if isinstance(test, PackageTest) else ():
            assert isinstance(test, PackageTest)
            try:
                _check(test, length)
            except InputError as error:
                raise InputError(f"test {test.label!r}: {error}") from None
