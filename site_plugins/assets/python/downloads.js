const WASM = "application/wasm";
const PROGRESS_EVERY_MS = 150;

/**
 * Starts every download at once. Gives `stdlib` and `calc`, each with its `url` and `response`;
 * `wasm`, which compiles as it arrives; and `complete`, which rejects if any is missing or damaged.
 * `isReturning` is a promise of whether this browser has run this build before.
 */
export function downloadAll(fetch, downloads, root, { bypassCache, isReturning, onProgress }) {
  const total = Object.values(downloads).reduce((sum, { bytes }) => sum + bytes, 0);
  let arrived = 0;
  let reported = 0;
  const count = (bytes) => {
    arrived += bytes;
    if (arrived < total && performance.now() - reported < PROGRESS_EVERY_MS) return;
    reported = performance.now();
    onProgress(arrived / total);
  };

  const start = ({ path, bytes }) => {
    const url = new URL(path, root).href;
    const response = fetch(url, { cache: bypassCache ? "reload" : "default" });
    return { url, response, checked: response.then((it) => check(it.clone(), bytes, count)) };
  };
  const downloadWasm = async () => {
    const { response, checked } = start(downloads.wasm);
    const compiling = WebAssembly.compileStreaming(response.then(labeledAsWasm));
    return (await Promise.all([compiling, checked]))[0];
  };
  const wasm = Promise.resolve(isReturning).then(async (tryCache) => {
    const module = tryCache && (await cachedWasm(fetch, new URL(downloads.wasm.path, root)));
    if (module) count(downloads.wasm.bytes);
    return module || downloadWasm();
  });
  const [stdlib, calc] = [downloads.stdlib, downloads.calc].map(start);
  return { stdlib, calc, wasm, complete: Promise.all([wasm, stdlib.checked, calc.checked]) };
}

/**
 * The wasm from the browser's own cache, or null. The browser keeps the code that it optimized on an
 * earlier visit there, and not with the offline copy.
 */
function cachedWasm(fetch, url) {
  const response = fetch(url, { cache: "only-if-cached", mode: "same-origin" });
  return WebAssembly.compileStreaming(response).catch(() => null);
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
