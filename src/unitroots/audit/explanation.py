"""Where a table, a figure or one number came from."""

import shlex
import textwrap
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from unitroots.audit.comparison import VERDICTS
from unitroots.audit.lineage import Step, as_lineage, provenance_lines
from unitroots.audit.provenance import chain, result_record, shown
from unitroots.audit.request import load_request
from unitroots.errors import InputError, unknown_name
from unitroots.files import safe_name
from unitroots.records import FORMAT_VERSION, Record, read_record

_REPORT_NAMES = {"pdf": "replication.pdf", "html": "index.html"}


def rebuild_command(record: Record, results: str, arguments: Sequence[str]) -> str:
    target = f"{results}/{next(iter(record['outputs'])).partition(':')[2]}"
    return shlex.join(["snakemake", target, "--forceall", "--cores", "8", *arguments])


def _dataset_paths(results: Path) -> dict[str, Path]:
    """A dataset's name stands for its tests, and NAME/order and NAME/breaks for those tables."""
    return {
        path.parent.name + f"/{_stem(path.name)}".removesuffix("/tests"): path
        for path in sorted(results.glob("datasets/*/*.provenance.json"))
    }


def _stem(name: str) -> str:
    return name.partition(".")[0]


def _dataset_record(results: Path, asked: str) -> tuple[str, Record]:
    paths = _dataset_paths(results)
    dataset, _, table = asked.rpartition("/")
    for name in (safe_name(asked), f"{safe_name(dataset)}/{_stem(table)}".removesuffix("/tests")):
        if name in paths:
            return name, read_record(paths[name])
    raise unknown_name("dataset", asked, paths)


def _paper_record(results: Path, paper: str, asked: str) -> tuple[str, Record]:
    """Any file of a table or figure names it: 6, table_6 and table_6.plain.tex are one."""
    paths = {
        _stem(path.name).removeprefix("table_"): path
        for kind in ("tables", "figures")
        for path in sorted(results.glob(f"{paper}/{kind}/*.json"))
    }
    name = _stem(asked.lower()).removeprefix("table_")
    if name not in paths:
        raise unknown_name("table", asked, paths)
    return name, read_record(paths[name])


def _report_record(results: Path, asked: str) -> tuple[str, Record]:
    """The report's files have no record beside them, so one is put together from their jobs'."""
    steps = [read_record(path) for path in _report_steps(results)]
    made = {
        shown(place).removeprefix("report/"): (place, step)
        for step in steps
        for place in step["outputs"]
    }
    name = _REPORT_NAMES.get(asked, asked)
    if name not in made:
        # The many lineage pictures are listed only for one who looks among them.
        alike = [each for each in made if ("/" in each) == asked.startswith("lineage")]
        raise unknown_name("report file", asked, alike or made)
    place, step = made[name]
    if name.startswith("lineage/"):
        folder, table = name.removeprefix("lineage/").removesuffix(".svg").split("/", 1)
        drawn = _find(results, folder, table)[1]
        # A dataset's job names its data itself. A table's record repeats those of its steps.
        is_own = drawn["rule"] == "dataset"
        earlier = [*drawn["steps"], {**drawn, "steps": [], "data": drawn["data"] * is_own}]
    else:
        earlier = chain(step["after"], results)
    outputs = {place: step["outputs"][place]}
    return name, result_record(f"The report: {name}", step, outputs, earlier)


def _report_steps(results: Path) -> list[Path]:
    return [path for rule in ("pdf", "pages") for path in results.glob(f"steps/{rule}/all.json")]


def _find(results: Path, paper: str, asked: str) -> tuple[str, Record]:
    folders = sorted(path.parent.name for path in results.glob("*/comparison.json"))
    others = {"datasets": _dataset_record} if _dataset_paths(results) else {}
    others |= {"report": _report_record} if _report_steps(results) else {}
    if paper in others:
        return others[paper](results, asked)
    if paper not in folders:
        raise unknown_name("paper", paper, [*folders, *others])
    return _paper_record(results, paper, asked)


