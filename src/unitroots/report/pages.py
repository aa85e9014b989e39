"""The HTML report. It loads nothing but files of the results folder."""

from collections.abc import Iterable
from itertools import groupby
from operator import itemgetter
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from unitroots.audit.comparison import CERTAINTIES, Compared
from unitroots.audit.paper_record import Comparison
from unitroots.files import write_text
from unitroots.monte_carlo.record import page_name
from unitroots.records import JsonObject
from unitroots.report import chapters, dataset_sheets, narrative, scoreboard, simulation_exhibits
from unitroots.report.cell_sheets import finding_sheet, shade_counts
from unitroots.report.contents import Contents
from unitroots.report.expositions import BACKGROUND, exposition_html
from unitroots.report.file_names import COMMON_PAGES, provenance_page
from unitroots.report.grid import Grid, arrange_all, cell_name, table_name
from unitroots.report.lineage_picture import lineage_svg
from unitroots.report.provenance_pages import (
    job_anchor,
    job_facts,
    provenance_pages,
    timeless_summary,
)
from unitroots.report.references import references
from unitroots.report.shades import CLAIM_SHADES, SHADES, shade_of
from unitroots.report.text import html, note_text, sentence, typeset

TEMPLATES = Path(__file__).parent / "templates"
_COMMON = (*(f"{page}.html" for page in COMMON_PAGES), "report.css", "report.js")


def _provenance_link(result: str) -> str:
    """The address of a result's provenance, from a key such as "PAPER/table_6"."""
    return f"{provenance_page(result)}.html#{result.rpartition('/')[2]}"


def _grouped(lines: Iterable[tuple[str, str]]) -> list[tuple[str, list[str]]]:
    """Labelled lines, with neighbours that have one label put under it together."""
    return [(label, [text for _, text in run]) for label, run in groupby(lines, itemgetter(0))]


def _cell_details(cell: Compared, paper: Comparison) -> JsonObject:
    """What the panel shows for a cell, without empty entries, to keep the page small."""
    shade = shade_of(cell)
    fields = {**vars(cell), "verdict": shade and shade.name}
    fields["name"] = html(cell_name(cell, paper.labels))
    return {
        name: float(f"{value:.6g}") if isinstance(value, float) else value
        for name, value in fields.items()
        if value not in (None, "", [], ()) and name not in ("z", "agrees_as_stated")
    }


def _details(paper: Comparison, grids: list[Grid], contents: Contents) -> JsonObject:
    """The JSON from which report.js tells the story of a cell."""
    tables = {}
    for grid in grids:
        key = f"{paper.paper}/table_{grid.table.id}"
        provenance = timeless_summary(contents.records[key])
        tables[grid.table.id] = {
            "name": grid.name,
            "provenance": provenance,
            "page": _provenance_link(key),
        }
    return {
        "paper": paper.paper,
        "verdicts": {name: sentence(shade.meaning) for name, shade in SHADES.items()},
        "certainties": CERTAINTIES,
        "cells": [_cell_details(cell, paper) for grid in grids for cell in grid.cells],
        "findings": {
            each.id: {
                "title": html(each.title),
                "about": f"{each.kind.capitalize()}; certainty: {each.certainty}",
                "evidence": html(each.evidence),
            }
            for _, each in chapters.ranked_findings(paper)
        },
        "tables": tables,
    }


def _environment(contents: Contents) -> Environment:
    """The Jinja environment, with all that the templates may use. It escapes every value."""
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "label": html,
        "note": lambda note: html(note_text(note)),
        "typeset": lambda label: html(typeset(label)),
        "grouped": _grouped,
        "sentence": sentence,
        "count": "{:,.0f}".format,
    }
    environment.globals |= {
        "contents": contents,
        "outcomes": contents.outcomes,
        "tables_of": contents.tables_of,
        "shades": SHADES.values(),
        "claim_shades": CLAIM_SHADES,
        "shade_of": shade_of,
        "certainties": CERTAINTIES,
        "shade_counts": shade_counts,
        "finding_sheet": finding_sheet,
        "cell_name": cell_name,
        "narrative": narrative,
        "exposition": exposition_html,
        "background": BACKGROUND,
        "references": references,
        "provenance_link": _provenance_link,
        "job_anchor": job_anchor,
        "job_facts": job_facts,
        "summary_of": timeless_summary,
        "table_name": table_name,
        "chapters": chapters,
        "scoreboard": scoreboard,
        "datasets": dataset_sheets,
        "simulations": simulation_exhibits,
        "simulation_page": page_name,
    }
    return environment


def write_report(folder: Path, contents: Contents) -> None:
    """Write every page, the style sheet, the script and the lineage pictures into a folder."""
    environment = _environment(contents)
    for name in _COMMON:
        write_text(folder / name, environment.get_template(name).render(page=Path(name).stem))
    for paper in contents.comparisons:
        grids = [grid.for_reading for grid in arrange_all(paper)]
        template = environment.get_template("study.html" if paper.is_study else "paper.html")
        text = template.render(
            page=paper.paper, paper=paper, grids=grids, details=_details(paper, grids, contents)
        )
        write_text(folder / f"{paper.paper}.html", text)
    for simulation in contents.simulations:
        page = page_name(simulation.folder)
        text = environment.get_template("simulation.html").render(page=page, simulation=simulation)
        write_text(folder / f"{page}.html", text)
    for page, traced in provenance_pages(contents).items():
        text = environment.get_template("provenance.html").render(page=page, traced=traced)
        write_text(folder / f"{page}.html", text)
    for table, record in contents.records.items():
        write_text(folder / "lineage" / f"{table}.svg", lineage_svg(record))
