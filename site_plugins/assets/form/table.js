// A table input, drawn as one card for each row and a page of rows at a time.
import { hasAnswers, isObject } from "./answers.js";
import { readField, shownIn } from "./controls.js";
import { button, fieldsIn, focusFirstControl, part, setText } from "./dom.js";

const ROWS_PER_PAGE = { cards: 10, compact: 48 };
const MOST_ROWS_UNFOLDED = 3;

export class TableInput {
  #first = 0;

  constructor(element) {
    this.element = element;
    this.name = element.dataset.table;
    this.compact = "compact" in element.dataset;
    this.perPage = ROWS_PER_PAGE[this.compact ? "compact" : "cards"];
  }

  /** The table's rows within `inputs`. There is always one to type in. */
  rowsIn(inputs) {
    const rows = inputs[this.name];
    const usable = Array.isArray(rows) ? rows.filter(isObject) : [];
    inputs[this.name] = usable.length > 0 ? usable : [{}];
    return inputs[this.name];
  }

  /** Gives the new row's index. It starts with what is usually the same as in the row above. */
  addRow(inputs) {
    const rows = this.rowsIn(inputs);
    const above = Object.entries(structuredClone(rows.at(-1)));
    const carried = this.element.dataset.carried.split(" ");
    return rows.push(Object.fromEntries(above.filter(([name]) => carried.includes(name)))) - 1;
  }

  /** Fills in the row that has the same `key`, or else adds one. Gives its index. */
  mergeRow(inputs, row, key) {
    const rows = this.rowsIn(inputs).filter(hasAnswers);
    inputs[this.name] = rows;
    const same = rows.findIndex((it) =>
      key?.split(" ").every((column) => String(it[column]) === row[column]),
    );
    if (same < 0) return rows.push(row) - 1;
    Object.assign(rows[same], row);
    return same;
  }

  /** Draws the page that holds `row`. The caller fills in its controls. */
  draw(inputs, row = this.#first) {
    const count = this.rowsIn(inputs).length;
    const shown = Math.max(0, Math.min(row, count - 1));
    this.#first = shown - (shown % this.perPage);
    const end = Math.min(this.#first + this.perPage, count);

    const shownNow = [...part(this.element, "rows").children].map((it) => Number(it.dataset.row));
    // The same cards are kept, since the user may be typing in one.
    if (shownNow[0] !== this.#first || shownNow.at(-1) !== end - 1)
      this.#drawCards(end, shown, count);
    for (const each of this.element.querySelectorAll("button")) each.disabled = false;

    const pager = part(this.element, "pager");
    pager.hidden = count <= this.perPage;
    setText(pager.querySelector("span"), `${this.#first + 1} to ${end} of ${count}`);
    button(pager, "earlier-rows").disabled = this.#first === 0;
    button(pager, "later-rows").disabled = end === count;
  }

  /** A folded row shows its answers on one line. */
  writeDigests() {
    for (const card of part(this.element, "rows").children) {
      const shown = fieldsIn(card).filter((it) => !it.hidden);
      setText(part(card, "digest"), shown.map(shownIn).filter(Boolean).join(" · "));
    }
  }

  #drawCards(end, inUse, count) {
    const template = this.element.querySelector("template").innerHTML;
    let cards = "";
    for (let index = this.#first; index < end; index += 1) {
      cards += template.replace(/\bROW\b/g, index).replace(/\bNUMBER\b/g, index + 1);
    }
    part(this.element, "rows").innerHTML = cards;
    for (const card of part(this.element, "rows").children) {
      const open = count <= MOST_ROWS_UNFOLDED || Number(card.dataset.row) === inUse;
      card.querySelector("details").open = open || this.compact;
    }
  }

  /** The first row of the page that is `pages` away from this one. */
  rowPagesAway(pages) {
    return this.#first + pages * this.perPage;
  }

  focusRow(row) {
    const cards = [...part(this.element, "rows").children];
    const card = cards[row - this.#first] ?? cards.at(-1);
    const needed = fieldsIn(card).filter((it) => !it.hidden && it.querySelector("[aria-required]"));
    focusFirstControl(needed.find((it) => readField(it) === "") ?? card);
  }
}
