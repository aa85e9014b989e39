"""`unitroots explain`."""

import json
from typing import Annotated

from typer import Argument, Option

from unitroots.cli.options import AuditFormat, Results, help_option, results_folder
from unitroots.errors import escape_controls


def explain(
    paper: Annotated[str, Argument(help="Such as perron_1994, revisited, datasets or report.")],
    table: Annotated[
        str, Argument(help="Such as 6, figure_3, a dataset's NAME or NAME/order, or pdf.")
    ],
    row: Annotated[str | None, help_option("A row's label in the report, or its key.")] = None,
    column: Annotated[str | None, help_option("A column's label, or its key.")] = None,
    output_format: Annotated[AuditFormat, Option("--format")] = AuditFormat.text,
    results: Results = None,
) -> None:
    """Show where a table, a figure or one number came from."""
    from unitroots.audit.explanation_text import explanation_text
    from unitroots.pipeline.explain import explain as explain_result

    answer = explain_result(results_folder(results), paper, table, row, column)
    if output_format is AuditFormat.json:
        print(json.dumps(answer.as_json(), indent=1))
    else:
        print(escape_controls(explanation_text(answer)))
