// Says what a button just did, and offers to undo it: nothing typed is lost to a click or two.
import { button, part, setText } from "./dom.js";

export class Notice {
  #form;
  #box;
  #cameFrom = null;

  constructor(form) {
    this.#form = form;
    this.#box = part(form, "notice");
    // A question or a link is tall enough to hide the focus, so moving on closes it.
    form.addEventListener("focusin", ({ target }) => {
      const isTall = this.#box.querySelector("[data-change], input:not([hidden])");
      if (isTall && !this.#box.contains(target)) this.hide();
    });
  }

  /** `offer` is "undo" or "redo", if that button belongs beside it. */
  show(text, offer = "") {
    const hadFocus = this.#box.contains(document.activeElement);
    if (!hadFocus) this.#cameFrom = document.activeElement;
    this.#box.hidden = false;
    setText(this.#box.querySelector("p"), text);
    this.#box.querySelector("input").hidden = true;
    part(this.#box, "choices").replaceChildren();
    for (const action of ["undo", "redo"]) button(this.#box, action).hidden = action !== offer;
    if (hadFocus) button(this.#box, offer || "dismiss").focus({ preventScroll: true });
  }

  showLink(text, link) {
    this.show(text);
    const box = Object.assign(this.#box.querySelector("input"), { hidden: false, value: link });
    box.select();
  }

  /** Each of Python's `choices` is a label and a change. */
  ask(question, choices) {
    this.show(question);
    const buttons = choices.map(([label, change]) => {
      const choice = Object.assign(button(this.#box, "dismiss").cloneNode(), {
        textContent: label,
      });
      delete choice.dataset.action;
      choice.dataset.change = change;
      return choice;
    });
    part(this.#box, "choices").append(...buttons);
    buttons[0].focus();
  }

  hide() {
    if (this.#box.hidden) return;
    if (this.#box.contains(document.activeElement)) {
      const home = this.#form.contains(this.#cameFrom) && this.#cameFrom;
      (home || this.#form.querySelector("button:enabled")).focus({ preventScroll: true });
    }
    this.#box.hidden = true;
  }
}
