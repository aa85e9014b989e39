"""A stored run, seen from the folder in which it was started. The audit's commands begin here."""

from collections.abc import Iterator
from contextlib import chdir, contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from unitroots.audit.job_status import FolderStatus, check_jobs
from unitroots.audit.places import path_of
from unitroots.audit.recorded_jobs import recorded_jobs
from unitroots.audit.request import Request, load_request
from unitroots.audit.settings import with_files
from unitroots.config import Config, load_config
from unitroots.errors import InputError
from unitroots.pipeline.config_files import config_today
from unitroots.pipeline.plan import Plan
from unitroots.version import __version__


@dataclass(frozen=True)
class CheckedRun:
    """A results folder with its request. It holds only within the block of `visit_run`."""

    # An absolute path.
    results: Path
    request: Request
    recorded: Config
    # The config as its files now stand, or None if the results have left them behind.
    today: Config | None

    @property
    def is_this_release(self) -> bool:
        return self.request.version == __version__

    @cached_property
    def status(self) -> FolderStatus:
        """Every file against the record of its job, and every record against the plan."""
        at_home = self.today is not None
        if self.is_this_release:
            jobs = Plan(self.today or self.recorded).jobs.values()
            return check_jobs(jobs, self.results, with_users_files=at_home)
        settings = self.recorded.model_dump(include={"seed", "replication_factor", "fetch"})
        recorded = recorded_jobs(self.results, settings)
        return check_jobs(recorded, self.results, with_users_files=at_home, same_code=False)

    @property
    def config_here(self) -> dict[str, Any]:
        """The recorded config as JSON, with each of the user's files where it lies now."""
        moved = {path_of(old): path_of(new) for old, new in self.status.moves}
        return with_files(self.request.config, lambda path: moved.get(path, path))


def _working_folder(request: Request, results: Path) -> Path | None:
    """The folder from which the run was started, if the results still lie there with its config."""
    relative = Path(request.config["results_dir"])
    for folder in (Path.cwd(), results, *results.parents):
        if (folder / relative).resolve() == results.resolve():
            has_config = all((folder / name).is_file() for name in request.config_files)
            return folder if has_config else None
    return None


@contextmanager
def visit_run(results: Path) -> Iterator[CheckedRun]:
    """Make the run's working folder the current one, since its records name files from there."""
    request, absolute = load_request(results), results.absolute()
    try:
        recorded, working_folder = load_config(request.config), _working_folder(request, absolute)
    except (InputError, KeyError):
        raise InputError(f"{results / 'run.json'} does not hold a valid config") from None
    with chdir(working_folder or Path.cwd()):
        today = config_today(request) if working_folder else None
        yield CheckedRun(absolute, request, recorded, today)
