const WASM = "application/wasm";
const PROGRESS_EVERY_MS = 150;

/**
 * Starts every download at once. Gives `stdlib` and `calc`, each with its `url` and `response`;
 * `wasm`, which compiles as it arrives; and `complete`, which rejects if any is missing or damaged.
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

  const start = ({ path, bytes }) => {
    const url = new URL(path, root).href;
    const response = fetch(url, { cache: bypassCache ? "reload" : "default" });
    return { url, response, checked: response.then((it) => check(it.clone(), bytes, count)) };
  };
  const files = [downloads.wasm, downloads.stdlib, downloads.calc].map(start);
  const [binary, stdlib, calc] = files;
  const wasm = WebAssembly.compileStreaming(binary.response.then(labeledAsWasm));
  return { stdlib, calc, wasm, complete: Promise.all([wasm, ...files.map((it) => it.checked)]) };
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
