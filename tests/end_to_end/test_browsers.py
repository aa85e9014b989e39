"""How the report behaves under a reader's hands, in Chromium and in Firefox."""

import pytest
from browsers import CHROMIUM, FIREFOX, ChromiumTab, firefox_tab, launched_chromium

pytestmark = pytest.mark.xdist_group("built")
# Firefox makes no narrower window than this. The phone's layout applies up to 640.
PHONE, DESK = (500, 800), (1280, 900)
CELL = "#table-6 tbody tr:first-child td:nth-child(9)"
IS_OPEN = "!document.getElementById('panel').hidden"


@pytest.fixture(scope="module", params=["Chromium", "Firefox"])
def tab(request, tmp_path_factory):
    if not {"Chromium": CHROMIUM, "Firefox": FIREFOX}[request.param]:
        pytest.skip(f"{request.param} is not installed, so the report is not tried in it")
    if request.param == "Firefox":
        with firefox_tab(tmp_path_factory.mktemp("profile")) as found:
            yield found
    else:
        with launched_chromium() as browser:
            yield ChromiumTab(browser.new_page(offline=True))


def address(built, page):
    name, mark, anchor = page.partition("#")
    return (built.results / "report" / name).as_uri() + mark + anchor


def text_of(tab, selector):
    return tab.value(f"document.querySelector({selector!r}).textContent")


def test_the_first_screen_says_what_was_done_and_how_each_paper_fares(built, tab):
    tab.open(address(built, "index.html"), *DESK)
    assert "unit root" in text_of(tab, ".lead") and "%) reproduce" in text_of(tab, ".lead")
    fates = tab.value("[...document.querySelectorAll('.papers li')].map(each => each.innerText)")
    assert len(fates) == 5 and all("%" in each and "reproduce" in each for each in fates)
    assert "departure" not in text_of(tab, ".lead") + text_of(tab, ".papers")
    assert tab.box(".papers")["bottom"] <= tab.value("innerHeight")


def test_a_table_keeps_its_key_headings_and_first_column_in_view(built, tab):
    tab.open(address(built, "perron_1994.html#table-4"), *PHONE)
    tab.wait_for("document.querySelector('#table-4 .more').textContent.includes('columns')")
    tab.value("document.querySelector('#table-4 .scroll').scrollTo(300, 900)")
    frame, key = tab.box("#table-4 .scroll"), tab.box("#table-4 .key")
    assert tab.box("#table-4 thead")["top"] == pytest.approx(frame["top"], abs=2)
    assert tab.box("#table-4 tbody th")["left"] == pytest.approx(frame["left"], abs=2)
    assert tab.box("#table-4 [data-cell]")["bottom"] < frame["top"]
    assert tab.box(".switch")["bottom"] <= key["top"]
    assert frame["bottom"] <= tab.value("innerHeight")
    assert "agrees as stated" in text_of(tab, "#table-4 .key")


def test_a_cells_panel_has_a_plain_title_and_closes_in_every_usual_way(built, tab):
    tab.open(address(built, "perron_1994.html#table-6"), *PHONE)
    ways = [
        lambda: tab.click("#panel > button"),
        lambda: tab.click("#table-6 h3"),
        lambda: tab.press("Escape"),
        tab.back,
    ]
    for close in ways:
        tab.click(CELL)
        tab.wait_for(IS_OPEN)
        tab.value("document.getElementById('table-6').scrollIntoView()")
        assert text_of(tab, "#panel h3") == "Table 6: Real GNP, F-sig, tα"
        tab.value("document.getElementById('panel').scrollTo(0, 400)")
        assert tab.box("#panel > button")["top"] >= tab.box("#panel")["top"]
        close()
        tab.wait_for(f"!({IS_OPEN})")
    assert tab.value("location.pathname").endswith("perron_1994.html")


def test_the_view_outlives_a_reload_and_a_visit_elsewhere(built, tab):
    tab.open(address(built, "yamamoto_1993.html#table-3"), *DESK)
    tab.click(".switch [data-view='stated']")
    tab.reload()
    assert tab.value("document.body.dataset.view") == "stated"
    tab.click("#table-3 a[href^='provenance']")
    tab.wait_for("document.title.startsWith('Provenance')")
    assert "replications" in text_of(tab, ":target") and "{" not in text_of(tab, ":target")
    tab.back()
    tab.wait_for("document.body.dataset.view == 'stated'")
    assert text_of(tab, "[aria-pressed='true']") == "As stated"


def test_go_to_lists_titles_and_moves_even_to_the_table_in_the_address(built, tab):
    tab.open(address(built, "perron_1994.html#table-6"), *DESK)
    assert "power_1a" not in text_of(tab, ".switch select")
    tab.value("scrollBy(0, 3000)")
    tab.value(
        "(list => { list.value = 'table-6'; list.dispatchEvent(new Event('change')) })"
        "(document.querySelector('.switch select'))"
    )
    assert 0 <= tab.box("#table-6")["top"] < 100


def test_the_keyboard_moves_between_buttons_and_cells_and_into_the_panel(built, tab):
    tab.open(address(built, "perron_1994.html#table-6"), *DESK)
    count = "document.querySelectorAll({!r}).length".format
    assert tab.value(count("td[tabindex]")) == tab.value(count("table.cells"))
    tab.click(".switch button")
    before = tab.value("scrollY")
    tab.press("Tab")
    assert tab.value("document.activeElement.textContent") == "As printed"
    assert tab.value("scrollY") == before
    tab.value("document.querySelector('#table-6 [tabindex]').focus()")
    for key in ("ArrowRight", "ArrowRight", "ArrowDown", "Enter"):
        tab.press(key)
    assert text_of(tab, "#panel h3") == "Table 6: Real GNP, t-sig, Tb"
    assert tab.value("document.activeElement.id") == "panel"
    tab.press("Escape")
    assert tab.value("document.activeElement.matches('#table-6 [data-cell]')")


def test_equations_are_drawn_have_words_and_fit_a_phone(built, tab):
    tab.open(address(built, "forchini_marsh_2000.html"), *PHONE)
    found = tab.value(
        "[...document.querySelectorAll('.formula svg')].map(each =>"
        " [each.parentElement.ariaLabel, each.getBoundingClientRect().toJSON()])"
    )
    assert len(found) >= 5
    for words, box in found:
        assert len(words) > 20 and box["height"] > 10 and box["right"] <= tab.value("innerWidth")


def test_a_command_can_be_copied(built, tab):
    tab.open(address(built, "provenance-perron_1994.html#table_6"), *DESK)
    tab.click("#table_6 .copyable button")
    tab.wait_for("document.querySelector('#table_6 button').textContent != 'Copy'")
    assert tab.value("getSelection().toString()") == "unitroots explain perron_1994 table_6"
