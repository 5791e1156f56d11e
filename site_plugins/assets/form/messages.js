// What the form says about the answers: under each field, and in the lists beside the result.
import { followReading, uncheck } from "./controls.js";
import { fieldsIn, part, setText, unfold } from "./dom.js";

const MOST_LISTED = 12;

export class Messages {
  #form;
  #reply = null;
  // No error shows until the user has left its field, or has asked for a check.
  #beingEdited = null;
  #visited = new Set();
  #checked = false;

  constructor(form) {
    this.#form = form;
  }

  /** Starts afresh, as after loading other answers. */
  reset() {
    this.#reply = this.#beingEdited = null;
    this.#visited.clear();
    this.#checked = false;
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

  checkAll() {
    this.#checked = true;
    this.#beingEdited = null;
  }

  show(reply) {
    this.#reply = reply;
    const problems = reply?.problems ?? [];
    const due = problems.filter((it) => this.#isDue(it));
    const missing = new Set(problems.filter((it) => it.missing).map((it) => it.field));
    const errors = new Map(due.map((it) => [it.field, it.message]));

    for (const field of fieldsIn(this.#form)) {
      const path = field.dataset.field;
      followReading(field, reply?.readings[path], reply?.withoutUnit[path]);
      if (missing.has(path)) uncheck(field); // an answer that another one had implied
      // Half of a number often looks like a slip, so a doubt waits as an error does.
      const doubt = path === this.#beingEdited ? undefined : reply?.doubts[path];
      showMessage(field, errors.get(path), doubt, reply?.readings[path]?.echo);
    }
    if (reply) {
      for (const each of this.#form.querySelectorAll("[data-field], [data-table]")) {
        each.hidden = reply.inapplicable.includes(each.dataset.field ?? each.dataset.table);
      }
    }
    list(part(this.#form, "errors"), due, true);
    list(
      part(this.#form, "needed"),
      problems.filter((it) => !this.#isDue(it)),
      false,
    );
  }

  #isDue({ field, missing }) {
    if (field === this.#beingEdited) return false;
    return !missing || this.#checked || this.#visited.has(field);
  }
}

function showMessage(field, error, doubt, echo) {
  setText(field.querySelector(".dw-message"), error ?? [echo, doubt].filter(Boolean).join(". "));
  field.classList.toggle("dw-field--doubt", error === undefined && doubt !== undefined);
  field.classList.toggle("dw-field--error", error !== undefined);
  const control = field.querySelector('[role="radiogroup"], input, textarea');
  if (error || doubt) unfold(field);
  if (error) control.setAttribute("aria-invalid", "true");
  else control.removeAttribute("aria-invalid");
}

function list(box, problems, withMessages) {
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
