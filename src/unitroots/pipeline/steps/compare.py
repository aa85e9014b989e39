"""Give each cell of a paper its verdict, apply the findings, and write comparison.json."""

from dataclasses import replace

from unitroots.audit.claims import tried_claims
from unitroots.audit.comparison import compare
from unitroots.audit.counts import scoreboard
from unitroots.audit.exhibits import gaps_figure, origins, shown_cells, shown_figures
from unitroots.audit.findings import apply_findings
from unitroots.audit.numbering import numbers, with_table_names
from unitroots.audit.omissions import omissions_of_run
from unitroots.audit.paper_record import Comparison
from unitroots.cells import Analysed, Computed
from unitroots.files import write_json
from unitroots.pipeline.manifests import load_paper
from unitroots.pipeline.task import Task
from unitroots.records import load_record


def run(task: Task) -> None:
    """Set a paper's computed cells against the print, try its claims, and store it all."""
    paper = load_paper(task.job.name)
    analyses = {
        job.record: load_record(Analysed, task.path(job.outputs[0])) for job in task.job.after
    }
    computed = Computed(cell for each in analyses.values() for cell in each.cells)
    # By their folder in data/, which is "published" or "findings".
    files = {place.split("/")[1]: task.path(place) for place in task.job.sources}
    printed = {} if paper.is_study else compare(computed, files["published"])
    audited = apply_findings(files.get("findings"), printed, computed)
    cells = shown_cells(computed, audited.cells, paper.tables)
    figures = shown_figures(analyses)
    omissions = list(paper.omissions)
    if not paper.is_study:
        omissions += omissions_of_run(list(audited.cells.values()), figures)
        figures.append(gaps_figure(cells))
    table_numbers = numbers(paper.tables)
    claims = [
        replace(claim, evidence=with_table_names(claim.evidence, table_numbers))
        for claim in tried_claims(paper.claims, computed, printed)
    ]
    findings = [
        replace(finding, evidence=with_table_names(finding.evidence, table_numbers))
        for finding in audited.findings
    ]
    comparison = Comparison(
        paper=task.job.name,
        title=paper.title,
        citation=paper.citation,
        summary=paper.summary,
        labels=paper.labels,
        tables=paper.tables,
        scoreboard=scoreboard(list(audited.cells.values())),
        claims=claims,
        findings=findings,
        cells=cells,
        figures=figures,
        origins=origins(analyses),
        kind=paper.kind,
        omissions=omissions,
        assessment=audited.assessment,
        main_figures=paper.main_figures,
    )
    write_json(task.output, comparison, None)
