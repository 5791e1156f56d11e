const WASM = "application/wasm";
const PROGRESS_EVERY_MS = 150;

/**
 * Starts every download at once. Gives each one's `url` and `response` by role, and `complete`,
 * which rejects if any file is missing or cut short.
 */
export function downloadAll(fetch, downloads, root, { bypassCache, onProgress }) {
  const total = Object.values(downloads).reduce((sum, { bytes }) => sum + bytes, 0);
  let arrived = 0;
  let reported = 0;
  const count = (bytes) => {
    arrived += bytes;
    if (arrived < total && performance.now() - reported < PROGRESS_EVERY_MS) return;
    reported = performance.now();
    onProgress(arrived / total);
  };

  const files = {};
  const checks = Object.entries(downloads).map(([role, { path, bytes }]) => {
    const url = new URL(path, root).href;
    const fetched = fetch(url, { cache: bypassCache ? "reload" : "default" });
    const checked = fetched.then((response) => check(response.clone(), bytes, count));
    files[role] = { url, response: role === "wasm" ? fetched.then(labeledAsWasm) : fetched };
    return checked;
  });
  return { files, complete: Promise.all(checks) };
}

async function check(response, expected, count) {
  if (!response.ok) throw new Error(`${response.url}: HTTP ${response.status}`);
  const reader = response.body.getReader();
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    count(chunk.value.length);
  }
  if (size !== expected) throw new Error(`${response.url}: not the expected file`);
}

// Browsers refuse to compile a stream that a host has given another type.
function labeledAsWasm(response) {
  if (response.headers.get("content-type") === WASM) return response;
  return new Response(response.body, { headers: { "content-type": WASM } });
}
