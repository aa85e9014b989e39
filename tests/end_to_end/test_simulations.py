"""A user's simulation in the real workflow, from the example that ships."""

import shutil

import docx
import pandas as pd
import pytest
import yaml
from documents import compile_latex, open_pdf, words
from projects import NASTY_NAME, ROOT, Project

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("simulation")]
FOLDER = "simulations/own_statistic"


def configure(project, **changes):
    """The example with fewer draws, and with a name that no format may take for markup."""
    [entry] = yaml.safe_load((ROOT / "examples/own_statistic.yaml").read_text())["simulations"]
    entry["tests"][0]["label"] = NASTY_NAME
    entry |= {"replications": 500, "lengths": [60], **changes}
    config = yaml.safe_dump({"papers": [], "simulations": [entry]}, sort_keys=False)
    (project.root / "config.yaml").write_text(config)


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("simulation"))
    shutil.copytree(ROOT / "examples", project.root / "examples")
    configure(project)
    project.snakemake()
    return project


def test_the_results_are_in_every_format(original, tmp_path):
    folder = original.results / FOLDER
    estimates = pd.read_csv(folder / "estimates.csv")
    assert (
        " ".join(estimates)
        == "process length root test measure level value se replications failures"
    )
    size = estimates.query("measure == 'rejection' and root == 1")
    assert pd.read_csv(folder / "tables/size.csv").value.tolist() == size.value.tolist()
    [table] = docx.Document(folder / "tables/size.docx").tables
    assert table.rows[2].cells[2].text == f"{size.value.iloc[0]:.3f}"
    page = (original.results / "report/simulation_own_statistic.html").read_text()
    assert "draws 500 series" in page
    assert NASTY_NAME not in page
    assert "draws500series" in words(
        open_pdf((original.results / "report/replication.pdf").read_bytes()).pages
    )
    assert len(list(folder.glob("figures/*.png"))) == 3
    if shutil.which("pdflatex"):
        tables = [path.read_text() for path in folder.glob("tables/*.tex")]
        assert "Overfull" not in compile_latex(tmp_path, tables, "array,booktabs,longtable")


def test_explain_names_the_users_file(original):
    assert "variance_ratio.py" in original.unitroots("explain", "simulations", "own_statistic/size")


def test_a_new_length_draws_only_itself_and_one_core_gives_the_same(original, tmp_path):
    project = original.copy_to(tmp_path / "copy")
    (project.results / f"{FOLDER}/draws/60.0.npz").unlink()
    configure(project, lengths=[60, 30])
    draws = {step.rpartition("/")[2] for step in project.pending() if "_draws/" in step}
    assert {name for name in draws if not name.startswith("30.")} == {"60.0"}
    project.snakemake(cores=1)
    before, after = (
        (each.results / FOLDER / "estimates.csv").read_text() for each in (original, project)
    )
    assert set(before.splitlines()) < set(after.splitlines())
    assert project.verify() == []


def test_verify_sees_an_edit_of_the_users_file_without_running_it(original, tmp_path):
    project = original.copy_to(tmp_path / "copy")
    project.edit("examples/variance_ratio.py", "import numpy", "raise SystemExit\nimport numpy")
    assert any("variance_ratio.py" in problem for problem in project.verify())
    assert "roughly" in project.snakemake("--dry-run")
