"""Draw one part of a slice of a user's simulation, and store a tally of each statistic."""

from unitroots.errors import InputError
from unitroots.monte_carlo.draws import draw_part
from unitroots.monte_carlo.entry import OwnTest, Test
from unitroots.monte_carlo.own_tests import Statistic, own_statistic
from unitroots.monte_carlo.package_tests import batch_test
from unitroots.monte_carlo.slices import Slice
from unitroots.pipeline.task import Task
from unitroots.simulation.tally import save_tallies


def _statistic(task: Task, test: Test, length: int) -> Statistic:
    if isinstance(test, OwnTest):
        return own_statistic(test, task.path(f"work:{test.file}"))
    return batch_test(test, length).statistics


def run(task: Task) -> None:
    settings = task.job.settings
    piece = Slice.model_validate(settings["slice"])
    try:
        statistics = {test.label: _statistic(task, test, piece.length) for test in piece.tests}
        tallies = draw_part(piece, statistics, settings["seed"], settings["part"])
    except InputError as error:
        raise InputError(f"simulation {settings['simulation']!r}: {error}") from None
    save_tallies(task.output, tallies)
