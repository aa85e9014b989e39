"""`unitroots replicate`."""

import subprocess
from pathlib import Path

import typer


def replicate(context: typer.Context) -> None:
    """Run the workflow in this folder. All arguments go to snakemake, as in --cores 8."""
    from unitroots.files import PROJECT
    from unitroots.pipeline.launch import snakemake_command

    # A shipped profile may be named as in a checkout.
    arguments = [
        str(PROJECT / each) if each == "profiles/slurm" and not Path(each).exists() else each
        for each in context.args
    ]
    raise typer.Exit(subprocess.call(snakemake_command(arguments)))
