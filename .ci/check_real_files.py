"""Read agencies' real files with no options, and compare with the readings known to be right.

The files may not be committed, so they and the README that tabulates those readings lie outside:
    python .ci/check_real_files.py FOLDER
"""

import re
import sys
from pathlib import Path

from unitroots.errors import InputError
from unitroots.reading.reader import read_file

ROW = re.compile(
    r"^\| `(?P<file>[^`]+)` \|.*\| (?P<name>[^|]+): (?P<span>[^|]+? to [^|]+?),"
    r" (?P<count>[\d,]+) values, (?P<first>\S+) to (?P<last>\S+?)"
    r"(\. `(?P<stray>[^`]+)` is no series)? \|$",
    re.MULTILINE,
)
REFUSED = re.compile(r"^\| `([^`]+)` \|.*\| A refusal that names the format", re.MULTILINE)


def rounds_to(value: float, written: str) -> bool:
    """Whether a value is the written one, to the decimals that were written."""
    return round(value, len(written.partition(".")[2])) == float(written)


def problem(folder: Path, known: re.Match[str]) -> str | None:
    data = read_file(folder / known["file"])
    names, words = data.select(), set(re.findall(r"\w+", known["name"].lower()))
    if known["stray"] in names:
        return f"{known['stray']} is tested"
    # A file with one series may call it anything; a grid of months has only its title.
    fitting = [name for name in names if words & set(re.findall(r"\w+", name.lower()))]
    listed = {each.name: each for each in data.listing()}
    for name in fitting if names[1:] else names:
        each = listed[name]
        if (f"{each.first} to {each.last}", f"{each.count:,}") == known.group("span", "count"):
            series = data.series(name)
            ends = zip(series.values[[0, -1]], known.group("first", "last"), strict=True)
            if all(rounds_to(ours, right) for ours, right in ends):
                return "; ".join(series.warnings) or None
    return f"no series is {known['name']} with {known['count']} values from {known['span']}"


def main(folder: Path) -> int:
    readme = (folder.parent / "README.md").read_text(encoding="utf-8")
    problems = {path.name: "has no known reading" for path in folder.iterdir()}
    for name in REFUSED.findall(readme):
        try:
            read_file(folder / name)
            problems[name] = "is read, and should be refused"
        except InputError as error:
            problems[name] = None if "which is not read" in str(error) else str(error)
    for known in ROW.finditer(readme):
        try:
            problems[known["file"]] = problem(folder, known)
        except InputError as error:
            problems[known["file"]] = str(error)
    wrong = {name: cause for name, cause in problems.items() if cause}
    for name, cause in wrong.items():
        print(f"{name}: {cause}")
    print(f"{len(problems) - len(wrong)} of {len(problems)} real files are read right")
    return int(bool(wrong) or not problems)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
