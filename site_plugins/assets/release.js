// A tab that stays open across a release would go on with the old figures, or miss its own files.

const BUILD = new URL(".", import.meta.url).pathname.match(/assets\/downwind\/\w+\//)[0];
const EVERY_MS = 300_000;

/** Offers to reload if the page as published now is from another build. */
export async function checkForRelease() {
  if (document.hidden || !document.querySelector('[data-part="release"][hidden]')) return;
  const headers = { "Downwind-Saving": "1" }; // the offline copy must not answer
  const page = await fetch(location.pathname, { cache: "no-cache", headers })
    .then((response) => response.text())
    .catch(() => "");
  if (!page.includes("assets/downwind/") || page.includes(BUILD)) return;
  for (const banner of document.querySelectorAll('[data-part="release"]')) {
    banner.hidden = false;
    Object.assign(banner.querySelector("button"), {
      disabled: false,
      onclick: () => location.reload(),
    });
  }
}

export function watchForReleases() {
  document.addEventListener("visibilitychange", checkForRelease);
  addEventListener("focus", checkForRelease);
  setInterval(checkForRelease, EVERY_MS);
}

/** A module, or null if it did not arrive. A release may be why. */
export const loaded = (importing) => importing.catch(() => checkForRelease().then(() => null));
