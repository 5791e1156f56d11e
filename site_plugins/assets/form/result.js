// The verdict and the working. Python writes their HTML; this only puts it in place.
import { button, part, setText } from "./dom.js";
import { LongTables } from "./long-tables.js";
import { morphToHtml } from "./morph.js";
import { Views } from "./views.js";

// Long enough that a screen reader is not interrupted at every keystroke.
const ANNOUNCE_AFTER_MS = 600;
const HEADLINE_HEIGHT = 30;

export class Result {
  #form;
  /** Parts are looked for in here, since the form may have thousands of elements before it. */
  #panel;
  #glance;
  #views;
  #longTables;
  #blank;
  #announcing = 0;
  /** Whether to bring the next result into view. A settled warning moves it far on a phone. */
  scrollsToNext = false;

  constructor(form, signal) {
    this.#form = form;
    this.#panel = part(form, "panel");
    this.#glance = button(form, "see-result");
    this.#views = new Views(form, signal);
    const lengthen = (views) => this.#views.show(views, { inPlace: true });
    this.#longTables = new LongTables(form, lengthen, signal);
    this.#blank = { summary: part(form, "summary").innerHTML, exports: [], announcement: "" };
    // Once the verdict has scrolled out of the panel, the panel's head repeats it.
    const body = part(form, "panel-body");
    const scrolled = () => {
      const top = part(form, "summary").offsetTop + HEADLINE_HEIGHT;
      this.#panel.classList.toggle("dw-panel--scrolled", body.scrollTop > top);
    };
    body.addEventListener("scroll", scrolled, { signal, passive: true });
  }

  goTo() {
    this.#panel.focus({ preventScroll: true });
    this.#scrollToTop();
  }

  /** A browser would show the middle of a tall result, and the verdict is at its top. */
  #scrollToTop() {
    const { top } = this.#panel.getBoundingClientRect();
    if (top < 0 || top > innerHeight / 2) this.#panel.scrollIntoView();
  }

  /** Gives the result most of the window, or gives that back to the inputs. */
  toggleWidth() {
    const wide = this.#form.classList.toggle("dw-form--wide-result");
    setText(button(this.#panel, "widen"), wide ? "Narrow" : "Widen");
  }

  /** The answers have changed, so what is on show no longer belongs to them. */
  withdraw() {
    this.#longTables.withdraw();
    if (this.#form.hasAttribute("data-stale")) return;
    clearTimeout(this.#announcing);
    const verdict = part(this.#panel, "summary").querySelector(".dw-verdict");
    verdict?.removeAttribute("data-verdict");
    for (const value of this.#panel.querySelectorAll("data[data-result]")) value.textContent = "…";
    // These name rows by their place, which may now be another row's.
    for (const offer of this.#panel.querySelectorAll("[data-answers], [data-change]")) {
      offer.disabled = true;
    }
    this.#views.forgetOverview();
    // Not a class: under Material's selectors, changing one restyles everything inside.
    this.#form.toggleAttribute("data-stale", true);
  }

  show(reply) {
    const { summary, views, exports, announcement } = reply ?? this.#blank;
    morphToHtml(part(this.#panel, "summary"), summary);
    this.#views.show(views);
    this.#longTables.follow(reply?.cutShort);
    this.#panel.dataset.exports = exports.join(" ");
    for (const each of this.#panel.querySelectorAll(".dw-export[data-export]")) {
      each.hidden = !exports.includes(each.dataset.export);
    }
    for (const name of ["summary", "details"]) {
      part(this.#panel, name).classList.toggle("dw-computed", reply !== null);
    }
    this.#repeatHeadline({ isComplete: exports.length > 0 });
    this.#form.toggleAttribute("data-stale", false);
    if (this.scrollsToNext) this.#scrollToTop();
    this.scrollsToNext = false;

    clearTimeout(this.#announcing);
    const announce = () => setText(part(this.#panel, "announcement"), announcement);
    this.#announcing = setTimeout(announce, announcement ? ANNOUNCE_AFTER_MS : 0);
  }

  /** Repeats the verdict's headline in the two places that stay in view when it does not. */
  #repeatHeadline({ isComplete }) {
    const summary = part(this.#panel, "summary");
    const verdict = summary.querySelector(".dw-verdict");
    const tones = [...(verdict?.classList ?? [])].filter((it) => it.startsWith("dw-verdict--"));
    const tone = tones[0] ?? "dw-verdict--none";
    const firstFigure = [...summary.querySelectorAll(".dw-results > :first-child > *")];
    const figure = isComplete ? firstFigure.map((it) => it.textContent).join(": ") : "";
    const headline = verdict?.querySelector("p").textContent ?? figure;
    const repeats = {
      "dw-glance": this.#glance,
      "dw-panel__headline": part(this.#panel, "headline"),
    };
    for (const [className, element] of Object.entries(repeats)) {
      element.className = `${className} dw-computed ${tone}`;
      if (headline) element.dataset.headline = headline;
      else delete element.dataset.headline;
    }
    const warned = summary.querySelector(".dw-warnings");
    const invitation = warned ? "With cautions: see the full result" : "See the full result";
    setText(this.#glance, invitation);
  }
}
