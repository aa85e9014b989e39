"""The jobs that render tables, figures and the report."""

from collections.abc import Iterator, Sequence

from unitroots.audit.job import Job, table_records
from unitroots.config import Config
from unitroots.files import PACKAGE, value_hash
from unitroots.fingerprint import source_hash
from unitroots.monte_carlo.record import page_name
from unitroots.pipeline.manifests import load_paper
from unitroots.report.file_names import COMMON_PAGES, EXPOSITIONS, provenance_page, table_endings

GAPS_FIGURE = "gaps"


def _templates_hash(pattern: str) -> str:
    """One hash of the templates of a format, and of the expositions, which both formats have."""
    paths = {*PACKAGE.glob(pattern), *PACKAGE.glob("report/*.typ"), *PACKAGE.glob(EXPOSITIONS)}
    return value_hash([source_hash(path) for path in sorted(paths)])


def _renderings(comparison: Job) -> Iterator[Job]:
    """The jobs that write the tables and the figures of one paper or study."""
    name, paper = comparison.name, load_paper(comparison.name)
    figures = [figure for each in paper.analyses for figure in each.figures]
    if not paper.is_study:
        figures.append(GAPS_FIGURE)
    endings_by_rule: dict[str, dict[str, tuple[str, ...]]] = {
        "tables": {f"table_{table.id}": table_endings(table) for table in paper.tables},
        "figures": {f"figure_{figure}": ("pdf", "png", "csv") for figure in figures},
    }
    for rule, endings_by_stem in endings_by_rule.items():
        outputs = [
            f"results:{name}/{rule}/{stem}.{ending}"
            for stem, endings in endings_by_stem.items()
            for ending in (*endings, "provenance.json")
        ]
        if outputs:
            yield Job(rule, name, {}, outputs, after=[comparison])


def report_job(
    config: Config, comparisons: Sequence[Job], series: Sequence[Job], own: Sequence[Job]
) -> Job:
    """The job that writes the HTML report, with the tables, figures and PDF before it.

    `own` are the jobs on the user's datasets and simulations.
    """
    cells = Job("cells", "all", {}, ["results:cells.csv"], after=[*comparisons])
    papers = [job for each in comparisons for job in (each, *_renderings(each))]
    shown = [*papers, *series, *own]
    settings = config.model_dump(include={"seed", "replication_factor", "fetch"})
    pdf = Job(
        "pdf",
        "all",
        {**settings, "templates": _templates_hash("report/pdf/*.typ")},
        ["results:report/replication.pdf"],
        # It draws the papers' figures itself.
        after=[job for job in shown if job.rule != "figures"],
    )
    pages = [*COMMON_PAGES, *(job.name for job in comparisons)]
    pages += dict.fromkeys(map(provenance_page, table_records(shown)))
    pages += [page_name(job.name) for job in own if job.rule == "simulation"]
    names = [*(f"{page}.html" for page in pages), "report.css", "report.js"]
    names += [f"lineage/{table}.svg" for table in table_records(shown)]
    settings["templates"] = _templates_hash("report/templates/[!.]*")
    outputs = [f"results:report/{name}" for name in names]
    return Job("pages", "all", settings, outputs, after=[*shown, cells, pdf])
