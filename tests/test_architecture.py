"""What import-linter's contracts cannot say."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter

import grimp

from unitroots.files import PACKAGE, PROJECT


def test_no_import_circle_even_for_type_checking():
    graph = grimp.build_graph("unitroots", cache_dir=None)
    imports = {name: graph.find_modules_directly_imported_by(name) for name in graph.modules}
    assert len(list(TopologicalSorter(imports).static_order())) == len(imports) > 100


def is_private(name):
    # A named tuple's methods have an underscore only to keep clear of its fields.
    public = ("_replace", "_asdict", "_fields", "_make", "_exit")
    return name.startswith("_") and not name.endswith("__") and name not in public


def foreign_private_names(source):
    nodes = list(ast.walk(ast.parse(source)))
    attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
    own = {node.name for node in nodes if isinstance(node, ast.FunctionDef | ast.ClassDef)}
    own |= {node.id for node in nodes if isinstance(node, ast.Name) and type(node.ctx) is ast.Store}
    own |= {node.attr for node in attributes if type(node.ctx) is ast.Store}
    used = {node.attr for node in attributes} - own
    used |= {each.name for node in nodes if isinstance(node, ast.ImportFrom) for each in node.names}
    return set(filter(is_private, used))


def test_no_module_uses_anothers_private_names():
    assert foreign_private_names("from a import _b\nresult._fit") == {"_b", "_fit"}
    # These may lean on numba's, python-docx's and pandas', whose versions are capped for that.
    names = ("numerics/kernels.py", "report/writers/word.py", "reading/containers/frames.py")
    exempt = {PACKAGE / name for name in names}
    for path in PACKAGE.rglob("*.py"):
        if path not in exempt:
            assert not foreign_private_names(path.read_text(encoding="utf-8")), path


def test_every_benchmark_and_tool_can_be_imported():
    # No other test runs most of them, so a renamed function would break them unseen.
    names = [f"benchmarks.{path.stem}" for path in PROJECT.glob("benchmarks/[a-z]*.py")]
    names += [path.stem for path in PROJECT.glob("tools/*.py")]
    code = f"import sys; sys.path.append('tools'); import {', '.join(names)}"
    done = subprocess.run([sys.executable, "-c", code], cwd=PROJECT, capture_output=True, text=True)
    assert len(names) > 20 and done.returncode == 0, done.stderr
