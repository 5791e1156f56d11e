// Starts Pyodide with Downwind's code in it, from a snapshot if there is one.
import { downloadAll } from "./downloads.js";
import manifest from "./manifest.js";
import { dropSnapshot, loadSnapshot, takeSnapshot } from "./snapshot.js";

const ROOT = new URL("../../", import.meta.url);
const INDEX = new URL(manifest.index, ROOT).href;
const PACKAGE = "/lib/calc.zip";
const PATIENCE_MS = 60_000;
const ARCHIVE_WAIT_MS = 1000;
// Long enough for the first answer to be out of the way.
const STORE_SNAPSHOT_AFTER_MS = 1000;

const download = self.fetch.bind(self); // load() takes over the global one

/**
 * Resolves to the bridge's `handle` and Python's file system, `FS`.
 * `worksheet` is the one that will probably be asked for first. A `retry` trusts nothing cached.
 */
export async function boot({ worksheet, retry, onProgress }) {
  const options = { bypassCache: retry, onProgress };
  const downloads = downloadAll(download, manifest.downloads, ROOT, options);
  const code = Promise.all([import(`${INDEX}pyodide.js`), import(`${INDEX}pyodide.asm.js`)]);
  // Both are awaited below, where their failures are reported.
  for (const each of [code, downloads.complete]) each.catch(() => {});
  const snapshot = retry ? null : await loadSnapshot();
  if (!snapshot) return coldStart(code, downloads, worksheet);
  try {
    return await restore(code, downloads, snapshot);
  } catch {
    await dropSnapshot();
    return coldStart(code, downloadAll(download, manifest.downloads, ROOT, options), worksheet);
  }
}

/** Resolves to an archive's bytes, or to null if they do not arrive whole. */
export async function downloadArchive(name) {
  const { path, bytes } = manifest.onDemand[name];
  for (const cache of ["default", "reload"]) {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const content = await download(new URL(path, ROOT), { cache, signal })
      .then((response) => response.arrayBuffer())
      .catch(() => null);
    if (content === null || content.byteLength === bytes) return content;
  }
  return null;
}

async function coldStart(code, downloads, worksheet) {
  const subject = manifest.subjects[worksheet];
  const subjectArchive = subject && downloadArchive(subject);
  const pyodide = await load(code, downloads, { _makeSnapshot: true });
  pyodide.pyimport("sys").path.insert(0, PACKAGE);
  const bridge = pyodide.pyimport("site_plugins.worker.bridge");

  // With the worksheet imported, the snapshot saves that work too. If an archive is slow or does not
  // arrive, the first request asks for it again, and reports any failure.
  const archives = {};
  for (let missing = subject && bridge.prepare(worksheet); missing; ) {
    const { what, path } = missing;
    missing.destroy();
    const late = new Promise((resolve) => setTimeout(resolve, ARCHIVE_WAIT_MS, null));
    const content = await Promise.race([
      what === subject ? subjectArchive : downloadArchive(what),
      late,
    ]);
    if (!content) break;
    pyodide.FS.writeFile(path, new Uint8Array(content));
    archives[what] = path;
    missing = bridge.prepare(worksheet);
  }
  const gc = pyodide.pyimport("gc"); // sitecustomize.py turned it off
  gc.freeze(); // what has been imported is never garbage, so no collection need look at it
  gc.enable();
  setTimeout(takeSnapshot(pyodide, archives), STORE_SNAPSHOT_AFTER_MS);
  return { handle: bridge.handle, FS: pyodide.FS };
}

async function restore(code, downloads, { memory, archives }) {
  // Files are not part of the memory, so those that Python had open are put back.
  const files = Object.entries(archives).map(async ([name, path]) => [
    path,
    await downloadArchive(name),
  ]);
  const pyodide = await load(code, downloads, { _loadSnapshot: memory });
  for (const [path, content] of await Promise.all(files)) {
    if (!content) throw new Error(`${path} did not arrive`);
    pyodide.FS.writeFile(path, new Uint8Array(content));
  }
  return { handle: pyodide.pyimport("site_plugins.worker.bridge").handle, FS: pyodide.FS };
}

async function load(code, { stdlib, calc, wasm, complete }, options) {
  // Pyodide would fetch and compile these itself, later and one by one. It gets those under way.
  self.fetch = async (url) => (String(url) === stdlib.url ? stdlib.response : null);
  // loadPyodide only logs a failure of its files, and never settles, so they are watched separately.
  const wasmFailure = new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = (_, imports) => {
      const attempt = wasm.then(async (module) => ({
        module,
        instance: await WebAssembly.instantiate(module, withoutGraphics(imports)),
      }));
      attempt.catch(reject);
      return attempt;
    };
  });

  const booting = code.then(([{ loadPyodide }]) =>
    loadPyodide({
      indexURL: INDEX,
      packageBaseUrl: INDEX, // or it would fall back on a CDN
      stdLibURL: stdlib.url,
      lockFileContents: manifest.lockFile,
      ...options,
    }),
  );
  const [pyodide, archive] = await Promise.race([
    Promise.all([booting, calc.response.then((it) => it.arrayBuffer()), complete]),
    wasmFailure,
  ]);
  pyodide.FS.writeFile(PACKAGE, new Uint8Array(archive));
  return pyodide;
}

/** The wasm takes the addresses of some 270 WebGL functions, and each would cost a small compilation. */
function withoutGraphics(imports) {
  const nullPointer = new WebAssembly.Global({ value: "i32", mutable: true });
  const get = (addresses, name) =>
    name.startsWith("emscripten_gl") ? nullPointer : addresses[name];
  return { ...imports, "GOT.func": new Proxy(imports["GOT.func"], { get }) };
}
