"""After any history of accidents, `verify` passes exactly when the folder equals a fresh build.

Just then it can be archived, and `compare` finds no difference from that build.
"""

import json
import os
import random
import re
import shutil

import pytest
from projects import SMALL_CONFIG, WALK, Project, write_walk
from typer.testing import CliRunner

from unitroots.cli import app
from unitroots.errors import InputError

# Raise it for a longer search.
HISTORIES = int(os.environ.get("UNITROOTS_TEST_HISTORIES", "2"))
STEPS = 16
TIME = re.compile(rb"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\+00:00")
VOLATILE = re.compile(r"time|cpu_seconds|peak_megabytes|record_sha256|git|.*(provenance.json|pdf)")
SETTINGS = [
    {"seed": 1, "datasets": [WALK]},
    {"seed": 2, "datasets": [WALK]},
    {"seed": 1, "datasets": [WALK | {"options": {"lags": 2}}]},
    {"seed": 1, "datasets": [WALK | {"name": "renamed"}]},
]


def timeless(path):
    """A file's content, without what says when and where it was made."""
    content = path.read_bytes()
    if path.name == "replication.pdf":
        return content[-8:]
    if path.suffix == ".json" and content.rstrip().endswith(b"}"):
        return json.loads(
            content,
            object_hook=lambda part: {k: part[k] for k in part if not VOLATILE.fullmatch(k)},
        )
    return TIME.sub(b"", content)


def result_files(project):
    names = (path.relative_to(project.results) for path in project.results.rglob("[!.]*.*"))
    return sorted(name for name in names if name.parts[0] != "logs")


def contents(project):
    found = {str(name): timeless(project.results / name) for name in result_files(project)}
    # The record of a dataset that was dropped and deleted is bookkeeping, as the logs are.
    config = (project.root / "config.yaml").read_text()
    for name in {"walk", "renamed"} - set(re.findall(r"name: (\w+)", config)):
        if isinstance(found.get(f"steps/dataset/{name}.json"), dict):
            del found[f"steps/dataset/{name}.json"]
    # A request says how the run was asked for. The results say whether it still holds.
    return found | {"run.json": isinstance(found.get("run.json"), dict)}


@pytest.fixture(scope="module")
def fresh_build(tmp_path_factory):
    built = {}

    def build(project):
        given = [(project.root / name).read_text() for name in ("config.yaml", "walk.csv")]
        if (key := "".join(given)) not in built:
            fresh = Project(tmp_path_factory.mktemp("fresh"))
            for name in ("config.yaml", "walk.csv"):
                shutil.copy(project.root / name, fresh.root)
            fresh.snakemake()
            built[key] = fresh
        return built[key]

    return build


def edit(project, chance):
    path = project.results / chance.choice(result_files(project))
    before = path.stat()
    path.write_bytes(path.read_bytes() + b"edited")
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


def delete(project, chance):
    (project.results / chance.choice(result_files(project))).unlink()


def duplicate(project, chance):
    path = project.results / chance.choice(result_files(project))
    shutil.copy(path, path.with_name(f"copy of {path.name}"))


def tidy(project, chance):
    (project.results / ".DS_Store").touch()
    for path in project.results.rglob("copy of *"):
        path.unlink()
    config = (project.root / "config.yaml").read_text()
    for folder in project.results.glob("datasets/*"):
        if f"name: {folder.name}" not in config:
            shutil.rmtree(folder)
            (project.results / f"steps/dataset/{folder.name}.json").unlink(missing_ok=True)


def change_settings(project, chance):
    project.configure(**SMALL_CONFIG | chance.choice(SETTINGS))


def change_data(project, chance):
    write_walk(project.root / "walk.csv", chance.randrange(2))


def move(project, chance):
    return project.copy_to(project.root.with_name(f"{project.root.name}+"))


def rerun(project, chance):
    project.snakemake()


def passes(project):
    try:
        return not project.verify()
    except InputError:
        return False


def compares_equal(old, new):
    return CliRunner().invoke(app, ["compare", str(old), str(new)]).exit_code == 0


def check_archive(project, sound, earlier, folder):
    """A sound folder survives the trip through an archive, and any other is refused.

    `earlier` has the contents of the archives so far, by their files.
    """
    file = folder / f"{len(earlier)}.zip"
    if not sound:
        with pytest.raises(InputError):
            project.archive(file)
        assert not file.exists()
        return
    # Unpacked here, the archive is checked by the code of the tests, which is the same.
    received = Project.unpacked(project.archive(file), folder / file.stem)
    assert not received.verify()
    assert compares_equal(project.results, file) and compares_equal(file, received.root)
    now = contents(project)
    for other, then in list(earlier.items())[-2:]:
        assert compares_equal(other, file) == (then == now)
    earlier[file] = now


@pytest.mark.parametrize("seed", range(HISTORIES))
def test_verify_passes_exactly_when_the_folder_equals_a_fresh_build(
    small, fresh_build, seed, tmp_path
):
    chance, project, history, archives = random.Random(seed), small, [], {}
    project.configure(**SETTINGS[0])
    accidents = [edit, delete, duplicate, change_settings, change_data, move]
    while len(history) < STEPS:
        # Repairs follow accidents, so that both answers keep occurring.
        for step in (*chance.sample(accidents, 2), *chance.sample([rerun, tidy], 2)):
            project = step(project, chance) or project
            fresh_project = fresh_build(project)
            found, fresh = contents(project), contents(fresh_project)
            differences = [name for name in found | fresh if found.get(name) != fresh.get(name)]
            equal = not differences
            history.append((step.__name__, equal))
            assert passes(project) == equal, f"{history}: {differences}"
            same = compares_equal(fresh_project.results, project.results)
            assert same == equal, f"{history}: {differences}"
            check_archive(project, equal, archives, tmp_path)
        assert equal, history
    assert not all(equal for _, equal in history)