def _cell(comparison: Record, table: str, row: str, column: str) -> Record:
    cells = [cell for cell in comparison["cells"] if cell["table"] == table]
    for name, value in (("row", row), ("column", column)):
        valid = dict.fromkeys(cell[name] for cell in cells)
        if value not in valid:
            raise unknown_name(name, value, valid)
        cells = [cell for cell in cells if cell[name] == value]
    named = [*cells[0]["findings"], *cells[0]["departures"]]
    return {
        **cells[0],
        "findings": [each for each in comparison["findings"] if each["id"] in named],
    }


def explain(results: Path, paper: str, table: str, row: str | None, column: str | None) -> Record:
    run = load_request(results)
    name, record = _find(results, paper, table)
    answer = {"format_version": FORMAT_VERSION, "paper": paper, "table": name}
    if row is not None or column is not None:
        if record["rule"] != "tables":
            raise InputError("--row and --column apply to the tables of a paper")
        comparison = read_record(results / paper / "comparison.json")
        answer["cell"] = _cell(comparison, name, row or "", column or "")
    rebuild = rebuild_command(record, run.config["results_dir"], run.arguments)
    return {**answer, "rebuild": rebuild, "provenance": record}


def _number(value: Any) -> str:
    return f"{value:.6g}" if isinstance(value, float) else "none" if value is None else str(value)


def _cell_lines(cell: Record) -> Iterator[tuple[str, str]]:
    yield "Cell", f"{cell['row']}, {cell['column']}"
    if cell["published"] is not None:
        yield "Printed", f"{cell['published'] or 'illegible'} (model-transcribed: {cell['scan']})"
    for reading in ("stated", "inferred"):
        if cell[reading] is not None:
            error = _number(cell[f"{reading}_se"])
            yield f"Ours, {reading}", f"{_number(cell[reading])}, standard error {error}"
    if cell["tolerance"] is not None:
        error = _number(cell["paper_se"])
        yield "Tolerance", f"{_number(cell['tolerance'])}, with the paper's standard error {error}"
    if cell["verdict"]:
        yield "Verdict", f"{cell['verdict']}: {VERDICTS[cell['verdict']]}"
    if cell.get("certainty"):
        yield "Certainty", f"{cell['certainty']}, the weakest among the findings that it needs"
    if cell["note"]:
        yield "Note", cell["note"]
    for finding in cell["findings"]:
        heading = f"{finding['id']} ({finding['kind']}, {finding['certainty']})"
        yield "Finding", f"{heading}. {finding['title']}. {finding['evidence']}"


def _step_lines(step: Step) -> Iterator[tuple[str, str]]:
    code = step.code
    yield "Rule", f"{step.rule} {step.name}, code {code.sha256[:12]} ({len(code.files)} files)"
    read = {
        place: digest for place, digest in step.inputs.items() if not place.startswith("results:")
    }
    for verb, files in (("  reads", read), ("  writes", step.outputs)):
        for place, digest in files.items():
            yield verb, f"{place} {digest[:12]}"


def as_text(answer: Record) -> str:
    record = as_lineage(answer["provenance"])
    blocks = [
        [("Not current", problem) for problem in answer["problems"]],
        [*_cell_lines(answer["cell"])] if "cell" in answer else [],
        [*provenance_lines(record)],
        [line for step in (*record.steps, record) for line in _step_lines(step)],
    ]
    paragraphs = [
        "\n".join(
            textwrap.fill(
                text,
                100,
                initial_indent=f"{label:<16}",
                subsequent_indent=" " * 16,
                break_long_words=False,
            )
            for label, text in block
        )
        for block in blocks
        if block
    ]
    return "\n\n".join([record.title, *paragraphs, f"{'Rebuild':<16}{answer['rebuild']}"])
