// The overview of the site on show. Python writes its HTML, and this puts it in place.
import { Calculator } from "../form/calculator.js";
import { button, part } from "../form/dom.js";
import { Notice } from "../form/notice.js";
import { OVERVIEW } from "../navigation.js";
import { python } from "../python/client.js";
import { changeSite, connect, undo } from "../storage/changes.js";
import { addressLinksIn, forPython, named, nameInTheAddress } from "../storage/runs.js";
import { downloadPacket, openFile, saveSite } from "../storage/sharing.js";
import { manageSites } from "../storage/site-chooser.js";
import { store } from "../storage/store.js";

/** By `data-action`. Each gets the overview. */
const ACTIONS = {
  sites: manageSites,
  save: saveSite,
  packet: downloadPacket,
  open: (overview) => part(overview.element, "saved-file").click(),
  undo,
  redo: (overview) => undo(overview, { redoing: true }),
  dismiss: (overview) => overview.notice.hide(),
  retry: (overview) => {
    python.start();
    overview.compute();
  },
  stop: () => python.stop(),
};

class Overview {
  id = OVERVIEW;
  #kept = null;
  #site = null;

  constructor(element, signal) {
    this.element = element;
    this.notice = new Notice(element);
    this.calculator = new Calculator(element, { onReply: (reply) => this.#show(reply) }, signal);
  }

  goToAddress() {
    this.follow();
  }

  follow() {
    if (store.site === this.#site) return;
    if (store.kept !== this.#kept) {
      this.notice.hide();
      this.#show(null);
    }
    [this.#kept, this.#site] = [store.kept, store.site];
    nameInTheAddress();
    this.compute();
  }

  /** A site with no runs needs no Python. */
  compute() {
    const isEmpty = store.site.runs.length === 0;
    part(this.element, "empty").hidden = !isEmpty;
    for (const action of ["save", "packet"]) button(this.element, action).disabled = isEmpty;
    part(this.element, "runs").inert = true; // what it shows may no longer be true
    if (isEmpty) this.#show(null);
    else this.calculator.compute(() => ({ action: "overview", site: forPython(store.site) }));
  }

  #show(reply) {
    const holder = part(this.element, "runs");
    holder.innerHTML = store.site.runs.length > 0 ? (reply?.overview ?? "") : "";
    holder.inert = false;
    if (reply?.refusal) this.notice.show(reply.refusal);
    addressLinksIn(holder);
  }
}

/** `signal` aborts when the user leaves the page. */
export async function mountOverview(element, signal) {
  const overview = new Overview(element, signal);
  const on = (type, listener) => element.addEventListener(type, listener, { signal });
  await store.show(named().site);
  if (signal.aborted) return;
  for (const each of element.querySelectorAll("button")) each.disabled = false;
  overview.follow();
  connect(overview, signal);
  on("click", ({ target: { dataset } }) => {
    if (dataset.change) changeSite(overview, JSON.parse(dataset.change));
    else ACTIONS[dataset.action]?.(overview);
  });
  on("input", ({ target }) => {
    if (target.type !== "file" || target.files.length === 0) return;
    openFile(overview, target.files[0]);
    target.value = ""; // so that the same file can be chosen again
  });
  on("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  on("drop", (event) => {
    const [file] = event.dataTransfer.files;
    if (!file) return;
    event.preventDefault(); // or the browser would leave the page to show it
    openFile(overview, file);
  });
}
