// The dispersion models' results, kept on this device so that no visit models a source twice.
// Each is stored under the build that worked it out, and is used by no other. They are apart from
// the sites, so no file or link can hold one. Storage may be missing or full, so nothing here throws.

// The hash in this folder's name covers all of the build's code and figures.
const BUILD = new URL(".", import.meta.url).href;
const STORE = "results";
const MOST_KEPT = 500;

/** `site` is the address of this copy of Downwind. */
async function inStore(site, work) {
  const settled = (request, success = "onsuccess", failure = "onerror") =>
    new Promise((resolve, reject) => {
      request[success] = () => resolve(request.result);
      request[failure] = () => reject(request.error);
    });
  let database;
  try {
    const opening = indexedDB.open(`downwind results ${new URL(site).pathname}`, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    database = await settled(opening);
    const transaction = database.transaction(STORE, "readwrite");
    const done = settled(transaction, "oncomplete", "onabort");
    return (await Promise.all([work(transaction.objectStore(STORE), settled), done]))[0];
  } catch {
    return null;
  } finally {
    database?.close();
  }
}

/** Resolves to this build's latest results, as JSON for Python. All the others are removed. */
export async function loadResults(site) {
  const results = await inStore(site, async (store, settled) => {
    const all = (await settled(store.getAll())).sort((a, b) => a.added - b.added);
    const kept = new Set(all.filter((it) => it.build === BUILD).slice(-MOST_KEPT));
    for (const each of all) if (!kept.has(each)) store.delete(each.question);
    return [...kept].map((it) => [it.question, it.result]);
  });
  return new TextEncoder().encode(JSON.stringify(results ?? []));
}

export const keepResult = (site, question, result) =>
  inStore(site, (store) =>
    store.put({ build: BUILD, question, result, added: Date.now() }, question),
  );

/** A result's question describes a source, so none may outlast the deletion of a site. */
export const forgetResults = (site) => inStore(site, (store) => store.clear());
