// Material's boxes for wide tables and code take the focus while they scroll, so that the arrow
// keys reach all of them. One that fits adds no stop.
const BOXES = ".md-typeset__scrollwrap, .md-typeset pre > code";
const STAYING_PUT = ".md-header, .md-sidebar, .dw-notice, dialog";

/** Tells the stylesheet where the focus is. A :has() on the root would slow every keystroke. */
export function markFocusThatStaysPut() {
  document.addEventListener("focusin", ({ target }) => {
    const staysPut = target.closest(STAYING_PUT) !== null;
    document.documentElement.toggleAttribute("data-focus-stays-put", staysPut);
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
