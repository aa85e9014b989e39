"""`unitroots replicate`."""

import os
from pathlib import Path

import typer

from unitroots.errors import InputError


def replicate(context: typer.Context) -> None:
    """Run the workflow in this folder. All arguments go to snakemake, as in --cores 8."""
    from unitroots.files import PROJECT
    from unitroots.pipeline.arguments import CONFIG_FILES, snakemake_command, values_of
    from unitroots.strict_yaml import read_config_file

    # Snakemake reads these before the workflow can, and its refusals name no file.
    for name in values_of(CONFIG_FILES, context.args):
        if not read_config_file(Path(name)):
            raise InputError(f"{name} is empty; leave it out, or give it a key such as `seed: 2`")
    # A shipped profile may be named as in a checkout.
    arguments = [
        str(PROJECT / each) if each == "profiles/slurm" and not Path(each).exists() else each
        for each in context.args
    ]
    command = snakemake_command(arguments)
    # Snakemake takes this process's place, so a signal to the command reaches it.
    os.execv(command[0], command)
