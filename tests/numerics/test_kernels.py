"""Each use of numba's private parts takes effect, and a damaged cache is compiled again."""

import shutil
import subprocess
import sys
import threading

import numba
import numpy as np
import pytest
from filelock import FileLock

from unitroots.numerics import kernels


def last_doubled(values):
    return 2 * values[-1]


def allocates(size):
    return np.zeros(size).sum()


@pytest.fixture
def fresh_kernel(tmp_path, monkeypatch):
    """Makes the kernel as a new process would, with a cache of its own."""
    monkeypatch.setenv("UNITROOTS_CACHE_DIR", str(tmp_path))

    def make(source="first"):
        monkeypatch.setattr(kernels, "source_hashes", lambda module: {"callee.py": source})
        kernels._store.cache_clear()
        return kernels.kernel(last_doubled)

    yield make
    kernels._store.cache_clear()


def was_loaded(kernel):
    assert kernel(np.arange(4.0)) == 6
    return kernel.stats.cache_hits.total() == 1


def test_the_cache_follows_the_source_of_callees(fresh_kernel, tmp_path):
    assert not was_loaded(fresh_kernel())
    assert list(tmp_path.glob("kernels/*/last_doubled/*.nbc"))
    assert was_loaded(fresh_kernel())
    assert not was_loaded(fresh_kernel("edited"))


@pytest.mark.parametrize("pattern", ["*.nbi", "*.nbc", "sha256"])
@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[: len(data) // 2],
        lambda data: data[:40] + bytes(20) + data[60:],
    ],
    ids=["emptied", "halved", "zeroed"],
)
def test_a_damaged_file_is_compiled_again(fresh_kernel, tmp_path, pattern, damage):
    was_loaded(fresh_kernel())
    [path] = tmp_path.rglob(pattern)
    path.write_bytes(damage(path.read_bytes()))
    assert not was_loaded(fresh_kernel())
    assert was_loaded(fresh_kernel())


def test_a_cache_that_was_deleted_meanwhile_is_made_again(fresh_kernel, tmp_path):
    kernel = fresh_kernel()
    shutil.rmtree(tmp_path / "kernels")
    assert not was_loaded(kernel)


def test_compilation_waits_for_whoever_holds_the_kernels_lock(fresh_kernel, tmp_path):
    was_loaded(fresh_kernel())
    kernel = fresh_kernel()
    caller = threading.Thread(target=kernel, args=[np.ones(2)])
    with FileLock(next(tmp_path.glob("kernels/*/last_doubled")) / "lock"):
        caller.start()
        caller.join(0.3)
        assert not kernel.signatures
    caller.join()
    assert kernel.signatures


@pytest.mark.parametrize("compiled", [kernels.kernel, kernels.routine])
def test_compiled_code_has_no_memory_management(compiled, fresh_kernel):
    fresh_kernel()
    assert numba.njit(allocates)(3) == 0
    with pytest.raises(numba.TypingError, match="returning of array passed into"):
        compiled(allocates).compile((numba.int64,))


def test_a_routine_is_compiled_once_and_only_inside_its_caller():
    scaled = kernels.routine(lambda value, factor: value * factor)
    assert numba.njit(lambda value: scaled(value, 2) + scaled(value, 3))(1.5) == 7.5
    [compiled] = scaled.overloads.values()
    assert isinstance(compiled.library, kernels._UnfinishedLibrary)


def test_warming_up_loads_stored_code_and_compiles_nothing(fresh_kernel, monkeypatch):
    monkeypatch.setattr(kernels, "_kernels", [])
    was_loaded(fresh_kernel())
    stored, edited = fresh_kernel(), fresh_kernel("edited")
    kernels.warm_up()
    assert stored.stats.cache_hits.total() == 1 and not edited.signatures


@pytest.mark.slow
def test_stored_code_runs_without_the_compiler_which_can_still_be_loaded():
    code = """
import sys, numba, numpy as np
from unitroots.simulation.processes import autoregression, normals
walks = autoregression(normals(np.random.default_rng(0), 2, 50), [1.0])
assert np.allclose(walks, np.random.default_rng(0).standard_normal((2, 50)).cumsum(axis=1))
print("numba.np.arraymath" in sys.modules)
assert numba.njit(lambda size: np.ones(size).sum())(3) == 3
"""
    runs = [subprocess.check_output([sys.executable, "-c", code], text=True) for _ in range(2)]
    assert runs[1] == "False\n"
