// A browser may delete what a site has stored, unless it has agreed to keep it.

let asked = false;

/**
 * Call this only once the user has entered something: Firefox puts the question to them.
 * The form warns whatever the answer. In Safari a yes does not lift the seven-day limit, and
 * any browser's data can be cleared.
 */
export function askToKeepStorage() {
  if (asked) return;
  asked = true;
  navigator.storage?.persist?.().catch(() => {}); // the answers are stored all the same
}
