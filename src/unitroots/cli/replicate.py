"""`unitroots replicate`."""

import os
from pathlib import Path

import typer


def replicate(context: typer.Context) -> None:
    """Run the workflow in this folder. All arguments go to snakemake, as in --cores 8."""
    from unitroots.errors import escape_controls
    from unitroots.files import PROJECT
    from unitroots.pipeline.arguments import snakemake_command
    from unitroots.pipeline.examples import copy_examples
    from unitroots.pipeline.surroundings import prepare_start

    for path in copy_examples(context.args):
        typer.echo(escape_controls(f"note: copied the example's file {path}"), err=True)
    prepare_start(context.args)
    # A shipped profile may be named as in a checkout.
    arguments = [
        str(PROJECT / each) if each == "profiles/slurm" and not Path(each).exists() else each
        for each in context.args
    ]
    command = snakemake_command(arguments)
    # Snakemake takes this process's place, so a signal to the command reaches it.
    os.execv(command[0], command)
