"""Each dispersion model's whole search, beside a plain scan with the same model."""

import json
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

from playwright.sync_api import Page, sync_playwright

from calc import catalog
from calc.dispersion.models.aermod import screening, weather
from calc.dispersion.models.aermod.downwash.building import Building
from calc.dispersion.models.aermod.land_cover import surfaces_of
from calc.dispersion.models.aermod.plume import plume_of
from calc.dispersion.models.aermod.run import Scenario, search
from calc.dispersion.models.aermod.sources import Stack
from calc.dispersion.models.screen3.area import Area
from calc.dispersion.models.screen3.area_search import AreaModel
from calc.dispersion.models.screen3.plume_search import PlumeModel
from calc.dispersion.support.screen3 import model_run
from calc.dispersion.support.source import describe_source
from calc.sheet import Sheet
from calc.sheet.bulk import without_garbage_collection
from calc.sheet.intake import Intake
from dev import chromium
from dev.static_host import hosting
from dev.stored_sites import about_one_run

_WORKSHEET = "dispersion-screen"
_CASES = Path("tests/cases/dispersion-screen.json")
_SCANNED = 1000
_SOURCES_OF_EACH_KIND = 6
# In ms: the search in CPython, and the whole worksheet in the browser.
_TARGETS = {"point": (60, 250), "downwash": (60, 250), "volume": (60, 250), "area": (None, 3000)}

_AERMOD_SCANNED, _AERMOD_NEAREST, _AERMOD_FARTHEST = 200, 50, 5000
_AERMOD_SHARE, _AERMOD_IN_THE_BROWSER = 0.05, 2000
# Each on a land cover of its own, so that none reuses another's weather.
_AERMOD_SOURCES = {
    "grassland": Stack(10, 0.4, 12, 320),
    "cultivated_land": Stack(5, 0.3, 10, 290),
    "desert_shrubland": Stack(8, 0.5, 8, 400, "capped"),
    "deciduous_forest": Stack(60, 2, 12, 420),
}
_RECEPTORS = screening.Receptors(_AERMOD_NEAREST, _AERMOD_FARTHEST)
_WITH_A_BUILDING, _BUILDING_IN_THE_BROWSER = 4, 6000  # times the cost without one, and ms
_BESIDE_BUILDINGS = {
    "grassland": (Stack(14, 0.457, 44, 673), Building(9, 80, 40)),
    "cultivated_land": (Stack(5, 0.3, 10, 290), Building(4, 12, 8, 0, 8, 90)),
    "desert_shrubland": (Stack(8, 0.5, 8, 400, "capped"), Building(7, 30, 20, 30, 6, 100)),
    "deciduous_forest": (Stack(30, 1, 12, 420), Building(18, 60, 35, 90, 0)),
    "swamp": (Stack(11, 0.4, 15, 320, "horizontal"), Building(10, 45, 25, 0, 20, 10)),
}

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
    modeled = describe_source(Sheet(), source, air=source.air_temperature)
    shape = model_run.run_screen3(source, modeled).shape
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


def _in_the_browser(page: Page, inputs: dict[str, Any], worksheet: str = _WORKSHEET) -> float:
    request = {"action": "draft", **about_one_run(worksheet, inputs)}
    return float(page.evaluate(_TIME_A_DRAFT, request))


def _aermod_in_cpython(land_cover: str, stack: Stack) -> tuple[float, float, float]:
    """The search from nothing, the search with the site's tables kept, and the full scan."""
    site = screening.Site(weather.Climate(surfaces_of(land_cover, "average")))

    def searched() -> None:
        search(Scenario(stack, site, _RECEPTORS))

    def scanned() -> None:
        plumes = [plume_of(stack, layer, 0) for layer in screening.boundary_layers(site)]
        ratio = _AERMOD_FARTHEST / _AERMOD_NEAREST
        for step in range(_AERMOD_SCANNED):
            x = _AERMOD_NEAREST * ratio ** (step / (_AERMOD_SCANNED - 1))
            max(plume.at(x) for plume in plumes)

    return _from_nothing(searched), _milliseconds(searched), _from_nothing(scanned)


