// One form's answers, and everything that has to follow when they change.
import { randomId } from "../storage/kept-site.js";
import { same } from "../storage/merge.js";
import {
  addressLinksIn,
  chooseRun,
  currentRun,
  feedsAnother,
  forPython,
  MOST_RUNS,
  nameInTheAddress,
  runWithId,
  withRun,
} from "../storage/runs.js";
import { ANOTHER_TAB, store } from "../storage/store.js";
import { copyOf, hasAnswers, parsePath, setAnswer, withLongTablesApart } from "./answers.js";
import { Calculator } from "./calculator.js";
import { lockField, noteEdit, readField, writeField } from "./controls.js";
import { Disclosures } from "./disclosures.js";
import { fieldsIn, focusField, part } from "./dom.js";
import { isLinked, Linked } from "./linked.js";
import { Messages } from "./messages.js";
import { morphToHtml } from "./morph.js";
import { Notice } from "./notice.js";
import { Result } from "./result.js";
import { TableEditor } from "./table/editor.js";
import { addRow } from "./table/rows.js";
import { TableInput } from "./table/table.js";

/** Fires "run" when it has gone to another site or run. */
export class Form extends EventTarget {
  /** The answers on show: the run's own, and the site's details. A row is replaced, never altered. */
  inputs = {};
  /** The run as the site has it, or as it will once something is typed. */
  run = null;
  linked = new Linked();
  /** The kept site and its document, as this form last saw them. */
  #kept = null;
  #site = null;
  /** Counts changes to `inputs`, so that whatever has waited can tell that it is out of date. */
  #revision = 0;
  /** The reply for the answers as they stand; null while there is none. */
  #reply = null;
  #details;
  #starting;

  constructor(element, signal) {
    super();
    this.element = element;
    this.id = element.dataset.worksheet;
    this.#details = element.dataset.siteDetails.match(/\S+/g) ?? [];
    this.#starting = JSON.parse(element.dataset.startingAnswers);
    const fillIn = (row) => {
      this.#write(row);
      this.messages.showWithin(row);
    };
    this.tables = new Map();
    for (const each of element.querySelectorAll("[data-table]")) {
      this.tables.set(each.dataset.table, new TableInput(each, this.linked, fillIn, signal));
    }
    this.tableEditor = new TableEditor(this);
    this.disclosures = new Disclosures(element, signal);
    this.messages = new Messages(element);
    this.notice = new Notice(element);
    this.result = new Result(element, signal);
    const onReply = (reply) => this.#receive(reply);
    const onMeanwhile = (partial) => this.result.show(partial);
    this.calculator = new Calculator(element, { onReply, onMeanwhile }, signal);
  }

  /** Shows the kept answers, under anything that was typed before they arrived. */
  open(address) {
    const typedEarly = fieldsIn(this.element).map((it) => [it.dataset.field, readField(it)]);
    this.goToAddress(address);
    const typed = typedEarly.filter(([, answer]) => answer !== "");
    for (const [path, answer] of typed) setAnswer(this.inputs, path, answer);
    if (typed.length === 0) return;
    this.#draw();
    this.changed({ said: "Answers were typed." }, Object.fromEntries(typed));
  }

  /** Shows the run that an address names, if it is one of this form's. */
  goToAddress({ run: id }) {
    const isNamed = runWithId(id)?.worksheet === this.id;
    if (isNamed) chooseRun(runWithId(id));
    this.follow();
    // After Material has scrolled a new page to its top.
    if (isNamed) requestAnimationFrame(() => this.element.scrollIntoView());
  }

