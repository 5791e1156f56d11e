"""How a site's time grows with its linked runs, and what links add to a keystroke."""

from collections.abc import Callable
from datetime import date
from pathlib import Path
from statistics import median
from time import process_time

from playwright.sync_api import sync_playwright

from calc.sheet.worksheet import finished
from calc.sites.computing import compute_site, draft_cache
from calc.sites.overview import overview
from calc.sites.packet import site_packet
from calc.sites.site import Run, Site
from dev import chromium
from dev.bench.risk import EDITS
from dev.static_host import hosting

FEW, MANY, IN_THE_BROWSER = 20, 200, 10
_MOST_GROWTH = 1.25  # of the time for each run
_MOST_ADDED_BY_LINKS = 1.5
_STACK = {
    "source_type": "point",
    "emission_rate": "1 g/s",
    "diameter": "0.5 m",
    "exit_velocity": "10 m/s",
    "stack_outlet": "open",
    "gas_temperature": "400 K",
    "land_use": "rural",
    "building_nearby": "no",
    "flat_terrain": "yes",
    "agency_accepts_screen3": "yes",
}


def linked_site(count: int) -> Site:
    """That many stacks, no two alike, and one risk screening that is linked to them all."""
    stacks = [
        Run(
            f"S{number}",
            "dispersion-screen",
            _STACK
            | {"source_name": f"S{number}", "height": f"{10 + number / 10} m"}
            | {"nearest_receptor": f"{50 + number} m"},
        )
        for number in range(count)
    ]
    emissions = [{"source": it.id, "pollutant": "Benzene", "annual": "5"} for it in stacks]
    links = {it.id: () for it in stacks}
    return Site("", [*stacks, Run("risk", "risk-screening", {"emissions": emissions}, links=links)])


def _ms(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        started = process_time()
        work()
        times.append(1000 * (process_time() - started))
    return min(times)


def _times(count: int) -> dict[str, float]:
    site = linked_site(count)
    draft_cache.cache_clear()

    def whole() -> None:
        computed = compute_site(site)
        finished(computed["risk"].draft)  # or it would time only error messages
        overview(site, computed)
        site_packet(site, computed, date.today())

    return {
        "Modeling every stack, to the overview and the packet": _ms(whole, 1),
        "The same with the stacks modeled already": _ms(whole, 3),
        "The risk screening again, as for a keystroke": _ms(
            lambda: compute_site(site, only=["risk"]), 5
        ),
    }


def main(built: Path = Path("site")) -> int:
    _times(2)  # loads the worksheets and their data
    few, many = _times(FEW), _times(MANY)
    print(f"Processor time for {FEW} and for {MANY} linked stacks.\n")
    growths = [many[name] / MANY / (few[name] / FEW) for name in few]
    for name, growth in zip(few, growths, strict=True):
        print(
            f"{name}: {few[name]:,.0f} and {many[name]:,.0f} ms, or {growth:.2f} times as long "
            f"for each. At most {_MOST_GROWTH}: {'MISSED' if growth > _MOST_GROWTH else 'met'}"
        )

    site = linked_site(IN_THE_BROWSER)
    copies = Run("risk", "risk-screening", compute_site(site)["risk"].draft.typed)
    with sync_playwright() as playwright, hosting(built) as host:
        page = chromium.launch(playwright).new_page(service_workers="block")
        linked, typed = (
            median(EDITS.time(page, host.url, it)) for it in (site, Site("", [copies]))
        )
    is_slow = linked > _MOST_ADDED_BY_LINKS * typed
    print(
        f"\nA keystroke in the browser with {IN_THE_BROWSER} linked stacks: {linked:.0f} ms, or "
        f"{linked / typed:.2f} times that with their figures typed in. "
        f"At most {_MOST_ADDED_BY_LINKS}: {'MISSED' if is_slow else 'met'}"
    )
    return int(is_slow or max(growths) > _MOST_GROWTH)
