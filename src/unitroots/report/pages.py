"""The HTML report. It loads nothing but files of the results folder."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from unitroots.audit.comparison import AGREEING, DISAGREEING, VERDICTS, Compared
from unitroots.audit.explanation import provenance_lines
from unitroots.audit.paper_record import Comparison
from unitroots.files import write_text
from unitroots.records import Record
from unitroots.report import datasets, scoreboard
from unitroots.report.grid import MARKS, Grid, arrange_all, table_name
from unitroots.report.text import html

TEMPLATES = Path(__file__).parent / "templates"
_ASSETS = ("report.css", "report.js")


def _gap(grid: Grid, cell: Compared) -> str:
    if cell.gap is not None:
        return ("+" if cell.gap >= 0 else "") + grid.text(cell, cell.gap)
    return "ok" if cell.verdict in AGREEING else "differs" if cell.verdict in DISAGREEING else ""


def _cell_details(cell: Compared) -> dict[str, object]:
    """What the panel shows for a cell, without empty entries, to keep the page small."""
    details = {name: value for name, value in vars(cell).items() if value not in (None, "", [])}
    return {
        name: float(f"{value:.6g}") if isinstance(value, float) else value
        for name, value in details.items()
    }


def _paper_context(paper: Comparison, records: Mapping[str, Record]) -> dict[str, Any]:
    grids = arrange_all(paper)
    name = paper.paper
    return {
        "paper": paper,
        "grids": grids,
        "details": {
            "paper": name,
            "verdicts": VERDICTS,
            "cells": [_cell_details(cell) for grid in grids for cell in grid.cells],
            "findings": {
                each.id: {"title": html(each.title), "evidence": html(each.evidence)}
                for each in paper.findings
            },
            "provenance": {
                grid.table.id: list(provenance_lines(records[f"{name}/{grid.table.id}"]))
                for grid in grids
            },
        },
    }


def write_report(
    folder: Path,
    papers: Sequence[Comparison],
    records: Mapping[str, Record],
    series: Sequence[Record],
    outcomes: Sequence[Record],
    settings: Mapping[str, Any],
) -> None:
    """`records` are the provenance records of the tables, keyed "paper/table"."""
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"label": html, "count": "{:,.0f}".format}
    replicated = [paper for paper in papers if paper.scoreboard.cells]
    environment.globals |= {
        "papers": replicated,
        "extras": [paper for paper in papers if paper not in replicated],
        "series": series,
        "outcomes": outcomes,
        "settings": settings,
        "boards": scoreboard.boards(papers),
        "remarks": scoreboard.remarks(papers, settings["replication_factor"], settings["fetch"]),
        "verdicts": VERDICTS,
        "marks": MARKS,
        "gap": _gap,
        "table_name": table_name,
        "datasets": datasets,
    }
    for page in ("index", "findings", "data", "datasets"):
        write_text(
            folder / f"{page}.html", environment.get_template(f"{page}.html").render(page=page)
        )
    for paper in papers:
        text = environment.get_template("paper.html").render(
            page=paper.paper, **_paper_context(paper, records)
        )
        write_text(folder / f"{paper.paper}.html", text)
    for asset in _ASSETS:
        write_text(folder / asset, (TEMPLATES / asset).read_text(encoding="utf-8"))
