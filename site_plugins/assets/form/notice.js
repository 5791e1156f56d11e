// Says what a button just did, and offers to undo it: nothing typed is lost to a click or two.
import { button, part } from "./dom.js";

export class Notice {
  #form;
  #box;
  #history = [];
  #cameFrom = null;

  constructor(form) {
    this.#form = form;
    this.#box = part(form, "notice");
  }

  get text() {
    return this.#box.hidden ? "" : this.#box.querySelector("p").textContent;
  }

  /** `earlier` is the answers as they were, if what `text` describes can be undone. */
  show(text, earlier = null) {
    if (earlier) this.#history.push({ text, earlier });
    if (!this.#box.contains(document.activeElement)) this.#cameFrom = document.activeElement;
    this.#display(text, earlier !== null);
  }

  showLink(text, link) {
    this.show(text);
    const box = Object.assign(this.#box.querySelector("input"), { hidden: false, value: link });
    box.select();
  }

  /** Gives the answers from before the latest action, and offers the action before that. */
  undo() {
    const { earlier } = this.#history.pop();
    const previous = this.#history.at(-1);
    if (previous) this.#display(previous.text, true);
    else this.hide();
    return earlier;
  }

  hide() {
    this.#history = [];
    if (this.#box.contains(document.activeElement)) {
      const home = this.#form.contains(this.#cameFrom) && this.#cameFrom;
      (home || this.#form.querySelector("button:enabled")).focus({ preventScroll: true });
    }
    this.#box.hidden = true;
  }

  #display(text, canUndo) {
    this.#box.hidden = false;
    this.#box.querySelector("p").textContent = text;
    this.#box.querySelector("input").hidden = true;
    button(this.#box, "undo").hidden = !canUndo;
  }
}
