"""The typed provenance record loses nothing of what any release stored."""

import json
import tarfile

import pytest
from projects import ROOT

from unitroots.audit.paper_record import Comparison
from unitroots.audit.provenance import ResultRecord, StepRecord
from unitroots.cells import PaperKind
from unitroots.records import load_record

STORED = sorted(ROOT.glob("tests/promises/releases/*/stored.tar.xz"))


def assert_written_as_read(results):
    for kind, pattern in ((StepRecord, "steps/**/*.json"), (ResultRecord, "**/*.provenance.json")):
        paths = list(results.glob(pattern))
        assert len(paths) > 10
        for path in paths:
            assert load_record(kind, path).as_json() == json.loads(path.read_bytes()), path


@pytest.mark.parametrize("archive", STORED, ids=lambda path: path.parent.name)
def test_records_of_earlier_releases(archive, tmp_path):
    with tarfile.open(archive) as stream:
        stream.extractall(tmp_path, filter="data")
    assert_written_as_read(tmp_path / "results")


def test_records_of_this_release(built):
    assert_written_as_read(built.results)


@pytest.mark.parametrize(
    ("name", "kind"), [("perron_1994", PaperKind.REPLICATION), ("revisited", PaperKind.STUDY)]
)
def test_a_comparison_that_was_stored_without_its_kind_gets_it_back(built, tmp_path, name, kind):
    stored = json.loads((built.results / name / "comparison.json").read_bytes())
    assert stored.pop("kind") == kind
    (tmp_path / "comparison.json").write_text(json.dumps(stored))
    assert load_record(Comparison, tmp_path / "comparison.json").kind is kind
