// One site as this tab has it: its document, its undo history, and how much of it has been stored.
//
// A document is never altered. Each change makes a new one, which shares the parts that it left alone.
import { attempt, PREFIX } from "./database.js";
import { mergeSites } from "./merge.js";

const UNSAVED = `${PREFIX} unsaved `;
const MOST_STEPS = 200;

export const randomId = () => crypto.getRandomValues(new Uint32Array(1))[0].toString(36);

export class KeptSite {
  /** Each step is `{ before, after }`, with whatever `change` was told about it. */
  done = [];
  undone = [];

  /** `stored` is the document as it was last read or written, under `revision`. */
  constructor({ id, site, stored = site, revision, attempted, hasBackup }) {
    Object.assign(this, { id, site, stored, revision, attempted, hasBackup });
  }

  /** The sites that a page was still writing when it closed. */
  static unsaved() {
    const keys = attempt(() => Object.keys(localStorage).filter((it) => it.startsWith(UNSAVED)));
    const kept = keys?.map((key) => attempt(() => new KeptSite(JSON.parse(localStorage[key]))));
    return kept?.filter(Boolean) ?? [];
  }

  get isSaved() {
    return this.site === this.stored;
  }

  /** Without a `step` it cannot be undone. Steps with the same `typing` count as one. */
  change(site, step) {
    if (step) {
      const last = this.done.at(-1);
      const continues = step.typing && last?.typing === step.typing && last.after === this.site;
      const before = continues ? this.done.pop().before : this.site;
      this.done = [...this.done.slice(1 - MOST_STEPS), { ...step, before, after: site }];
      this.undone = [];
    }
    this.site = site;
  }

  endTyping() {
    if (this.done.length > 0) this.done.at(-1).typing = "";
  }

  /** Takes back the last step of `from`. Gives it, or null if later work in another tab is in the way. */
  reverse(from, to) {
    const step = from.pop();
    const site = mergeSites(step.after, step.before, this.site);
    if (!site) return null;
    to.push({ ...step, typing: "", before: this.site, after: site });
    this.site = site;
    return step;
  }

  /** Takes in what another tab has stored. Gives this tab's version if the two cannot be joined. */
  catchUp(theirs, revision) {
    const mine = this.site;
    const joined = mergeSites(this.stored, mine, theirs);
    this.site = joined ?? theirs;
    this.#nowStored(theirs, revision);
    return joined ? null : mine;
  }

  /** Writes the document, and gives a function to call once that is on disk. */
  write(stored, added) {
    const [site, revision] = [this.site, randomId()];
    this.attempted = revision; // so that the write is known for this tab's if the page closes
    stored.write(this.id, site, revision, added);
    return () => this.#nowStored(site, revision);
  }

  #nowStored(stored, revision) {
    Object.assign(this, { stored, revision });
    // Any other backup is that of a tab which has closed, and holds its last keystrokes.
    if (this.isSaved && this.hasBackup) this.forgetUnsaved();
  }

  /** IndexedDB may not finish a write once the page has gone, and localStorage does so at once. */
  keepUnsaved() {
    if (this.isSaved) return;
    this.hasBackup = true;
    const { done, undone, ...state } = this;
    attempt(() => localStorage.setItem(UNSAVED + this.id, JSON.stringify(state)));
  }

  forgetUnsaved() {
    this.hasBackup = false;
    attempt(() => localStorage.removeItem(UNSAVED + this.id));
  }
}
