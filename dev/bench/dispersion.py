"""The dispersion model's whole search, beside a plain scan of 1,000 distances."""

import json
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any

from playwright.sync_api import Page, sync_playwright

from calc import catalog
from calc.dispersion.models.screen3.area import Area
from calc.dispersion.models.screen3.area_search import AreaModel
from calc.dispersion.models.screen3.plume_search import PlumeModel
from calc.dispersion.screen import shape_of
from calc.dispersion.support.screen3 import model_run
from calc.sheet import Sheet
from calc.sheet.intake import Intake
from dev import chromium
from dev.static_host import hosting

_WORKSHEET = "dispersion-screen"
_CASES = Path("tests/cases/dispersion-screen.json")
_SCANNED = 1000
_SOURCES_OF_EACH_KIND = 6
# In ms: the search in CPython, and the whole worksheet in the browser.
_TARGETS = {"point": (60, 250), "downwash": (60, 250), "volume": (60, 250), "area": (None, 3000)}

_TIME_A_DRAFT = """async (request) => {
  const main = document.querySelector('script[src$="/main.js"]').src;
  const { python } = await import(new URL("python/client.js", main));
  await python.settled();
  const started = performance.now();
  const { problems } = await python.ask(request);
  if (problems.length > 0) throw new Error(problems[0].message);
  return performance.now() - started;
}"""


def _milliseconds(work: Callable[[], object]) -> float:
    started = time.process_time()
    work()
    return (time.process_time() - started) * 1000


def _in_cpython(inputs: dict[str, Any]) -> tuple[float, float]:
    """The search with its chart's profile, and then the scan."""
    source = Intake().read(catalog.worksheet(_WORKSHEET).inputs(), inputs)
    shape = shape_of(Sheet(), source)
    around = (source.land_use == "urban", source.receptor_height.value)
    nearest, farthest = source.nearest_receptor.value, source.farthest_receptor.value

    def scan() -> None:
        model = AreaModel(shape, *around) if isinstance(shape, Area) else PlumeModel(shape, *around)
        for step in range(_SCANNED):
            model.at(nearest * (farthest / nearest) ** (step / (_SCANNED - 1)))

    model_run.run_model.cache_clear()
    return _milliseconds(
        lambda: model_run.run_model(shape, *around, nearest, farthest)
    ), _milliseconds(scan)


def _in_the_browser(page: Page, inputs: dict[str, Any]) -> float:
    request = {"action": "draft", "worksheet": _WORKSHEET, "inputs": inputs}
    return float(page.evaluate(_TIME_A_DRAFT, request))


def main() -> int:
    cases = json.loads(_CASES.read_text(encoding="utf-8"))
    print(
        f"The dispersion model, in ms: medians of {_SOURCES_OF_EACH_KIND} sources of each kind.\n"
    )
    print("Source     Search    Scan   Share   Browser  Slowest there")
    missed = False
    with sync_playwright() as playwright, hosting(Path("site")) as host:
        page = chromium.launch(playwright).new_page()
        page.goto(host.url + "using/forms/")
        _in_the_browser(page, dict(catalog.worksheet(_WORKSHEET).example.inputs))  # imports it
        page.wait_for_timeout(5000)  # the browser is still optimizing the wasm
        for kind, (in_cpython, in_browser) in _TARGETS.items():
            own = [it["inputs"] for it in cases if f" {kind} " in it["name"]]
            sources = own[:: len(own) // _SOURCES_OF_EACH_KIND][:_SOURCES_OF_EACH_KIND]
            browser = [_in_the_browser(page, it) for it in sources]
            searches, scans = zip(*map(_in_cpython, sources), strict=True)
            share = median(one / other for one, other in zip(searches, scans, strict=True))
            over = median(searches) > (in_cpython or float("inf")) or median(browser) > in_browser
            missed |= over
            print(
                f"{kind:<9}{median(searches):>8.0f}{median(scans):>8.0f}{share:>8.3f}"
                f"{median(browser):>10.0f}{max(browser):>15.0f}  {'MISSED' if over else 'met'}"
            )
    return int(missed)
