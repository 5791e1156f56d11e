"""Long files in the browser: from choosing each in the built site to the page's answer."""

import time
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright

from dev import chromium
from dev.bench.temperature import logger_file
from dev.static_host import hosting

_ROUNDS = 3
_PATIENCE_MS = 180_000
_PROFILES, _SPECIES_EACH = 2700, 60  # about as many rows as SPECIATE 5.2 has for gases


def species_file() -> bytes:
    """Shaped like SPECIATE's SPECIES table, with 20,000 different weights."""
    rows = (
        f"{7000 + n // _SPECIES_EACH},{n % _SPECIES_EACH * 41 + 1},{n * 7919 % 20_011 / 1e4}"
        for n in range(_PROFILES * _SPECIES_EACH)
    )
    return "\n".join(["PROFILE_CODE,SPECIES_ID,WEIGHT_PERCENT", *rows]).encode()


def _use_file(page: Page, table: str, content: bytes) -> float:
    """Choose a file and accept its rows. Returns the clock's time at the choice."""
    button = page.locator(f'[data-table="{table}"] [data-action="choose-file"]').first
    button.evaluate("(it) => { for (; it; it = it.parentElement) it.open = true; }")
    with page.expect_file_chooser() as chooser:
        button.click()
    started = time.perf_counter()
    chooser.value.set_files({"name": "table.csv", "mimeType": "text/csv", "buffer": content})
    page.get_by_role("dialog").locator('[data-action="replace"]').click()
    return started


def _seconds(browser: Browser, url: str, table: str, content: bytes, shown: str) -> float:
    """Until the worked example, with this file for its table, shows the text `shown`."""
    with browser.new_context() as context:
        page = context.new_page()
        page.set_default_timeout(_PATIENCE_MS)
        page.goto(url)
        page.locator('[data-action="example"]').first.click()
        page.locator("form [data-result]").first.wait_for()
        page.wait_for_timeout(5000)  # the browser is still optimizing the wasm
        started = _use_file(page, table, content)
        page.locator("form").get_by_text(shown).first.wait_for(state="attached")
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
