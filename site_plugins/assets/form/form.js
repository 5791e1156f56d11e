// One form's answers, and everything that has to follow when they change.

import { keepAnswers, loadAnswers } from "../storage/answers.js";
import { askToKeepStorage } from "../storage/persistence.js";
import { keyOf } from "../storage/sites.js";
import { answerAt, hasAnswers, parsePath, setAnswer } from "./answers.js";
import { Calculator } from "./calculator.js";
import { noteEdit, readField, writeField } from "./controls.js";
import { fieldsIn, focusFirstControl, part, saveFile, setText } from "./dom.js";
import { Messages } from "./messages.js";
import { Notice } from "./notice.js";
import { rowsNotAmong } from "./repeats.js";
import { Result } from "./result.js";
import { TableInput } from "./table.js";

const FILLED_IN = "The figures were filled in.";

/** Fires "site" when it has gone to a site, or that site's answers may have been deleted. */
export class Form extends EventTarget {
  inputs = {};
  /** Where `inputs` are kept. It is still the last site's while the next one's are being read. */
  #key = "";
  /** Counts changes to `inputs`, so that whatever has waited can tell that it is out of date. */
  #edition = 0;
  /** The reply for the answers as they stand; null while there is none. */
  #reply = null;

  constructor(element, signal) {
    super();
    this.element = element;
    this.id = element.dataset.worksheet;
    const tables = [...element.querySelectorAll("[data-table]")].map((it) => new TableInput(it));
    this.tables = new Map(tables.map((table) => [table.name, table]));
    this.messages = new Messages(element);
    this.notice = new Notice(element);
    this.result = new Result(element);
    this.calculator = new Calculator(element, (reply) => this.#receive(reply), signal);
  }

  /** Shows the kept answers, under anything typed before this script arrived. */
  async open() {
    const kept = await this.#load();
    const typedEarly = fieldsIn(this.element).map((it) => [it.dataset.field, readField(it)]);
    this.#show(kept);
    const typed = typedEarly.filter(([, answer]) => answer !== "");
    for (const [path, answer] of typed) setAnswer(this.inputs, path, answer);
    if (typed.length > 0) this.replace(this.inputs);
  }

  /** Shows what is kept now. Gives the answers that it replaces, unless they were another site's. */
  async restore() {
    this.result.withdraw();
    const kept = await this.#load();
    const earlier = kept.key === this.#key ? this.inputs : null;
    this.#show(kept);
    this.compute();
    return earlier;
  }

  /** Long answers are slow to read, and the site or the answers may change meanwhile. */
  async #load() {
    const [key, edition] = [keyOf(this.id), this.#edition];
    const kept = await loadAnswers(key, this.id);
    return key === keyOf(this.id) && edition === this.#edition ? { ...kept, key } : this.#load();
  }

  /** Shows another site's answers. Nothing done in the last site can be undone into it. */
  async reopen(saying) {
    this.messages.reset();
    await this.restore();
    this.notice.hide();
    this.dispatchEvent(new Event("site"));
    if (saying) this.notice.show(saying);
  }

  /** The same for a new site. */
  startAfresh(inputs) {
    this.#key = keyOf(this.id);
    this.notice.hide();
    this.replace(inputs);
    this.dispatchEvent(new Event("site"));
  }

  /** Answers that have stopped applying stay in the form, hidden, but do not leave the device. */
  async applicableAnswers() {
    const inputs = structuredClone(this.inputs);
    const reply = this.#reply ?? (await this.calculator.ask({ action: "draft", inputs }));
    for (const path of reply?.inapplicable ?? []) {
      if (answerAt(inputs, path) !== undefined) setAnswer(inputs, path, "");
    }
    return inputs;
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

  #show({ key, inputs, trouble }) {
    this.#key = key;
    this.#edition += 1;
    this.inputs = this.#orStartingAnswers(inputs);
    this.#reply = null;
    this.#warn(trouble);
    this.#draw();
  }

  compute() {
    this.#reply = null;
    this.result.withdraw();
    this.calculator.compute(this.inputs);
  }

  edit(field, control) {
    noteEdit(field, control);
    setAnswer(this.inputs, field.dataset.field, readField(field));
    if (control.matches('[type="text"], textarea')) this.messages.editing(field.dataset.field);
    this.notice.hide();
    this.#changed();
    askToKeepStorage();
  }

  /** Swaps all the answers. With `saying`, it offers to undo that. */
  replace(inputs, saying) {
    const differs = JSON.stringify(inputs) !== JSON.stringify(this.inputs);
    if (saying && differs && !this.isBlank) this.notice.show(saying, this.inputs);
    this.inputs = this.#orStartingAnswers(inputs);
    this.#reply = null;
    this.messages.reset();
    this.#draw();
    this.messages.show(null);
    this.#changed();
  }

  showMessages() {
    if (this.#reply) this.messages.show(this.#reply);
    this.#writeDigests();
  }

  addRow(table) {
    const row = table.addRow(this.inputs);
    this.showRow(table, row);
    this.#changed();
  }

  removeRow(table, row) {
    const inputs = structuredClone(this.inputs);
    const [removed] = table.rowsIn(inputs).splice(row, 1);
    this.replace(inputs, hasAnswers(removed) ? `Row ${row + 1} was removed.` : "");
    table.focusRow(row);
  }

  async paste(path, text) {
    const { name, row, column } = parsePath(path);
    const request = { action: "paste", inputs: this.inputs, at: [name, row, column], text };
    const [key, edition] = [this.#key, this.#edition];
    const reply = await this.calculator.ask(request);
    if (!this.element.isConnected) return;
    if (key !== this.#key) {
      this.notice.show("You changed sites before the cells were pasted. Paste them again.");
      return;
    }
    if (edition !== this.#edition) {
      this.paste(path, text); // the reply lacks what was typed meanwhile
      return;
    }
    if (reply?.wholeTable) {
      this.readFile(this.tables.get(name), text);
      return;
    }
    if (!reply?.inputs) {
      this.notice.show(reply?.refusal ?? "Paste again once the calculator is running.");
      return;
    }
    this.replace(reply.inputs, "The cells were pasted.");
    askToKeepStorage();
    this.goTo(path);
  }

  async readFile(table, source) {
    const code = await import("../file-dialog/dialog.js").catch(() => null);
    if (code) code.openFileDialog(this, table, source);
    else this.notice.show("The file reader could not load. Check your connection, and reload.");
  }

  /** `record` says what was taken from the file, and is kept in the input named `origin`. */
  takeRows(table, { rows, origin, record }, { adding }) {
    const inputs = structuredClone(this.inputs);
    const kept = adding ? table.rowsIn(inputs).filter(hasAnswers) : [];
    const fresh = rowsNotAmong(kept, rows);
    if (fresh.length === 0) {
      this.notice.show("All of the file's rows are in the form already.");
      return;
    }
    const repeats = rows.length - fresh.length;
    const skipped = repeats > 0 ? ` Repeats of your rows were left out: ${repeats}.` : "";
    inputs[table.name] = [...kept, ...fresh];
    const said = record + skipped;
    if (origin) inputs[origin] = [adding && inputs[origin], said].filter(Boolean).join("\n");
    this.replace(inputs, `The file's rows are in the form.${skipped}`);
    askToKeepStorage();
    this.showRow(table, kept.length);
  }

  /** Fills in what a result carried here. Whatever else was typed stays. */
  takeAnswers({ answers, rowKey }) {
    const inputs = structuredClone(this.inputs);
    for (const [path, typed] of Object.entries(answers)) {
      const table = rowKey && this.tables.get(path);
      if (table) for (const row of typed) table.mergeRow(inputs, row, rowKey);
      else setAnswer(inputs, path, typed ?? "");
    }
    this.replace(inputs, FILLED_IN);
    if (this.notice.text === "") this.notice.show(FILLED_IN);
    // After Material has scrolled a new page to its top.
    requestAnimationFrame(() => this.goTo(Object.keys(answers)[0]));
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

  appendRow(table, row) {
    this.notice.hide(); // undoing an earlier action would take this row with it
    const index = table.mergeRow(this.inputs, row);
    table.draw(this.inputs, index);
    this.replace(this.inputs);
  }

  showRow(table, row) {
    table.draw(this.inputs, row);
    this.#write(table.element);
    this.showMessages();
    table.focusRow(row);
  }

  goTo(path) {
    const { name, row } = parsePath(path);
    const find = () => fieldsIn(this.element).find((it) => it.dataset.field === path);
    if (!find() && this.tables.has(name)) this.showRow(this.tables.get(name), row ?? 0);
    const target = find() ?? this.tables.get(path)?.element;
    if (target) focusFirstControl(target);
  }

  #draw() {
    const focused = document.activeElement?.closest("[data-field]")?.dataset.field;
    for (const table of this.tables.values()) table.draw(this.inputs);
    this.#write(this.element);
    this.#writeDigests();
    // Drawing a table replaces its controls, and one of them may have had the focus.
    if (focused && document.activeElement === document.body) this.goTo(focused);
  }

  #write(within) {
    for (const field of fieldsIn(within)) {
      const typed = answerAt(this.inputs, field.dataset.field);
      writeField(field, typed);
      // A folded group opens to show its answers. A folded row has its digest.
      if (hasAnswers(typed)) field.closest(".dw-row__fold details")?.setAttribute("open", "");
    }
  }

  #writeDigests() {
    for (const table of this.tables.values()) table.writeDigests();
  }

  #changed() {
    this.#edition += 1;
    keepAnswers(this.#key, this.id, this.inputs).then((trouble) => this.#warn(trouble));
    this.compute();
  }

  #receive(reply) {
    this.#reply = reply;
    this.messages.show(reply);
    this.#writeDigests();
    this.result.show(reply);
  }

  #warn(trouble) {
    const banner = part(this.element, "storage");
    banner.hidden = trouble === "";
    setText(banner, trouble);
  }
}
