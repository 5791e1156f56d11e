"""Print the figures, and exit with 1 if one misses its target."""

import os
import platform
import sys
import tempfile
from pathlib import Path
from statistics import median, quantiles

from playwright.sync_api import sync_playwright

from dev import chromium
from dev.bench import visits
from dev.static_host import hosting
from site_plugins.runtime import pyodide

ROUNDS = 11


def main() -> int:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        for name, content in pyodide.stock_files().items():
            Path(folder, name).write_bytes(content)
        Path(folder, "index.html").write_text(visits.STOCK_PAGE)
        browser = chromium.launch(playwright)
        with hosting(Path(folder)) as stock_host, hosting(Path("site")) as host:
            # Taking turns spreads the machine's moods over both. The first round only warms up.
            rounds = [
                (visits.visit_stock(browser, stock_host), visits.visit_worksheets(browser, host))
                for _ in range(ROUNDS + 1)
            ][1:]
            stray_files = visits.runtime_files_without_a_form(browser, host)
        print(f"Chromium {browser.version}, {os.cpu_count()} cores, {platform.machine()}")
    return _report([it for it, _ in rounds], [it for _, it in rounds], stray_files)


def _report(stock: list[visits.StockVisit], ours: list[visits.Visit], stray_files: int) -> int:
    baseline, opened = median(it.ready_ms for it in stock), median(it.open_ms for it in stock)
    ready, answer = median(it.ready_ms for it in ours), median(it.answer_ms for it in ours)
    keystrokes = [each for it in ours for each in it.keystroke_ms]
    print(
        f"Medians of {ROUNDS} cold visits. Stock Pyodide {pyodide.VERSION} starts in "
        f"{baseline:.0f} ms ({opened:.0f} ms from opening its page) "
        f"and downloads {stock[0].gzipped_bytes / 1e6:.2f} MB gzipped.\n"
    )
    figures = [
        (f"Interpreter ready ({ready:.0f} ms), share of stock", ready / baseline, 0.45),
        (f"Page open to typed answer ({answer:.0f} ms), share of stock", answer / opened, 0.6),
        ("Download with the page, MB gzipped", max(it.gzipped_bytes for it in ours) / 1e6, 4.9),
        ("Runtime files on a page without a form", stray_files, 0),
        ("Python starts over two worksheets", max(it.python_starts for it in ours), 1),
    ]
    for label, value, target in figures:
        print(
            f"{label:<58}{value:>6.3g}  at most {target:<5}{'MISSED' if value > target else 'met'}"
        )
    print(
        f"{'Keystroke to answer, ms':<58}{median(keystrokes):>6.3g}  aim 50; "
        f"95th percentile {quantiles(keystrokes, n=20)[-1]:.0f}"
    )
    return int(any(value > target for _, value, target in figures))


if __name__ == "__main__":
    sys.exit(main())
