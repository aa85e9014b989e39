"""An explanation as `unitroots explain` prints it: blocks of labelled lines."""

import textwrap
from collections.abc import Iterator, Sequence

from unitroots.audit.comparison import VERDICTS, Compared
from unitroots.audit.explanation import Explanation
from unitroots.audit.paper_record import WrittenFinding
from unitroots.audit.provenance import StepRecord

_WIDTH, _LABEL_WIDTH = 100, 16


def _number(value: float | str | None) -> str:
    if value is None:
        return "none"
    return f"{value:.6g}" if isinstance(value, float) else value


def _cell_lines(
    cell: Compared, label: str, findings: Sequence[WrittenFinding]
) -> Iterator[tuple[str, str]]:
    """A cell's printed number, our values, its verdict and the findings that bear on it."""
    yield "Cell", label
    yield "Keys", f"{cell.row}, {cell.column}"
    if cell.published is not None:
        yield "Printed", f"{cell.published or 'illegible'} (model-transcribed: {cell.scan})"
    for reading, value, error in (
        ("Ours, stated", cell.stated, cell.stated_se),
        ("Ours, inferred", cell.inferred, cell.inferred_se),
    ):
        if value is not None:
            yield reading, f"{_number(value)}, standard error {_number(error)}"
    if cell.replayed is not None:
        yield "Replayed", f"{_number(cell.replayed)}, on the authors' own draws"
    if cell.tolerance is not None:
        theirs = _number(cell.paper_se)
        yield "Tolerance", f"{_number(cell.tolerance)}, with the paper's standard error {theirs}"
    if cell.verdict:
        yield "Verdict", f"{cell.verdict}: {VERDICTS[cell.verdict]}"
    if cell.certainty:
        yield "Certainty", f"{cell.certainty}, the weakest among the findings that it needs"
    if cell.note:
        yield "Note", cell.note
    for finding in findings:
        heading = f"{finding.id} ({finding.kind}, {finding.certainty})"
        yield "Finding", f"{heading}. {finding.title}. {finding.evidence}"


def _step_lines(step: StepRecord) -> Iterator[tuple[str, str]]:
    code = step.code
    yield "Rule", f"{step.rule} {step.name}, code {code.sha256[:12]} ({len(code.files)} files)"
    for place, digest in step.inputs.items():
        # A result that is read here is listed where it is written.
        if not place.startswith("results:"):
            yield "  reads", f"{place} {digest[:12]}"
    for place, digest in step.outputs.items():
        yield "  writes", f"{place} {digest[:12]}"


def _wrapped(label: str, text: str) -> str:
    return textwrap.fill(
        text,
        _WIDTH,
        initial_indent=label.ljust(_LABEL_WIDTH),
        subsequent_indent=" " * _LABEL_WIDTH,
        break_long_words=False,
    )


def explanation_text(answer: Explanation) -> str:
    """The title, any problems, the cell, its code, a summary, every job, and how to rebuild."""
    record = answer.found.record
    blocks = [
        [("Not current", problem) for problem in answer.problems],
        list(_cell_lines(answer.cell, answer.cell_label, answer.findings)) if answer.cell else [],
        [(function.role, str(function)) for function in answer.functions],
        record.summary(),
        [line for step in (*record.steps, record) for line in _step_lines(step)],
    ]
    paragraphs = ["\n".join(_wrapped(*line) for line in block) for block in blocks if block]
    # The command stays on one line, so that it can be copied.
    rebuild = "Rebuild".ljust(_LABEL_WIDTH) + answer.rebuild_here
    return "\n\n".join([record.title, *paragraphs, rebuild])
