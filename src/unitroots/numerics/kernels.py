"""Compilation of kernels: once per version of their source, also under parallel jobs."""

import atexit
import os
import shutil
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from filelock import FileLock
from numba.core.caching import InTreeCacheLocator

from unitroots.files import cache_folder, value_hash
from unitroots.fingerprint import source_hashes

Function = TypeVar("Function", bound=Callable[..., Any])

# Sums may be reordered so that they vectorise. NaN keeps its meaning: it marks singular fits.
_OPTIONS = {"fastmath": {"reassoc", "contract", "nsz"}, "error_model": "numpy"}


@cache
def _store(module: str) -> tuple[Path, FileLock]:
    version = value_hash([source_hashes(module), numba.__version__])
    folder = cache_folder("kernels") / version[:20]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        writable = os.access(folder, os.W_OK)
    except OSError:
        writable = False
    if not writable:
        folder = Path(tempfile.mkdtemp(prefix="unitroots-"))
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return folder, FileLock(folder / "lock")


class _ContentLocator(InTreeCacheLocator):  # type: ignore[misc]
    """Keys machine code on the source of a kernel and of all that it calls, wherever that lies."""

    def __init__(self, function: Callable[..., Any], file: str) -> None:
        super().__init__(function, file)
        self._folder = _store(function.__module__)[0]

    def get_cache_path(self) -> str:
        return str(self._folder)

    def get_source_stamp(self) -> str:
        return self._folder.name


def kernel(function: Function) -> Function:
    """Compile a function that Python calls, and keep its machine code in the user's cache."""
    users_locators = numba.config.CACHE_LOCATOR_CLASSES
    numba.config.CACHE_LOCATOR_CLASSES = f"{__name__}._ContentLocator"
    try:
        dispatcher = numba.njit(cache=True, **_OPTIONS)(function)
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = users_locators
    if numba.config.DISABLE_JIT:
        return function
    compile_or_load = dispatcher.compile

    def compile_in_turn(signature: object) -> object:
        with _store(function.__module__)[1]:
            return compile_or_load(signature)

    dispatcher.compile = compile_in_turn
    return cast(Function, dispatcher)


def routine(function: Function) -> Function:
    """Compile a function that only kernels call. It may not allocate.

    Without allocation there is no need to count references to arrays, which would otherwise cost
    as much as the short loops themselves.
    """
    options = {**_OPTIONS, "no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return cast(Function, numba.njit(**options)(function))
