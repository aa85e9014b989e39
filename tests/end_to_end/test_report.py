"""The HTML report in a real browser, and the LaTeX tables in pdflatex."""

import re
import shutil
import subprocess
from urllib.parse import unquote, urlsplit

import pytest
from playwright.sync_api import sync_playwright
from projects import NASTY_NAME

from unitroots.report import datasets
from unitroots.report.text import latex_verbatim

pytestmark = pytest.mark.xdist_group("built")
CHROMIUM = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("Chromium is not installed, so the report is not tried in a browser")
    quiet = [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
    ]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=quiet)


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
    assert len(pages) == 10
    page.set_viewport_size({"width": 390, "height": 800})
    for address in pages:
        page.goto(address)
        assert page.evaluate("document.documentElement.scrollWidth") <= 390, address
        for link in set(
            page.eval_on_selector_all("a, img", "all => all.map(each => each.href ?? each.src)")
        ):
            target, _, anchor = link.partition("#")
            assert (built.root / unquote(urlsplit(target).path)).is_file(), link
            assert not anchor or f'id="{anchor}"' in pages[target], link


def test_a_click_explains_a_cell_and_the_switch_changes_it(built, page):
    page.goto((built.results / "report/perron_1994.html").as_uri())
    cell = page.locator("#table-7 td.explained")
    assert cell.get_attribute("data-mark") == "e"
    for view, text in (("Printed", "1.16"), ("Ours", "1.558"), ("Gap", "+0.398")):
        page.get_by_role("button", name=view, exact=True).click()
        assert cell.inner_text().strip() == text
    cell.click()
    story = page.inner_text("#panel")
    for words in (
        "series=interest_rate;lag=tsig",
        "1.16",
        "One digit",
        "Nelson-Plosser",
        "unitroots explain",
    ):
        assert words in story
    page.keyboard.press("Escape")
    assert not page.is_visible("#panel")


def test_a_hostile_name_stays_text(built, page):
    page.goto((built.results / "report/datasets.html").as_uri())
    assert page.inner_text("h2") == NASTY_NAME and page.locator("main b").count() == 0
    assert all(
        re.fullmatch(r"[\w.-]+", path.name) for path in (built.results / "datasets").rglob("*")
    )


@pytest.mark.skipif(
    not shutil.which("pdflatex"), reason="pdflatex is not installed, so tables are not compiled"
)
def test_all_tables_compile_and_fit_the_page(built, tmp_path):
    tables = [path.read_text(encoding="ascii") for path in sorted(built.results.rglob("*.tex"))]
    assert len(tables) > 60
    hostile = latex_verbatim("\\input{x} ~^#[1] Größe 日本")
    preamble = r"\documentclass{article}\usepackage{booktabs,graphicx}\begin{document}"
    (tmp_path / "all.tex").write_text("\n".join([preamble, *tables, hostile, r"\end{document}"]))
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]
    assert "Overfull" not in done.stdout


def first_labels_of_pages(table):
    return [
        page.split(" & ")[0]
        for page in re.findall(r"\(continued\).*?\\midrule\n(.*?)\n", table, flags=re.DOTALL)
    ]


def test_a_continued_page_of_a_paper_table_starts_with_its_labels(built):
    tables = [path.read_text(encoding="ascii") for path in built.results.rglob("*.tex")]
    labels = [label for table in tables for label in first_labels_of_pages(table)]
    assert len(labels) > 10 and all(labels)


def test_a_continued_page_of_a_dataset_names_its_series():
    test = {"test": "adf", "specification": "", "statistic": -1.0, "critical_5": -3.4}
    test |= {"pvalue": 0.5, "warning": None, "lags": 0, "break_date": None}
    series = [{"name": name, "start": 1, "end": 50, "tests": [test] * 30} for name in "ab"]
    table = datasets.tests_latex({"name": "long", "series": series})
    assert first_labels_of_pages(table) == ["b"]
