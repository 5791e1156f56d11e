// Says what a button just did, and offers to undo it: nothing typed is lost to one click.
import { button, part } from "./dom.js";

export class Notice {
  #box;
  /** The answers as they were before the action on show, or null. */
  earlier = null;

  constructor(form) {
    this.#box = part(form, "notice");
  }

  show(text, earlier = null) {
    this.earlier = earlier;
    this.#box.hidden = false;
    this.#box.querySelector("p").textContent = text;
    button(this.#box, "undo").hidden = earlier === null;
  }

  hide() {
    this.earlier = null;
    this.#box.hidden = true;
  }
}
