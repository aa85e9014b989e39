"""A made-up paper for the renderers, and ways to look into what they write."""

import io
import re
import shutil
import subprocess

import pytest
from pypdf import PdfReader

from unitroots.audit.comparison import Certainty, Compared
from unitroots.audit.counts import scoreboard
from unitroots.audit.paper_record import Assessment, Comparison, WrittenFinding
from unitroots.audit.provenance import ResultRecord
from unitroots.cells import Claim, Curve, Figure, PaperKind, Table
from unitroots.report.contents import Contents

HOSTILE = '#panic("x") *a* _{b} `c` <i>&$x$ @ref \\input{y} [1] %~^ // "q"'
needs_pdflatex = pytest.mark.skipif(
    not shutil.which("pdflatex"), reason="pdflatex is not installed, so tables are not compiled"
)


def cell(row, column, ours, printed, verdict="reproduced", inferred=None, note="", **more):
    departures = ("start",) if inferred is not None else ()
    values = ours, 0.0, inferred, None if inferred is None else 0.0
    return Compared("1", row, column, *values, departures, note, printed, verdict=verdict, **more)


SEARCHED, SHOWN = {"certainty": Certainty.SEARCHED}, {"certainty": Certainty.SHOWN}
CELLS = [
    cell("T=50", "stat=t", -3.14159, "-3.14"),
    cell("T=50", "stat=p", 0.00002, "<0.01"),
    cell("T=100", "stat=t", -1.0, "-2.72", "reproduced_with_departure", -2.71828, **SEARCHED),
    cell("T=100", "stat=p", 0.2, "0.310", "reproduced_with_departure", 0.3104, **SHOWN),
    cell("T=200", "stat=t", -0.001, "-7.77", "unexplained"),
    cell("T=200", "stat=p", 0.9999, "0.55", "substitute_data", note=f"your file {HOSTILE}"),
]


def paper(cells=CELLS, **changes):
    finding = "start", "The start is zero", "departure", Certainty.SEARCHED, "So u_{1} = 0."
    by_series = {"series": "Canada", "group": "Output"}
    fields = {
        "paper": "doe_2001",
        "title": "Doe and Roe (2001)",
        "citation": "A made-up paper.",
        "summary": "Tests with `adf`.",
        "labels": {"stat=t": "t_{α}"},
        "tables": [Table("1", "Tests on t_{α}", p_values=("stat=p",))],
        "scoreboard": scoreboard([each for each in cells if each.verdict]),
        "claims": [
            Claim("The test has power.", True, "It rejects."),
            Claim("It rejects.", None, "p = 0.2.", same_on_substitute=False, **by_series),
        ],
        "findings": [WrittenFinding(*finding, "It starts at zero.", ["1"], 2, "")],
        "cells": cells,
        "figures": [
            Figure("1", "A line", "x", "y", [Curve("Rising", [0, 1, 2], [1, 2, 4])]),
            Figure("2", "France", "x", "y", note="No data: set `fetch=pinned`."),
        ],
        "origins": {},
        "kind": PaperKind.REPLICATION,
        "assessment": Assessment("It is brief.", "It is longer.", "Use it with care."),
    }
    return Comparison(**fields | changes)


def step(rule, name):
    return {
        "format_version": 1,
        "rule": rule,
        "name": name,
        "settings": {},
        "inputs": {},
        "after": [],
        "code": {"sha256": "c0de" * 16, "files": {}},
        "git": {"commit": None, "clean": None},
        "versions": {"python": "3"},
        "platform": "Linux",
        "time": "2001-01-01T00:00:00+00:00",
        "outputs": {},
    }


def table_record(**changes):
    jobs = [("simulate", "doe_2001/walks.0"), ("simulate", "doe_2001/walks.1")]
    jobs += [("series", "output"), ("analyse", "doe_2001/power"), ("compare", "doe_2001")]
    fields = {
        "outputs": {"results:doe_2001/tables/table_1.csv": "5a" * 32},
        "title": "Doe and Roe (2001), Table 1",
        "data": [{"series": "gdp", "vintage": "paper", "origin": "An agency"}],
        "seed": 7,
        "replication_factor": 10.0,
        "experiments": {"walks": {"replications": 20000, "paper_replications": 2000}},
        "departures": [],
        "steps": [step(rule, name) for rule, name in jobs],
    }
    return ResultRecord(**step("tables", "doe_2001") | fields | changes)


def contents(papers=(), outcomes=(), **record_changes):
    records = {f"{each.paper}/table_1": table_record(**record_changes) for each in papers}
    return Contents(papers, [], outcomes, records, 7, 10.0, "snapshot")


def open_pdf(content):
    return PdfReader(io.BytesIO(content))


def words(pages):
    """The text of these pages without any spaces, which a PDF holds only as positions."""
    return squeezed("".join(page.extract_text() for page in pages))


def squeezed(text):
    return re.sub(r"[\s\u200b\xad]", "", text)


def type_sizes(reader):
    streams = (page.get_contents().get_data() for page in reader.pages)
    return {float(size) for each in streams for size in re.findall(rb"/\w+ ([\d.]+) Tf", each)}


def compile_latex(folder, tables, packages):
    """The log of pdflatex, which must succeed."""
    preamble = rf"\documentclass{{article}}\usepackage{{{packages}}}\begin{{document}}"
    text = "\n".join([preamble, *tables, r"\end{document}"])
    (folder / "all.tex").write_text(text, encoding="ascii")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]
    return done.stdout
