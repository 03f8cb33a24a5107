"""Makes reports with the real program, and opens them offline in a browser."""

import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page, Playwright, Route

FIXTURES = Path(__file__).resolve().parents[2] / "fixtures"
TOWN = str(FIXTURES / "walkthroughs/old-town.geojson")
VEHICLE = "--threat vehicle --protect @5.2206,52.5538 --start-beyond 500 --budget 8"
LAPTOP, PHONE = (1366, 768), (390, 780)
BLANK_TILE = '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>'
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"]


def launch(playwright: Playwright) -> Browser:
    chromium = shutil.which("chromium") or sys.exit("chromium is not on PATH")
    return playwright.chromium.launch(executable_path=chromium, args=QUIET)


class Reader:
    def __init__(self, standoff: str, folder: Path, browser: Browser) -> None:
        self.standoff, self.folder, self.browser = standoff, folder, browser

    def make(self, name: str, command: str, file: str, flags: str = "") -> Path:
        report = self.folder / f"{name}.html"
        arguments = [self.standoff, command, file, *flags.split(), "-o", report.name]
        subprocess.run(arguments, cwd=self.folder, check=True, stdout=subprocess.DEVNULL)
        return report

    @contextmanager
    def open(
        self, report: Path, size: tuple[int, int] = LAPTOP, tiles: list[str] | None = None
    ) -> Iterator[Page]:
        """The page. Requests for mock tiles go to `tiles`, if it is given; any other is a fault."""
        faults: list[str] = []

        def answer(route: Route) -> None:
            url = route.request.url
            if url == report.as_uri():
                route.continue_()
            elif tiles is not None and url.startswith("http://tiles.invalid/"):
                tiles.append(url)
                route.fulfill(content_type="image/svg+xml", body=BLANK_TILE)
            else:
                faults.append(f"a request for {url}")
                route.abort()

        page = self.browser.new_page(viewport={"width": size[0], "height": size[1]}, offline=True)
        page.set_default_timeout(15_000)
        page.route("**/*", answer)
        page.on("console", lambda said: faults.append(said.text) if said.type == "error" else None)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("dialog", lambda dialog: faults.append(f"a dialog: {dialog.message}"))
        page.goto(report.as_uri())
        assert not faults, f"{report.name}: {faults}"
        page.screenshot(path=self.folder / f"{report.stem}-{size[0]}.png")
        assert page.evaluate("document.documentElement.scrollWidth") <= size[0], "too wide"
        yield page
        page.close()
        assert not faults, f"{report.name}: {faults}"


def stops(page: Page) -> Iterator[int]:
    """Takes a curve's slider to each of its positions in turn, with the keyboard."""
    page.press("#level", "Home")
    position, before = 0, None
    while before != (value := page.input_value("#level")):
        yield position
        page.press("#level", "ArrowRight")
        position, before = position + 1, value
