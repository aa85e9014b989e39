"""Hashes of the source files on which a module depends.

Snakemake does not see imported code, and numba sees only the file of the function that it caches.
Both are keyed on these hashes instead.
"""

import hashlib
import re
from functools import cache
from pathlib import Path

from unitroots.files import PACKAGE

# The linter allows only absolute imports, and a test holds this pattern against the import graph.
_IMPORT = re.compile(r"^\s*from unitroots([\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


@cache
def _path(module: str) -> Path:
    return PACKAGE.joinpath(*module.split(".")[1:]).with_suffix(".py")


@cache
def _source(path: Path) -> str:
    return path.read_text(encoding="utf-8")


@cache
def _imports(module: str) -> frozenset[str]:
    """The modules of this package that a module imports directly."""
    found = set()
    for parent, names in _IMPORT.findall(_source(_path(module))):
        found.add(f"unitroots{parent}")
        found.update(f"unitroots{parent}.{name}" for name in re.findall(r"\w+", names))
    return frozenset(name for name in found if "." in name and _path(name).is_file())


def source_hashes(*modules: str) -> dict[str, str]:
    """SHA-256 of these modules and of all that they import, by path inside the package."""
    seen: set[str] = set()
    pending = list(modules)
    while pending:
        module = pending.pop()
        if module not in seen:
            seen.add(module)
            pending.extend(_imports(module))
    paths = sorted(_path(module) for module in seen)
    return {path.relative_to(PACKAGE).as_posix(): source_hash(path) for path in paths}


@cache
def source_hash(path: Path) -> str:
    """SHA-256 of a text file, whatever its line endings."""
    return hashlib.sha256(_source(path).encode()).hexdigest()
