// Passes requests to bridge.py and its replies back. Its name is the page's worksheet, or "retry".
import { boot, downloadArchive } from "./boot.js";
import { keepResult, loadResults } from "./kept-results.js";
import { dropSnapshot, SITE } from "./snapshot.js";

// The forms go on working without these.
const REFUSALS = {
  file: "This file cannot be opened. If it has changed or moved, choose it again.",
  tables: "The table reader could not load. Check your connection and try again.",
  decoding: "The table reader could not load. Check your connection and try again.",
  workbooks: "The code for workbooks could not load. Check your connection, or use .csv.",
  exports: "The code that writes files could not load. Check your connection and try again.",
};

class NotLoaded extends Error {}

// It starts at once, but reports only when asked: the page may not be listening yet.
const started = boot({
  worksheet: self.name,
  retry: self.name === "retry",
  onProgress: (progress) => self.postMessage({ progress }),
});
started.catch(() => {});

// One at a time, since the page takes replies in the order that it asked.
let queue = Promise.resolve();
self.onmessage = ({ data }) => {
  queue = queue.then(async () => {
    try {
      const python = await started;
      self.postMessage(data === null ? { ready: true } : { reply: await answer(python, data) });
    } catch (error) {
      if (!(error instanceof NotLoaded)) await dropSnapshot(); // it may be what is wrong
      self.postMessage({ failed: String(error), loading: error instanceof NotLoaded });
    }
  });
};

/** Python cannot wait for a file, so it says what it needs and is asked again. */
async function answer({ handle, FS }, { request, file }) {
  for (;;) {
    const keeping = [];
    const keep = (question, result) => void keeping.push(keepResult(SITE, question, result));
    const reply = handle(request, (done) => self.postMessage({ done }), keep);
    await Promise.all(keeping); // the user may leave as soon as they have seen it
    if (typeof reply === "string") return reply;
    if (reply.type === "bytes") return decoded(reply);
    const { what: needs, path } = reply;
    reply.destroy();
    const fetchers = { file: () => file.arrayBuffer(), results: () => loadResults(SITE) };
    const content = await (fetchers[needs] ?? downloadArchive)(needs).catch(() => null);
    if (!content && REFUSALS[needs])
      return JSON.stringify({ refusal: REFUSALS[needs], missing: true });
    if (!content) throw new NotLoaded(`the archive ${needs} did not arrive`);
    FS.writeFile(path, new Uint8Array(content));
  }
}

/** A long reply comes as bytes. */
function decoded(bytes) {
  const text = new TextDecoder().decode(bytes.toJs());
  bytes.destroy();
  return text;
}
