// One form's answers, and everything that has to follow when they change.

import { keepAnswers, loadAnswers } from "../storage/answers.js";
import { originsOf } from "../storage/origins.js";
import { askToKeepStorage } from "../storage/persistence.js";
import { currentRun } from "../storage/runs.js";
import { SiteDetails } from "../storage/site-details.js";
import { keyOf } from "../storage/sites.js";
import { answerAt, hasAnswers, parsePath, setAnswer, withLongTablesApart } from "./answers.js";
import { Calculator } from "./calculator.js";
import { noteEdit, readField, writeField } from "./controls.js";
import { Disclosures } from "./disclosures.js";
import { fieldsIn, focusField, part, saveFile, setText } from "./dom.js";
import { Messages } from "./messages.js";
import { Notice } from "./notice.js";
import { Result } from "./result.js";
import { TableEditor } from "./table/editor.js";
import { mergeRow } from "./table/rows.js";
import { TableInput } from "./table/table.js";

const FILLED_IN = "The figures were filled in.";

const draftRequest = async (inputs, carried) =>
  withLongTablesApart({ action: "draft", inputs, origins: await originsOf(carried) });

/** Fires "site" when it has gone to another site or run, or its answers may have been deleted. */
export class Form extends EventTarget {
  inputs = {};
  /** What `inputs` took from other runs, as in a saved site. */
  carried = [];
  runId = "";
  /** Where `inputs` are kept. It is still the last site's while the next one's are being read. */
  #key = "";
  /** Counts changes to `inputs`, so that whatever has waited can tell that it is out of date. */
  #revision = 0;
  /** The reply for the answers as they stand; null while there is none. */
  #reply = null;
  #siteDetails;

  constructor(element, signal) {
    super();
    this.element = element;
    this.id = element.dataset.worksheet;
    const fillIn = (row) => {
      this.#write(row);
      this.messages.showWithin(row);
    };
    this.tables = new Map();
    for (const each of element.querySelectorAll("[data-table]")) {
      this.tables.set(each.dataset.table, new TableInput(each, fillIn, signal));
    }
    this.tableEditor = new TableEditor(this);
    this.disclosures = new Disclosures(element, signal);
    this.messages = new Messages(element);
    this.notice = new Notice(element);
    this.result = new Result(element, signal);
    this.#siteDetails = new SiteDetails(element.dataset.siteDetails.match(/\S+/g) ?? []);
    this.calculator = new Calculator(element, (reply) => this.#receive(reply), signal);
  }

  /** All that is stored, and all that Undo brings back. */
  get answers() {
    return { inputs: this.inputs, carried: this.carried };
  }

  /** Shows the kept answers, under anything typed before this script arrived. */
  async open() {
    const kept = await this.#load();
    const typedEarly = fieldsIn(this.element).map((it) => [it.dataset.field, readField(it)]);
    this.#show(kept);
    const typed = typedEarly.filter(([, answer]) => answer !== "");
    for (const [path, answer] of typed) setAnswer(this.inputs, path, answer);
    this.#siteDetails.share(
      typed.map(([path]) => path),
      this.inputs,
      this.#key,
    );
    if (typed.length > 0) this.replace(this.inputs);
  }

  /** Shows what is kept now. Returns the answers that it replaces, unless they were another site's. */
  async restore() {
    this.result.withdraw();
    const kept = await this.#load();
    const earlier = kept.key === this.#key ? this.answers : null;
    this.#show(kept);
    this.compute();
    return earlier;
  }

  /** Long answers are slow to read, and the site or the answers may change meanwhile. */
  async #load() {
    const [runId, revision] = [currentRun(this.id).id, this.#revision];
    const key = keyOf(runId);
    const kept = await loadAnswers(key, this.id);
    const isCurrent = key === keyOf(currentRun(this.id).id) && revision === this.#revision;
    return isCurrent ? { ...kept, key, runId } : this.#load();
  }

