"""The jobs that a config asks for. The Snakefile, the steps and `verify` all read this one plan."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from unitroots.audit.provenance import Job, work_place
from unitroots.config import Config, Dataset
from unitroots.data.registry import load_registry
from unitroots.errors import InputError, unknown_name
from unitroots.files import PACKAGE, PROJECT, value_hash
from unitroots.fingerprint import source_hash
from unitroots.papers.paper import Analysis, Paper, load_paper, manifest_module, paper_folders
from unitroots.simulation.experiment import Experiment

# The comparison of all tests is built when more than one paper is.
ACROSS_PAPERS = "which_test"
GAPS_FIGURE = "gaps"
_REGISTRY = "project:data/sources.yaml"
_DATASET_FILES = ("results.json", "tests.csv", "tests.tex", "tests.provenance.json")
_BREAK_FILES = ("breaks.csv", "breaks.tex", "breaks.provenance.json")


def _module(function: Any) -> str:
    return str(getattr(function, "func", function).__module__)


def _templates_hash() -> str:
    templates = sorted((PACKAGE / "report" / "templates").iterdir())
    return value_hash([source_hash(path) for path in templates])


def check_names(config: Config) -> None:
    papers = [name for name in paper_folders() if name != ACROSS_PAPERS]
    for name in config.papers:
        if name not in papers:
            raise unknown_name("paper", name, papers)
    for dataset in config.datasets:
        if dataset.replaces not in (None, *(valid := load_registry().replaceable())):
            problem = unknown_name("series to replace", dataset.replaces, valid)
            raise InputError(f"dataset {dataset.name!r}: {problem}")


class Plan:
    def __init__(self, config: Config) -> None:
        check_names(config)
        self.config, self.results = config, Path(config.results_dir).expanduser()
        self.papers = [*config.papers, *[ACROSS_PAPERS] * (len(config.papers) > 1)]
        self.jobs: dict[tuple[str, str], Job] = {}
        papers = [job for name in self.papers for job in self._paper(name, load_paper(name))]
        datasets = [self._dataset(dataset) for dataset in config.datasets]
        cells = self._add(Job("cells", "all", {}, ["results:cells.csv"], after=self.of("compare")))
        settings = config.model_dump(include={"seed", "replication_factor", "fetch"})
        pages = [f"{page}.html" for page in ("index", "findings", "data", "datasets", *self.papers)]
        outputs = [f"results:report/{name}" for name in (*pages, "report.css", "report.js")]
        shown = [*papers, *self.of("series"), *datasets, cells]
        report = Job(
            "pages", "all", {**settings, "templates": _templates_hash()}, outputs, after=shown
        )
        self._add(report)
        if datasets:
            self._add(Job("accept_datasets", "all", {}, [], after=[*datasets, report]))
        for name, source in load_registry().sources.items():
            if source.kind == "snapshot":
                sources = [_REGISTRY, f"project:data/snapshots/{source.file}"]
                outputs = [f"results:snapshots/{source.file}"]
                self._add(Job("rebuild_snapshot", name, {}, outputs, sources, optional=True))

    def of(self, rule: str) -> list[Job]:
        return [job for job in self.jobs.values() if job.rule == rule]

    def _add(self, job: Job) -> Job:
        return self.jobs.setdefault((job.rule, job.name), job)

    def _simulations(self, paper: str, experiment: Experiment) -> Iterator[Job]:
        factor = self.config.replication_factor
        parts = experiment.parts(factor)
        settings = {
            "paper": paper,
            "experiment": experiment.name,
            "seed": self.config.seed,
            "replication_factor": factor,
            "replications": experiment.replications(factor),
            "paper_replications": experiment.paper_replications,
        }
        for part in range(parts):
            name = f"{experiment.name}.{part}"
            yield self._add(
                Job(
                    "simulate",
                    f"{paper}/{name}",
                    {**settings, "part": part},
                    [f"results:{paper}/experiments/{name}.npz"],
                    modules=(_module(experiment.draw),),
                    seconds=experiment.seconds(factor) / parts,
                )
            )

    def _fetch_fred(self, series_id: str, must_reach: str | None = None) -> Job:
        settings = {"must_reach": must_reach}
        return self._add(
            Job("fetch_fred", series_id, settings, [f"work:downloads/fred/{series_id}.csv"])
        )

    def _users_file(self, dataset: Dataset) -> tuple[str, list[str], list[Job]]:
        """Its place, and that place either as a source or as a job's output."""
        if dataset.fred:
            job = self._fetch_fred(dataset.fred.upper())
            return job.outputs[0], [], [job]
        place = work_place(dataset.path or "")
        return place, [place], []

    def _series(self, name: str) -> Job:
        registry = load_registry()
        collection = registry.collections[name]
        replacements = {dataset.replaces: dataset for dataset in self.config.datasets}
        chosen: dict[str, Any] = {}
        sources, after = [_REGISTRY], list[Job]()
        for series, entry in collection.series.items():
            if dataset := replacements.get(f"{collection.paper}/{series}"):
                place, own_sources, own_jobs = self._users_file(dataset)
                chosen[series] = {"dataset": portable(dataset), "file": place}
                sources, after = sources + own_sources, after + own_jobs
            elif choice := entry.choice(self.config.fetch):
                source = registry.sources[choice.source]
                place = f"project:data/snapshots/{source.file}"
                if source.kind == "snapshot":
                    sources.append(place)
                elif source.kind == "pinned":
                    settings, outputs = (
                        {"source": choice.source},
                        [f"work:downloads/pinned/{source.file}"],
                    )
                    after.append(self._add(Job("fetch_pinned", source.file, settings, outputs)))
                else:
                    after.append(self._fetch_fred(choice.column, entry.end))
                file = place if source.kind == "snapshot" else after[-1].outputs[0]
                chosen[series] = {"choice": choice.model_dump(), "file": file}
        outputs = [f"results:data/{name}.json"]
        return self._add(
            Job("series", name, chosen, outputs, [*dict.fromkeys(sources)], [*dict.fromkeys(after)])
        )

    def _analysis(self, paper: str, analysis: Analysis) -> Job:
        experiments = {each.name: each for each in analysis.experiments}.values()
        after = [job for each in experiments for job in self._simulations(paper, each)]
        return self._add(
            Job(
                "analyse",
                f"{paper}/{analysis.name}",
                {"paper": paper, "analysis": analysis.name},
                [f"results:{paper}/analyses/{analysis.name}.json"],
                after=after + [self._series(name) for name in analysis.collections],
                modules=(_module(analysis.compute),),
            )
        )

    def _paper(self, name: str, paper: Paper) -> list[Job]:
        analyses = [self._analysis(name, analysis) for analysis in paper.analyses]
        sources = [] if name == ACROSS_PAPERS else [f"project:data/published/{name}.csv"]
        figures = [figure for each in paper.analyses for figure in each.figures] + [
            GAPS_FIGURE
        ] * len(sources)
        if (PROJECT / (findings := f"data/findings/{name}.yaml")).exists():
            sources.append(f"project:{findings}")
        if any(analysis.collections for analysis in paper.analyses):
            sources.append(_REGISTRY)
        outputs = [f"results:{name}/comparison.json"]
        jobs = [
            self._add(
                Job("compare", name, {}, outputs, sources, analyses, (manifest_module(name),))
            )
        ]
        for rule, stems, endings in (
            ("tables", [f"table_{table.id}" for table in paper.tables], ("csv", "tex")),
            ("figures", [f"figure_{figure}" for figure in figures], ("pdf", "png", "csv")),
        ):
            outputs = [
                f"results:{name}/{rule}/{stem}.{ending}"
                for stem in stems
                for ending in (*endings, "provenance.json")
            ]
            if outputs:
                jobs.append(self._add(Job(rule, name, {}, outputs, after=jobs[:1])))
        return jobs

    def _dataset(self, dataset: Dataset) -> Job:
        place, sources, after = self._users_file(dataset)
        settings = {"dataset": portable(dataset), "file": place, "seed": self.config.seed}
        names = (*_DATASET_FILES, *_BREAK_FILES, "plots")
        outputs = [f"results:datasets/{dataset.folder}/{name}" for name in names]
        return self._add(
            Job("dataset", dataset.folder, settings, outputs, sources, after, seconds=600)
        )


def portable(dataset: Dataset) -> dict[str, Any]:
    """The keys that were given, with no absolute path."""
    given = dataset.model_dump(exclude_defaults=True)
    if dataset.path:
        given["path"] = work_place(dataset.path).removeprefix("work:")
    return given
