// A device can keep several sites, each with its own answers to every worksheet.
// Each tab remembers which one it shows, so that two can stand side by side.

export const LIST = "downwind:sites";
const CURRENT = "downwind:site";
const FIRST = { id: "", name: "My site" };

// These stand in while storage is full or blocked.
let known = [FIRST];
let listIsStored = true;
let current = null;

export function attempt(work) {
  try {
    return work();
  } catch {
    return null; // the form reports that storage is full or blocked
  }
}

export function sites() {
  if (!listIsStored) return known; // or a new site's answers would land on the first one's
  const stored = attempt(() => JSON.parse(localStorage.getItem(LIST))?.sites ?? [FIRST]);
  const usable = Array.isArray(stored) && stored.filter((it) => typeof it?.id === "string");
  if (usable?.length > 0) known = usable;
  return known;
}

export function currentSite() {
  current ??= attempt(() => sessionStorage.getItem(CURRENT) ?? localStorage.getItem(CURRENT)) ?? "";
  const site = sites().find((it) => it.id === current) ?? sites()[0];
  current = site.id;
  attempt(() => sessionStorage.setItem(CURRENT, current)); // or a reload would follow another tab
  return site;
}

export function chooseSite(id) {
  current = id;
  attempt(() => sessionStorage.setItem(CURRENT, id));
  attempt(() => localStorage.setItem(CURRENT, id));
}

export function addSite(name) {
  const site = { id: crypto.getRandomValues(new Uint32Array(1))[0].toString(36), name };
  store([...sites(), site]);
  chooseSite(site.id);
}

export const renameSite = (id, name) =>
  store(sites().map((it) => (it.id === id ? { id, name } : it)));

export function unlistSite(id) {
  const others = sites().filter((it) => it.id !== id);
  store(others.length > 0 ? others : [FIRST]);
}

function store(list) {
  known = list;
  listIsStored = false;
  attempt(() => {
    localStorage.setItem(LIST, JSON.stringify({ format: 1, sites: list }));
    listIsStored = true;
  });
}

const scopeOf = (id) => (id ? `@${id}:` : "");
const prefixOf = (id) => `downwind:${scopeOf(id)}`;

// It asks for the site only once: if another tab deletes that, these answers must not land in the next.
export const atThisSite = (name) => scopeOf(current ?? currentSite().id) + name;

/** The storage key of a run, or of another record, at this site. */
export const keyOf = (name) => `downwind:${atThisSite(name)}`;

export function belongsTo(id, key) {
  const others = key.startsWith("downwind:@") || key === LIST || key === CURRENT;
  return key.startsWith(prefixOf(id)) && (id !== "" || !others);
}
