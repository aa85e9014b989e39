"""Lineage pictures and figures."""

from xml.etree import ElementTree

from documents import HOSTILE, open_pdf, table_record, words

from unitroots.audit.provenance import DataSource
from unitroots.cells import Curve, Figure
from unitroots.report.lineage_picture import basis, lineage_svg
from unitroots.report.plots import save


def texts(svg):
    return [each.text for each in ElementTree.fromstring(svg).iterfind("{*}text")]


def test_a_lineage_leads_from_data_and_seed_through_the_jobs_to_the_outputs():
    lines = texts(lineage_svg(table_record()))
    stages = ["An agency (the paper's vintage)", "7", "series output"]
    stages += ["walks: 20,000 draws in 2 jobs", "power", "Job: compare", "Job: tables", "Outputs"]
    assert [line for line in lines if line in stages] == stages
    assert lines[-1] == "table_1.csv, SHA-256 5a5a5a5a5a5a"
    assert basis(table_record()) == (
        "Data of the paper's vintage: An agency. Simulations: 20,000 replications, seed 7."
    )


def test_a_lineage_stays_small_and_keeps_text_as_text():
    data = [
        DataSource(series=f"s{at}", vintage="own", origin=f"<script>{at}\x00") for at in range(500)
    ]
    svg = lineage_svg(table_record(data=data, title=HOSTILE))
    assert len(svg) < 5000 and texts(svg)[0] == HOSTILE
    assert "and 460 more" in texts(svg) and "<script>0  (own)" in texts(svg)


def test_a_figure_without_data_is_a_strip_whose_note_has_code(tmp_path):
    save([[Figure("1", "France", "x", "y", note="Set `a: b/c_d`.")]], [tmp_path / "figure.pdf"])
    page = open_pdf((tmp_path / "figure.pdf").read_bytes()).pages[0]
    assert page.mediabox.height < page.mediabox.width / 4
    assert "a:b/c_d" in words([page]) and "`" not in words([page])


def test_a_plot_spells_out_what_its_font_lacks_and_cuts_a_long_name(tmp_path):
    figure = Figure("1", "日本", "x", "y", [Curve("x" * 500, [0, 1], [0, 1])])
    save([[figure]], [tmp_path / "plot.pdf"], users_text=True)
    text = words(open_pdf((tmp_path / "plot.pdf").read_bytes()).pages)
    assert "(U+65E5)(U+672C)" in text and 20 < text.count("x") < 60


def test_a_row_of_figures_is_one_upright_page_that_grows_with_its_notes(tmp_path):
    short = Figure("1", HOSTILE, "x", "y", [Curve(HOSTILE, [0, 1], [0, 1])], HOSTILE)
    long = Figure("2", "Long", "x", "y", short.curves, "Many words. " * 60)
    save([[short, short], [short, long]], [tmp_path / "plots.pdf"], users_text=True)
    first, second = (
        page.mediabox for page in open_pdf((tmp_path / "plots.pdf").read_bytes()).pages
    )
    assert first.width == second.width < first.height < second.height
