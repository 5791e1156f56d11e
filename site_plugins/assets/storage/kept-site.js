// One site as this tab has it: its document, its undo history, and how much of it has been stored.
//
// A document is never altered. Each change makes a new one, which shares the parts that it left alone.
import { PREFIX, readSite, writeSite } from "./database.js";
import { mergeSites } from "./merge.js";

const UNSAVED = `${PREFIX} unsaved `;
const MOST_STEPS = 200;

export const randomId = () => crypto.getRandomValues(new Uint32Array(1))[0].toString(36);

export function attempt(work) {
  try {
    return work();
  } catch {
    return null; // storage is full or blocked, which the store reports
  }
}

export class KeptSite {
  /** Each step is `{ before, after }`, with whatever `change` was told about it. */
  done = [];
  undone = [];

  /** `stored` is the document as it was last read or written, under `revision`. */
  constructor({ id, site, stored = site, revision = null, attempted = null }) {
    Object.assign(this, { id, site, stored, revision, attempted });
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

  /** Stores the document, unless another tab has stored one meanwhile. Says whether it did. */
  async write() {
    const [site, known] = [this.site, [this.revision, this.attempted]];
    this.attempted = randomId();
    if (!(await writeSite(this.id, site, this.attempted, known))) return false;
    Object.assign(this, { stored: site, revision: this.attempted });
    if (this.isSaved) this.forgetUnsaved();
    return true;
  }

  /** Takes in what another tab has stored. Gives this tab's version if the two cannot be joined. */
  async catchUp() {
    const { site: theirs, revision } = await readSite(this.id);
    const mine = this.site;
    const joined = this.isSaved ? theirs : mergeSites(this.stored, mine, theirs);
    Object.assign(this, { site: joined ?? theirs, stored: theirs, revision });
    if (!joined) this.forgetUnsaved();
    return joined ? null : mine;
  }

  /** IndexedDB may not finish a write once the page has gone, and localStorage does so at once. */
  keepUnsaved() {
    const { done, undone, ...state } = this;
    if (!this.isSaved)
      attempt(() => localStorage.setItem(UNSAVED + this.id, JSON.stringify(state)));
  }

  forgetUnsaved() {
    attempt(() => localStorage.removeItem(UNSAVED + this.id));
  }
}
