"""`unitroots explain`: finding the record of a table, a figure or one number."""

import re
import shlex
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from unitroots.audit.comparison import Compared
from unitroots.audit.paper_record import WrittenFinding
from unitroots.audit.places import path_of
from unitroots.audit.provenance import ResultRecord, StepRecord
from unitroots.audit.recording import result_record, steps_up_to
from unitroots.audit.request import Request
from unitroots.errors import InputError, unknown_name
from unitroots.files import safe_name
from unitroots.records import FORMAT_VERSION, JsonObject, load_record

_REPORT_NAMES = {"pdf": "replication.pdf", "html": "index.html"}
_ENDING = ".provenance.json"
# No job writes any other name. Copies made by a person or a sync have spaces, brackets or dots.
_RECORD_NAME = re.compile(r"[\w-]+" + re.escape(_ENDING))


@dataclass(frozen=True)
class Function:
    """A function behind a result, and what it did."""

    # "Computed by" or "Drawn by".
    role: str
    name: str
    # Its path inside the package.
    file: str
    # None if the file has changed since the run, so that the line may have moved.
    line: int | None

    def __str__(self) -> str:
        if self.line is None:
            return f"{self.name} in unitroots/{self.file}, as it is today; the run had other code"
        return f"{self.name} in unitroots/{self.file}, line {self.line}"


@dataclass(frozen=True)
class Found:
    """The record of a result."""

    # The result's folder, or "datasets" or "report", and its usual name there.
    paper: str
    table: str
    record: ResultRecord
    # The files that were read for it, as paths from the results folder.
    read: Sequence[str]


@dataclass(frozen=True, kw_only=True)
class Explanation:
    """Where a result came from. `cell` and its `findings` are given if one number was asked for."""

    found: Found
    # What makes the result again: as arguments of Snakemake in a checkout, and as a whole
    # command for the folder in which `explain` was called.
    rebuild: str
    rebuild_here: str
    functions: Sequence[Function]
    cell: Compared | None
    # The cell's row and column as the report shows them.
    cell_label: str
    findings: Sequence[WrittenFinding]
    # What `verify` has against the result's files, and against those that were read.
    problems: Sequence[str]

    def as_json(self) -> JsonObject:
        """What `explain --format json` prints."""
        answer: JsonObject = {
            "format_version": FORMAT_VERSION,
            "paper": self.found.paper,
            "table": self.found.table,
        }
        if self.cell:
            findings = list(map(asdict, self.findings))
            derived = {"findings": findings, "transcription": self.cell.transcription}
            answer["cell"] = asdict(self.cell) | derived
        answer["rebuild"] = self.rebuild
        answer["provenance"] = self.found.record.as_json()
        answer["problems"] = self.problems
        answer["rebuild_here"] = self.rebuild_here
        answer["functions"] = list(map(asdict, self.functions))
        return answer


def snakemake_rebuild(record: ResultRecord, request: Request) -> str:
    """The command that makes a result again, in the checkout in which it was made."""
    first_output = next(iter(record.outputs))
    target = f"{request.config['results_dir']}/{path_of(first_output)}"
    return shlex.join(["snakemake", target, "--forceall", "--cores", "8", *request.arguments])


def _stored_records(results: Path, patterns: Iterable[str]) -> list[str]:
    """The paths, without their ending, of the results' records in these folders."""
    paths = (path for each in patterns for path in sorted(results.glob(f"{each}/*{_ENDING}")))
    return [
        path.relative_to(results).as_posix().removesuffix(_ENDING)
        for path in paths
        if _RECORD_NAME.fullmatch(path.name)
    ]


def _load(results: Path, paper: str, table: str, stem: str) -> Found:
    """The record STEM.provenance.json, unless it is that of other files than those beside it."""
    path = results / f"{stem}{_ENDING}"
    record = load_record(ResultRecord, path)
    if not record.outputs or not all(
        place.startswith(f"results:{stem}.") for place in record.outputs
    ):
        raise InputError(f"{path} is the record of another result; restore it, or run again")
    return Found(paper, table, record, [f"{stem}{_ENDING}"])


def _dataset_stems(results: Path) -> dict[str, str]:
    """The datasets' records by name: NAME for the tests, and else such as NAME/order."""
    stems = {}
    for stem in _stored_records(results, ["datasets/*", "datasets/*/*"]):
        _, dataset, table = stem.split("/", 2)
        name = dataset if table == "tests" else f"{dataset}/{table.removeprefix('tables/')}"
        stems[name] = stem
    return stems


