"""`unitroots explain`."""

import json
from dataclasses import replace
from enum import StrEnum
from typing import Annotated

from typer import Argument, Option

from unitroots.cli.options import Results, help_option, results_folder
from unitroots.errors import escape_controls


class ExplainFormat(StrEnum):
    text = "text"
    json = "json"


def explain(
    paper: Annotated[str, Argument(help="Such as perron_1994, revisited, datasets or report.")],
    table: Annotated[
        str, Argument(help="Such as 6, figure_3, a dataset's NAME or NAME/order, or pdf.")
    ],
    row: Annotated[str | None, help_option("A row key, as in cells.csv.")] = None,
    column: Annotated[str | None, help_option("A column key, as in cells.csv.")] = None,
    output_format: Annotated[ExplainFormat, Option("--format")] = ExplainFormat.text,
    results: Results = None,
) -> None:
    """Show where a table, a figure or one number came from."""
    from unitroots.audit import explanation
    from unitroots.audit.explanation_text import explanation_text
    from unitroots.pipeline.verify import problems_with

    folder = results_folder(results)
    answer = explanation.explain(folder, paper, table, row, column)
    answer = replace(answer, problems=problems_with(folder, answer.record.outputs))
    if output_format is ExplainFormat.json:
        print(json.dumps(answer.as_json(), indent=1))
    else:
        print(escape_controls(explanation_text(answer)))
