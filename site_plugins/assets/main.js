// Every page loads this. Only a page with a form, the overview or a long table goes on to load their code.
import { mountMenu } from "./keyboard/menu.js";
import { checkCurrentPalette } from "./keyboard/palette.js";
import { markFocusThatStaysPut, reachWideBoxes } from "./keyboard/scrolling.js";
import { followSkipLinksInPlace } from "./keyboard/skip-links.js";
import { dismissTooltipsOnEscape } from "./keyboard/tooltips.js";
import { enableInstantNavigation, isCurrentBuild } from "./navigation.js";
import { sayIfFromCopy } from "./offline/notes.js";
import { loaded, watchForReleases } from "./release.js";
import { offerReload, restoreAfterReload } from "./reload.js";

// Material takes these for its own shortcuts unless a text box has the focus.
const MATERIAL_KEYS = new Set(["n", "p", ",", ".", "f", "s", "/"]);

let leaving = null;

document.addEventListener("keydown", (event) => {
  const answering = event.target.closest?.(".dw-worksheet, .dw-guide");
  if (answering && MATERIAL_KEYS.has(event.key)) event.stopPropagation();
});

markFocusThatStaysPut();
watchForReleases();

if (window.document$) {
  enableInstantNavigation();
  checkCurrentPalette();
  dismissTooltipsOnEscape();
  followSkipLinksInPlace();
  findChemicalsOnceSearching();
  // Instant navigation swaps the page without rerunning scripts; Material reports each swap here.
  window.document$.subscribe(mountForms);
} else {
  mountForms(); // Material's script is missing or has failed, and the forms do not need it
}

async function mountForms() {
  if (leaving && !isCurrentBuild(import.meta.url)) {
    location.reload();
    return;
  }
  leaving?.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  sayIfFromCopy();
  mountMenu(signal);
  reachWideBoxes(signal);
  mountTables();
  mountOverview(signal);
  const forms = document.querySelectorAll("form[data-worksheet]");
  if (forms.length === 0) return;
  const code = await loaded(import("./form/worksheet.js"));
  if (signal.aborted) return;
  for (const form of forms) {
    restoreAfterReload(form);
    if (code) code.mountWorksheet(form, signal);
    else offerReload(form);
  }
  const offline = await import("./offline/waiting.js").catch(() => null);
  offline?.keepCopyWhenIdle(forms[0], signal);
}

async function mountOverview(signal) {
  const element = document.querySelector("[data-overview]");
  if (!element) return;
  const code = await loaded(import("./overview/overview.js"));
  if (signal.aborted) return;
  if (code) code.mountOverview(element, signal);
  else offerReload(element);
}

function findChemicalsOnceSearching() {
  const box = document.querySelector(".md-search__input");
  const start = () =>
    import("./chemical-search.js").then((code) => code.showExactChemical(box)).catch(() => null);
  if (document.activeElement === box) start();
  else box?.addEventListener("focus", start, { once: true });
}

async function mountTables() {
  const blocks = document.querySelectorAll("[data-sortable]");
  if (blocks.length === 0) return;
  const code = await import("./sortable.js").catch(() => null);
  for (const block of blocks) if (!block.querySelector(".dw-filter")) code?.makeSortable(block);
}
