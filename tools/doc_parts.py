"""The generated parts of the docs. Each stands between <!-- NAME --> and <!-- end -->."""

import textwrap
from collections.abc import Container, Iterable, Iterator, Sequence
from pathlib import Path

from pydantic import BaseModel

from unitroots.audit.counts import total
from unitroots.audit.numbering import numbers
from unitroots.audit.paper_record import Comparison
from unitroots.config import Config
from unitroots.datasets.entry import Dataset
from unitroots.monte_carlo.entry import Simulation
from unitroots.pipeline.manifests import study_names
from unitroots.records import load_record, read_record
from unitroots.report import narrative, scoreboard
from unitroots.report.chapters import ranked_findings
from unitroots.report.text import html
from unitroots.sources.registry import load_registry


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = (headings, ["---"] * len(headings), *rows)
    cells = ([str(entry).replace("|", "\\|") for entry in line] for line in lines)
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)


def markdown(label: str) -> str:
    return str(html(label)).replace("&#39;", "'").replace("&#34;", '"')


def keys(model: type[BaseModel]) -> str:
    rows = []
    for name, field in model.model_fields.items():
        # A default that is a mapping is given in words, in the description.
        is_shown = not field.is_required() and field.default and not isinstance(field.default, dict)
        rows.append((f"`{name}`", f"`{field.default}`" if is_shown else "", field.description))
    return table(["Key", "Default", "Meaning"], rows)


def findings(papers: list[Comparison]) -> Iterator[str]:
    for paper in papers:
        if paper.findings:
            yield f"## {paper.title}"
            yield markdown(narrative.how_it_fares(paper))
        for number, each in ranked_findings(paper):
            yield f"### {number}. {markdown(each.title)}"
            label = f"`{each.id}`: {each.kind}, {each.certainty}."
            yield " ".join(filter(None, [label, *map(markdown, (each.matters, each.evidence))]))
        if paper.omissions:
            yield f"### What is not replicated of {paper.title}"
            yield "\n".join(
                f"- **{markdown(each.what)}** {markdown(each.why)}" for each in paper.omissions
            )


def transcription(papers: list[Comparison]) -> str:
    """How many of each paper's printed numbers were clear, repaired and unreadable."""
    rows = [
        [
            title,
            *(
                f"{count:,}"
                for count in (board.cells, board.clear, board.repaired, board.unreadable)
            ),
        ]
        for title, board in scoreboard.boards(papers).items()
    ]
    return table(["Paper", "Printed numbers", "`clear`", "`repaired`", "`illegible`"], rows)


def outputs(papers: list[Comparison]) -> Iterator[str]:
    for paper in papers:
        name, rows = paper.paper, []
        for kind in ("table", "figure"):
            exhibits = getattr(paper, f"{kind}s")
            for each in exhibits:
                stem = f"{kind}_{each.id}"
                analyses = [f"`{Path(place).stem}`" for place in paper.origins[stem]]
                title = f"{kind.capitalize()} {numbers(exhibits)[each.id]}. {markdown(each.title)}"
                rows.append((f"`{kind}s/{stem}`", title, ", ".join(analyses)))
        yield f"## {paper.title}"
        yield f"In `results/{name}/`, by the rules `tables_{name}` and `figures_{name}`."
        yield table(["Output", "Content", "Analyses"], rows)


def sources() -> str:
    registry = load_registry()
    rows = [
        (
            each.kind,
            f"{each.origin}, {each.coverage}. {each.construction}".strip(),
            each.citation,
            "; ".join(
                [
                    *(f"{name} {registry.packages[name].version}" for name in each.packages),
                    each.terms,
                ]
            ),
        )
        for each in registry.sources.values()
    ]
    return table(["`fetch`", "Data", "Credit", "Package and terms"], rows)


def series() -> str:
    rows = [
        (
            f"`{name}`",
            f"{entry.start}-{entry.end}",
            *(
                choice.vintage if (choice := entry.choice(fetch)) else "none"
                for fetch in ("snapshot", "pinned", "live")
            ),
        )
        for title, collection in load_registry().collections.items()
        for name, entry in collection.series.items()
        if title != "nelson_plosser"
    ]
    return table(["Series", "Paper's sample", "`snapshot`", "`pinned`", "`live`"], rows)


def counts(papers: list[Comparison], titles: Container[str]) -> str:
    """The scoreboard of a run, with its total and the rows of these papers."""
    boards = scoreboard.boards(papers)
    *_, (last, everything) = boards.items()
    rows = [
        [title, *(f"{column.count(board):,}" for column in scoreboard.COLUMNS)]
        for title, board in boards.items()
        if title in titles or title == last
    ]
    headings = ["Paper", *(column.title for column in scoreboard.COLUMNS)]
    headline, notes = scoreboard.headline(everything), scoreboard.small_print(everything)
    return f"**{headline}.**\n\n{table(headings, rows)}\n\n{notes}"


def result(papers: list[Comparison]) -> str:
    """The README's three sentences: the share that reproduces, and which papers fare how."""
    papers = [each for each in papers if not each.is_study]
    board = total(each.scoreboard for each in papers)
    worst = min(papers, key=lambda each: each.scoreboard.firm / each.scoreboard.compared)
    others = [each.scoreboard for each in papers if each is not worst]
    shares = sorted(int(narrative.share(each).removesuffix("%")) for each in others)
    return (
        f"{narrative.result(board)} {worst.title} {narrative.extent(worst.scoreboard)}"
        f" ({narrative.share(worst.scoreboard)}), while the others range from {shares[0]}% to"
        f" {shares[-1]}%."
    )


def comparisons(results: Path) -> list[Comparison]:
    papers = read_record(results / "run.json")["config"]["papers"]
    names = [name for name in (*papers, *study_names()) if (results / name).is_dir()]
    return [load_record(Comparison, results / name / "comparison.json") for name in names]


def parts_from(results: Path, pinned_results: Path | None = None) -> dict[str, str]:
    """The findings are those of the pinned run if there is one, since it has all their data."""
    papers = comparisons(results)
    # A pinned run need only hold the papers that use data.
    pinned = {each.paper: each for each in comparisons(pinned_results or results)}
    complete = [pinned.get(each.paper, each) for each in papers]
    with_data = {each.paper for each in load_registry().collections.values()}
    changed = [each.title for each in papers if each.paper in with_data]
    headlines = [
        (paper.title, each.headline) for paper in papers for _, each in ranked_findings(paper)
    ]
    return {
        "result": textwrap.fill(result(papers), 104),
        "scoreboard": counts(papers, [each.title for each in papers]),
        **({"pinned scoreboard": counts(complete, changed)} if pinned_results else {}),
        "headlines": "\n".join(f"- {title}: {markdown(text)}" for title, text in headlines if text),
        "findings": "\n\n".join(findings(complete)),
        "replay": scoreboard.replay_note(total(each.scoreboard for each in papers)),
        "transcription": transcription(papers),
        "outputs": "\n\n".join(outputs(papers)),
        "config keys": keys(Config),
        "dataset keys": keys(Dataset),
        "simulation keys": keys(Simulation),
        "sources": sources(),
        "series": series(),
    }
