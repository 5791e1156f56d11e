// IndexedDB, for the few worksheets that are too large for localStorage.
const STORE = "worksheets";

let opening = null;

function database() {
  opening ??= new Promise((resolve, reject) => {
    const request = indexedDB.open("downwind", 1);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  return opening;
}

/** Settles only once the transaction is on disk, or has failed for lack of room. */
async function transact(mode, work) {
  const transaction = (await database()).transaction(STORE, mode);
  const request = work(transaction.objectStore(STORE));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

export const readLarge = (key) => transact("readonly", (store) => store.get(key));

export const writeLarge = (key, text) => transact("readwrite", (store) => store.put(text, key));

export function removeLarge(matches) {
  const removing = transact("readwrite", (store) => {
    const keys = store.getAllKeys();
    keys.onsuccess = () => {
      for (const key of keys.result.filter(matches)) store.delete(key);
    };
    return keys;
  });
  return removing.catch(() => {}); // if it cannot be opened, it holds nothing
}
