// A copy of Python's memory, taken as soon as it has started and kept on this device, so that the
// next visit need not start it again. It is taken before any answer arrives, and so holds none.
// Pyodide's way to do this is private, and storage may be missing or full, so nothing here throws.

export const SITE = new URL("../../../../", import.meta.url).href;
const CACHE = `downwind-snapshot:${SITE}`;
// A snapshot fits only the build that it was taken from, whose hash is in this folder's name.
const KEY = new URL("snapshot", import.meta.url).href;
// More than half of the memory is zeros, so only the blocks that hold something are stored.
const BLOCK = 65_536;

/** Resolves to the `memory` and the paths of the `archives` that it had open, or to null. */
export async function loadSnapshot() {
  try {
    const stored = await caches.match(KEY, { cacheName: CACHE });
    if (!stored) return null;
    const { archives, size, starts } = JSON.parse(stored.headers.get("Downwind-Snapshot"));
    const memory = stored.arrayBuffer().then((it) => unpacked(new Uint8Array(it), size, starts));
    memory.catch(() => {}); // Pyodide awaits it later
    return { archives, memory };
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
    const starts = startsOfUsedBlocks(memory);
    const contents = JSON.stringify({ archives, size: memory.length, starts });
    const blocks = new Blob(starts.map((it) => memory.subarray(it, it + BLOCK)));
    const response = new Response(blocks, { headers: { "Downwind-Snapshot": contents } });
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

function startsOfUsedBlocks(memory) {
  const words = new Int32Array(memory.buffer);
  const starts = [];
  for (let start = 0; start < memory.length; start += BLOCK) {
    const end = Math.min(start + BLOCK, memory.length);
    let at = start;
    while (at < end && words[at / 4] === 0) at += 4;
    if (at < end) starts.push(start);
  }
  return starts;
}

function unpacked(blocks, size, starts) {
  const expected = starts.reduce((sum, start) => sum + Math.min(BLOCK, size - start), 0);
  if (blocks.length !== expected) throw new Error("the snapshot is cut short");
  const memory = new Uint8Array(size);
  for (const [index, start] of starts.entries()) {
    memory.set(blocks.subarray(index * BLOCK, (index + 1) * BLOCK), start);
  }
  return memory;
}
