"""Remake the manual's two pictures from a finished run. It needs Chromium.

./run python tools/picture_report.py [RESULTS]
"""

import shutil
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

from unitroots.files import PROJECT

PICTURE = PROJECT / "docs" / "report.png"
WIDTH, MARGIN = 1280, 4
DETRENDING = "elliott_rothenberg_stock_1996/figures/figure_detrending.png"


def main(results: Path) -> None:
    index = results.resolve() / "report" / "index.html"
    if not index.is_file():
        sys.exit(f"{index} does not exist; run the workflow first")
    shutil.copyfile(results / DETRENDING, PROJECT / "docs" / "gls_detrending.png")
    chromium = shutil.which("chromium") or shutil.which("google-chrome")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page = browser.new_page(offline=True, viewport={"width": WIDTH, "height": 800})
        page.goto(index.as_uri())
        # Down to the end of the list of papers.
        bottom = page.evaluate("document.querySelector('.papers').getBoundingClientRect().bottom")
        clip = {"x": 0, "y": 0, "width": WIDTH, "height": bottom + MARGIN}
        page.screenshot(path=PICTURE, full_page=True, clip=clip)


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else PROJECT / "results")
