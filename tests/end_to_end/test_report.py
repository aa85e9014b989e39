"""The HTML report in a real browser, the LaTeX tables in pdflatex, and the PDF."""

import json
import re
from urllib.parse import unquote, urlsplit

import pytest
from browsers import CHROMIUM, launched_chromium
from documents import compile_latex, needs_pdflatex, open_pdf, squeezed, type_sizes, words
from projects import NASTY_NAME

from unitroots.audit.explanation import find_record
from unitroots.errors import InputError
from unitroots.report.text import latex_verbatim

pytestmark = pytest.mark.xdist_group("built")
# In points. The first cell of a page stands for the rest.
SMALLEST_TYPE = """Math.min(...[...document.querySelectorAll("body *:not([data-cell] *, math *)"),
    ...document.querySelectorAll("[data-cell='0'] *")]
    .map(each => 0.75 * parseFloat(getComputedStyle(each).fontSize)))"""


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("Chromium is not installed, so the report is not tried in a browser")
    with launched_chromium() as launched:
        yield launched


@pytest.fixture
def page(browser):
    page, faults = browser.new_page(offline=True), []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on(
        "request",
        lambda request: request.url.startswith(("file:", "data:")) or faults.append(request.url),
    )
    yield page
    page.close()
    assert not faults


def test_pages_have_no_dead_link_and_fit_a_phone(built, page):
    pages = {
        path.as_uri(): path.read_text(encoding="utf-8")
        for path in (built.results / "report").glob("*.html")
    }
    folders = [*built.results.glob("*/comparison.json")]
    assert len(pages) == 5 + 2 * len(folders) + len([*built.results.glob("datasets/*")])
    page.set_viewport_size({"width": 320, "height": 800})
    for address in pages:
        page.goto(address)
        assert page.evaluate("document.documentElement.scrollWidth") <= 320, address
        assert page.evaluate(SMALLEST_TYPE) >= 7, address
        assert "`" not in page.inner_text("main"), address
        for link in set(
            page.eval_on_selector_all("a, img", "all => all.map(each => each.href ?? each.src)")
        ):
            target, _, anchor = link.partition("#")
            assert (built.root / unquote(urlsplit(target).path)).is_file(), link
            assert not anchor or f'id="{anchor}"' in pages[target], link


def test_the_menu_is_one_line_and_a_paper_opens_with_its_result_and_contents(built, page):
    page.set_viewport_size({"width": 1280, "height": 800})
    page.goto((built.results / "report/perron_1994.html").as_uri())
    tops = page.eval_on_selector_all("nav a", "all => all.map(each => each.offsetTop)")
    assert len(tops) > 10 and len(set(tops)) == 1
    assert page.inner_text(".lead").startswith("This paper reproduces")
    assert page.get_by_role("link", name="Tables and figures").bounding_box()["y"] < 600
    exhibits = page.locator("[id^='table-'], [id^='figure-']")
    assert page.locator(".contents a").count() == exhibits.count() > 40
    assert page.locator("table.prose").count() == 1
    canada = page.locator("table.prose tr", has_text="Canada").locator(".badge")
    assert canada.get_attribute("class") == "badge substitute_data"
    assert "Figure 9, M2" in page.inner_text("#figures + p")
    assert not page.locator("#figure-9").count() and "fetch=" not in page.inner_text("main")
    assert page.get_by_role("link", name="Provenance").count() == exhibits.count()


def test_the_switch_shows_ours_the_print_or_both_and_a_click_explains_a_cell(built, page):
    page.goto((built.results / "report/perron_1994.html").as_uri())
    cell = page.locator("#table-7 td.firm_explained")
    assert cell.get_attribute("data-mark") == "e"
    for view, texts, is_tinted in (
        ("As run", ["1.56"], False),
        ("As printed", ["1.16"], False),
        ("Compared", ["1.558", "1.16"], True),
        ("Gap", ["+0.398"], True),
    ):
        button = page.get_by_role("button", name=view, exact=True)
        button.click()
        assert button.get_attribute("aria-pressed") == "true"
        assert cell.inner_text().split() == texts
        tint = cell.evaluate("each => getComputedStyle(each).backgroundColor")
        assert (tint != "rgba(0, 0, 0, 0)") == is_tinted
    heading = page.locator("#table-7 h3")
    heading.evaluate("each => each.scrollIntoView()")
    before = heading.bounding_box()["y"]
    page.get_by_role("button", name="Compared").dispatch_event("click")
    assert heading.bounding_box()["y"] == pytest.approx(before, abs=2)
    cell.click()
    story = page.inner_text("#panel")
    for part in (
        "series=interest_rate;lag=tsig",
        "1.16",
        "One digit",
        "Certainty",
        "Nelson-Plosser",
        "unitroots explain",
    ):
        assert part in story
    page.keyboard.press("Escape")
    assert not page.is_visible("#panel")


def test_a_hostile_name_stays_text(built, page):
    page.goto((built.results / "report/datasets.html").as_uri())
    assert page.inner_text("h2") == NASTY_NAME and page.locator("main b").count() == 0
    assert all(
        re.fullmatch(r"[\w.-]+", path.name) for path in (built.results / "datasets").rglob("*")
    )


