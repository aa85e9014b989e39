"""`unitroots explain`: finding the record of a table, a figure or one number."""

import shlex
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

from unitroots.audit.comparison import Compared
from unitroots.audit.paper_record import Comparison, WrittenFinding
from unitroots.audit.places import path_of
from unitroots.audit.provenance import ResultRecord, StepRecord
from unitroots.audit.recording import result_record, steps_up_to
from unitroots.audit.request import Request, load_request
from unitroots.errors import InputError, unknown_name
from unitroots.files import safe_name
from unitroots.records import FORMAT_VERSION, JsonObject, load_record

_REPORT_NAMES = {"pdf": "replication.pdf", "html": "index.html"}


@dataclass(frozen=True)
class Explanation:
    """Where a result came from. `cell` and its `findings` are given if one number was asked for."""

    paper: str
    table: str
    record: ResultRecord
    # The command that makes the result again.
    rebuild: str
    cell: Compared | None = None
    findings: Sequence[WrittenFinding] = ()
    # What `verify` has against the result's files.
    problems: Sequence[str] = ()

    def as_json(self) -> JsonObject:
        """What `explain --format json` prints."""
        answer: JsonObject = {
            "format_version": FORMAT_VERSION,
            "paper": self.paper,
            "table": self.table,
        }
        if self.cell:
            answer["cell"] = asdict(self.cell) | {"findings": list(map(asdict, self.findings))}
        answer["rebuild"] = self.rebuild
        answer["provenance"] = self.record.as_json()
        answer["problems"] = self.problems
        return answer


def _rebuild_command(record: ResultRecord, request: Request) -> str:
    first_output = next(iter(record.outputs))
    target = f"{request.config['results_dir']}/{path_of(first_output)}"
    return shlex.join(["snakemake", target, "--forceall", "--cores", "8", *request.arguments])


def _stem(name: str) -> str:
    return name.partition(".")[0]


def _dataset_table(folder: str, file_name: str) -> str:
    """What `explain` calls a dataset's table: NAME for its tests, and else NAME/TABLE."""
    table = _stem(file_name)
    return folder if table == "tests" else f"{folder}/{table}"


def _dataset_paths(results: Path) -> dict[str, Path]:
    paths = sorted(results.glob("datasets/*/*.provenance.json"))
    return {_dataset_table(path.parent.name, path.name): path for path in paths}


def _dataset_record(results: Path, asked: str) -> tuple[str, ResultRecord]:
    paths = _dataset_paths(results)
    dataset, _, table = asked.rpartition("/")
    # A dataset's own name may hold a slash.
    for name in (safe_name(asked), _dataset_table(safe_name(dataset), table)):
        if name in paths:
            return name, load_record(ResultRecord, paths[name])
    raise unknown_name("dataset", asked, paths)


def _paper_record(results: Path, paper: str, asked: str) -> tuple[str, ResultRecord]:
    """The record of a table or figure, which any of its files names: 6, table_6, table_6.tex."""
    paths = {
        _stem(path.name).removeprefix("table_"): path
        for kind in ("tables", "figures")
        for path in sorted(results.glob(f"{paper}/{kind}/*.json"))
    }
    name = _stem(asked.lower()).removeprefix("table_")
    if name not in paths:
        raise unknown_name("table", asked, paths)
    return name, load_record(ResultRecord, paths[name])


def _report_steps(results: Path) -> list[Path]:
    return [path for rule in ("pdf", "pages") for path in results.glob(f"steps/{rule}/all.json")]


def _steps_behind_picture(results: Path, picture: str) -> list[StepRecord]:
    """The jobs behind a lineage picture, which are those of the table that it shows."""
    folder, table = picture.removeprefix("lineage/").removesuffix(".svg").split("/", 1)
    _, drawn = _find(results, folder, table)
    # A dataset's job names its data itself. A table's record repeats those of its steps.
    data = drawn.data if drawn.rule == "dataset" else []
    last = StepRecord.model_validate(drawn.as_json() | {"steps": [], "data": data})
    return [*drawn.steps, last]


def _report_record(results: Path, asked: str) -> tuple[str, ResultRecord]:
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
        earlier = _steps_behind_picture(results, name)
    else:
        earlier = steps_up_to(step.after, results)
    return name, result_record(f"The report: {name}", step, {place: step.outputs[place]}, earlier)


def _find(results: Path, paper: str, asked: str) -> tuple[str, ResultRecord]:
    """The usual name and the record of a result. `paper` may also be "datasets" or "report"."""
    folders = sorted(path.parent.name for path in results.glob("*/comparison.json"))
    if _dataset_paths(results):
        folders.append("datasets")
    if _report_steps(results):
        folders.append("report")
    if paper not in folders:
        raise unknown_name("paper", paper, folders)
    if paper == "datasets":
        return _dataset_record(results, asked)
    if paper == "report":
        return _report_record(results, asked)
    return _paper_record(results, paper, asked)


def _find_cell(comparison: Comparison, table: str, row: str, column: str) -> Compared:
    in_table = [cell for cell in comparison.cells if cell.table == table]
    in_row = {cell.column: cell for cell in in_table if cell.row == row}
    if not in_row:
        raise unknown_name("row", row, dict.fromkeys(cell.row for cell in in_table))
    if column not in in_row:
        raise unknown_name("column", column, in_row)
    return in_row[column]


def explain(
    results: Path, paper: str, table: str, row: str | None, column: str | None
) -> Explanation:
    """The explanation of a table or figure, or of one cell if `row` and `column` are given."""
    request = load_request(results)
    name, record = _find(results, paper, table)
    rebuild = _rebuild_command(record, request)
    if row is None and column is None:
        return Explanation(paper, name, record, rebuild)
    if record.rule != "tables":
        raise InputError("--row and --column apply to the tables of a paper")
    comparison = load_record(Comparison, results / paper / "comparison.json")
    cell = _find_cell(comparison, name, row or "", column or "")
    named = {*cell.findings, *cell.departures}
    findings = [each for each in comparison.findings if each.id in named]
    return Explanation(paper, name, record, rebuild, cell, findings)
