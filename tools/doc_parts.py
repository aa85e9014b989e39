"""The generated parts of the docs. Each stands between <!-- NAME --> and <!-- end -->."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from pydantic import BaseModel

from unitroots.audit.paper_record import Comparison
from unitroots.config import Config
from unitroots.datasets.entry import Dataset
from unitroots.records import load_record, read_record
from unitroots.report import scoreboard
from unitroots.report.text import html
from unitroots.sources.registry import load_registry


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = (headings, ["---"] * len(headings), *rows)
    cells = ([str(entry).replace("|", "\\|") for entry in line] for line in lines)
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)


def markdown(label: str) -> str:
    return str(html(label)).replace("&#39;", "'")


def keys(model: type[BaseModel]) -> str:
    rows = [
        (
            f"`{name}`",
            "" if field.is_required() or not field.default else f"`{field.default}`",
            field.description,
        )
        for name, field in model.model_fields.items()
    ]
    return table(["Key", "Default", "Meaning"], rows)


def findings(papers: list[Comparison]) -> Iterator[str]:
    for paper in papers:
        if paper.findings:
            yield f"## {paper.title}"
        for each in paper.findings:
            yield f"### {markdown(each.title)}"
            label = f"`{each.id}`: {each.kind}, {each.certainty}."
            yield f"{label} {markdown(each.evidence)}"


def outputs(papers: list[Comparison]) -> Iterator[str]:
    for paper in papers:
        name, rows = paper.paper, []
        for kind in ("table", "figure"):
            for each in getattr(paper, f"{kind}s"):
                stem = f"{kind}_{each.id}"
                analyses = [f"`{Path(place).stem}`" for place in paper.origins[stem]]
                rows.append((f"`{kind}s/{stem}`", markdown(each.title), ", ".join(analyses)))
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


def parts_from(results: Path) -> dict[str, str]:
    names = [*read_record(results / "run.json")["config"]["papers"], "which_test"]
    papers = [load_record(Comparison, results / name / "comparison.json") for name in names]
    boards = scoreboard.boards(papers).items()
    counts = [
        [title, *(f"{column.count(board):,}" for column in scoreboard.COLUMNS)]
        for title, board in boards
    ]
    headlines = [(paper.title, each.headline) for paper in papers for each in paper.findings]
    return {
        "scoreboard": table(["Paper", *(column.title for column in scoreboard.COLUMNS)], counts)
        + f"\n\n{scoreboard.remarks(papers, 10, 'snapshot')[0]}",
        "headlines": "\n".join(f"- {title}: {markdown(text)}" for title, text in headlines if text),
        "findings": "\n\n".join(findings(papers)),
        "outputs": "\n\n".join(outputs(papers)),
        "config keys": keys(Config),
        "dataset keys": keys(Dataset),
        "sources": sources(),
        "series": series(),
    }
