// A table input, drawn as one card for each row and a page of rows at a time.
import { isObject } from "./answers.js";
import { button, focusFirstControl, part, setText } from "./dom.js";

const ROWS_PER_PAGE = 10;

export class TableInput {
  #first = 0;

  constructor(element) {
    this.element = element;
    this.name = element.dataset.table;
  }

  /** The table's rows within `inputs`. There is always one to type in. */
  rowsIn(inputs) {
    const rows = inputs[this.name];
    const usable = Array.isArray(rows) ? rows.filter(isObject) : [];
    inputs[this.name] = usable.length > 0 ? usable : [{}];
    return inputs[this.name];
  }

  /** Draws the page that holds `row`. The caller fills in its controls. */
  draw(inputs, row = this.#first) {
    const count = this.rowsIn(inputs).length;
    const shown = Math.max(0, Math.min(row, count - 1));
    this.#first = shown - (shown % ROWS_PER_PAGE);
    const end = Math.min(this.#first + ROWS_PER_PAGE, count);

    const shownNow = [...part(this.element, "rows").children].map((it) => Number(it.dataset.row));
    // The same cards are kept, since the user may be typing in one.
    if (shownNow[0] !== this.#first || shownNow.at(-1) !== end - 1) this.#drawCards(end);
    for (const each of this.element.querySelectorAll("button")) each.disabled = false;

    const pager = part(this.element, "pager");
    pager.hidden = count <= ROWS_PER_PAGE;
    setText(pager.querySelector("span"), `${this.#first + 1} to ${end} of ${count}`);
    button(pager, "earlier-rows").disabled = this.#first === 0;
    button(pager, "later-rows").disabled = end === count;
  }

  #drawCards(end) {
    const template = this.element.querySelector("template").innerHTML;
    let cards = "";
    for (let index = this.#first; index < end; index += 1) {
      cards += template.replace(/\bROW\b/g, index).replace(/\bNUMBER\b/g, index + 1);
    }
    part(this.element, "rows").innerHTML = cards;
  }

  /** The first row of the page that is `pages` away from this one. */
  rowPagesAway(pages) {
    return this.#first + pages * ROWS_PER_PAGE;
  }

  focusRow(row) {
    const cards = [...part(this.element, "rows").children];
    focusFirstControl(cards[row - this.#first] ?? cards.at(-1));
  }
}
