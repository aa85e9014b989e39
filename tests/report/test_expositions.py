"""The expositions and the references, which are written once for the PDF and the HTML."""

import re

import pytest

from unitroots.files import PROJECT
from unitroots.pipeline.manifests import load_paper, paper_names, study_names
from unitroots.report.expositions import BACKGROUND, exposition, exposition_html
from unitroots.report.references import WORKS
from unitroots.studies.which_test.rejections import DRAWS

NAMES = (BACKGROUND, *paper_names(), *study_names())


@pytest.mark.parametrize("name", NAMES)
def test_each_displayed_equation_becomes_a_drawing_with_words(name):
    page = exposition_html(name)
    assert page.startswith("<p>") and "$" not in page and 'display="block"' not in page
    assert page.count("<svg") == page.count("aria-label=") == exposition(name).count("#formula(")


@pytest.mark.parametrize("name", paper_names())
def test_a_paper_has_its_version_question_equations_design_and_conclusion(name):
    page = exposition_html(name)
    parts = ["The version.", "The question.", "<svg", "The design.", "conclusion.</strong>"]
    assert sorted(parts, key=page.index) == parts


def test_every_work_that_is_cited_is_in_the_references_and_none_is_idle():
    findings = [path.read_text(encoding="utf-8") for path in PROJECT.glob("data/findings/*.yaml")]
    text = " ".join(" ".join([*map(exposition, NAMES), *findings]).split())
    known = {*WORKS, *(load_paper(name).title for name in paper_names())}
    for citation in re.findall(r"[\w.]+ \([12]\d{3}\)", text):
        assert any(each.endswith(citation) for each in known), citation
    assert [each for each in WORKS if each not in text] == ["Imhof (1961)"]


def test_the_study_names_the_number_of_draws_that_it_has():
    assert f"we draw only {DRAWS} of them" in exposition("which_test")