  /** Takes up whatever has changed in the store, other than through this form. */
  follow(by) {
    const [run, { kept, site }] = [currentRun(this.id), store];
    const [isFirst, hasMoved] = [!this.run, kept !== this.#kept || run.id !== this.run.id];
    if (!hasMoved && site === this.#site) return;
    const differs = hasMoved || !same(run, this.run) || !same(site.details, this.#site.details);
    [this.run, this.#kept, this.#site] = [run, kept, site];
    if (hasMoved || !run.links) this.linked.update();
    if (differs || run.links) this.#show();
    if (hasMoved) {
      this.messages.reset();
      this.notice.hide();
      this.dispatchEvent(new Event("run"));
      if (runWithId(run.id) || !isFirst) nameInTheAddress(run);
    } else if (differs && by === ANOTHER_TAB) {
      this.notice.show("These answers were changed in another tab.");
    }
    // Any other run may feed this one, or be left out of it.
    if (!this.isBlank || (differs && !isFirst)) this.compute();
  }

  #show() {
    const shared = this.#details.filter((name) => name in (this.#site.details ?? {}));
    this.inputs = {
      ...Object.fromEntries(shared.map((name) => [name, this.#site.details[name]])),
      ...(this.run.links || hasAnswers(this.run.inputs) ? {} : this.#starting),
      ...copyOf(this.run.inputs),
    };
    this.#revision += 1;
    this.messages.forgetReply();
    this.#draw();
  }

  /** Whether the run holds nothing but what a new one starts with. */
  get isBlank() {
    const isOwn = ([name, typed]) => typed !== this.#starting[name] && hasAnswers(typed);
    return !this.run.links && !Object.entries(this.run.inputs).some(isOwn);
  }

  /** The part of a request that says which run it is about, with the answers as they are on show. */
  get subject() {
    const site = withRun(this.#site, { ...this.run, inputs: this.inputs });
    return { site: forPython(site, this.run.id), run: this.run.id };
  }

  compute() {
    this.#reply = null;
    this.element.toggleAttribute("data-answered", !this.isBlank);
    this.result.withdraw();
    this.calculator.compute(() => withLongTablesApart({ action: "draft", ...this.subject }));
  }

  edit(field, control) {
    const path = field.dataset.field;
    if (field.dataset.from) {
      this.#write(field.parentElement);
      this.refuseToChange(field.dataset.from);
      return;
    }
    noteEdit(field, control);
    const typed = readField(field);
    this.tableEditor.takeUpOfferedRow(field);
    setAnswer(this.inputs, path, typed);
    const isTyping = control.matches('[type="text"], textarea');
    if (isTyping) this.messages.editing(path);
    this.notice.hide();
    this.changed({ path, typing: isTyping && `${this.run.id} ${path}` }, { [path]: typed });
  }

  refuseToChange(origin) {
    const mend = "Change it there, or choose “Make these figures my own” above the inputs.";
    this.notice.show(`That figure comes from “${origin}”. ${mend}`);
  }

  /** Starts over from `inputs`, with no links. The site's name and preparer stay. */
  startOver(inputs, said) {
    const { links, checked, ...run } = this.run;
    const wasBlank = this.isBlank;
    this.run = { ...run, inputs };
    this.linked.update();
    this.#show();
    this.#replaced({ said, startsOver: true }, { quietly: wasBlank });
  }

  /** Swaps the answers for a changed copy, and says so. False if that would change a linked figure. */
  replace(inputs, said, options) {
    const origin = this.linked.typedOverBy(inputs);
    if (origin) {
      this.refuseToChange(origin);
      return false;
    }
    this.inputs = inputs;
    this.#draw();
    this.#replaced({ said }, options);
    return true;
  }

  #replaced(step, { quietly = false } = {}) {
    this.messages.reset();
    this.messages.show(null);
    this.changed(step);
    if (quietly) this.notice.hide();
    else this.notice.show(step.said, "undo");
  }

  /** Fills in answers that a button in the result offers. Whatever else was typed stays. */
  takeAnswers(answers, { addsRows }) {
    const inputs = copyOf(this.inputs);
    for (const [path, typed] of Object.entries(answers)) {
      if (addsRows) for (const row of typed) addRow(inputs, path, row);
      else setAnswer(inputs, path, typed ?? "");
    }
    if (this.replace(inputs, "The figures were filled in.")) this.goTo(Object.keys(answers)[0]);
  }

  /** Stores the answers as one `step` for Undo, and computes. `typed` is what was typed, by path. */
  changed(step, typed = {}) {
    this.#revision += 1;
    const details = { ...this.#site.details };
    for (const name of this.#details.filter((it) => it in typed)) {
      setAnswer(details, name, typed[name]);
    }
    if (feedsAnother(this.run.id)) this.#giveRowsIds();
    const inputs = copyOf(this.inputs);
    for (const name of this.#details) if (inputs[name] === details[name]) delete inputs[name];
    const isListed = runWithId(this.run.id) !== undefined;
    this.run = { ...this.run, inputs };
    if (!isListed && this.#site.runs.length >= MOST_RUNS) {
      this.notice.show("This site is full, so these answers are not kept. Remove a run first.");
    } else {
      const site = withRun({ ...this.#site, details }, this.run);
      const isUnused = this.isBlank && !this.run.name && !feedsAnother(this.run.id);
      if (isUnused) site.runs = site.runs.filter((it) => it !== this.run);
      if (isUnused) this.run = { id: this.run.id, worksheet: this.id, inputs: {} };
      const differs = isListed || !isUnused || !same(details, this.#site.details ?? {});
      if (differs) this.#site = site;
      if (differs)
        store.change(site, { ...step, run: { id: this.run.id, worksheet: this.id } }, this);
      nameInTheAddress(this.run);
    }
    this.compute();
  }

  /** Other runs know these rows by id, so that no edit here can make one row pass for another. */
  #giveRowsIds() {
    for (const name of this.tables.keys()) {
      this.inputs[name].forEach((row, index, rows) => {
        if (!row.$id && !isLinked(row) && hasAnswers(row))
          rows[index] = { ...row, $id: randomId() };
      });
    }
  }

  showMessages() {
    if (this.#reply) this.messages.show(this.#reply);
  }

  /** Marks the answers as they stand, for work that waits and must then know if they changed. */
  snapshot() {
    const [kept, id, revision] = [this.#kept, this.run.id, this.#revision];
    return {
      sameSite: () => kept === this.#kept && id === this.run.id,
      sameAnswers: () => revision === this.#revision,
    };
  }

  /** Focuses the input at `path`, drawing and unfolding it if need be. */
  goTo(path, block = "center") {
    const { name, row } = parsePath(path);
    if (name === "links") return part(this.element, "links").querySelector("a, summary")?.focus();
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
    this.disclosures.reset(this.linked.around(this.inputs));
    // Drawing a table may remove rows, and one of them may have had the focus.
    if (focused && document.activeElement === document.body) this.goTo(focused, "nearest");
  }

  #write(within) {
    for (const field of fieldsIn(within)) {
      const { typed, from } = this.linked.at(this.inputs, field.dataset.field);
      writeField(field, typed);
      lockField(field, from);
    }
  }

  #receive(reply) {
    this.#reply = reply;
    if (reply) {
      // The places of linked rows are stored with the next change, so that looking changes nothing.
      if (reply.inputs) this.inputs = reply.inputs;
      if (this.linked.update(reply.linked) || reply.inputs) this.#draw();
      this.#showLinks(reply.links);
      // Nothing that has a message, or that the verdict turns on, stays folded away.
      const problems = reply.problems.map((it) => it.field);
      const paths = [...problems, ...Object.keys(reply.doubts), ...reply.mattering];
      for (const table of this.tables.values()) table.showColumnsOf(paths);
      this.disclosures.show(this.linked.around(this.inputs), paths);
    }
    this.messages.show(reply);
    this.result.show(reply);
  }

  #showLinks(html) {
    const list = part(this.element, "links");
    if (html === "" && list.hidden) return;
    list.hidden = html === "";
    morphToHtml(list, html);
    addressLinksIn(list);
  }
}
