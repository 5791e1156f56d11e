// The site's name and its preparer, which are asked once and then shared by the site's worksheets.
//
// Each worksheet's stored answers still hold its own copy. A worksheet follows the shared details
// unless it has different ones, as it may after a file from someone else was opened in it.
import { isObject } from "../form/answers.js";

/** Stands where a run's id does in a storage key. */
export const SITE_DETAILS = "site-details";

const runIdIn = (key) => key.slice(key.lastIndexOf(":") + 1);

export class SiteDetails {
  #names;

  /** `names` are the shared inputs that this worksheet has. */
  constructor(names) {
    this.#names = names;
  }

  /** The shared details that this worksheet has a place for. `key` is that of its answers. */
  shared(key) {
    return this.#among(this.#read(key).details);
  }

  /** Brings `inputs` up to date, if the worksheet follows the shared details. */
  applyTo(inputs, key) {
    const { details, follows } = this.#read(key);
    const hasNoneOfItsOwn = Object.keys(this.#among(inputs)).length === 0;
    if (!(follows[runIdIn(key)] ?? hasNoneOfItsOwn)) return;
    for (const name of this.#names) {
      if (name in details) inputs[name] = details[name];
      else delete inputs[name];
    }
  }

  /** Shares those of `names` that are site details, as `inputs` now has them. */
  share(names, inputs, key) {
    const changed = names.filter((it) => this.#names.includes(it));
    if (changed.length === 0) return;
    const record = this.#read(key);
    for (const name of changed) record.details[name] = inputs[name];
    this.#write(key, record);
  }

  /** Notes whether the worksheet follows the shared details, now that its answers are `inputs`. */
  noteAnswers(inputs, key) {
    const record = this.#read(key);
    const follows = this.#names.every((it) => inputs[it] === record.details[it]);
    const isUnused = follows && Object.keys({ ...record.details, ...record.follows }).length === 0;
    if (isUnused || this.#names.length === 0 || record.follows[runIdIn(key)] === follows) return;
    record.follows[runIdIn(key)] = follows;
    this.#write(key, record);
  }

  #among(answers) {
    return Object.fromEntries(
      this.#names.filter((it) => it in answers).map((it) => [it, answers[it]]),
    );
  }

  #keyBeside(key) {
    return key.slice(0, -runIdIn(key).length) + SITE_DETAILS;
  }

  #read(key) {
    try {
      const { format, details, follows } = JSON.parse(localStorage.getItem(this.#keyBeside(key)));
      if (format === 1 && isObject(details) && isObject(follows)) return { details, follows };
    } catch {
      // There are none yet, or storage is blocked, which the form reports.
    }
    return { details: {}, follows: {} };
  }

  #write(key, record) {
    try {
      localStorage.setItem(this.#keyBeside(key), JSON.stringify({ format: 1, ...record }));
    } catch {
      // Storage is full or blocked, which the form reports.
    }
  }
}