  /** Shows another site's or run's answers. Nothing done in the last one can be undone into it. */
  async reopen(saying) {
    this.messages.reset();
    await this.restore();
    this.notice.hide();
    this.dispatchEvent(new Event("site"));
    if (saying) this.notice.show(saying);
  }

  /** Shows `inputs` as the answers of a site or a run that has just been added. */
  startAfresh(inputs, carried = []) {
    this.runId = currentRun(this.id).id;
    this.#key = keyOf(this.runId);
    this.notice.hide();
    this.#siteDetails.share(Object.keys(inputs), inputs, this.#key);
    this.replace(inputs, "", carried);
    this.dispatchEvent(new Event("site"));
  }

  /** Whether carried figures have a warning, or have not been checked yet. */
  get isInDoubt() {
    return this.#reply?.inDoubt ?? this.carried.length > 0;
  }

  /**
   * Gives `{ inputs, inDoubt }`. Answers that have stopped applying stay in the form, hidden, but do
   * not leave the device.
   */
  async applicableAnswers() {
    const { inputs, carried } = structuredClone(this.answers);
    const reply = this.#reply ?? (await this.calculator.ask(await draftRequest(inputs, carried)));
    for (const path of reply?.inapplicable ?? []) {
      if (answerAt(inputs, path) !== undefined) setAnswer(inputs, path, "");
    }
    return { inputs, inDoubt: reply?.inDoubt ?? carried.length > 0 };
  }

  /** Whether the form holds nothing but what a new one starts with. */
  get isBlank() {
    const starting = JSON.parse(this.element.dataset.startingAnswers);
    return Object.entries(this.inputs).every(
      ([name, it]) => it === starting[name] || !hasAnswers(it),
    );
  }

