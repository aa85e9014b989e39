"""`unitroots compare`."""

import json
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

from unitroots.cli.options import AuditFormat
from unitroots.errors import escape_controls

# As with diff, 1 says that the two differ.
ERROR_STATUS = 2


def compare(
    old: Annotated[Path, Argument(help="A results folder or an archive.")],
    new: Annotated[Path, Argument(help="Another.")],
    output_format: Annotated[AuditFormat, Option("--format")] = AuditFormat.text,
) -> None:
    """Show what changed between two runs, and why. Exits with 0 only if nothing did."""
    from unitroots.audit.changes.differences import compare_runs
    from unitroots.audit.changes.screen import screen

    differences = compare_runs(old, new)
    if output_format is AuditFormat.json:
        print(json.dumps(differences.as_json(), indent=1))
    else:
        print(escape_controls(screen(differences)))
    raise typer.Exit(0 if differences.is_empty else 1)
