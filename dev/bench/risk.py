"""The risk screening of a large site in the browser, beside that of the worked example."""

from pathlib import Path
from statistics import median

from playwright.sync_api import Page, sync_playwright

from calc import catalog
from calc.chemicals.health import library
from calc.sites.site import Run, Site
from dev import chromium
from dev.static_host import hosting
from dev.stored_sites import store_only

SOURCES, POLLUTANTS = 20, 100
_WORKSHEET = "risk-screening"
_EDITS = 7
_MOST_MS = 1000

_TIME_AN_EDIT = """async (value) => {
  const form = document.querySelector("form[data-worksheet]");
  const shown = () => form.querySelector("[data-verdict]") &&
    form.querySelector('[data-result="cancer_risk"]').value;
  const before = shown();
  const box = form.querySelector('[name="emissions[0].annual"]');
  const started = performance.now();
  box.value = value;
  box.dispatchEvent(new InputEvent("input", { bubbles: true }));
  while (!shown() || shown() === before) await new Promise(requestAnimationFrame);
  form.getBoundingClientRect();
  return performance.now() - started;
}"""


def large_site() -> dict[str, object]:
    """Every source has a profile and emits every pollutant, and no two amounts are the same."""
    carcinogens = [it for it in library.all_substances() if it.unit_risk and it.reference_value]
    profile = "; ".join(f"{50 * step}: {900 / step:.4g}" for step in range(1, 41))
    return {
        "sources": [
            {"source": f"S{source}", "unit_concentration": "900", "profile": profile}
            for source in range(SOURCES)
        ],
        "emissions": [
            {
                "source": f"S{source}",
                "pollutant": carcinogen.name,
                "annual": f"{place + 1}.{source:02}",
            }
            for source in range(SOURCES)
            for place, carcinogen in enumerate(carcinogens[:POLLUTANTS])
        ],
    }


def edit_ms(page: Page, url: str, site: Site) -> list[float]:
    """From a change in a row of emissions to the new verdict laid out."""
    page.goto(url + "using/forms/")
    store_only(page, timed=site.as_json())
    page.goto(url + "risk/screening/")
    page.locator("form[data-worksheet]").scroll_into_view_if_needed()
    page.wait_for_selector("[data-verdict]", timeout=600_000)
    page.wait_for_timeout(5000)  # the browser is still optimizing the wasm
    return [float(page.evaluate(_TIME_AN_EDIT, str(7 + edit))) for edit in range(_EDITS)]


def main(site: Path = Path("site")) -> int:
    with sync_playwright() as playwright, hosting(site) as host:
        page = chromium.launch(playwright).new_page(service_workers="block")
        small, large = (
            edit_ms(page, host.url, Site("", [Run("risk", _WORKSHEET, inputs)]))
            for inputs in (catalog.worksheet(_WORKSHEET).example.inputs, large_site())
        )
    missed = median(large) > _MOST_MS
    print(f"The risk screening, from an edit to the verdict: medians of {_EDITS}.\n")
    print(f"The worked example: {median(small):.0f} ms")
    print(
        f"{SOURCES} sources of {POLLUTANTS} pollutants: {median(large):.0f} ms, slowest "
        f"{max(large):.0f}, {median(large) / median(small):.1f} times the example. "
        f"At most {_MOST_MS:,} ms: {'MISSED' if missed else 'met'}"
    )
    return int(missed)
