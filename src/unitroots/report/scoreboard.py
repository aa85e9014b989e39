"""The counts that the terminal, the report and the README all give, and their wording."""

import textwrap
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from unitroots.audit.counts import Scoreboard, total
from unitroots.audit.paper_record import Comparison
from unitroots.report.sheet import Column, Entry, Sheet
from unitroots.report.text import Style, verbatim
from unitroots.report.writers.terminal import terminal_lines


class Count(NamedTuple):
    """One column of the scoreboard. `name` is its field, and `group` a heading over several."""

    name: str
    group: str
    heading: str

    def count(self, board: Scoreboard) -> int:
        return int(getattr(board, self.name))

    @property
    def title(self) -> str:
        return f"{self.group}: {self.heading}" if self.group else self.heading


# Each compared cell is in exactly one of the columns after the first.
COLUMNS = (
    Count("compared", "", "Compared"),
    Count("reproduced", "Agree", "as stated"),
    Count("firm_departures", "Agree", "firm departure"),
    Count("searched_departures", "Agree", "searched"),
    Count("firm_explained", "Explained", "firm"),
    Count("searched_explained", "Explained", "searched"),
    Count("unexplained", "", "Unexplained"),
)
KEY = (
    "Firm: the departure or cause is shown or likely. Searched: it was found by search, that is,"
    " picked because it fits, and may not be what the authors ran."
)
_WIDTH = 110


def boards(comparisons: Sequence[Comparison]) -> dict[str, Scoreboard]:
    """Each paper's scoreboard by its title, and last that of "All" if there are several."""
    found = {each.title: each.scoreboard for each in comparisons if not each.is_study}
    return {**found, "All": total(found.values())} if len(found) > 1 else found


def headline(board: Scoreboard) -> str:
    return f"{board.firm:,} of {board.compared:,} printed numbers reproduce on firm evidence"


def small_print(board: Scoreboard) -> str:
    """The sentences on chance misses, and on the cells that are not compared."""
    return (
        f"Of the misses, about {board.chance_misses:.0f} would arise by chance, and"
        f" {board.as_stated - board.reproduced} agree as stated but not with the departure of their"
        f" block. Of {board.cells:,} cells, these are not compared: {board.substitute_data} on"
        f" substitute data, {board.no_data} without data, {board.illegible} illegible and"
        f" {board.not_computable} quoted."
    )


def transcription_note(board: Scoreboard) -> str:
    """How the printed numbers were read from the scans."""
    return (
        f"The printed numbers were model-transcribed from scans: {board.clear:,} were clear,"
        f" {board.repaired:,} were repaired from context and {board.unreadable:,} are unreadable."
    )


def independence_note(board: Scoreboard) -> str:
    """Why the count of agreeing cells is more than the number of independent checks."""
    return (
        "Cells are not independent checks: many share their draws or repeat a design, and"
        f" {board.zeros_and_ones:,} of those that agree are printed as exactly 0 or 1."
    )


def replay_note(board: Scoreboard) -> str:
    """The count on the authors' own draws, which is no part of the headline."""
    return (
        f"Apart from the verdicts, {board.replayed:,} legible cells were computed again on the"
        f" authors' own random draws, and {board.replayed_to_the_digit:,} of them come out to the"
        " last printed digit. The findings say which choices were picked for that fit."
    )


def remarks(comparisons: Sequence[Comparison], factor: float, fetch: str) -> list[str]:
    """The notes under the scoreboard, with any advice or warning on the run's settings."""
    board = total(each.scoreboard for each in comparisons)
    notes = [small_print(board), transcription_note(board)]
    if board.replayed:
        notes.append(replay_note(board))
    if board.no_data and fetch != "pinned":
        notes.append("Some series are missing. Run with --config fetch=pinned to download them.")
    if factor < 1:
        notes.append(
            f"Warning: replication_factor is {factor:g}, below 1. Our own noise then widens every"
            " tolerance, so agreement means less and the findings' numbers are rough."
        )
    return notes


def score_sheet(rows: Mapping[str, Scoreboard], stub: str = "Paper", thousands: str = ",") -> Sheet:
    """The scoreboard as a table. `stub` heads the titles, and `thousands` groups the digits."""
    columns = [Column(verbatim(each.heading), verbatim(each.group)) for each in COLUMNS]
    lines = []
    for title, board in rows.items():
        texts = [title, *(f"{column.count(board):{thousands}}" for column in COLUMNS)]
        style = Style.BOLD if title == "All" else Style.PLAIN
        lines.append([Entry(verbatim(text, style)) for text in texts])
    return Sheet([Column(verbatim(stub), holds_words=True), *columns], lines)


def closing_summary(
    comparisons: Sequence[Comparison], factor: float, fetch: str, results: Path
) -> str:
    """What a run prints when it ends: the scoreboard, and where the results are."""
    lines = []
    if rows := boards(comparisons):
        notes = [KEY, *remarks(comparisons, factor, fetch)]
        if flagged := [each.id for paper in comparisons for each in paper.findings if each.flag]:
            notes.append(f"Findings flagged as not needed or out of date: {', '.join(flagged)}.")
        table = terminal_lines(score_sheet(rows, stub="", thousands=""))
        lines += [f"{headline([*rows.values()][-1])}.", "", *table, ""]
        lines += [textwrap.fill(note, _WIDTH) for note in notes]
        lines.append(f"Every cell: {results / 'cells.csv'}")
    return "\n".join(["", *lines, f"Report: {results / 'report' / 'index.html'}", ""])
