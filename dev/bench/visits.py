"""One cold visit of each kind: a new browser profile, with nothing cached."""

import gzip
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import Browser, BrowserContext, Page

from dev.static_host import Host

STOCK_PAGE = """<!doctype html><link rel="icon" href="data:,"><script type="module">
const started = performance.now();
const { loadPyodide } = await import("./pyodide.mjs");
await loadPyodide();
window.times = [performance.now() - started, performance.now()];
</script>"""

_STOPWATCH = Path(__file__).with_name("stopwatch.js")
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


class StockVisit(NamedTuple):
    ready_ms: float
    """From asking for Pyodide."""
    open_ms: float
    """From opening the page."""
    gzipped_bytes: int


class Visit(NamedTuple):
    ready_ms: float
    """From creating the worker."""
    answer_ms: float
    """From opening the page."""
    keystroke_ms: list[float]
    gzipped_bytes: int
    python_starts: int
    """After going on to a second worksheet."""


def visit_stock(browser: Browser, host: Host) -> StockVisit:
    host.served.clear()
    with browser.new_context() as context:
        page = _settled_page(context)
        page.goto(host.url)
        ready, opened = page.wait_for_function("window.times", polling=100).json_value()
    return StockVisit(ready, opened, _gzipped(host))


def visit_worksheets(browser: Browser, host: Host) -> Visit:
    host.served.clear()
    with browser.new_context() as context:
        context.add_init_script(path=_STOPWATCH)
        page = _settled_page(context)
        page.goto(f"{host.url}idaho/air-strippers/", wait_until="domcontentloaded")
        # Plain key events: Playwright's own checks would take the processor from the page.
        for selector, text in _ANSWERS.items():
            page.evaluate("(it) => document.querySelector(it).focus()", selector)
            if text:
                page.keyboard.insert_text(text)
            else:
                page.keyboard.press("Space")
        page.wait_for_function("stopwatch.answered", polling=100)
        cold = page.evaluate("stopwatch")
        downloaded = _gzipped(host)
        keystrokes = _keystrokes(page, "flow")

        page.click('.md-nav--primary a[href$="nebraska/cancer-risk/"]')
        page.click('[data-worksheet="nebraska-cancer-risk"] [data-action="example"]')
        page.wait_for_selector('[data-verdict="approved"]')
        keystrokes += _keystrokes(page, "points[0].flow")
        # A reload would have reset the stopwatch and hidden the first start.
        starts = sum(path.endswith("/python/worker.js") for path, _ in host.served)
    return Visit(cold["ready"] - cold["started"], cold["answered"], keystrokes, downloaded, starts)


def runtime_files_without_a_form(browser: Browser, host: Host) -> int:
    host.served.clear()
    with browser.new_context() as context:
        context.new_page().goto(host.url, wait_until="networkidle")
    return sum("pyodide" in it or "/python/" in it or it.endswith(".zip") for it, _ in host.served)


def _settled_page(context: BrowserContext) -> Page:
    page = context.new_page()
    page.wait_for_timeout(1000)  # the browser is still opening this profile and closing the last
    return page


def _keystrokes(page: Page, name: str) -> list[float]:
    page.press(f'[name="{name}"]', "End")
    page.evaluate("stopwatch.keystrokes = []")
    for count in range(1, _KEYSTROKES + 1):
        page.keyboard.press("5" if count % 2 else "Backspace")
        page.wait_for_function(f"stopwatch.keystrokes.length === {count}", polling=100)
    return list(page.evaluate("stopwatch.keystrokes"))


def _gzipped(host: Host) -> int:
    return sum(len(gzip.compress(reply.body, 6)) for _, reply in host.served)
