"""Where a table, a figure or one number came from."""

import shlex
import textwrap
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from unitroots.audit.comparison import VERDICTS
from unitroots.audit.request import load_request
from unitroots.errors import InputError, unknown_name
from unitroots.files import safe_name
from unitroots.records import FORMAT_VERSION, Record, read_record


def rebuild_command(record: Record, results: str, arguments: Sequence[str]) -> str:
    target = f"{results}/{next(iter(record['outputs'])).partition(':')[2]}"
    return shlex.join(["snakemake", target, "--forceall", "--cores", "8", *arguments])


def _record_paths(results: Path, paper: str) -> dict[str, Path]:
    folders = sorted(path.parent.name for path in results.glob("*/comparison.json"))
    if datasets := sorted(results.glob("datasets/*/tests.provenance.json")):
        folders.append("datasets")
    if paper not in folders:
        raise unknown_name("paper", paper, folders)
    if paper == "datasets":
        return {path.parent.name: path for path in datasets}
    paths = [
        *sorted(results.glob(f"{paper}/tables/*.json")),
        *sorted(results.glob(f"{paper}/figures/*.json")),
    ]
    return {path.name.split(".")[0].removeprefix("table_"): path for path in paths}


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
    paths = _record_paths(results, paper)
    name = safe_name(table) if paper == "datasets" else table.lower().removeprefix("table_")
    if name not in paths:
        raise unknown_name("dataset" if paper == "datasets" else "table", table, paths)
    record = read_record(paths[name])
    answer = {"format_version": FORMAT_VERSION, "paper": paper, "table": name}
    if row is not None or column is not None:
        if paper == "datasets" or name.startswith("figure_"):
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


def provenance_lines(record: Record) -> Iterator[tuple[str, str]]:
    origins: dict[str, list[str]] = {}
    for source in record["data"]:
        vintage = "the paper's vintage" if source["vintage"] == "paper" else source["vintage"]
        origins.setdefault(f"{source['origin']} ({vintage})", []).append(source["series"])
    for origin, names in origins.items():
        yield "Data", f"{', '.join(names)}: {origin}"
    if record["seed"] is not None:
        factor = record["replication_factor"]
        yield "Seed", f"{record['seed']}" + (f", replication factor {factor:g}" if factor else "")
    for name, counts in record["experiments"].items():
        yield (
            "Simulation",
            f"{name}: {counts['replications']:,} replications (paper:"
            f" {counts['paper_replications']:,})",
        )
    if record["departures"]:
        yield "Departures", ", ".join(record["departures"])
    git = record["git"]
    state = "clean" if git["clean"] else "with uncommitted changes"
    yield "Commit", f"{git['commit']} ({state})" if git["commit"] else "not run from a git checkout"
    yield "Software", ", ".join(f"{name} {version}" for name, version in record["versions"].items())
    yield "Run", f"{record['time']} on {record['platform']}"


def _step_lines(step: Record) -> Iterator[tuple[str, str]]:
    code = step["code"]
    yield (
        "Rule",
        f"{step['rule']} {step['name']}, code {code['sha256'][:12]} ({len(code['files'])} files)",
    )
    read = {
        place: digest
        for place, digest in step["inputs"].items()
        if not place.startswith("results:")
    }
    for verb, files in (("  reads", read), ("  writes", step["outputs"])):
        for place, digest in files.items():
            yield verb, f"{place} {digest[:12]}"


def as_text(answer: Record) -> str:
    record = answer["provenance"]
    blocks = [
        [("Not current", problem) for problem in answer["problems"]],
        [*_cell_lines(answer["cell"])] if "cell" in answer else [],
        [*provenance_lines(record)],
        [line for step in (*record["steps"], record) for line in _step_lines(step)],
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
    return "\n\n".join([record["title"], *paragraphs, f"{'Rebuild':<16}{answer['rebuild']}"])
