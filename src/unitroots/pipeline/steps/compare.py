from statistics import NormalDist

from unitroots.audit.comparison import Compared, compare, scoreboard, unjudged
from unitroots.audit.findings import apply_findings
from unitroots.audit.paper_record import Comparison
from unitroots.cells import Cell, Computed, Curve, Figure
from unitroots.files import write_json
from unitroots.pipeline.manifests import load_paper
from unitroots.pipeline.task import Task
from unitroots.records import read_record

_WIDEST_GAP = 8.0


def _gaps_figure(cells: list[Compared]) -> Figure:
    gaps = sorted(cell.z for cell in cells if cell.z is not None)
    normal = [NormalDist().inv_cdf((rank + 0.5) / len(gaps)) for rank in range(len(gaps))]
    clipped = [max(-_WIDEST_GAP, min(gap, _WIDEST_GAP)) for gap in gaps]
    curves = [
        Curve("Printed cells", normal, clipped, "points"),
        Curve("Normal law", [-3.6, 3.6], [-3.6, 3.6], "reference"),
    ]
    note = (
        f"{len(gaps)} cells that the paper simulated, with departures;"
        f" {sum(abs(gap) > _WIDEST_GAP for gap in gaps)} gaps beyond"
        f" {_WIDEST_GAP:g} are drawn at that"
        " limit. Cells that share draws move together."
    )
    return Figure(
        "gaps",
        "Standardised gaps against the normal law",
        "Normal quantile",
        "(Ours - printed) / standard error",
        curves,
        note,
    )


def run(task: Task) -> None:
    paper = load_paper(task.job.name)
    analyses = {job.record: read_record(task.path(job.outputs[0])) for job in task.job.after}
    computed = Computed(
        Cell.from_json(cell) for each in analyses.values() for cell in each["cells"]
    )
    files = {place.split("/")[1]: task.path(place) for place in task.job.sources}
    printed = compare(computed, files["published"]) if "published" in files else {}
    others = {
        place: unjudged(cell) for place, cell in computed.cells.items() if place not in printed
    }
    findings = apply_findings(files.get("findings"), printed, others)
    # A printed table shows its printed cells and the columns derived from its design.
    printed_rows, printed_tables = {place[:2] for place in printed}, {place[0] for place in printed}
    derived = {table.id: table.derived for table in paper.tables}
    shown = [
        printed.get(place) or others[place]
        for place in computed.cells
        if place in printed
        or place[0] not in printed_tables
        or (place[:2] in printed_rows and place[2] in derived[place[0]])
    ]
    figures = [Figure.from_json(figure) for each in analyses.values() for figure in each["figures"]]
    figures.sort(key=lambda figure: not figure.id.isdigit())
    origins: dict[str, list[str]] = {"figure_gaps": list(analyses)}
    for record, analysis in analyses.items():
        stems = [f"table_{cell['table']}" for cell in analysis["cells"]]
        for stem in dict.fromkeys(
            stems + [f"figure_{figure['id']}" for figure in analysis["figures"]]
        ):
            origins.setdefault(stem, []).append(record)
    comparison = Comparison(
        paper=task.job.name,
        title=paper.title,
        citation=paper.citation,
        summary=paper.summary,
        labels=paper.labels,
        tables=paper.tables,
        scoreboard=scoreboard(list(printed.values())),
        claims=list(paper.claims(computed)),
        findings=findings,
        cells=shown,
        figures=figures + ([_gaps_figure(shown)] if printed else []),
        origins=origins,
    )
    write_json(task.output, comparison, None)