def _dataset_record(results: Path, asked: str) -> Found:
    stems = _dataset_stems(results)
    # A dataset's own name may hold a slash, so each is tried as the one that ends the name.
    splits = [(asked[: slash.start()], asked[slash.end() :]) for slash in re.finditer("/", asked)]
    for dataset, typed in [(asked, "tests"), *reversed(splits)]:
        table = typed.removeprefix("tables/").partition(".")[0]
        name = safe_name(dataset) if table == "tests" else f"{safe_name(dataset)}/{table}"
        if name in stems:
            return _load(results, "datasets", name, stems[name])
    raise unknown_name("dataset", asked, [name for name in stems if "/plots/" not in name])


def _paper_record(results: Path, paper: str, asked: str) -> Found:
    """The record of a table or figure. Its label or any of its files names it: 6, Table 6."""
    folders = [paper, f"{paper}/tables", f"{paper}/figures"]
    stems = {
        stem.rpartition("/")[2].removeprefix("table_"): stem
        for stem in _stored_records(results, folders)
    }
    typed = "_".join(asked.partition(".")[0].split())
    for name in stems:
        if typed.lower() in (name.lower(), f"table_{name.lower()}"):
            return _load(results, paper, name, stems[name])
    if typed.lower() == "prose" and "text" in stems:
        return _load(results, paper, "text", stems["text"])
    raise unknown_name("table", asked, stems)


def _simulation_record(results: Path, asked: str) -> Found:
    """The record of a simulation's estimates, as NAME, or of a table or figure, as NAME/size."""
    folders = sorted(path.parent.name for path in results.glob("simulations/*/results.json"))
    name, _, table = asked.rpartition("/")
    for simulation, typed in ((asked, "estimates"), (name, table)):
        if safe_name(simulation) in folders:
            found = _paper_record(results, f"simulations/{safe_name(simulation)}", typed)
            return replace(
                found, paper="simulations", table=f"{safe_name(simulation)}/{found.table}"
            )
    raise unknown_name("simulation", asked, folders)


def _report_steps(results: Path) -> list[Path]:
    return [path for rule in ("pdf", "pages") for path in results.glob(f"steps/{rule}/all.json")]


def _steps_behind_picture(drawn: ResultRecord) -> list[StepRecord]:
    """The jobs behind a lineage picture, which are those of the table that it shows."""
    # A dataset's job names its data itself. A table's record repeats those of its steps.
    data = [source for source in drawn.data if all(source not in step.data for step in drawn.steps)]
    last = StepRecord.model_validate(drawn.as_json() | {"steps": [], "data": data})
    return [*drawn.steps, last]


def _report_record(results: Path, asked: str) -> Found:
    """The record of a file of the report. None is stored, so it is put together from the jobs'."""
    steps = [load_record(StepRecord, path) for path in _report_steps(results)]
    made = {
        path_of(place).removeprefix("report/"): (place, step)
        for step in steps
        for place in step.outputs
    }
    name = _REPORT_NAMES.get(asked, asked)
    if name not in made:
        # The many lineage pictures are listed only for one who looks among them.
        alike = [each for each in made if ("/" in each) == asked.startswith("lineage")]
        raise unknown_name("report file", asked, alike or made)
    place, step = made[name]
    if name.startswith("lineage/"):
        folder, table = name.removeprefix("lineage/").removesuffix(".svg").split("/", 1)
        drawn = find_record(results, folder, table)
        earlier, read = _steps_behind_picture(drawn.record), list(drawn.read)
    else:
        earlier = steps_up_to(step.after, results)
        read = [f"steps/{each.rule}/{each.name}.json" for each in earlier]
    record = result_record(f"The report: {name}", step, {place: step.outputs[place]}, earlier)
    return Found("report", name, record, [*read, f"steps/{step.rule}/{step.name}.json"])


def _folder_name(label: str) -> str:
    """The folder of a paper that is cited as in the report: "Schmidt and Phillips (1989)"."""
    return "_".join(word for word in re.findall(r"\w+", label.lower()) if word != "and")


def find_record(results: Path, paper: str, asked: str) -> Found:
    """The record of a result. `paper` is a paper, "datasets", "simulations" or "report"."""
    folders = sorted(path.parent.name for path in results.glob("*/comparison.json"))
    for name in (paper, _folder_name(paper)):
        if name in folders:
            return _paper_record(results, name, asked)
    finders = {}
    if _dataset_stems(results):
        finders["datasets"] = _dataset_record
    if any(results.glob("simulations/*/results.json")):
        finders["simulations"] = _simulation_record
    if _report_steps(results):
        finders["report"] = _report_record
    if paper not in finders:
        raise unknown_name("paper", paper, [*folders, *finders])
    return finders[paper](results, asked)
