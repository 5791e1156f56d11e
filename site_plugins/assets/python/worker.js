// Starts Pyodide and passes text to bridge.py and back.
import { downloadAll } from "./downloads.js";
import manifest from "./manifest.js";

const ROOT = new URL("../../", import.meta.url);
const PACKAGE = "/lib/calc.zip";
const PATIENCE_MS = 60_000;
// The forms go on working without these.
const REFUSALS = {
  file: "This file cannot be opened. If it has changed or moved, choose it again.",
  tables: "The table reader could not load. Check your connection and try again.",
  workbooks: "The code for workbooks could not load. Check your connection, or use .csv.",
  exports: "The code that writes files could not load. Check your connection and try again.",
};

class NotLoaded extends Error {}

const download = self.fetch.bind(self); // start() takes over the global one

// It starts at once, but reports only when asked: the page may not be listening yet.
const started = start();
started.catch(() => {});

// One at a time, since the page takes replies in the order that it asked.
let queue = Promise.resolve();
self.onmessage = ({ data }) => {
  queue = queue.then(async () => {
    try {
      const python = await started;
      self.postMessage(data === null ? { ready: true } : { reply: await answer(python, data) });
    } catch (error) {
      self.postMessage({ failed: String(error), loading: error instanceof NotLoaded });
    }
  });
};

/** Python cannot wait for a file, so it says what it needs and is asked again. */
async function answer({ handle, FS }, { request, worksheet, file }) {
  const subject = manifest.subjects[worksheet];
  for (;;) {
    const reply = handle(request, (done) => self.postMessage({ done }), subject);
    if (typeof reply === "string") return reply;
    const { what: needs, path } = reply;
    reply.destroy();
    const arriving = needs === "file" ? file.arrayBuffer() : downloadOne(needs);
    const content = await arriving.catch(() => null);
    if (!content && REFUSALS[needs]) return JSON.stringify({ refusal: REFUSALS[needs] });
    if (!content) throw new NotLoaded(`the archive ${needs} did not arrive`);
    FS.writeFile(path, new Uint8Array(content));
  }
}

async function downloadOne(name) {
  const { path, bytes } = manifest.onDemand[name];
  for (const cache of ["default", "reload"]) {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const content = await (await download(new URL(path, ROOT), { cache, signal })).arrayBuffer();
    if (content.byteLength === bytes) return content;
  }
  return null;
}

async function start() {
  const indexURL = new URL(manifest.index, ROOT).href;
  const { files, complete } = downloadAll(manifest.downloads, ROOT, {
    // The browser may have cached whatever made the last attempt fail.
    bypassCache: self.name === "retry",
    onProgress: (progress) => self.postMessage({ progress }),
  });
  // Pyodide fetches these itself, later and one by one. Hand it the downloads already under way.
  const underWay = new Map([files.wasm, files.stdlib].map((it) => [it.url, it.response]));
  self.fetch = (url) => underWay.get(String(url)) ?? Promise.reject(new Error(`no ${url} here`));

  const booting = Promise.all([
    import(`${indexURL}pyodide.js`),
    import(`${indexURL}pyodide.asm.js`),
  ]).then(([{ loadPyodide }]) =>
    loadPyodide({
      indexURL,
      packageBaseUrl: indexURL, // or it would fall back on a CDN
      stdLibURL: files.stdlib.url,
      lockFileContents: manifest.lockFile,
    }),
  );
  // loadPyodide never settles when its files fail, so watch them separately.
  const [pyodide, calc] = await Promise.race([
    Promise.all([booting, files.calc.response.then((it) => it.arrayBuffer()), complete]),
    wasmFailure(),
  ]);
  pyodide.FS.writeFile(PACKAGE, new Uint8Array(calc));
  pyodide.runPython(`import sys; sys.path.insert(0, "${PACKAGE}")`);
  return { handle: pyodide.pyimport("site_plugins.worker.bridge").handle, FS: pyodide.FS };
}

/** Rejects if the wasm does not compile, which Pyodide would only log. */
function wasmFailure() {
  const instantiate = WebAssembly.instantiateStreaming;
  return new Promise((_, reject) => {
    WebAssembly.instantiateStreaming = (...given) => {
      const attempt = instantiate(...given);
      attempt.catch(reject);
      return attempt;
    };
  });
}
