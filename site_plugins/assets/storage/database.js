// The device's sites in IndexedDB: one document for each, and a list of their names and revisions.
import { isObject } from "../form/answers.js";
import { SITE } from "../navigation.js";

/** Starts the name of whatever is stored, so that two copies of Downwind on one host keep apart. */
export const PREFIX = `downwind ${new URL(SITE).pathname}`;
export const FORMAT = 2;

/** Gets a message whenever another tab has stored or deleted a site. */
export const otherTabs = new BroadcastChannel(PREFIX);

const STORES = ["list", "documents"];
const texts = new WeakMap();
let opening = null;
let underWay = null;
let lastAdded = 0;

// Safari freezes a page that it keeps for Back, and its open transaction would block later pages.
addEventListener("pagehide", () => attempt(() => underWay?.abort()));

/** A stored site that is damaged, or that a newer Downwind wrote. */
export class Unreadable extends Error {}

/** Gives what `work` does, or null if storage is full, blocked or damaged. */
export function attempt(work) {
  try {
    return work();
  } catch {
    return null;
  }
}

export const settled = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function open() {
  const request = indexedDB.open(PREFIX, 1);
  request.onupgradeneeded = () => {
    for (const name of STORES) request.result.createObjectStore(name);
  };
  const database = await settled(request);
  database.onversionchange = () => database.close();
  return database;
}

/**
 * Gives what `work` does with the `StoredSites`, once all of it is on disk. No other tab can come
 * between its reading and its writing. After a failure, the next one starts afresh.
 */
export async function transact(work) {
  try {
    opening ??= open();
    const transaction = (await opening).transaction(STORES, "readwrite");
    underWay = transaction;
    const done = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    const stored = new StoredSites(transaction);
    const working = work(stored);
    const [commit, abort] = [() => transaction.commit(), () => transaction.abort()];
    working.then(commit, abort).catch(() => {}); // it may have aborted already
    const [result] = await Promise.all([working, done]);
    if (stored.hasChanged) otherTabs.postMessage(null);
    return result;
  } catch (error) {
    opening = null;
    throw error;
  }
}

class StoredSites {
  constructor(transaction) {
    [this.entries, this.documents] = STORES.map((name) => transaction.objectStore(name));
  }

  /** Each is `{ id, name, revision, added, changed }`, in the order added. */
  async list() {
    return (await settled(this.entries.getAll())).sort((one, other) => one.added - other.added);
  }

  async read({ id, name }) {
    const text = await settled(this.documents.get(id));
    const site = attempt(() => JSON.parse(text));
    const isRun = (it) => typeof it?.id === "string" && isObject(it.inputs);
    if (site?.format === FORMAT && site.runs?.every?.(isRun)) return site;
    throw new Unreadable(name);
  }

  write(id, site, revision, added) {
    // Sites are listed by this time, so no two that are stored together may share one.
    if (added === undefined) added = lastAdded = Math.max(Date.now(), lastAdded + 1);
    this.documents.put(asText(site), id);
    this.entries.put({ id, name: site.name, revision, added, changed: Date.now() }, id);
    this.hasChanged = true;
  }

  delete(id) {
    for (const store of [this.entries, this.documents]) store.delete(id);
    this.hasChanged = true;
  }
}

/** A run that has not changed is not written out again, since it may hold a quarter's readings. */
function asText({ runs, ...rest }) {
  for (const run of runs) if (!texts.has(run)) texts.set(run, JSON.stringify(run));
  return `{"runs":[${runs.map((run) => texts.get(run))}],${JSON.stringify(rest).slice(1)}`;
}
