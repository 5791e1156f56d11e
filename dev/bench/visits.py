"""A first visit and a return visit to the site, and to stock Pyodide, each in a new profile."""

import gzip
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import BrowserContext, Page, Playwright

from dev import chromium
from dev.static_host import Host, Reply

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
_BETWEEN_KEYSTROKES_MS = 200
# A browser has settled once it uses less than this share of a core over one look.
_IDLE_SHARE, _LOOK_MS, _MOST_LOOKS = 0.1, 400, 75
# Chromium caches the wasm that it has optimized two seconds after the last of it.
_CACHING_MS = 2500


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
                if len(times) == 1:
                    _let_caches_fill(page)
    first, again = times
    return StockVisits(first, again, _gzipped(host.served))


def visit_worksheets(playwright: Playwright, host: Host) -> Visits:
    host.served.clear()
    with tempfile.TemporaryDirectory() as profile:
        with _browser(playwright, profile) as page:
            workers: list[str] = []
            page.on("worker", lambda worker: workers.append(worker.url))
            first = _first_answer(page, host)
            downloaded = list(host.served)
            keystrokes = _keystrokes(page, "flow")

            page.dispatch_event('a[href$="nebraska/cancer-risk/"]', "click")
            page.click('[data-worksheet="nebraska-cancer-risk"] [data-action="example"]')
            page.wait_for_selector('[data-verdict="approved"]')
            keystrokes += _keystrokes(page, "points[0].flow")
            # A reload would have reset the stopwatch and hidden the first start.
            starts = sum(url.endswith("/python/worker.js") for url in workers)
            page.wait_for_selector('[data-offline="ready"]', timeout=120_000)
            _let_caches_fill(page)
        with _browser(playwright, profile) as page:
            page.goto(host.url + _FORM, wait_until="commit")  # its answers were kept
            again = page.evaluate("stopwatch.answered")
    return Visits(first, again, keystrokes, _gzipped(downloaded), starts)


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
        _settle(page)  # the browser is still starting
        yield page


def _settle(page: Page) -> None:
    """Wait until the browser's processes are idle."""
    browser = page.context.browser
    assert browser
    session = browser.new_browser_cdp_session()

    def processor_ms() -> float:
        processes = session.send("SystemInfo.getProcessInfo")["processInfo"]
        return 1000 * float(sum(it["cpuTime"] for it in processes))

    for _ in range(_MOST_LOOKS):
        before = processor_ms()
        page.wait_for_timeout(_LOOK_MS)
        if 0 <= processor_ms() - before < _IDLE_SHARE * _LOOK_MS:
            return
    raise SystemExit("The browser never settled, so its timings would mean nothing.")


def _let_caches_fill(page: Page) -> None:
    _settle(page)
    page.wait_for_timeout(_CACHING_MS)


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
    page.evaluate("(it) => document.querySelector(it).focus()", f'[name="{name}"]')
    page.keyboard.press("End")
    page.wait_for_timeout(_BETWEEN_KEYSTROKES_MS)
    times = []
    for count in range(_KEYSTROKES):
        page.keyboard.press("Backspace" if count % 2 else "5")
        # Asking any sooner would run Playwright's script in the page while it is being timed.
        page.wait_for_timeout(_BETWEEN_KEYSTROKES_MS)
        times.append(page.evaluate("stopwatch.keystroke"))
    return times


def _gzipped(served: list[tuple[str, Reply]]) -> int:
    """The size of each file that a host has sent, counted once."""
    return sum(_gzipped_size(reply.body) for reply in dict(served).values())


@cache
def _gzipped_size(content: bytes) -> int:
    return len(gzip.compress(content, 6))
