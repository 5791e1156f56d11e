// The sites on this device, and the one that this tab shows. It outlives instant navigation.
//
// It fires "change" when that site, the list or `trouble` may have changed.
// The event's `detail` says who made the change.
import { SITE } from "../navigation.js";
import { forgetResults } from "../python/kept-results.js";
import { attempt, FORMAT, otherTabs, PREFIX, transact, Unreadable } from "./database.js";
import { KeptSite, randomId } from "./kept-site.js";

export const ANOTHER_TAB = "another tab";
/** Format 1 kept each run under a key of its own, which starts so. */
export const EARLIER = "downwind:";

const SHOWN = `${PREFIX} site`;
// Storing a keystroke at once would take the processor from working out its answer.
const ANSWER_FIRST_MS = 50;
const NOT_KEPT =
  "This browser's storage is full or blocked, so your answers may be lost if you reload or close " +
  "the page. Save them to a file. Any that it holds already are untouched.";

export const blankSite = (name) => ({ format: FORMAT, kind: "site", name, runs: [] });

export const earlierKeys = () =>
  attempt(() => Object.keys(localStorage))?.filter(
    (key) => key.startsWith(EARLIER) && !key.endsWith(":unreadable"),
  ) ?? [];

class Store extends EventTarget {
  /** A message for the user while answers cannot be stored, or else empty. */
  trouble = "";
  /** What the user has yet to be told about their sites. */
  news = "";

  #askedToPersist;
  #shown = null;
  #opened = new Map();
  #listed = [];
  #queue = Promise.resolve();

