"""The jobs of a user's own simulation."""

from collections.abc import Iterator
from typing import Any

from unitroots.audit.job import Job
from unitroots.audit.places import path_of, work_place
from unitroots.audit.settings import with_files
from unitroots.files import safe_name
from unitroots.monte_carlo.entry import OwnTest, Simulation
from unitroots.monte_carlo.record import TABLE_NAMES
from unitroots.monte_carlo.slices import REFERENCE, Slice, slices_of

_TABLE_ENDINGS = ("csv", "tex", "docx")


def portable(section: Simulation | Slice) -> Any:
    """A simulation or a slice as a config would state it, with no absolute path."""
    stated = section.model_dump(by_alias=True, exclude_none=True)
    return with_files(stated, lambda path: path_of(work_place(path)))


def _draws(folder: str, piece: Slice, seed: int) -> Iterator[Job]:
    """The jobs of one slice. Nothing of the rest of the simulation is among their settings."""
    is_reference = piece.process_name == REFERENCE
    what = "Gaussian critical values" if is_reference else piece.process_name
    settings = {
        "simulation": folder,
        "slice": portable(piece),
        # These are named as those of a paper's experiment, so that a record shows both alike.
        "experiment": f"{what}, T = {piece.length}",
        "seed": seed,
        "replications": piece.replications,
        "paper_replications": piece.replications,
    }
    files = {work_place(test.file): None for test in piece.tests if isinstance(test, OwnTest)}
    process = "" if is_reference else f".{safe_name(piece.process_name)}"
    for part in range(piece.parts):
        name = f"{piece.length}.{part}{process}"
        yield Job(
            "simulation_draws",
            f"{folder}/{name}",
            {**settings, "part": part, "parts": piece.parts},
            [f"results:simulations/{folder}/draws/{name}.npz"],
            list(files),
            seconds=piece.seconds / piece.parts,
        )


def simulation_job(simulation: Simulation, seed: int) -> Job:
    """The job that writes a simulation's estimates, tables and curves, after all its draws."""
    folder = simulation.folder
    draws = [job for piece in slices_of(simulation) for job in _draws(folder, piece, seed)]
    names = ["results.json", "estimates.csv", "estimates.provenance.json", "figures"]
    names += [
        f"tables/{table}.{ending}"
        for table in TABLE_NAMES
        for ending in (*_TABLE_ENDINGS, "provenance.json")
    ]
    # Settings are compared without regard to the order of their keys, and this order shows.
    settings = {"design": portable(simulation), "order": list(simulation.processes), "seed": seed}
    outputs = [f"results:simulations/{folder}/{name}" for name in names]
    return Job("simulation", folder, settings, outputs, after=draws, seconds=600)