def _from_nothing(work: Callable[[], object]) -> float:
    screening.boundary_layers.cache_clear()
    weather.distinct_hours.cache_clear()
    with without_garbage_collection():  # as in a worksheet
        return _milliseconds(work)


def _aermod_inputs(land_cover: str, stack: Stack) -> dict[str, Any]:
    return {
        "source_type": "point",
        "emission_rate": "1 g/s",
        "height": f"{stack.height} m",
        "diameter": f"{stack.diameter} m",
        "exit_velocity": f"{stack.velocity} m/s",
        "gas_temperature": f"{stack.gas_temperature} K",
        "stack_outlet": stack.outlet,
        "land_use": "rural",
        "land_cover": land_cover,
        "nearest_receptor": f"{_AERMOD_NEAREST} m",
    }


def _aermod(page: Page) -> bool:
    """Print AERMOD's figures, and return whether a target was missed."""
    sources, worksheet = _AERMOD_SOURCES.items(), "dispersion-aermod"
    _in_the_browser(page, dict(catalog.worksheet(worksheet).example.inputs), worksheet)
    browser = [_in_the_browser(page, _aermod_inputs(*it), worksheet) for it in sources]
    first, further, scans = zip(*(_aermod_in_cpython(*it) for it in sources), strict=True)
    share = median(one / other for one, other in zip(first, scans, strict=True))
    missed = share > _AERMOD_SHARE or median(browser) > _AERMOD_IN_THE_BROWSER
    print(f"\nAERMOD, in ms: medians of {len(sources)} stacks.\n")
    print("  Search  Further    Scan   Share   Browser  Slowest there")
    print(
        f"{median(first):>8.0f}{median(further):>9.0f}{median(scans):>8.0f}{share:>8.3f}"
        f"{median(browser):>10.0f}{max(browser):>15.0f}  {'MISSED' if missed else 'met'}"
    )
    return bool(missed)


def _building_inputs(building: Building) -> dict[str, Any]:
    sides = zip(("height", "length", "width"), building, strict=False)
    inputs: dict[str, Any] = {f"building_{name}": f"{it} m" for name, it in sides}
    if building.stack_distance is not None:
        inputs["stack_distance"] = f"{building.stack_distance} m"
        inputs["stack_direction"] = building.stack_direction
        inputs["building_orientation"] = building.orientation
    return inputs


def _processor_time_of_pages(page: Page) -> float:
    """In ms, with their workers."""
    assert page.context.browser
    found = page.context.browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")
    return float(
        1000 * sum(it["cpuTime"] for it in found["processInfo"] if it["type"] == "renderer")
    )


def _downwash(page: Page) -> bool:
    """Print what a building costs, and return whether a target was missed."""
    print("\nAERMOD with a building, in ms of processor time.\n")
    print("Land cover         Without    With   Ratio   Browser    Kept")
    missed = False
    for land_cover, (stack, building) in _BESIDE_BUILDINGS.items():
        site = screening.Site(weather.Climate(surfaces_of(land_cover, "average")))
        without, beside = (
            _from_nothing(partial(search, Scenario(stack, site, _RECEPTORS, it)))
            for it in (None, building)
        )
        inputs = _aermod_inputs(land_cover, stack) | _building_inputs(building)
        started = _processor_time_of_pages(page)
        _in_the_browser(page, inputs, "dispersion-aermod")
        between = _processor_time_of_pages(page)
        _in_the_browser(page, inputs | {"emission_rate": "2 g/s"}, "dispersion-aermod")
        first, kept = between - started, _processor_time_of_pages(page) - between
        over = beside > _WITH_A_BUILDING * without or first > _BUILDING_IN_THE_BROWSER
        missed |= over
        print(
            f"{land_cover:<18}{without:>8.0f}{beside:>8.0f}{beside / without:>8.1f}"
            f"{first:>10.0f}{kept:>8.0f}  {'MISSED' if over else 'met'}"
        )
    return missed


def main() -> int:
    cases = json.loads(_CASES.read_text(encoding="utf-8"))
    print(f"SCREEN3, in ms: medians of {_SOURCES_OF_EACH_KIND} sources of each kind.\n")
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
        missed |= _aermod(page)
        missed |= _downwash(page)
    return int(missed)
