// A spreadsheet's keys in a table: arrows, Enter, selecting down a column, and filling it.
import { hasAnswers, parsePath } from "../answers.js";
import { button, controlOf, fieldsIn, focusField, part } from "../dom.js";
import { indexOfRow } from "./table.js";

const ROWS_IN_A_JUMP = 15;
const STEPS_DOWN = { ArrowUp: -1, ArrowDown: 1, PageUp: -ROWS_IN_A_JUMP, PageDown: ROWS_IN_A_JUMP };

export class TableKeyboard {
  #editor;
  #table;
  /** The row in which a selection began. */
  #anchor = null;
  /** The column in which a run of Tabs began. Enter returns to it, as in a spreadsheet. */
  #tabbedFrom = null;

  constructor(editor, table, signal) {
    this.#editor = editor;
    this.#table = table;
    const rows = part(table.element, "rows");
    rows.addEventListener("keydown", (event) => this.#pressed(event), { signal });
    rows.addEventListener("mousedown", (event) => this.#clicked(event), { signal });
    rows.addEventListener("input", () => this.#deselect(), { signal });
    const left = ({ relatedTarget }) => rows.contains(relatedTarget) || this.#deselect();
    rows.addEventListener("focusout", left, { signal });
  }

  #pressed(event) {
    // An open menu and a unit's chooser have their own uses for these keys.
    if (event.isComposing || event.target.matches('[type="radio"], select')) return;
    if (this.#handle(event, cellAt(event.target))) event.preventDefault();
  }

  /** Returns whether the key was used. */
  #handle(event, cell) {
    const { key, shiftKey, altKey, target } = event;
    const command = event.ctrlKey || event.metaKey;
    if (key === "Tab") {
      this.#deselect();
      this.#tabbedFrom ??= cell.column;
      return false;
    }
    if (altKey) return key === "ArrowDown" && openListOf(cell.field);
    if (key === "ArrowLeft" || key === "ArrowRight") {
      const step = key === "ArrowLeft" ? -1 : 1;
      if (shiftKey || command || !caretCanLeave(target, step)) return false;
      this.#moveAcross(target, cell, step);
    } else if (key in STEPS_DOWN) {
      const rows = command ? Math.sign(STEPS_DOWN[key]) * Infinity : STEPS_DOWN[key];
      const row = cell.row + rows * this.#rowsInALine();
      if (shiftKey && cell.field) this.#selectTo(cell, row);
      else this.#moveTo(row, cell.column, Math.sign(rows));
    } else if (key === "Enter" && cell.field) {
      this.#enter(cell, shiftKey ? -1 : 1);
    } else if (key.toLowerCase() === "d" && command && cell.field) {
      this.#fillDown(cell);
    } else if ((key === "Delete" || key === "Backspace") && this.#table.selection) {
      this.#editor.clearCells(this.#table, this.#table.selection);
    } else if (key === "F2" && "selectionStart" in target) {
      target.selectionStart = target.selectionEnd = target.value.length;
    } else if (key === "Escape") {
      // With nothing to cancel, it is the way out of a table, which Tab would walk to the end of.
      if (this.#table.selection) this.#deselect();
      else if (this.#editor.cancelTyping()) target.select?.();
      else button(this.#table.element, "add-row").focus();
    } else {
      return false;
    }
    return true;
  }

  #clicked(event) {
    this.#tabbedFrom = null;
    const rows = event.currentTarget;
    const from = rows.contains(document.activeElement) && cellAt(document.activeElement);
    const to = event.target.closest("[data-field]") && cellAt(event.target);
    if (event.shiftKey && from?.field && to && to.row !== from.row) {
      event.preventDefault();
      this.#selectTo(from, to.row);
    } else {
      this.#deselect();
    }
  }

  /** A one-column list wraps, so the cell below is several rows on. */
  #rowsInALine() {
    if (this.#table.layout !== "list") return 1;
    const { gridTemplateColumns } = getComputedStyle(part(this.#table.element, "rows"));
    return gridTemplateColumns.split(" ").length;
  }

  #moveAcross(target, cell, step) {
    if (this.#table.layout === "list") {
      this.#moveTo(cell.row + step, cell.column, step);
      return;
    }
    this.#deselect();
    this.#tabbedFrom = null;
    const row = target.closest("[data-row]");
    const stops = [...fieldsIn(row).filter((it) => !it.hidden), button(row, "remove-row")];
    const next = stops[stops.indexOf(cell.field ?? target) + step];
    if (next?.matches("button")) next.focus();
    else if (next) enterCell(next);
  }

  /** Passes over the rows that the column does not apply to, in the direction of `step`. */
  #moveTo(row, column, step) {
    this.#deselect();
    this.#tabbedFrom = null;
    this.#focusCell(row, column, step);
  }

  #focusCell(row, column, step) {
    const wanted = indexOfRow(this.#table.rowAt(row));
    if (!column) {
      button(this.#table.rowAt(wanted), "remove-row").focus();
      return;
    }
    const found = this.#editor.firstApplicableRow(this.#table, column, wanted, step < 0 ? -1 : 1);
    const field = this.#table.rowAt(found ?? wanted).querySelector(`[data-field$=".${column}"]`);
    if (field && !field.hidden) enterCell(field);
    else this.#table.focusRow(wanted);
  }

  #enter({ row, column }, step) {
    const { rows } = this.#table;
    if (row + step < rows.length) {
      this.#moveTo(row + step, this.#tabbedFrom ?? column, step);
    } else if (hasAnswers(rows[row])) {
      this.#tabbedFrom = null;
      this.#editor.offerRow(this.#table);
    }
  }

  #selectTo(from, row) {
    const anchor = this.#table.selection ? this.#anchor : from.row;
    const to = Math.max(0, Math.min(row, this.#table.rows.length - 1));
    this.#focusCell(to, from.column, Math.sign(to - from.row));
    this.#anchor = anchor;
    const [first, last] = [Math.min(anchor, to), Math.max(anchor, to)];
    this.#table.select(first === last ? null : { column: from.column, first, last });
  }

  #deselect() {
    this.#table.select(null);
  }

  /** Copies the top selected cell to the rest. With none selected, copies the cell above. */
  #fillDown({ row, column }) {
    const cells = this.#table.selection ?? { column, first: row - 1, last: row };
    if (cells.first >= 0) this.#editor.fillDown(this.#table, cells);
  }
}

/** `field` and `column` are missing for a row's remove button. */
function cellAt(element) {
  const field = element.closest("[data-field]");
  return {
    field,
    row: indexOfRow(element),
    column: field && parsePath(field.dataset.field).column,
  };
}

/** Selects the cell's text, so that typing replaces it. */
function enterCell(field) {
  focusField(field);
  controlOf(field).select?.();
}

function caretCanLeave({ selectionStart: start, selectionEnd: end, value }, step) {
  if (start === undefined || (start === 0 && end === value.length)) return true;
  return start === end && start === (step < 0 ? 0 : value.length);
}

/** Opens a cell's choices or its units. Returns whether it has either. */
function openListOf(field) {
  const opener = field?.querySelector(".dw-choice, select");
  if (!opener) return false;
  opener.focus();
  if (opener.matches("select")) opener.showPicker?.();
  else opener.click();
  return true;
}
