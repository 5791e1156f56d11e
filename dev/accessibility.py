"""What keeps a page from meeting WCAG 2.2 AA: for the browser tests and the full sweep."""

from collections.abc import Sequence
from pathlib import Path

from playwright.sync_api import Page

OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"

_AXE = Path(__file__).parents[1] / "node_modules/axe-core/axe.min.js"
_TAGS = ("wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa")
_MOST_STOPS = 1000
_MOMENT_MS = 250
_FOLLOW = """(address) => {
  const url = new URL(address, document.querySelector(".md-header .md-logo").href);
  if (url.pathname === location.pathname) return;
  document.querySelector("article").dataset.left = "";
  [...document.querySelectorAll(".md-nav--primary a")].find((it) => it.href === url.href).click();
}"""
_SETTLE = """async () => {
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  for (const each of document.getAnimations()) if (each instanceof CSSTransition) each.finish();
}"""
_VIOLATIONS = """async (runOnly) => {
  // A floating bar would count as shrinking whichever target happens to be scrolled under it.
  scrollTo(0, 0);
  const bars = document.querySelectorAll(".dw-notice, .dw-glance");
  for (const bar of bars) bar.style.position = "static";
  // A datalist is never drawn, and its thousands of options would double the time.
  const shown = { exclude: ["datalist"] };
  const options = { runOnly, resultTypes: ["violations"], selectors: false };
  const { violations } = await axe.run(shown, options);
  for (const bar of bars) bar.style.position = "";
  const brief = ({ html }) => html.replace(/\\s+/g, " ").slice(0, 200);
  return violations.flatMap(({ id, nodes }) => nodes.map((it) => `${id}: ${brief(it)}`));
}"""
_FOCUS = """async () => {
  await new Promise((done) => setTimeout(done));
  for (const each of document.getAnimations()) if (each instanceof CSSTransition) each.finish();
  const focused = document.activeElement;
  if (focused === document.body) return null;
  // The palette's radio has no size, and the label after it wears the ring.
  const shown = focused.matches(".md-option") ? focused.nextElementSibling : focused;
  const inView = [...shown.getClientRects()].some(({ left, right, top, bottom }) => {
    const x = (Math.max(left, 0) + Math.min(right, innerWidth)) / 2;
    const y = (Math.max(top, 0) + Math.min(bottom, innerHeight)) / 2;
    return shown.contains(document.elementFromPoint(x, y));
  });
  const ringed = getComputedStyle(shown).outlineStyle === "solid";
  const fault = !inView ? "focus-hidden" : !ringed ? "focus-unmarked" : null;
  return fault ? [`${fault}: ${focused.outerHTML.replace(/\\s+/g, " ").slice(0, 200)}`] : [];
}"""


def follow(page: Page, address: str) -> None:
    """Goes to `address` by instant navigation, and waits for its page to replace this one."""
    page.evaluate(_FOLLOW, address)
    page.wait_for_function("() => !document.querySelector('article[data-left]')")


def violations(page: Page, rules: Sequence[str] = _TAGS) -> list[str]:
    """What axe-core finds in the whole document. `rules` are its tags, or its rules' ids."""
    if not page.evaluate("Boolean(window.axe)"):
        # Not as a script tag, which the security policy would block.
        page.evaluate(_AXE.read_text(encoding="utf-8"))
    page.evaluate(_SETTLE)
    found: list[str] = page.evaluate(_VIOLATIONS, list(rules))
    return found


def focus_faults(page: Page, key: str = "Tab") -> list[str]:
    """Presses `key` until the focus leaves the page, and lists stops that cannot be seen."""
    faults: list[str] = []
    for _ in range(_MOST_STOPS):
        page.keyboard.press(key)
        found = page.evaluate(_FOCUS)
        if found:  # look again, as Material opens its search a moment after the focus arrives
            page.wait_for_timeout(_MOMENT_MS)
            found = page.evaluate(_FOCUS)
        if found is None:
            return faults
        faults += found
    return [*faults, f"focus-trapped: {key} does not leave the page"]
