// Every page loads this. Only a page with a form goes on to load the form's code.
import { enableInstantNavigation, isCurrentBuild } from "./navigation.js";
import { offerReload, restoreAfterReload } from "./reload.js";

enableInstantNavigation();

let leaving = new AbortController();

// Instant navigation swaps the page without rerunning scripts; Material reports each swap here.
window.document$.subscribe(async () => {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;
  if (!isCurrentBuild(import.meta.url)) {
    location.reload();
    return;
  }
  const forms = document.querySelectorAll("form[data-worksheet]");
  if (forms.length === 0) return;
  const code = await import("./form/worksheet.js").catch(() => null);
  if (signal.aborted) return;
  for (const form of forms) {
    restoreAfterReload(form);
    if (code) code.mountWorksheet(form, signal);
    else offerReload(form);
  }
});
