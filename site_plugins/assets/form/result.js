// The verdict and the working. Python writes their HTML; this only puts it in place.
import { part, setText } from "./dom.js";

// Long enough that a screen reader is not interrupted at every keystroke.
const ANNOUNCE_AFTER_MS = 600;

export class Result {
  #form;
  #blank;
  #announcing = 0;

  constructor(form) {
    this.#form = form;
    this.#blank = {
      summary: part(form, "summary").innerHTML,
      details: part(form, "details").innerHTML,
      announcement: "",
    };
  }

  /** The answers have changed, so what is on show no longer belongs to them. */
  withdraw() {
    clearTimeout(this.#announcing);
    const verdict = part(this.#form, "summary").querySelector(".dw-verdict");
    verdict?.removeAttribute("data-verdict");
    for (const value of this.#form.querySelectorAll("data[data-result]")) value.textContent = "…";
    this.#form.classList.add("dw-form--stale");
  }

  show(reply) {
    const { summary, details, announcement } = reply ?? this.#blank;
    part(this.#form, "summary").innerHTML = summary;
    part(this.#form, "details").innerHTML = details;
    this.#form.classList.remove("dw-form--stale");

    clearTimeout(this.#announcing);
    const announce = () => setText(part(this.#form, "announcement"), announcement);
    this.#announcing = setTimeout(announce, announcement ? ANNOUNCE_AFTER_MS : 0);
  }
}
