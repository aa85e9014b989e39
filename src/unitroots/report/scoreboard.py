"""The short summary with which a run ends."""

import textwrap
from collections.abc import Mapping, Sequence
from pathlib import Path

from unitroots.audit.comparison import total
from unitroots.audit.paper_record import Comparison

COLUMNS = {
    "cells": "Cells",
    "compared": "Compared",
    "as_stated": "Agree as stated",
    "with_departures": "With departures",
    "explained": "Explained",
    "unexplained": "Unexplained",
}


def boards(comparisons: Sequence[Comparison]) -> dict[str, Mapping[str, float]]:
    found = {each.title: each.scoreboard for each in comparisons if each.scoreboard["cells"]}
    return {**found, "All": total(found.values())} if len(found) > 1 else found


def remarks(comparisons: Sequence[Comparison], factor: float, fetch: str) -> list[str]:
    board = total(each.scoreboard for each in comparisons)
    notes = [
        f"About {board['chance_misses']:.0f} misses are expected by chance. Not compared:"
        f" {board['substitute_data']:.0f} cells on substitute data,"
        f" {board['no_data']:.0f} without data,"
        f" {board['illegible']:.0f} illegible and {board['not_computable']:.0f} quoted."
    ]
    if board["no_data"] and fetch != "pinned":
        notes.append(
            "Some series are missing. Run with --config fetch=pinned to download most of them."
        )
    if factor < 1:
        notes.append(
            f"Warning: replication_factor is {factor:g}, below 1. Our own noise then widens every"
            " tolerance, so agreement means less and the findings' numbers are rough."
        )
    return notes


def closing_summary(
    comparisons: Sequence[Comparison], factor: float, fetch: str, results: Path
) -> str:
    lines = []
    if rows := boards(comparisons):
        width = max(map(len, rows))
        lines.append(" " * width + "".join(f"  {heading}" for heading in COLUMNS.values()))
        for title, board in rows.items():
            counts = (f"{board[name]:>{len(heading) + 2}.0f}" for name, heading in COLUMNS.items())
            lines.append(title.ljust(width) + "".join(counts))
        lines += ["", *(textwrap.fill(note, 110) for note in remarks(comparisons, factor, fetch))]
        flagged = [each.id for paper in comparisons for each in paper.findings if each.flag]
        if flagged:
            lines.append(
                textwrap.fill(
                    f"Findings flagged as not needed or out of date: {', '.join(flagged)}.", 110
                )
            )
        lines.append(f"Every cell: {results / 'cells.csv'}")
    return "\n".join(["", *lines, f"Report: {results / 'report' / 'index.html'}", ""])
