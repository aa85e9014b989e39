"""Random streams that depend on the seed, a name and a block number, and on nothing else."""

import hashlib
from collections.abc import Iterator

import numpy as np


def stream(seed: int, name: str, block: int) -> np.random.Generator:
    """The generator of one block of draws of the experiment `name`."""
    words = np.frombuffer(hashlib.sha256(name.encode()).digest(), dtype="<u4")
    sequence = np.random.SeedSequence(seed, spawn_key=(*words.tolist(), block))
    return np.random.Generator(np.random.SFC64(sequence))


def blocks(
    seed: int, name: str, replications: int, block_size: int, part: int = 0, parts: int = 1
) -> Iterator[tuple[np.random.Generator, int]]:
    """The stream and size of each block in one of `parts` consecutive shares of the work."""
    count = -(-replications // block_size)
    for block in range(part * count // parts, (part + 1) * count // parts):
        yield stream(seed, name, block), min(block_size, replications - block * block_size)
