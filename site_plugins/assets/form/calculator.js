// Keeps one form's result in step with its answers.
import { python } from "../python/client.js";
import { checkForRelease } from "../release.js";
import { part } from "./dom.js";
import { morphToHtml } from "./morph.js";
import { showStatus } from "./status.js";

const SLOW_MS = 400;
// A model takes seconds and cannot be interrupted, so it waits for a pause in the typing.
const PAUSE_MS = 500;

export class Calculator {
  #form;
  #onReply;
  #onMeanwhile;
  #signal;
  #request = null;
  #version = 0;
  #asking = false;
  #pause = Promise.resolve();
  #endPause = () => {};
  #status = { slow: false, fault: false };

  /**
   * `onReply` gets the reply for the latest answers only, or null when there can be none.
   * `onMeanwhile` gets the part of a result that need not wait for a model.
   */
  constructor(form, { onReply, onMeanwhile }, signal) {
    this.#form = form;
    this.#onReply = onReply;
    this.#onMeanwhile = onMeanwhile;
    this.#signal = signal;
    python.addEventListener("change", () => this.#pythonChanged(), { signal });
    this.#show({});
  }

  /**
   * Starts Python if need be. One request is out at a time, and a stale reply is dropped.
   * `request` is a function, which is called when the request's turn has come.
   */
  async compute(request) {
    this.#request = request;
    this.#version += 1;
    this.#endPause();
    this.#pause = new Promise((resolve) => {
      this.#endPause = resolve;
      setTimeout(resolve, PAUSE_MS);
    });
    if (this.#asking) return;
    this.#asking = true;
    await python.settled(); // so that the first request holds what was typed meanwhile
    let reply;
    let asked;
    do {
      asked = this.#version;
      reply = await this.#askAndSketch({ postpone: true });
      if (reply?.postponed && asked === this.#version) await this.#pause;
      if (reply?.postponed && asked === this.#version && !this.#signal.aborted) {
        if (reply.meanwhile) this.#onMeanwhile?.(reply.meanwhile);
        reply = await this.#askAndSketch({});
      }
    } while (asked !== this.#version && !this.#signal.aborted);
    this.#asking = false;
    if (!this.#signal.aborted) this.#onReply(reply);
  }

  /** The sketch is drawn from every reply, so that it follows the typing. */
  async #askAndSketch(options) {
    const reply = await this.ask({ ...this.#request(), ...options });
    const sketch = part(this.#form, "sketch");
    if (sketch && !this.#signal.aborted) morphToHtml(sketch, reply?.sketch ?? "");
    return reply;
  }

  async ask(request, file) {
    const timer = setInterval(() => this.#show({ slow: python.state === "ready" }), SLOW_MS);
    const reply = await python.ask({ worksheet: this.#form.dataset.worksheet, ...request }, file);
    clearInterval(timer);
    if (!reply || reply.missing) checkForRelease(); // a release removes the files of the last
    if (reply?.fault) console.error(reply.fault);
    this.#show({ slow: false, fault: Boolean(reply?.fault) });
    return reply?.fault ? null : reply;
  }

  #pythonChanged() {
    this.#show({});
    // After a retry, which may have come from another form on the page.
    if (python.state === "loading" && this.#version > 0 && !this.#asking) {
      this.compute(this.#request);
    }
  }

  #show(change) {
    showStatus(this.#form, python, Object.assign(this.#status, change));
  }
}
