// Brings in what format 1 kept. Python makes sites of it, and it is removed once they read back.
import { python } from "../python/client.js";
import { settled, transact } from "./database.js";
import { randomId } from "./kept-site.js";
import { EARLIER, earlierKeys } from "./store.js";

const [DATABASE, STORE] = ["downwind", "worksheets"];
const SET_ASIDE =
  "Some answers kept in this browser are damaged, or come from a newer Downwind. They have been set " +
  "aside, and the rest are here.";

let importing = null;

/** Gives the id of the site that was `current`, and any `news`. It rejects with nothing removed. */
export function importEarlier() {
  importing ??= run().finally(() => {
    importing = null;
  });
  return importing;
}

async function run() {
  const stored = Object.fromEntries(earlierKeys().map((key) => [key, localStorage[key]]));
  const database = await settled(indexedDB.open(DATABASE));
  const records = (mode) => database.transaction(STORE, mode).objectStore(STORE);
  try {
    const keys = database.objectStoreNames.contains(STORE)
      ? await settled(records().getAllKeys())
      : [];
    const large = {};
    for (const key of keys) large[key] = await settled(records().get(key));
    const { sites, current, unreadable } = await python.ask({ action: "import", stored, large });
    for (const [id, site] of Object.entries(sites)) {
      await transact(async (kept) => {
        // Another tab may have brought it in already.
        if (!(await kept.list()).some((it) => it.id === id)) kept.write(id, site, randomId());
      });
      await transact((kept) => kept.read({ id }));
    }
    for (const [key, text] of Object.entries(stored)) {
      if (localStorage[key] !== text) continue; // a tab of the earlier release is still at work
      if (unreadable.includes(key)) localStorage[`${key}:unreadable`] = text;
      localStorage.removeItem(key);
    }
    for (const key of keys.filter((it) => !unreadable.includes(it) && !(it in localStorage))) {
      await settled(records("readwrite").delete(key));
    }
    return { current, news: unreadable.length > 0 ? SET_ASIDE : "" };
  } finally {
    database.close();
  }
}

export function forgetEarlier() {
  for (const key of Object.keys(localStorage)) {
    if (key.startsWith(EARLIER)) localStorage.removeItem(key);
  }
  indexedDB.deleteDatabase(DATABASE);
}
