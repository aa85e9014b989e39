"""Finding the papers and studies: each is a folder whose `manifest.py` defines `PAPER`."""

import pkgutil
from functools import cache
from importlib import import_module

from unitroots.files import PACKAGE
from unitroots.papers.paper import Paper


@cache
def _folders(parent: str) -> tuple[str, ...]:
    return tuple(each.name for each in pkgutil.iter_modules([str(PACKAGE / parent)]) if each.ispkg)


def paper_names() -> tuple[str, ...]:
    """The folders under papers/. No manifest is loaded to list them."""
    return _folders("papers")


def study_names() -> tuple[str, ...]:
    """The folders under studies/."""
    return _folders("studies")


def manifest_module(name: str) -> str:
    """The name of the module that defines a paper or a study."""
    return f"unitroots.{'studies' if name in study_names() else 'papers'}.{name}.manifest"


def load_paper(name: str) -> Paper:
    """What a paper or a study declares in its manifest."""
    paper: Paper = import_module(manifest_module(name)).PAPER
    return paper
