// Material's boxes for wide tables and code take the focus while they scroll, so that the arrow
// keys reach all of them. One that fits adds no stop.
const BOXES = ".md-typeset__scrollwrap, .md-typeset pre > code";
const STAYING_PUT = ".md-header, .md-sidebar, .dw-notice, dialog";

/** Tells the stylesheet where the focus is. A :has() on the root would slow every keystroke. */
export function markFocusThatStaysPut() {
  document.addEventListener("focusin", ({ target }) => {
    const staysPut = target.closest(STAYING_PUT) !== null;
    const root = document.documentElement;
    const isLeaving = !staysPut && root.hasAttribute("data-focus-stays-put");
    root.toggleAttribute("data-focus-stays-put", staysPut);
    // The browser has already judged this focus to be in view, without the room for the bars.
    if (isLeaving && target.matches(":focus-visible")) target.scrollIntoView({ block: "nearest" });
  });
}

export function reachWideBoxes(signal) {
  const observer = new ResizeObserver((entries) => {
    for (const { target: box } of entries) {
      if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
      else box.removeAttribute("tabindex");
    }
  });
  for (const box of document.querySelectorAll(BOXES)) observer.observe(box);
  signal.addEventListener("abort", () => observer.disconnect());
}
