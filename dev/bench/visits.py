"""A first visit and a return visit to the site, and to stock Pyodide, each in a new profile."""

import gzip
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import BrowserContext, Page, Playwright

from dev import chromium
from dev.static_host import Host

STOCK_PAGE = """<!doctype html><link rel="icon" href="data:,"><script>
window.ready = import("./pyodide.mjs")
  .then(({ loadPyodide }) => loadPyodide())
  .then(() => performance.now());
</script>"""
STOCK_HEADERS = "/py*\n  Cache-Control: public, max-age=31536000, immutable"

_STOPWATCH = Path(__file__).with_name("stopwatch.js")
_FORM = "idaho/air-strippers/"
_ANSWERS = {
    '[name="sensitive_receptor"][value="no"]': None,
    '[name="flow"]': "20",
    '[name="free_product"][value="no"]': None,
    '[name="benzene_basis"][value="single-well"]': None,
    '[name="benzene"]': "2500",
    '[name="property_line"]': "80",
    '[name="offsite_structure"]': "120",
}
_KEYSTROKES = 10
# The browser goes on optimizing the wasm and writing its caches after a page is ready.
_STAY_MS = 4000


class StockVisits(NamedTuple):
    """Times are from opening the page until Pyodide has started."""

    first_ms: float
    return_ms: float
    gzipped_bytes: int


class Visits(NamedTuple):
    """Times are from opening the page until the verdict is laid out."""

    first_ms: float
    return_ms: float
    keystroke_ms: list[float]
    gzipped_bytes: int
    python_starts: int
    """In the first visit, after going on to a second worksheet."""


def visit_stock(playwright: Playwright, host: Host) -> StockVisits:
    host.served.clear()
    times = []
    with tempfile.TemporaryDirectory() as profile:
        for _ in range(2):
            with _browser(playwright, profile) as page:
                page.goto(host.url)
                times.append(page.evaluate("window.ready"))
                page.wait_for_timeout(_STAY_MS if len(times) == 1 else 0)
    first, again = times
    return StockVisits(first, again, _gzipped(host))


def visit_worksheets(playwright: Playwright, host: Host) -> Visits:
    host.served.clear()
    with tempfile.TemporaryDirectory() as profile:
        with _browser(playwright, profile) as page:
            workers: list[str] = []
            page.on("worker", lambda worker: workers.append(worker.url))
            first = _first_answer(page, host)
            downloaded = _gzipped(host)
            keystrokes = _keystrokes(page, "flow")

            page.dispatch_event('a[href$="nebraska/cancer-risk/"]', "click")
            page.click('[data-worksheet="nebraska-cancer-risk"] [data-action="example"]')
            page.wait_for_selector('[data-verdict="approved"]')
            keystrokes += _keystrokes(page, "points[0].flow")
            # A reload would have reset the stopwatch and hidden the first start.
            starts = sum(url.endswith("/python/worker.js") for url in workers)
            page.wait_for_selector('[data-offline="ready"]', timeout=120_000)
        with _browser(playwright, profile) as page:
            page.goto(host.url + _FORM, wait_until="commit")  # its answers were kept
            page.wait_for_function("() => window.stopwatch", polling=500)
            again = page.evaluate("stopwatch.answered")
    return Visits(first, again, keystrokes, downloaded, starts)


def runtime_files_without_a_form(playwright: Playwright, host: Host) -> int:
    host.served.clear()
    with tempfile.TemporaryDirectory() as profile, _browser(playwright, profile) as page:
        page.goto(host.url, wait_until="networkidle")
    return sum("pyodide" in it or "/python/" in it or it.endswith(".zip") for it, _ in host.served)


@contextmanager
def _browser(playwright: Playwright, profile: str) -> Iterator[Page]:
    """A blank tab in a newly started browser, which keeps its caches in the folder `profile`."""
    context: BrowserContext = playwright.chromium.launch_persistent_context(
        profile, executable_path=chromium.find_full(playwright)
    )
    with context:
        context.add_init_script(path=_STOPWATCH)
        page = context.pages[0]
        page.wait_for_timeout(2000)  # the browser is still starting
        yield page


def _first_answer(page: Page, host: Host) -> float:
    page.goto(host.url + _FORM, wait_until="domcontentloaded")
    # Plain key events: Playwright's own checks would take the processor from the page.
    for selector, text in _ANSWERS.items():
        page.evaluate("(it) => document.querySelector(it).focus()", selector)
        if text:
            page.keyboard.insert_text(text)
        else:
            page.keyboard.press("Space")
    return float(page.evaluate("stopwatch.answered"))


def _keystrokes(page: Page, name: str) -> list[float]:
    page.press(f'[name="{name}"]', "End")
    page.evaluate("stopwatch.keystrokes = []")
    for count in range(1, _KEYSTROKES + 1):
        page.keyboard.press("5" if count % 2 else "Backspace")
        page.wait_for_function(f"() => stopwatch.keystrokes.length === {count}", polling=100)
    return list(page.evaluate("stopwatch.keystrokes"))


def _gzipped(host: Host) -> int:
    """The size of each file that the host has sent, counted once."""
    return sum(len(gzip.compress(reply.body, 6)) for reply in dict(host.served).values())