def latex_files(built, plain):
    paths = sorted(built.results.rglob("*.tex"))
    texts = [path.read_text(encoding="ascii") for path in paths]
    return [text for text in texts if (r"\begin{longtable}" in text) == plain]


@needs_pdflatex
def test_all_compared_tables_compile_and_fit_the_page(built, tmp_path):
    tables = latex_files(built, plain=False)
    assert len(tables) > 60
    hostile = latex_verbatim("\\input{x} ~^#[1] Größe 日本")
    assert "Overfull" not in compile_latex(tmp_path, [*tables, hostile], "booktabs,graphicx")


@needs_pdflatex
def test_all_plain_tables_compile_together_and_fit_the_page(built, tmp_path):
    tables = latex_files(built, plain=True)
    assert len(tables) >= len(list(built.results.glob("*/tables/*.csv")))
    labels = [label for table in tables for label in re.findall(r"\\label\{(.*?)\}", table)]
    assert len(set(labels)) == len(labels) == len(tables)
    assert not any("resizebox" in table or "(U+" in table for table in tables)
    assert "Overfull" not in compile_latex(tmp_path, tables, "array,booktabs,longtable")


def test_the_pdf_has_the_result_every_table_and_no_small_type(built):
    content = (built.results / "report/replication.pdf").read_bytes()
    reader, cells = open_pdf(content), built.cells()
    is_firm = cells.verdict.eq("reproduced") | (
        cells.verdict.eq("reproduced_with_departure") & cells.certainty.isin(["shown", "likely"])
    )
    assert f"couldcompare,{is_firm.sum():,}(" in words(reader.pages[:1])
    titles = [each.title for each in reader.outline if not isinstance(each, list)]
    starts = [each for each in reader.outline if not isinstance(each, list)]
    page_of = dict(zip(titles, map(reader.get_destination_page_number, starts), strict=True))
    assert page_of["References"] < 25
    assert squeezed(NASTY_NAME) in words(reader.pages[page_of["References"] :][:3])
    assert min(type_sizes(reader)) >= 7

    def deepest(outline, depth):
        inner = [each for each in outline if isinstance(each, list)]
        return sum(deepest(each, depth - 1) for each in inner) if depth else len(outline)

    assert deepest(reader.outline, 2) == len(list(built.results.glob("*/tables/*.csv")))
    assert str(built.root).encode() not in content


def test_a_table_that_a_departure_changes_is_also_written_as_stated(built):
    for path in built.results.glob("*/comparison.json"):
        stored = json.loads(path.read_text(encoding="utf-8"))
        changed = {cell["table"] for cell in stored["cells"] if cell["inferred"] is not None}
        written = {each.name for each in path.parent.glob("tables/*.stated.tex")}
        assert written == {f"table_{table}.stated.tex" for table in changed}
    # The valid F test gives real GNP eight lags, and the rule as it was run nine.
    for ending, numbers in (("stated", "1928 & 8 "), ("plain", "1928 & 9 ")):
        latex = (built.results / f"perron_1994/tables/table_6.{ending}.tex").read_text()
        assert f"F-sig & {numbers}" in latex and r"DU\textsubscript{t}" in latex
        assert latex.count(r"\begin{longtable}") == 1


def test_explain_covers_each_new_output(built):
    datasets = next(built.results.glob("datasets/*")).name
    picture = "lineage/perron_1994/table_6.svg"
    for paper, name, written, earlier in (
        ("perron_1994", "table_6.plain.tex", "perron_1994/tables/table_6.plain.tex", "series"),
        ("which_test", "1", "which_test/tables/table_1.plain.tex", "simulate"),
        ("datasets", f"{NASTY_NAME}/order", f"datasets/{datasets}/order.csv", None),
        ("report", "pdf", "report/replication.pdf", "dataset"),
        ("report", "index.html", "report/index.html", "figures"),
        ("report", picture, f"report/{picture}", "tables"),
    ):
        record = find_record(built.results, paper, name).record
        assert f"results:{written}" in record.outputs
        assert earlier in [None, *(step.rule for step in record.steps)]
    with pytest.raises(InputError, match=r"replication\.pdf"):
        find_record(built.results, "report", "replication")
    answer = json.loads(built.unitroots("explain", "report", "pdf", "--format", "json"))
    assert not answer["problems"] and "typst" in answer["provenance"]["versions"]


@pytest.mark.xdist_group("small_original")
def test_a_pdf_that_is_built_again_elsewhere_is_the_same_and_an_edit_is_noticed(small):
    path = small.results / "report/replication.pdf"
    first = path.read_bytes()
    path.write_bytes(first + b"%")
    assert [each for each in small.verify() if "replication.pdf" in each]
    small.snakemake()
    assert path.read_bytes() == first and not small.verify()


def first_labels_of_pages(table):
    return [
        page.split(" & ")[0]
        for page in re.findall(r"\(continued\).*?\\midrule\n(.*?)\n", table, flags=re.DOTALL)
    ]


def test_a_continued_page_of_a_paper_table_starts_with_its_labels(built):
    tables = latex_files(built, plain=False)
    labels = [label for table in tables for label in first_labels_of_pages(table)]
    assert len(labels) > 10 and all(labels)
