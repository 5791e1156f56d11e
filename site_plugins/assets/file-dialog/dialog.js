// The dialog that reads a file into a table. Python draws its steps; this gathers the choices.

import { hasAnswers } from "../form/answers.js";
import { button, part, setText } from "../form/dom.js";
import { morph } from "../form/morph.js";
import { python } from "../python/client.js";
import { checkForRelease } from "../release.js";

const SLOW_MS = 400;
const NO_PYTHON = "The calculator is not running. Close this, and choose “Try again” in the form.";
const FAULT = "A fault in Downwind kept it from reading this. Your answers are still here.";
const KEPT = "No rows were taken. Bring the same table again to go on with your choices.";

let filesOpened = 0;
/** By table, the file and choices of a dialog that Escape closed. That key is easily hit. */
const setAside = new WeakMap();

class FileDialog {
  #form;
  #table;
  #element;
  #file = null;
  #token = "";
  // Without a prototype, since a sample may be called anything.
  #choices = Object.create(null);
  #reply = null;
  #version = 0;
  #asking = false;

  constructor(form, table) {
    this.#form = form;
    this.#table = table;
    const frame = form.element.closest(".dw-worksheet");
    this.#element = part(frame, "file-dialog").content.firstElementChild.cloneNode(true);
    frame.append(this.#element);
    this.#element.addEventListener("input", (event) => this.#edited(event.target));
    this.#element.addEventListener("click", (event) => this.#clicked(event.target));
    this.#element.addEventListener("keydown", (event) => event.stopPropagation()); // not Material's
    this.#element.addEventListener("cancel", ({ target }) => {
      if (target === this.#element) this.#setAside(); // a file chooser's own also bubbles here
    });
    this.#element.addEventListener("close", () => this.#closed());
    this.#element.addEventListener("dragover", (event) => event.preventDefault());
    this.#element.addEventListener("drop", (event) => {
      event.preventDefault();
      if (event.dataTransfer.files.length > 0) this.read(event.dataTransfer.files[0]);
    });
    const hasRows = hasAnswers(form.inputs[table.name]);
    button(this.#element, "add").hidden = !hasRows;
    if (hasRows) setText(button(this.#element, "replace"), "Replace my rows");
    this.#element.showModal();
  }

  askForText() {
    part(this.#element, "pasting").hidden = false;
    this.#element.querySelector("textarea").focus();
  }

  /** A mended copy of the same file keeps the choices made for it. */
  read(file) {
    if (file.name !== this.#file?.name) this.#choices = this.#takeUp(file) ?? Object.create(null);
    filesOpened += 1;
    this.#file = file;
    this.#token = `${Date.now()}-${filesOpened}`;
    setText(part(this.#element, "name"), file.name);
    this.#refresh();
  }

  #setAside() {
    if (Object.keys(this.#choices).length === 0) return;
    const { name, size } = this.#file;
    setAside.set(this.#table, { name, size, choices: this.#choices });
    this.#form.notice.show(KEPT);
  }

  #takeUp(file) {
    const { name, size, choices } = setAside.get(this.#table) ?? {};
    if (name !== file.name || size !== file.size) return null;
    setAside.delete(this.#table);
    return choices;
  }

  #edited(control) {
    if (control.matches("textarea")) {
      this.read(pastedFile(control.value));
    } else if (control.type === "file") {
      if (control.files.length > 0) this.read(control.files[0]);
      control.value = "";
    } else if (control.selectedOptions?.[0].dataset.changes) {
      const changes = JSON.parse(control.selectedOptions[0].dataset.changes);
      for (const [kind, entries] of Object.entries(changes)) {
        this.#choices[kind] = Object.assign(Object.create(null), this.#choices[kind], entries);
      }
      this.#refresh();
    } else {
      const path = JSON.parse(control.dataset.choice);
      const last = path.pop();
      let holder = this.#choices;
      for (const key of path) {
        if (!Object.hasOwn(holder, key)) holder[key] = Object.create(null);
        holder = holder[key];
      }
      holder[last] = control.type === "checkbox" ? control.checked : control.value;
      // Columns and rows chosen in one sheet or header mean nothing in another.
      if (path.length === 0 && ["sheet", "header_row"].includes(last)) {
        for (const kind of ["columns", "extra_columns", "where", "rows"]) delete holder[kind];
      }
      this.#refresh();
    }
  }

  #clicked(target) {
    const { action, set } = target.closest("button")?.dataset ?? {};
    if (set) {
      Object.assign(this.#choices, JSON.parse(set));
      this.#refresh();
    } else if (action === "another-file") {
      this.#element.querySelector('[type="file"]').click();
    } else if (action === "cancel") {
      this.#element.close();
    } else if (action && this.#reply?.columns) {
      this.#element.close();
      const taken = { ...this.#reply, rows: rowsFrom(this.#reply.columns) };
      this.#form.tableEditor.takeRows(this.#table, taken, { adding: action === "add" });
    }
  }

  async #refresh() {
    this.#version += 1;
    this.#offer(null);
    if (this.#asking) return;
    this.#asking = true;
    const slow = setInterval(() => this.#showProgress(), SLOW_MS);
    let reply;
    let asked;
    do {
      asked = this.#version;
      const { name, size } = this.#file;
      const about = { worksheet: this.#form.id, table: this.#table.name, choices: this.#choices };
      const file = { name, size, token: this.#token };
      reply = await python.ask({ action: "read-table", file, ...about }, this.#file);
    } while (asked !== this.#version && this.#element.open);
    clearInterval(slow);
    this.#element.querySelector("progress").hidden = true;
    this.#asking = false;
    this.#show(reply);
  }

  /** Until it reaches the rows, Python cannot say how far it has come. */
  #showProgress() {
    setText(part(this.#element, "progress"), "Reading…");
    const bar = this.#element.querySelector("progress");
    bar.hidden = false;
    if (python.done === null) bar.removeAttribute("value");
    else bar.value = python.done;
  }

  #show(reply) {
    if (reply?.missing) checkForRelease();
    if (reply?.fault) console.error(reply.fault);
    const refusal = reply ? (reply.refusal ?? (reply.fault ? FAULT : "")) : NO_PYTHON;
    part(this.#element, "refusal").hidden = refusal === "";
    setText(part(this.#element, "refusal"), refusal);
    const fresh = Object.assign(document.createElement("div"), { innerHTML: reply?.html ?? "" });
    if (!reply?.fault) morph(part(this.#element, "steps"), fresh);
    setText(part(this.#element, "progress"), reply?.status ?? "");
    this.#offer(reply);
  }

  /** Rows can be taken only while they belong to the choices on show. */
  #offer(reply) {
    this.#reply = reply;
    for (const action of ["add", "replace"])
      button(this.#element, action).disabled = !reply?.columns;
  }

  #closed() {
    this.#element.remove();
    // Python cannot be interrupted, and a long file would keep the form waiting.
    if (this.#asking && python.state === "ready") {
      python.stop();
      python.start();
    }
  }
}

/** Python sends the cells a column at a time, with null for a blank. */
function rowsFrom(columns) {
  const rows = Object.values(columns)[0].map(() => ({}));
  for (const [name, cells] of Object.entries(columns)) {
    cells.forEach((typed, index) => {
      if (typed !== null) rows[index][name] = typed;
    });
  }
  return rows;
}

const pastedFile = (text) => new File([text], "Pasted cells");

/** `source` is a file, pasted text, or nothing if the text is yet to be pasted. */
export function openFileDialog(form, table, source) {
  const dialog = new FileDialog(form, table);
  if (source === undefined) dialog.askForText();
  else dialog.read(typeof source === "string" ? pastedFile(source) : source);
}
