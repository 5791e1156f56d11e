// Starts Pyodide and passes text to bridge.py and back.
import { downloadAll } from "./downloads.js";
import manifest from "./manifest.js";

const ROOT = new URL("../../", import.meta.url);
const PACKAGE = "/lib/calc.zip";

// It starts at once, but reports only when asked: the page may not be listening yet.
const handler = start();
handler.catch(() => {});

self.onmessage = async ({ data: request }) => {
  try {
    const handle = await handler;
    self.postMessage(request === null ? { ready: true } : { reply: handle(request) });
  } catch (error) {
    self.postMessage({ failed: String(error) });
  }
};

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
  return pyodide.pyimport("bridge").handle;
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
