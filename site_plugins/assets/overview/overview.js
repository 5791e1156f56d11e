// The overview of the current site. Python writes its HTML; this reads the runs and puts it in place.
import addresses from "../addresses.js";
import { Calculator } from "../form/calculator.js";
import { button, part, setText } from "../form/dom.js";
import { Notice } from "../form/notice.js";
import { OVERVIEW, SITE } from "../navigation.js";
import { addressOfRun } from "../storage/run-chooser.js";
import { StoredSite } from "./stored-site.js";

export class Overview {
  id = OVERVIEW;
  /** The runs as last read. */
  runs = [];
  #readings = 0;

  constructor(element, signal) {
    this.element = element;
    this.stored = new StoredSite(JSON.parse(element.dataset.worksheets));
    this.notice = new Notice(element);
    this.calculator = new Calculator(element, (reply) => this.#show(reply), signal);
  }

  /** Reads the runs again and shows them. A site with none needs no Python. */
  async refresh() {
    const reading = ++this.#readings;
    part(this.element, "runs").inert = true; // what it shows may no longer be true
    const { runs, trouble } = await this.stored.read();
    if (reading !== this.#readings) return;
    this.runs = runs;
    const banner = part(this.element, "storage");
    banner.hidden = trouble === "";
    setText(banner, trouble);
    part(this.element, "empty").hidden = runs.length > 0;
    for (const action of ["save", "packet"]) {
      button(this.element, action).disabled = runs.length === 0;
    }
    if (runs.length === 0) this.#show(null);
    else this.calculator.compute(() => ({ action: "overview", runs: this.runs }));
  }

  /** Shows another site. Nothing done in the last one can be undone into it. */
  reopen(saying) {
    this.notice.hide();
    this.#show(null);
    if (saying) this.notice.show(saying);
    return this.refresh();
  }

  startAfresh() {
    this.reopen();
  }

  #show(reply) {
    const holder = part(this.element, "runs");
    holder.innerHTML = this.runs.length > 0 ? (reply?.overview ?? "") : "";
    holder.inert = false;
    if (reply?.refusal) this.notice.show(reply.refusal);
    for (const link of holder.querySelectorAll("[data-opens]")) {
      const { opens, runOf } = link.dataset;
      link.href = new URL(addressOfRun(addresses[runOf], opens), SITE);
    }
  }
}
