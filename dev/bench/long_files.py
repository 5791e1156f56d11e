"""Long files in the browser: from choosing each in the built site to the page's answer."""

import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, Page, sync_playwright

from dev import chromium
from dev.bench.temperature import logger_file
from dev.static_host import hosting

_ROUNDS = 3
_PATIENCE_S = 180
_ACCEPT = 'dialog [data-action="replace"]'
_FORM = "form[data-worksheet]"
_PROFILES, _SPECIES_EACH = 2700, 60  # about as many rows as SPECIATE 5.2 has for gases


def species_file() -> bytes:
    """Shaped like SPECIATE's SPECIES table, with 20,000 different weights."""
    rows = (
        f"{7000 + n // _SPECIES_EACH},{n % _SPECIES_EACH * 41 + 1},{n * 7919 % 20_011 / 1e4}"
        for n in range(_PROFILES * _SPECIES_EACH)
    )
    return "\n".join(["PROFILE_CODE,SPECIES_ID,WEIGHT_PERCENT", *rows]).encode()


def _use_file(page: Page, table: str, file: Path) -> None:
    """Choose a file and accept its rows."""
    page.locator(f'[data-table="{table}"] [type="file"]').set_input_files(file)
    _until(page, f"() => document.querySelector('{_ACCEPT}:enabled')")
    page.locator(_ACCEPT).click()


def _until(page: Page, condition: str) -> None:
    """Playwright's own waits by role or text would take a good share of the time being measured."""
    deadline = time.monotonic() + _PATIENCE_S
    while not page.evaluate(condition):
        if time.monotonic() > deadline:
            raise TimeoutError(condition)
        time.sleep(0.05)


def _seconds(browser: Browser, url: str, table: str, content: bytes, shown: str) -> float:
    """Until the worked example, with this file for its table, shows the text `shown`."""
    with browser.new_context() as context, TemporaryDirectory() as folder:
        (file := Path(folder, "table.csv")).write_bytes(content)
        page = context.new_page()
        page.set_default_timeout(_PATIENCE_S * 1000)
        page.goto(url)
        page.locator('[data-action="example"]').first.click()
        page.locator("form [data-result]").first.wait_for()
        page.wait_for_timeout(5000)  # the browser is still optimizing the wasm
        started = time.perf_counter()
        _use_file(page, table, file)
        _until(page, f"() => document.querySelector('{_FORM}').textContent.includes('{shown}')")
        return time.perf_counter() - started


def main() -> int:
    files = (
        ("A log", "roofing/temperature/", "readings", logger_file(130_000), "10 periods", 8),
        ("Species", "inventory/speciation/", "species", species_file(), "Species 1 has no name", 5),
    )
    print(f"Long files in the browser, from the file to the answer: medians of {_ROUNDS}.\n")
    missed = False
    with sync_playwright() as playwright, hosting(Path("site")) as host:
        browser = chromium.launch(playwright)
        for name, address, table, content, shown, most in files:
            url = host.url + address
            seconds = median(_seconds(browser, url, table, content, shown) for _ in range(_ROUNDS))
            missed |= seconds > most
            verdict = f"at most {most} s: {'MISSED' if seconds > most else 'met'}"
            print(f"{name:<8}{len(content.splitlines()) - 1:>8,} rows{seconds:>6.1f} s, {verdict}")
    return int(missed)
