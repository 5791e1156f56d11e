// What the form says about the answers: under each field, and in the lists beside the result.
import { followReading, uncheck } from "./controls.js";
import { fieldsIn, part, setText } from "./dom.js";

const MOST_LISTED = 12;

export class Messages {
  #form;
  #reply = null;
  // No error shows until the user has left its field, or has asked for a check.
  #beingEdited = null;
  #visited = new Set();
  #checked = false;
  #errors = new Map();
  #missing = new Set();
  #inapplicable = new Set();

  constructor(form) {
    this.#form = form;
  }

  /** Starts afresh, as after loading other answers. */
  reset() {
    this.forgetReply();
    this.#beingEdited = null;
    this.#visited.clear();
    this.#checked = false;
  }

  /** Keeps a reply to other answers off the rows that are drawn from now on. */
  forgetReply() {
    this.#reply = null;
    this.#errors.clear();
    this.#missing.clear();
  }

  editing(path) {
    // An error or a doubt that is already on show stays until it is mended.
    const showing = this.#reply?.problems.some((it) => it.field === path && this.#isDue(it));
    if (!showing && !this.#reply?.doubts[path]) this.#beingEdited = path;
  }

  left(path) {
    this.#visited.add(path);
    if (this.#beingEdited === path) this.#beingEdited = null;
  }

  isInapplicable(path) {
    return this.#inapplicable.has(path);
  }

  checkAll() {
    this.#checked = true;
    this.#beingEdited = null;
  }

  show(reply) {
    this.#reply = reply;
    const problems = reply?.problems ?? [];
    const due = problems.filter((it) => this.#isDue(it));
    const waiting = problems.filter((it) => !this.#isDue(it));
    this.#missing = new Set(problems.filter((it) => it.missing).map((it) => it.field));
    this.#errors = new Map(due.map((it) => [it.field, it.message]));
    this.#inapplicable = new Set(reply?.inapplicable);

    this.showWithin(this.#form);
    listProblems(part(this.#form, "errors"), due, { withMessages: true });
    listProblems(part(this.#form, "needed"), waiting, { withMessages: false });
  }

  /** Shows the latest reply at each field inside `element`, such as a row that was just drawn. */
  showWithin(element) {
    const reply = this.#reply;
    for (const field of fieldsIn(element)) {
      if (field.matches(".dw-field--repeating")) continue; // Python has not seen its answer yet
      const path = field.dataset.field;
      followReading(field, reply?.readings[path], reply?.withoutUnit[path]);
      if (this.#missing.has(path)) uncheck(field); // an answer that another one had implied
      // Half of a number often looks like a slip, so a doubt waits as an error does.
      const doubt = path === this.#beingEdited ? undefined : reply?.doubts[path];
      showMessage(field, this.#errors.get(path), doubt, reply?.readings[path]);
    }
    if (!reply) return;
    for (const each of element.querySelectorAll("[data-field], [data-table]")) {
      each.hidden = this.#inapplicable.has(each.dataset.field ?? each.dataset.table);
    }
  }

  #isDue({ field, missing }) {
    if (field === this.#beingEdited) return false;
    return !missing || this.#checked || this.#visited.has(field);
  }
}

function showMessage(field, error, doubt, reading) {
  const { from } = field.dataset;
  const echo = from ? `From “${from}”` : (reading?.echo ?? reading?.description);
  const message = field.querySelector(".dw-message");
  const text = error ?? [echo, doubt].filter(Boolean).join(". ");
  if (text === "" && !message.hasChildNodes()) return; // as for most fields, on most keystrokes
  setText(message, text);
  field.classList.toggle("dw-field--doubt", error === undefined && doubt !== undefined);
  field.classList.toggle("dw-field--error", error !== undefined);
  const control = field.querySelector('[role="radiogroup"], input, textarea');
  if (error) control.setAttribute("aria-invalid", "true");
  else control.removeAttribute("aria-invalid");
  // A grid has no room for an echo, so its stylesheet marks the cell and shows this as a tip.
  const cell = field.querySelector(".dw-control");
  if (text === echo) cell?.setAttribute("data-echo", echo);
  else cell?.removeAttribute("data-echo");
  cell?.toggleAttribute("data-differs", text === reading?.echo);
}

function listProblems(box, problems, { withMessages }) {
  const items = problems.slice(0, MOST_LISTED).map(({ field, label, message }) => {
    const item = document.createElement("li");
    const link = Object.assign(document.createElement("a"), {
      href: `#${box.closest("form").dataset.worksheet}--${field}`,
      textContent: label || field,
    });
    link.dataset.goTo = field;
    item.append(link, withMessages ? ` ${message}` : "");
    return item;
  });
  if (problems.length > MOST_LISTED) {
    const more = `and ${problems.length - MOST_LISTED} more`;
    items.push(Object.assign(document.createElement("li"), { textContent: more }));
  }
  box.hidden = items.length === 0;
  // Replacing an unchanged list would take the focus off its links.
  const shown = box.querySelector("ul");
  const unchanged = shown.innerHTML === items.map((it) => it.outerHTML).join("");
  if (!unchanged) shown.replaceChildren(...items);
}
