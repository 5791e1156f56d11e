"""What scrolling and typing cost the page in a grid of 2,000 rows, beside one of 200."""

import json
from collections.abc import Callable
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, expect, sync_playwright

from dev import chromium
from dev.static_host import hosting

SIZES = (200, 2000)
_ROUNDS, _FRAMES, _KEYSTROKES = 5, 40, 10
_FRAME_MS = 1000 / 60
_PAGE, _WORKSHEET = "nebraska/permit/", "nebraska-permit"
_POLLUTANTS = ("Benzene", "Toluene", "Ethylbenzene", "Xylenes")
# Three rows a frame, which is a brisk turn of a mouse wheel.
_SCROLL = """async (frames) => {
  const box = document.querySelector('[data-table] [data-part="box"]');
  for (let frame = 0; frame < frames; frame += 1) {
    box.scrollTop = 90 * frame;
    await new Promise(requestAnimationFrame);
  }
}"""


def _saved(rows: int) -> bytes:
    emissions = [
        {
            "point": f"SVE-{n // len(_POLLUTANTS)}",
            "system": "sve",
            "flow": "100 L/s",
            "pollutant": _POLLUTANTS[n % len(_POLLUTANTS)],
            "concentration": "1 mg/m3",
        }
        for n in range(rows)
    ]
    inputs = {"product": "gasoline", "emissions": emissions}
    return json.dumps({"format": 1, "worksheet": _WORKSHEET, "inputs": inputs}).encode()


def _main_thread_ms(page: Page, work: Callable[[], object]) -> float:
    """The processor time of the page's own thread. Python, in its worker, is not counted."""
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})
    work()
    metrics = session.send("Performance.getMetrics")["metrics"]
    session.detach()
    return 1000 * float(next(it["value"] for it in metrics if it["name"] == "TaskDuration"))


def _measure(page: Page, rows: int) -> tuple[float, float]:
    """Milliseconds for a frame of scrolling, and for a keystroke in a quickly typed run."""
    verdict = page.locator("[data-verdict]")
    page.locator('[data-part="saved-file"]').set_input_files(
        {"name": "saved.json", "mimeType": "", "buffer": _saved(rows)}
    )
    expect(page.locator('[data-part="pager"]').first).to_contain_text(f"of {rows:,}")
    expect(verdict).to_be_visible()
    frames, keystrokes = [], []
    for _ in range(_ROUNDS):
        frames.append(_main_thread_ms(page, lambda: page.evaluate(_SCROLL, _FRAMES)) / _FRAMES)
        page.locator(f'[name="emissions[{3 * _FRAMES}].point"]').focus()
        expect(page.locator("[data-preview]")).to_have_count(0)
        spent = _main_thread_ms(page, lambda: page.keyboard.type("x" * _KEYSTROKES))
        keystrokes.append(spent / _KEYSTROKES)
        expect(verdict).to_be_visible()
    return median(frames), median(keystrokes)


def main() -> int:
    expect.set_options(timeout=120_000)
    with hosting(Path(__file__).parents[2] / "site") as host, sync_playwright() as playwright:
        browser = chromium.launch(playwright)
        page = browser.new_page(viewport={"width": 1440, "height": 900}, service_workers="block")
        page.goto(host.url + _PAGE)
        expect(page.locator('[data-action="example"]')).to_be_enabled()
        short, long = (_measure(page, rows) for rows in SIZES)
    print(f"The page's processor time in a grid: medians of {_ROUNDS}.\n")
    print(f"{'':<20}{SIZES[0]:>6,} rows{SIZES[1]:>7,} rows  Ratio  Within a frame")
    for name, few, many in zip(("A frame of scrolling", "A keystroke"), short, long, strict=True):
        met = "met" if many <= _FRAME_MS else "MISSED"
        print(f"{name:<20}{few:>8.1f} ms{many:>9.1f} ms{many / few:>7.2f}  {met}")
    return int(max(long) > _FRAME_MS)
