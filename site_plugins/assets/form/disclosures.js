// Optional groups and tables, which stay folded until they are wanted.
//
// A folded part is clipped, not removed. Whatever reaches for one of its controls directly, such as
// find in page, voice control or a program that drives the page, scrolls or focuses it, and that
// opens it. Only Tab passes over it.
import { hasAnswers, parsePath, textOf } from "./answers.js";
import { button, part, setText } from "./dom.js";

const OPEN = "dw-disclosure--open";
const BODY = ".dw-disclosure__body";

export class Disclosures {
  #all;

  constructor(form, signal) {
    this.#all = [...form.querySelectorAll(".dw-disclosure")];
    if (this.#all.length === 0) return;
    const reached = ({ target }) => openAround(target.closest(BODY));
    const scrolled = (event) => event.target.scrollTop > 0 && reached(event);
    form.addEventListener("focusin", reached, { signal });
    form.addEventListener("scroll", scrolled, { signal, capture: true, passive: true });
    document.addEventListener("keydown", ({ key }) => key === "Tab" && this.#skip(), { signal });
  }

  /** Folds whatever the user is not in, as after loading other answers. */
  reset(inputs) {
    for (const each of this.#all) setOpen(each, each.contains(document.activeElement));
    this.show(inputs, []);
  }

  /** Keeps open each part that holds an answer, or one of the inputs at `paths`. */
  show(inputs, paths) {
    const wanted = new Set(paths.map((it) => parsePath(it).name));
    for (const each of this.#all) {
      const names = each.dataset.holds.split(" ");
      const answered = names.filter((it) => hasAnswers(inputs[it]));
      // Answers that are only for the record can stay folded, with a digest on the button.
      const digested = "digested" in each.dataset;
      if (digested) {
        const digest = answered.map((it) => textOf(inputs[it])).join(" · ");
        setText(part(each, "digest"), digest || "(optional)");
      }
      const pinned = names.some((it) => wanted.has(it)) || (answered.length > 0 && !digested);
      button(each, "fold").ariaDisabled = pinned || null;
      if (pinned) setOpen(each, true);
    }
  }

  toggle(opener) {
    if (!opener.ariaDisabled)
      setOpen(opener.closest(".dw-disclosure"), opener.ariaExpanded !== "true");
  }

  /** Takes the folded parts out of the Tab order, for just as long as the focus takes to move. */
  #skip() {
    const bodies = this.#all
      .filter((it) => !it.matches(`.${OPEN}`))
      .map((it) => it.querySelector(BODY));
    for (const body of bodies) body.inert = true;
    const restore = () => {
      for (const body of bodies) body.inert = false;
      document.removeEventListener("focusin", restore);
    };
    document.addEventListener("focusin", restore);
    setTimeout(restore);
  }
}

function openAround(body) {
  for (let each = body; each; each = each.parentElement.closest(BODY)) {
    setOpen(each.parentElement, true);
  }
}

function setOpen(disclosure, open) {
  if (disclosure.classList.contains(OPEN) === open) return;
  disclosure.classList.toggle(OPEN, open);
  button(disclosure, "fold").ariaExpanded = open;
}
