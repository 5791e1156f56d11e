// A copy of Python's memory, taken as soon as it has started and kept on this device, so that the
// next visit need not start it again. It is taken before any answer arrives, and so holds none.
// Pyodide's way to do this is private, and storage may be missing or full, so nothing here throws.

const SITE = new URL("../../../../", import.meta.url).href;
const CACHE = `downwind-snapshot:${SITE}`;
// A snapshot fits only the build that it was taken from, whose hash is in this folder's name.
const KEY = new URL("snapshot", import.meta.url).href;

/** Resolves to the `memory` and the paths of the `archives` that it had open, or to null. */
export async function loadSnapshot() {
  try {
    const stored = await caches.match(KEY, { cacheName: CACHE });
    if (!stored) return null;
    const archives = JSON.parse(stored.headers.get("Downwind-Archives"));
    return { archives, memory: stored.arrayBuffer() };
  } catch {
    return null;
  }
}

/** Copies the memory now, and returns a function that stores it in place of any older one. */
export function takeSnapshot(pyodide, archives) {
  let memory;
  try {
    memory = pyodide.makeMemorySnapshot();
  } catch {
    return () => {};
  }
  return async () => {
    const headers = { "Downwind-Archives": JSON.stringify(archives) };
    const response = new Response(memory, { headers });
    memory = null;
    try {
      await caches.delete(CACHE);
      await (await caches.open(CACHE)).put(KEY, response);
    } catch {
      // The next visit starts Python in the usual way.
    }
  };
}

export async function dropSnapshot() {
  try {
    await caches.delete(CACHE);
  } catch {
    // There is no storage, so there is no snapshot either.
  }
}
