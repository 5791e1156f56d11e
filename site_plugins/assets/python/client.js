// The page's end of the one Python worker. It outlives instant navigation, as this module does.

// Counted from the last sign of life, so that a slow download is not taken for a dead one.
const PATIENCE_MS = 30_000;

class Python extends EventTarget {
  /** "idle", "loading", "ready" or "failed". Each change fires "change". */
  state = "idle";
  /** The share of the download that has arrived, from 0 to 1. */
  progress = 0;
  /** The share of the present request that is done, or null if Python has not said. */
  done = null;
  /** Why it failed: "load", "crash" or "stopped". */
  failure = "";

  #worker = null;
  #watchdog = 0;
  #waiting = [];

  /** Whether a request is still unanswered. */
  get busy() {
    return this.#waiting.length > 0;
  }

  start() {
    if (this.state === "loading" || this.state === "ready") return;
    const worksheet = document.querySelector("form[data-worksheet]")?.dataset.worksheet;
    const options = { type: "module", name: this.failure === "load" ? "retry" : worksheet };
    this.progress = 0;
    this.done = null;
    try {
      this.#worker =
        window.downwindWorker ?? new Worker(new URL("worker.js", import.meta.url), options);
      delete window.downwindWorker; // left by head-start.js
    } catch (error) {
      this.#fail("load", error);
      return;
    }
    this.#worker.onmessage = ({ data }) => this.#receive(data);
    this.#worker.onerror = (event) => this.#failed(event.message);
    this.#worker.postMessage(null); // asks it to report when it is ready
    this.#watch();
    this.#become("loading");
  }

  stop() {
    this.#fail("stopped");
  }

  /** Starts Python if it never has been, and resolves once it is ready or has failed. */
  async settled() {
    if (this.state === "idle") this.start();
    while (this.state === "loading") {
      await new Promise((resolve) => this.addEventListener("change", resolve, { once: true }));
    }
  }

  /** Resolves to the reply, or to null if Python fails first. `file` is read only if needed. */
  async ask(request, file) {
    await this.settled();
    if (this.state === "failed") return null;
    this.#worker.postMessage({ request: JSON.stringify(request), file });
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  #receive({ progress, done, ready, reply, failed, loading }) {
    if (failed !== undefined) {
      this.#failed(failed, loading);
    } else if (done !== undefined) {
      this.done = done;
      this.dispatchEvent(new Event("change"));
    } else if (reply !== undefined) {
      this.done = null;
      this.#waiting.shift()(JSON.parse(reply)); // the worker answers in the order asked
    } else if (ready) {
      clearTimeout(this.#watchdog);
      this.#become("ready");
    } else if (this.state === "loading") {
      this.progress = progress;
      this.#watch();
      this.dispatchEvent(new Event("change"));
    }
  }

  #watch() {
    clearTimeout(this.#watchdog);
    this.#watchdog = setTimeout(() => this.#failed("timed out"), PATIENCE_MS);
  }

  #failed(detail, loading = false) {
    this.#fail(this.state === "ready" && !loading ? "crash" : "load", detail);
  }

  #fail(failure, detail) {
    if (detail) console.warn("Python failed:", detail);
    clearTimeout(this.#watchdog);
    if (this.#worker) {
      this.#worker.onmessage = this.#worker.onerror = null;
      this.#worker.terminate();
      this.#worker = null;
    }
    this.failure = failure;
    this.#become("failed");
    for (const resolve of this.#waiting.splice(0)) resolve(null);
  }

  #become(state) {
    this.state = state;
    this.dispatchEvent(new Event("change"));
  }
}

export const python = new Python();