  /** Only a new form gets its starting answers: saved ones must keep their meaning without them. */
  #orStartingAnswers(inputs) {
    if (hasAnswers(inputs)) return inputs;
    return { ...inputs, ...JSON.parse(this.element.dataset.startingAnswers) };
  }

  #show({ key, runId, inputs, carried, trouble }) {
    this.#key = key;
    this.runId = runId;
    this.carried = carried;
    this.#revision += 1;
    this.inputs = this.#orStartingAnswers(inputs);
    this.#siteDetails.applyTo(this.inputs, key); // after that, or a new form would not look new
    this.#reply = null;
    this.#warn(trouble);
    this.messages.forgetReply();
    this.#draw();
  }

  /** Takes up a change that another tab made to the site's name or preparer. */
  followSiteDetails() {
    this.#siteDetails.applyTo(this.inputs, this.#key);
    this.#write(this.element);
    this.compute();
  }

  /** Starts over from `inputs`, keeping the site's name and preparer. */
  startOver(inputs, saying) {
    const details = this.#siteDetails.shared(this.#key);
    this.replace({ ...details, ...this.#orStartingAnswers(inputs) }, saying, []);
  }

  /** What a new run starts with. */
  blankAnswers() {
    return { ...this.#siteDetails.shared(this.#key), ...this.#orStartingAnswers({}) };
  }

  compute() {
    this.#reply = null;
    this.result.withdraw();
    const { inputs, carried } = this;
    this.calculator.compute(() => draftRequest(inputs, carried));
  }

  edit(field, control) {
    const path = field.dataset.field;
    noteEdit(field, control);
    setAnswer(this.inputs, path, readField(field));
    this.tableEditor.takeUpOfferedRow(field);
    this.#siteDetails.share([path], this.inputs, this.#key);
    if (control.matches('[type="text"], textarea')) this.messages.editing(path);
    this.notice.hide();
    this.changed();
    askToKeepStorage();
  }

  /** Swaps all the answers. With `saying`, it offers to undo that. */
  replace(inputs, saying, carried = this.carried) {
    const differs = () => JSON.stringify({ inputs, carried }) !== JSON.stringify(this.answers);
    if (saying && !this.isBlank && differs()) this.notice.show(saying, this.answers);
    this.carried = carried;
    this.inputs = this.#orStartingAnswers(inputs);
    this.#reply = null;
    this.messages.reset();
    this.#draw();
    this.messages.show(null);
    this.changed();
  }

  showMessages() {
    if (this.#reply) this.messages.show(this.#reply);
  }

  /** Marks the answers as they stand, for work that waits and must then know if they changed. */
  snapshot() {
    const [key, revision] = [this.#key, this.#revision];
    return { sameSite: () => key === this.#key, sameAnswers: () => revision === this.#revision };
  }

  /** Fills in answers that need no record of their origin. Whatever else was typed stays. */
  takeAnswers({ answers, rowKey }) {
    const inputs = structuredClone(this.inputs);
    for (const [path, typed] of Object.entries(answers)) {
      const merges = rowKey && this.tables.has(path);
      if (merges) for (const row of typed) mergeRow(inputs, path, row, rowKey);
      else setAnswer(inputs, path, typed ?? "");
    }
    this.fillIn({ inputs, carried: this.carried, said: FILLED_IN }, Object.keys(answers)[0]);
  }

  /** Swaps in answers that a button has changed, says so, and goes to the one at `path`. */
  fillIn({ inputs, carried, said }, path) {
    this.replace(inputs, said, carried);
    if (this.notice.text !== said) this.notice.show(said);
    // After Material has scrolled a new page to its top.
    if (path) requestAnimationFrame(() => this.goTo(path));
  }

  async download(request) {
    const reply = await this.calculator.ask(request);
    if (!reply?.base64) {
      this.notice.show(reply?.refusal ?? "Try again once the calculator is running.");
      return;
    }
    const bytes = Uint8Array.from(atob(reply.base64), (it) => it.charCodeAt(0));
    saveFile(new File([bytes], reply.name, { type: reply.type }));
  }

  /** Focuses the input at `path`, drawing and unfolding it if need be. */
  goTo(path, block = "center") {
    const { name, row } = parsePath(path);
    const table = this.tables.get(name);
    table?.showColumnsOf([path]);
    const field = fieldsIn(table?.rowAt(row ?? 0) ?? this.element).find(
      (it) => it.dataset.field === path,
    );
    if (field) focusField(field, block);
    else table?.focusRow(row ?? 0);
  }

  #draw() {
    const focused = document.activeElement?.closest("[data-field]")?.dataset.field;
    for (const table of this.tables.values()) table.draw(this.inputs);
    this.#write(this.element);
    this.disclosures.reset(this.inputs);
    // Drawing a table may remove rows, and one of them may have had the focus.
    if (focused && document.activeElement === document.body) this.goTo(focused, "nearest");
  }

  #write(within) {
    for (const field of fieldsIn(within)) {
      writeField(field, answerAt(this.inputs, field.dataset.field));
    }
  }

  /** Stores the answers and computes their result. Call it after any change to `inputs`. */
  changed() {
    this.#revision += 1;
    this.#siteDetails.noteAnswers(this.inputs, this.#key);
    keepAnswers(this.#key, this.id, this.answers).then((trouble) => this.#warn(trouble));
    this.compute();
  }

  #receive(reply) {
    this.#reply = reply;
    if (reply) {
      // Nothing that has a message, or that the verdict turns on, stays folded away.
      const problems = reply.problems.map((it) => it.field);
      const paths = [...problems, ...Object.keys(reply.doubts), ...reply.mattering];
      for (const table of this.tables.values()) table.showColumnsOf(paths);
      this.disclosures.show(this.inputs, paths);
    }
    this.messages.show(reply);
    this.result.show(reply);
  }

  #warn(trouble) {
    const banner = part(this.element, "storage");
    banner.hidden = trouble === "";
    setText(banner, trouble);
  }
}
