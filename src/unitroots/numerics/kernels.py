"""Compilation of kernels: once per version of their source, also under parallel jobs.

Every use of numba's private parts is in this file, with its reason. pyproject.toml bounds numba to
the versions on which tests/numerics/test_kernels.py shows that each takes effect.
"""

import atexit
import os
import shutil
import tempfile
import threading
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from filelock import FileLock
from numba.core.caching import FunctionCache, InTreeCacheLocator
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler
from numba.core.registry import cpu_target
from numba.core.runtime import rtsys
from numba.np.random import _constants

from unitroots.files import cache_folder, file_hash, value_hash, write_text
from unitroots.fingerprint import source_hashes
from unitroots.locks import can_lock

Function = TypeVar("Function", bound=Callable[..., Any])

# Sums may be reordered so that they vectorise. NaN keeps its meaning: it marks singular fits.
# Private use: `_nrt=False` drops the counting of references to arrays, which would otherwise cost
# as much as the short loops themselves. So compiled code cannot allocate.
_OPTIONS = {"fastmath": {"reassoc", "contract", "nsz"}, "error_model": "numpy", "_nrt": False}
# Taken before any file lock, so that two threads cannot each wait for the other's.
_compiling = threading.RLock()
_kernels: list[tuple[Any, Path]] = []


@cache
def _scratch_folder() -> Path:
    folder = Path(tempfile.mkdtemp(prefix="unitroots-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder


def _is_usable(folder: Path) -> bool:
    """Whether this user can lock a kernel's folder, and read and replace all that it holds."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        paths = [folder, *folder.glob("*.nb[ic]")]
    except OSError:
        return False
    return all(os.access(path, os.R_OK | os.W_OK) for path in paths) and can_lock(folder / "lock")


@cache
def _store(module: str, name: str) -> Path:
    """A kernel's own folder, named for its source and that of all that it calls.

    A cache that cannot be used is passed over for a scratch folder, which starts as a copy of it.
    """
    version = value_hash([source_hashes(module), numba.__version__])[:20]
    folder = cache_folder("kernels") / version / name
    if _is_usable(folder):
        return folder
    scratch = _scratch_folder() / version / name
    scratch.mkdir(parents=True, exist_ok=True)
    # The checksum shows a copy that is incomplete.
    with suppress(OSError):
        for path in (folder / "sha256", *folder.glob("*.nb[ic]")):
            shutil.copyfile(path, scratch / path.name)
    return scratch


def _lock(folder: Path) -> AbstractContextManager[object]:
    """The lock on a kernel's folder. Only a scratch folder can be without one."""
    # The cache may have been deleted since this process started.
    folder.mkdir(parents=True, exist_ok=True)
    return FileLock(folder / "lock") if can_lock(folder / "lock") else nullcontext()


class _ContentLocator(InTreeCacheLocator):  # type: ignore[misc]
    """Finds a kernel's stored code by the hash of its sources.

    Private use: numba's own locators watch one file's date, and miss an edit to a callee.
    """

    def __init__(self, function: Callable[..., Any], file: str) -> None:
        super().__init__(function, file)
        self._folder = _store(function.__module__, function.__name__)

    def get_cache_path(self) -> str:
        return str(self._folder)

    def get_source_stamp(self) -> str:
        return self._folder.parent.name


class _QuickCache(FunctionCache):  # type: ignore[misc]
    """A cache that loads stored code without numba's compiler.

    Private use: numba imports its whole compiler, and SciPy, before it reads stored code. That
    takes half a second, and stored code needs only the memory manager. The compiler loads the rest
    for itself when it has work.
    """

    def load_overload(self, signature: object, context: object) -> object:
        rtsys.initialize(context)
        return self._load_overload(signature, context)


def _checksum(folder: Path) -> bytes:
    return value_hash({path.name: file_hash(path) for path in folder.glob("*.nb[ic]")}).encode()


def _is_intact(folder: Path) -> bool:
    with suppress(OSError):
        return (folder / "sha256").read_bytes() == _checksum(folder)
    return False


def _drop_if_damaged(folder: Path) -> None:
    """Delete stored code that fails its checksum. numba would run it, and could crash or err."""
    if not _is_intact(folder):
        for path in folder.glob("*.nb[ic]"):
            path.unlink()


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, and keep its machine code in the user's cache.

    It cannot allocate, so its caller passes its output and workspace.
    """
    if numba.config.DISABLE_JIT:
        return function
    users_locators = numba.config.CACHE_LOCATOR_CLASSES
    numba.config.CACHE_LOCATOR_CLASSES = f"{__name__}._ContentLocator"
    try:
        stored = _QuickCache(function)
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = users_locators
    dispatcher = numba.njit(nogil=True, no_cfunc_wrapper=True, **_OPTIONS)(function)
    dispatcher._cache = stored
    compile_or_load, folder = dispatcher.compile, _store(function.__module__, function.__name__)

    def compile_checked(signature: object) -> object:
        with _compiling, _lock(folder):
            _drop_if_damaged(folder)
            misses = dispatcher.stats.cache_misses.total()
            with suppress(OSError):  # on a full disk the code is compiled, and only not stored
                compile_or_load(signature)
                if dispatcher.stats.cache_misses.total() > misses:
                    write_text(folder / "sha256", _checksum(folder).decode())
            return compile_or_load(signature)

    # Private use: numba has no hook around its cache, and parallel jobs would each compile.
    dispatcher.compile = compile_checked
    _kernels.append((dispatcher, folder))
    return cast(Function, dispatcher)


class _UnfinishedLibrary(JITCodeLibrary):  # type: ignore[misc]
    """A library that stays as intermediate code.

    Private use: numba would optimise and assemble a routine again for each level of callers.
    """

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _RoutineCompiler(Compiler):  # type: ignore[misc]
    """Stops at LLVM's intermediate code, which the calling kernel takes in and finishes."""

    def compile_extra(self, function: Callable[..., Any]) -> object:
        state = self.state
        state.library = _UnfinishedLibrary(state.targetctx.codegen(), function.__qualname__)
        state.flags.no_compile = True
        # Callers look the code up by its entry point, for which any new built-in method will do.
        result = super().compile_extra(function)._replace(entry_point=object().__dir__)
        state.targetctx.insert_user_function(result.entry_point, result.fndesc, [result.library])
        return result


def routine(function: Function) -> Function:
    """Compile a function that only kernels call."""
    if numba.config.DISABLE_JIT:
        return function
    options = {**_OPTIONS, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    dispatcher = numba.njit(pipeline_class=_RoutineCompiler, **options)(function)
    compile_for = dispatcher.compile
    # Private use: numba would compile it again for each constant that a caller passes.
    dispatcher.compile = lambda types: compile_for(tuple(map(numba.types.unliteral, types)))
    return cast(Function, dispatcher)


def ziggurat_tables() -> tuple[Any, Any, Any, float]:
    """The tables behind NumPy's normals, and where their tail starts. Private use of numba."""
    bounds = _constants.ki_double.astype("int64")
    return bounds, _constants.wi_double, _constants.fi_double, _constants.ziggurat_nor_r


def warm_up() -> None:
    """Load the compiler and every imported kernel's stored code, for forked jobs to inherit."""
    cpu_target.target_context.refresh()
    for dispatcher, folder in _kernels:
        if not dispatcher.signatures and _is_intact(folder):
            # Private use: only the index of the cache knows the types that the code is for.
            for signature, *_ in dispatcher._cache._cache_file._load_index():
                dispatcher.compile(signature)
