// An observer's two stopwatches. They keep clock times and count nothing, so neither a sleeping
// screen nor a reload loses a second.
import { store } from "../storage/store.js";

const STOPPED = { began: null, marks: [], ended: null };

export class Watch {
  #run;

  /** It is kept with the site on show, under the id of its `run`. */
  constructor(run) {
    this.#run = run;
  }

  /** Times in ms. `marks` alternate between the start and the end of an emission. */
  get #state() {
    return store.site.stopwatches?.[this.#run] ?? STOPPED;
  }

  /** False if the browser would not store it, and a reload would lose it. */
  get kept() {
    return store.trouble === "";
  }

  get watching() {
    return this.#state.began !== null;
  }

  get seeing() {
    return this.#state.marks.length % 2 === 1;
  }

  /** In whole seconds, so that the periods add up to exactly the time seen. */
  read(now = Date.now()) {
    const { began, marks, ended } = this.#state;
    const since = (start, end) => Math.max(0, Math.round((end - start) / 1000));
    const periods = [];
    for (let at = 0; at < marks.length; at += 2) {
      periods.push([since(began, marks[at]), since(began, marks[at + 1] ?? now)]);
    }
    return {
      began: new Date(began),
      watched: this.watching ? since(began, now) : 0,
      periods: periods.filter(([start, end]) => end > start),
      seen: periods.reduce((sum, [start, end]) => sum + Math.max(0, end - start), 0),
      rested: this.watching || ended === null ? null : since(ended, now),
    };
  }

  start() {
    this.#become({ began: Date.now(), marks: [] });
  }

  mark() {
    this.#become({ marks: [...this.#state.marks, Date.now()] });
  }

  /** Gives the last reading. */
  stop() {
    const reading = this.read();
    this.#become({ began: null, marks: [], ended: Date.now() });
    return reading;
  }

  #become(changes) {
    const stopwatches = { ...store.site.stopwatches, [this.#run]: { ...this.#state, ...changes } };
    store.change({ ...store.site, stopwatches });
  }
}