  constructor() {
    super();
    const refresh = () => this.#shown && this.#synchronize();
    otherTabs.onmessage = refresh;
    // A tab that was asleep, or kept in the history, hears nothing.
    document.addEventListener("visibilitychange", () => document.hidden || refresh());
    addEventListener("pagehide", () => {
      for (const kept of this.#opened.values()) kept.keepUnsaved();
    });
  }

  /** The site on show, as a `KeptSite`. */
  get kept() {
    return this.#shown;
  }

  get site() {
    return this.#shown.site;
  }

  /** Each is `{ id, name }`, in the order added. */
  get sites() {
    const names = new Map(this.#listed.map((it) => [it.id, it.name]));
    for (const { id, site } of this.#opened.values()) names.set(id, site.name);
    return [...names].map(([id, name]) => ({ id, name }));
  }

  /** Shows the site with this id. By default that is this tab's, or else the one last changed. */
  async show(id) {
    if (!this.#shown) for (const kept of KeptSite.unsaved()) this.#opened.set(kept.id, kept);
    if (earlierKeys().length > 0) id = (await this.#importEarlier()) ?? id;
    if (this.#opened.has(id)) this.#become(this.#opened.get(id)); // even if storage is out of order
    await this.#synchronize({ wanted: id });
  }

  /** Replaces the site on show. `step` describes the change for Undo, as `KeptSite` has it. */
  change(site, step, by) {
    // Only once the user has entered something, since Firefox puts the question to them. The form
    // warns whatever the answer: in Safari a yes does not lift the seven-day limit.
    if (!step?.startsOver) this.#askedToPersist ??= navigator.storage?.persist?.().catch(() => {});
    this.#shown.change(site, step);
    this.#changed(by, step?.typing);
  }

  /** Undoes or redoes a step, as `KeptSite.reverse` does. */
  reverse(from, to) {
    const step = this.#shown.reverse(from, to);
    this.#changed();
    return step;
  }

  /** Adds a site and shows it. Its name gets a number if another site has it. */
  add(site) {
    this.#become(this.#added(site));
    this.#changed();
  }

  rename(id, name) {
    const first = async (stored) => {
      const kept = await this.#open(id, stored);
      kept.change({ ...kept.site, name });
      this.#announce();
    };
    return this.#synchronize({ first });
  }

  async remove(ids) {
    await this.#queue;
    for (const id of ids) {
      this.#opened.get(id)?.forgetUnsaved();
      this.#opened.delete(id);
    }
    await this.#synchronize({ first: (stored) => ids.map((id) => stored.delete(id)) });
    await forgetResults(SITE);
  }

  async #importEarlier() {
    const code = await import("./earlier.js").catch(() => null);
    const { current, news } = (await code?.importEarlier().catch(() => null)) ?? {
      news: "Answers kept by an earlier Downwind could not be opened just now. Reload to try again.",
    };
    this.news = news;
    return current || null;
  }

  #added(site) {
    const names = new Set(this.sites.map((it) => it.name));
    let { name } = site;
    for (let number = 2; names.has(name); number += 1) name = `${site.name} (${number})`;
    const kept = new KeptSite({ id: randomId(), site: { ...site, name }, stored: blankSite("") });
    this.#opened.set(kept.id, kept);
    return kept;
  }

  /** Call this at once after any change, since a form builds on the document that it last saw. */
  #announce(by) {
    this.dispatchEvent(new CustomEvent("change", { detail: by }));
  }

  #changed(by, isTyping) {
    this.#announce(by);
    if (isTyping) setTimeout(() => this.#synchronize(), ANSWER_FIRST_MS);
    else this.#synchronize();
  }

  /** Storage does one thing at a time. A failure is reported, and the next change tries again. */
  #synchronize(options = {}) {
    this.#queue = this.#queue.then(async () => {
      let trouble = "";
      try {
        for (const written of await transact((it) => this.#exchange(it, options))) written();
      } catch (error) {
        trouble = error instanceof Unreadable ? unreadable(error.message) : NOT_KEPT;
        // Nothing is known of the stored sites, so what is typed now must not land in one of them.
        this.#become(this.#opened.get(this.#shown?.id) ?? this.#blank(randomId(), "New site"));
      }
      this.trouble = trouble;
      this.#announce();
    });
    return this.#queue;
  }

  /** Takes in what other tabs have stored, shows the `wanted` site, and stores this tab's changes. */
  async #exchange(stored, { first, wanted }) {
    await first?.(stored);
    this.#listed = await stored.list();
    for (const kept of this.#opened.values()) await this.#catchUp(kept, stored);
    const known = this.sites.map((it) => it.id);
    if (wanted && !known.includes(wanted)) {
      this.news = "The site that this address names is not in this browser. Open its file.";
    }
    const own = this.#shown?.id ?? attempt(() => sessionStorage[SHOWN]);
    const latest = this.#listed.toSorted((one, other) => other.changed - one.changed);
    const id = [wanted, own, ...latest.map((it) => it.id), ...known].find((it) =>
      known.includes(it),
    );
    // Two tabs that begin at once give the first site the same id, and so share it.
    this.#become(id ? await this.#open(id, stored) : this.#blank("first", "My site"));
    const unsaved = [...this.#opened.values()].filter((kept) => !kept.isSaved);
    return unsaved.map((kept) => kept.write(stored, this.#entry(kept.id)?.added));
  }

  async #catchUp(kept, stored) {
    const entry = this.#entry(kept.id);
    if (!entry && kept.revision && kept.isSaved) {
      this.#opened.delete(kept.id);
      if (kept === this.#shown) this.news = "That site was deleted in another tab.";
    }
    if (!entry || [kept.revision, kept.attempted].includes(entry.revision)) return;
    const mine = kept.catchUp(await stored.read(entry), entry.revision);
    if (mine) {
      const copy = this.#added(mine);
      this.news = `Another tab changed the same answer, so this tab's are now in “${copy.site.name}”.`;
      if (kept === this.#shown) this.#become(copy);
    }
    this.#announce(ANOTHER_TAB);
  }

  #entry(id) {
    return this.#listed.find((it) => it.id === id);
  }

  async #open(id, stored) {
    if (!this.#opened.has(id)) {
      const entry = this.#entry(id);
      const [site, { revision }] = [await stored.read(entry), entry];
      this.#opened.set(id, new KeptSite({ id, site, revision }));
    }
    return this.#opened.get(id);
  }

  #blank(id, name) {
    return this.#opened.set(id, new KeptSite({ id, site: blankSite(name) })).get(id);
  }

  #become(kept) {
    const last = this.#shown;
    if (kept === last) return;
    const wasUnused = last?.isSaved && !last.revision;
    if (wasUnused && last.id !== kept.id) this.#opened.delete(last.id);
    this.#shown = kept;
    attempt(() => sessionStorage.setItem(SHOWN, kept.id));
    this.#announce();
  }
}

const unreadable = (name) =>
  `The site “${name}” is damaged, or comes from a newer Downwind. It has been left as it is.`;

export const store = new Store();
