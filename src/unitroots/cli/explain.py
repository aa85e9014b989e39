"""`unitroots explain`."""

import json
from enum import StrEnum
from typing import Annotated

from typer import Argument, Option

from unitroots.cli.options import Results, described, results_folder
from unitroots.errors import harmless


class ExplainFormat(StrEnum):
    text = "text"
    json = "json"


def explain(
    paper: Annotated[str, Argument(help="Such as perron_1994, revisited, datasets or report.")],
    table: Annotated[
        str, Argument(help="Such as 6, figure_3, a dataset's NAME or NAME/order, or pdf.")
    ],
    row: Annotated[str | None, described("A row key, as in cells.csv.")] = None,
    column: Annotated[str | None, described("A column key, as in cells.csv.")] = None,
    output_format: Annotated[ExplainFormat, Option("--format")] = ExplainFormat.text,
    results: Results = None,
) -> None:
    """Show where a table, a figure or one number came from."""
    from unitroots.audit import explanation
    from unitroots.pipeline.verify import doubts

    folder = results_folder(results)
    answer = explanation.explain(folder, paper, table, row, column)
    answer["problems"] = doubts(folder, answer["provenance"]["outputs"])
    as_json = output_format is ExplainFormat.json
    print(json.dumps(answer, indent=1) if as_json else harmless(explanation.as_text(answer)))
