"""Time an edit in a form, from the keystroke to the new verdict laid out."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from playwright.sync_api import Page, sync_playwright

from calc import catalog
from calc.sites.site import Run, Site
from dev import chromium
from dev.static_host import hosting
from dev.stored_sites import store_only

_TIME_AN_EDIT = """async ([field, result, value]) => {
  const form = document.querySelector("form[data-worksheet]");
  const shown = () => form.querySelector("[data-verdict]") &&
    form.querySelector(`[data-result="${result}"]`).value;
  const before = shown();
  const box = form.querySelector(`[name="${field}"]`);
  const started = performance.now();
  box.value = value;
  box.dispatchEvent(new InputEvent("input", { bubbles: true }));
  while (!shown() || shown() === before) await new Promise(requestAnimationFrame);
  form.getBoundingClientRect();
  return performance.now() - started;
}"""


class Edits(NamedTuple):
    """Values to type in one field of a form, each of which changes `result`."""

    worksheet: str
    address: str
    field: str
    result: str
    values: Sequence[str]

    def time(self, page: Page, url: str, site: Site) -> list[float]:
        page.goto(url + "using/forms/")
        store_only(page, timed=site.as_json())
        page.goto(url + self.address)
        page.locator("form[data-worksheet]").scroll_into_view_if_needed()
        page.wait_for_selector("[data-verdict]", timeout=600_000)
        page.wait_for_timeout(5000)  # the browser is still optimizing the wasm
        edits = ([self.field, self.result, value] for value in self.values)
        return [float(page.evaluate(_TIME_AN_EDIT, edit)) for edit in edits]

    def compare(self, site: Path, name: str, inputs: Mapping[str, object], most_ms: int) -> int:
        """Print the times for these inputs beside the worked example's. Returns 1 for a miss."""
        worksheet = catalog.worksheet(self.worksheet)
        with sync_playwright() as playwright, hosting(site) as host:
            page = chromium.launch(playwright).new_page(service_workers="block")
            small, large = (
                self.time(page, host.url, Site("", [Run("timed", self.worksheet, each)]))
                for each in (worksheet.example.inputs, inputs)
            )
        missed = median(large) > most_ms
        print(f"{worksheet.title}, from an edit to the verdict: medians of {len(large)}.\n")
        print(f"The worked example: {median(small):.0f} ms")
        print(
            f"{name}: {median(large):.0f} ms, slowest {max(large):.0f}, "
            f"{median(large) / median(small):.1f} times the example. "
            f"At most {most_ms:,} ms: {'MISSED' if missed else 'met'}"
        )
        return int(missed)
