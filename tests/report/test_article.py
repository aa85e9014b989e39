"""The PDF, on a made-up paper and made-up datasets."""

import math
from dataclasses import replace

import numpy as np
import pytest
from documents import HOSTILE, cell, contents, open_pdf, paper, squeezed, type_sizes, words

from unitroots.cells import Band, Claim, Curve, Figure, HeatMap, PaperKind, Tile
from unitroots.datasets.outcome import DatasetOutcome, SeriesOutcome
from unitroots.datasets.outcome import TestRow as Row
from unitroots.report.pdf.article import article_pdf
from unitroots.report.pdf.charts import Scale
from unitroots.report.pdf.typesetting import can_print
from unitroots.report.text import MINUS


def dataset(names, title="mine"):
    def series(name):
        numbers = (-2.5, 0.0, 1, 98, None, 0.0, "simulated", -4.0, -3.4, -3.1)
        test = Row(name, "adf", *numbers, "1901", "2000", "", "a unit root", "none", "", "")
        return SeriesOutcome(
            name, "annual", "", "1901", "2000", 100, (), "It rejects.", (test,), (), no_verdict="-"
        )

    return DatasetOutcome(1, title, "mine.csv", (), "", tuple(map(series, names)), (), "mine")


@pytest.fixture(scope="module")
def article(tmp_path_factory):
    return open_pdf(article_pdf(contents([paper()]), tmp_path_factory.mktemp("results")))


def test_the_abstract_counts_only_what_is_firm_and_a_headline_has_its_certainty(article):
    first = words(article.pages[:1])
    assert squeezed("Of the 5 printed numbers that we could compare, 3 (60%) reproduce") in first
    assert squeezed("Doe and Roe (2001) reproduces in part (60%). It is brief.") in first
    headline = "Found by search Doe and Roe (2001). It starts at zero."
    assert squeezed(headline) in words(article.pages[1:3])


def test_the_contents_have_the_shape_of_an_article_and_link_to_each_section(article):
    sections = ["1Introduction", "2Method", "3Doe", "4Conclusion", "References", "AHow", "BDoe"]
    listed = words(article.pages[:1]).partition("Contents")[2]
    assert sorted(sections, key=listed.index) == sections
    assert len(article.pages[0]["/Annots"]) >= len(sections)


def test_major_findings_come_by_rank_with_their_cells_and_minor_ones_in_the_appendix(tmp_path):
    [minor] = paper().findings
    second = replace(minor, id="b", title="Lesser", rank=2)
    first = replace(minor, id="a", title="Graver", rank=1, shown=[("1", "T=100", "stat=t")])
    silent = replace(minor, id="c", title="Needs data", evidence="")
    made_up = paper(findings=[minor, second, silent, first])
    text = words(open_pdf(article_pdf(contents([made_up]), tmp_path)).pages)
    parts = ["1.Graver", "Table3.1.", "2.Lesser", "Minorfindings", "3.Thestartiszero"]
    assert sorted(parts, key=text.index) == parts and "Needsdata" not in text
    assert squeezed("Printed As run, by search As stated") in text
    assert squeezed("-2.72 -2.72 -1.00".replace("-", MINUS)) in text


def test_a_long_name_can_be_copied_whole(tmp_path):
    commit = {"commit": "e3c476c" * 5 + "abcde", "clean": True}
    reader = open_pdf(article_pdf(contents([paper()], git=commit), tmp_path))
    text = "".join(page.extract_text() for page in reader.pages)
    assert commit["commit"] in text and "\u200b" not in text


def test_a_chapter_words_substitutes_neutrally_and_gives_a_missing_figure_one_line(article):
    text = words(article.pages)
    assert "differsonthissubstitute" in text and "Doesnothold" not in text
    assert squeezed("no data for them: Figure 2, France.") in text and "fetch=" not in text
    assert min(type_sizes(article)) >= 7


def test_another_time_gives_the_same_bytes_and_another_number_does_not(tmp_path):
    first = article_pdf(contents([paper()]), tmp_path)
    assert article_pdf(contents([paper()], time="2030-01-01T00:00:00+00:00"), tmp_path) == first
    assert article_pdf(replace(contents([paper()]), seed=8), tmp_path) != first


def test_users_text_stays_text(tmp_path):
    outcome = dataset([HOSTILE, "Größe ДЖП 日本\x1b\u202e"], title=f"= {HOSTILE}")
    text = words(open_pdf(article_pdf(contents(outcomes=[outcome]), tmp_path)).pages)
    assert text.count(squeezed(HOSTILE)) >= 4
    assert "GrößeДЖП(U+65E5)(U+672C)" in text and "Unicodecodepoints" in text
    assert "<0.001" in text and "0.000" not in text


def test_the_fonts_are_asked_what_they_can_print():
    assert [*map(can_print, "τЖ∞日😀\u200f")] == [True] * 3 + [False] * 3


def test_one_dataset_starts_on_page_one_and_a_panel_is_cut_short(tmp_path):
    single = open_pdf(article_pdf(contents(outcomes=[dataset(["gdp"])]), tmp_path))
    assert len(single.pages) == 1 and "ADF" in words(single.pages)
    assert "nodataset" not in words(single.pages)
    panel = dataset([f"series {at}" for at in range(3000)])
    reader = open_pdf(article_pdf(contents(outcomes=[panel]), tmp_path))
    assert len(reader.pages) < 15
    assert squeezed("All are in datasets/mine/") in words(reader.pages[:1])


def test_a_curve_with_gaps_or_without_spread_is_drawn(tmp_path):
    curves = [Curve("Flat", [1, 2, 3, 4], [0, math.nan, 0, 0]), Curve("Dot", [1], [0], "points")]
    figures = [Figure("1", "Odd", "x", "y", curves)]
    reader = open_pdf(article_pdf(contents([paper(figures=figures)]), tmp_path))
    assert "FlatDot" in words(reader.pages)


def test_a_study_has_its_advice_then_its_pictures_then_its_table(tmp_path):
    tiles = [[Tile(0.5, ".50", 0), Tile(0.001, "<.01", 1, marked=True)]]
    bands = [Band("kept", 0), Band("rejected", 3)]
    heat_map = HeatMap(["Wages"], ["ADF", "SP"], ["Usual"] * 2, tiles, bands, "in doubt")
    study = paper(
        [cell("T=50", "stat=p", 0.0, None, "", note="an outlier")],
        claims=[Claim("Use this one.", None, "It is sound.", command="run it", python="f(y)")],
        figures=[Figure("1", "A map", "", "", heat_map=heat_map)],
        findings=[],
        kind=PaperKind.STUDY,
        main_figures=["1"],
    )
    text = words(open_pdf(article_pdf(contents([study]), tmp_path)).pages)
    parts = [
        "Usethisone.Itissound.runitf(y)",
        "Wages.50<.01†",
        "†indoubt",
        "<0.001†",
        "50:anoutlier",
    ]
    assert sorted(parts, key=text.index) == parts and "annottell" not in text


def test_ticks_are_round_distinct_and_inside_the_frame():
    random = np.random.default_rng(2)
    for centre, spread in random.normal(size=(300, 2)) * 10.0 ** random.integers(-4, 5, (300, 2)):
        scale = Scale.around([centre, centre + spread])
        ticks = scale.ticks()
        assert 2 <= len({label for _, label in ticks}) == len(ticks) <= 8
        assert all(0 <= scale.share(float(label)) <= 1 for _, label in ticks)
        assert all(math.isclose(at, float(label), abs_tol=1e-12) for at, label in ticks)
