"""The project's own files, whether they lie in a checkout or in an installed package.

They are picked by name and by pattern, since a checkout is also where users keep their own things.
"""

from collections.abc import Iterator
from pathlib import Path

from unitroots.files import PACKAGE, PROJECT
from unitroots.pipeline.manifests import paper_names
from unitroots.sources.registry import load_registry

# pyproject.toml puts each of these into the wheel too.
_NAMED = (
    "CITATION.cff",
    "LICENSE",
    "Snakefile",
    "environment.yml",
    "pyproject.toml",
    "requirements.lock",
    "run",
    "tools/build_environment.py",
    "profiles/default/config.yaml",
    "profiles/slurm/config.yaml",
    "data/reference.json",
    "data/sources.yaml",
    "examples/ers_table_ii.yaml",
    "examples/nelson_plosser_1988.yaml",
    "examples/own_statistic.yaml",
    "examples/variance_ratio.py",
)
_PATTERNS = (
    "workflow/rules/[!.]*.smk",
    "workflow/report/[!.]*.rst",
    "data/earlier_references/[0-9]*.json",
)
_PACKAGES = ("unitroots", "snakemake_logger_plugin_unitroots")
_SOURCE_ENDINGS = (".py", ".typed", ".html", ".css", ".js", ".typ", ".jinja")


def _project_files() -> Iterator[Path]:
    yield from (PROJECT / name for name in _NAMED)
    for pattern in _PATTERNS:
        yield from PROJECT.glob(pattern)
    for paper in paper_names():
        yield from PROJECT.glob(f"data/*/{paper}.csv")
        yield from PROJECT.glob(f"data/*/{paper}.yaml")
    sources = load_registry().sources.values()
    yield from (source.snapshot_path for source in sources if source.kind == "snapshot")


def _source_files() -> Iterator[Path]:
    for package in _PACKAGES:
        for path in (PACKAGE.parent / package).rglob("[!.]*"):
            # In a wheel, the project's other files lie inside the package.
            is_bundled = PROJECT.is_relative_to(PACKAGE) and path.is_relative_to(PROJECT)
            if path.suffix in _SOURCE_ENDINGS and not is_bundled:
                yield path


def code_files() -> dict[str, Path]:
    """Each file that a run needs, by its path in a checkout.

    config.yaml is not among them, since in a checkout it holds the user's own settings.
    """
    files = {path.relative_to(PROJECT).as_posix(): path for path in _project_files()}
    for path in _source_files():
        files[f"src/{path.relative_to(PACKAGE.parent).as_posix()}"] = path
    return files
