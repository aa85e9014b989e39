"""Rewrite the generated parts of the docs, and the reference record, from the default run.

./run snakemake --cores 8 && ./run python tools/refresh_docs.py [MIRROR]

It adds a pinned run on a copy of the results, with files from the mirror or else downloaded.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from doc_parts import parts_from

from unitroots.audit.reference import DEFAULT_RUN, REFERENCE, make_reference, reference_tables
from unitroots.audit.request import load_request
from unitroots.files import PROJECT, file_hash, value_hash, write_json, write_text
from unitroots.pipeline.verify import verify
from unitroots.records import JsonObject

RESULTS = PROJECT / "results"
SEAL = PROJECT / "tools" / "seal.json"
SMALL_FACTOR = 0.02
PAGES = (PROJECT / "README.md", *sorted(PROJECT.glob("docs/*.md")))
PART = re.compile(r"(?s)<!-- ([a-z ]+) -->\n.*?<!-- end -->")


def seal(small_results: Path) -> JsonObject:
    """Ties the docs and the reference to a run that is small enough for the tests to repeat."""
    written = [
        part[0] for page in PAGES for part in PART.finditer(page.read_text(encoding="utf-8"))
    ]
    return {
        "docs": value_hash(written),
        "reference": file_hash(REFERENCE),
        "small_docs": value_hash(parts_from(small_results)),
        # Sums, since the last digits differ between machines. A quarter counts as a decimal.
        "small_sums": {
            table: round(sum(map(float, values.replace("Q", ".").split())), 5)
            for table, values in reference_tables(small_results / "cells.csv").items()
        },
    }


def _replicate(folder: Path, *settings: str) -> Path:
    folder.mkdir(exist_ok=True)
    command = ["unitroots", "replicate", "--config", *settings]
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return folder / "results"


def main(scratch: Path, mirror: list[str]) -> None:
    if problems := verify(RESULTS).problems:
        sys.exit("\n".join(map(str, problems)))
    config = load_request(RESULTS).config
    if any(config[key] != value for key, value in DEFAULT_RUN.items()):
        sys.exit(f"{RESULTS} does not hold the default run")
    shutil.copytree(RESULTS, scratch / "pinned" / "results")
    source = [f"mirror={Path(each).resolve() if Path(each).exists() else each}" for each in mirror]
    pinned = _replicate(scratch / "pinned", "fetch=pinned", *source)
    parts = parts_from(RESULTS, pinned)
    for page in PAGES:
        old = page.read_text(encoding="utf-8")
        write_text(
            page, PART.sub(lambda part: f"<!-- {part[1]} -->\n{parts[part[1]]}\n<!-- end -->", old)
        )
    write_json(REFERENCE, make_reference(RESULTS / "cells.csv", pinned / "cells.csv"))
    write_json(SEAL, seal(_replicate(scratch / "small", f"replication_factor={SMALL_FACTOR}")))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch_folder:
        main(Path(scratch_folder), sys.argv[1:])
