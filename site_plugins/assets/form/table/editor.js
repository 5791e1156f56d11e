// What the user can do to a form's tables: add and remove rows, fill cells, paste, and read a file.
import { loaded } from "../../release.js";
import { store } from "../../storage/store.js";
import { copyOf, hasAnswers, parsePath } from "../answers.js";
import { requiredUnit, showRepeated, writeField } from "../controls.js";
import { fieldsIn } from "../dom.js";
import { isLinked } from "../linked.js";
import { addRow, repeatedFrom, rowsNotAmong, rowsOf, withCellsSet } from "./rows.js";

export class TableEditor {
  #form;
  /** The blank row that Enter last made, and the answers that it gets once it is typed in. */
  #offer = null;

  constructor(form) {
    this.#form = form;
  }

  /** Adds a row that starts with what is usually the same as in the row above. */
  addRow(table) {
    const rows = rowsOf(this.#form.inputs, table.name);
    if (rows.at(-1) !== this.#offer?.row) {
      rows.push(startOfRowAfter(rows, table));
      table.draw(this.#form.inputs);
    } else {
      this.takeUpOfferedRow(fieldsIn(table.rowAt(rows.length - 1))[0], { editing: false });
    }
    table.focusNewRow(rows.length - 1);
    this.#form.changed({ said: "A row was added." });
  }

  /**
   * Adds a row that only shows what it would repeat. Enter is often pressed just to finish a cell,
   * and a half-filled row would take the verdict away.
   */
  offerRow(table) {
    const rows = rowsOf(this.#form.inputs, table.name);
    this.#offer = { row: {}, repeated: startOfRowAfter(rows, table) };
    const index = rows.push(this.#offer.row) - 1;
    for (const field of fieldsIn(table.rowAt(index))) {
      const { name, column } = parsePath(field.dataset.field);
      showRepeated(field, this.#offer.repeated[column]);
      field.hidden = this.#form.messages.isInapplicable(`${name}[${index - 1}].${column}`);
    }
    table.focusNewRow(index);
  }

  /** Gives an offered row its repeated answers, if `edited` is one of its fields. */
  takeUpOfferedRow(edited, { editing = true } = {}) {
    const { name, row: index } = parsePath(edited.dataset.field);
    if (!this.#offer || this.#form.inputs[name]?.[index] !== this.#offer.row) return;
    const row = {};
    this.#form.inputs[name][index] = row;
    for (const field of fieldsIn(edited.closest("[data-row]"))) {
      if (editing && field === edited) {
        field.classList.remove("dw-field--repeating");
        field.querySelector("[placeholder]")?.removeAttribute("placeholder");
        continue;
      }
      const { column } = parsePath(field.dataset.field);
      if (column in this.#offer.repeated) row[column] = this.#offer.repeated[column];
      writeField(field, row[column]);
    }
    this.#offer = null;
  }

  /** The first row that `column` applies to, going from `index` by `step`; null if there is none. */
  firstApplicableRow(table, column, index, step) {
    for (let row = index; row >= 0 && row < table.rows.length; row += step) {
      if (!this.#form.messages.isInapplicable(`${table.name}[${row}].${column}`)) return row;
    }
    return null;
  }

  /** Adds a row of answers, such as a stretch that the stopwatches timed. */
  appendRow(table, row) {
    const inputs = copyOf(this.#form.inputs);
    const index = addRow(inputs, table.name, row);
    this.#form.replace(inputs, "A row was recorded.", { quietly: true });
    table.rowAt(index);
  }

  removeRow(table, index) {
    const inputs = copyOf(this.#form.inputs);
    const [removed] = rowsOf(inputs, table.name).splice(index, 1);
    const origin = this.#form.linked.rowOf(table.name, removed)?.from;
    if (origin) return this.#form.refuseToChange(origin);
    this.#form.replace(inputs, `Row ${index + 1} was removed.`, { quietly: !hasAnswers(removed) });
    table.focusRow(index);
  }

  /** Takes back what has been typed in a cell since it was entered. False if nothing has. */
  cancelTyping() {
    const { done } = store.kept;
    const isTyping = Boolean(done.at(-1)?.typing);
    if (isTyping) store.reverse(done, []);
    return isTyping;
  }

  /** Copies the first of `cells`, which are `{ column, first, last }`, to the rest. */
  fillDown(table, cells) {
    const typed = table.cellsOf(table.rows[cells.first])[cells.column];
    this.#setCells(
      table,
      { ...cells, first: cells.first + 1 },
      typed,
      "The cells were filled down.",
    );
  }

  clearCells(table, cells) {
    this.#setCells(table, cells, undefined, "The cells were cleared.");
  }

  #setCells(table, cells, typed, saying) {
    const inputs = copyOf(this.#form.inputs);
    inputs[table.name] = withCellsSet(table.rows, cells, typed);
    if (table.rows[cells.last] === this.#offer?.row) {
      inputs[table.name][cells.last] = {
        ...this.#offer.repeated,
        ...inputs[table.name][cells.last],
      };
    }
    this.#form.replace(inputs, saying);
  }

  /** Lays cells from a spreadsheet over the table, across and down from the one at `path`. */
  async paste(path, text) {
    const form = this.#form;
    const { name, row, column } = parsePath(path);
    const table = form.tables.get(name);
    const at = [name, row, column];
    const before = form.snapshot();
    const isOffered = table.rows[row] === this.#offer?.row;
    const rows = isOffered ? table.rows.with(row, this.#offer.repeated) : table.rows;
    const inputs = { ...form.inputs, [name]: rows };
    const request = { action: "paste", inputs, at, text, shown: table.columnNames };
    const reply = await form.calculator.ask(request);
    if (!form.element.isConnected) return;
    if (!before.sameSite()) {
      form.notice.show("You changed sites before the cells were pasted. Paste them again.");
    } else if (!before.sameAnswers()) {
      this.paste(path, text); // the reply lacks what was typed meanwhile
    } else if (reply?.wholeTable) {
      this.readFile(table, text);
    } else if (!reply?.inputs) {
      form.notice.show(reply?.refusal ?? "Paste again once the calculator is running.");
    } else {
      if (isOffered) this.#repeatInto(reply.inputs[name].slice(row));
      form.replace(reply.inputs, "The cells were pasted.");
      form.goTo(path, "nearest");
    }
  }

  /** Rows pasted from an offered row onward get what it showed, where the cells left a gap. */
  #repeatInto(rows) {
    const repeated = Object.entries(this.#offer.repeated).filter(([, typed]) => hasAnswers(typed));
    for (const row of rows.filter(hasAnswers)) {
      for (const [column, typed] of repeated) row[column] ??= typed;
    }
  }

  /** `source` is a file, pasted text, or nothing if the text is yet to be pasted. */
  async readFile(table, source) {
    const code = await loaded(import("../../file-dialog/dialog.js"));
    if (code) code.openFileDialog(this.#form, table, source);
    else
      this.#form.notice.show("The file reader could not load. Check your connection, and reload.");
  }

  /**
   * `record` says what was taken from the file, and is kept in the input named `origin`. The file's
   * `cautions` stay until other rows replace its own.
   */
  takeRows(table, { rows, origin, record, cautions }, { adding }) {
    const inputs = copyOf(this.#form.inputs);
    const kept = rowsOf(inputs, table.name).filter(adding ? hasAnswers : isLinked);
    const fresh = rowsNotAmong(kept, rows);
    if (fresh.length === 0) {
      this.#form.notice.show("All of the file's rows are in the form already.");
      return;
    }
    const repeats = rows.length - fresh.length;
    const skipped = repeats > 0 ? ` Repeats of your rows were left out: ${repeats}.` : "";
    inputs[table.name] = [...kept, ...fresh];
    const earlier = (inputs.cautions ?? []).filter((it) => adding || it.table !== table.name);
    inputs.cautions = [...earlier, ...cautions];
    if (inputs.cautions.length === 0) delete inputs.cautions;
    const said = record + skipped;
    if (origin) inputs[origin] = [adding && inputs[origin], said].filter(Boolean).join("\n");
    this.#form.replace(inputs, `The file's rows are in the form.${skipped}`);
    table.focusRow(kept.length);
  }
}

/**
 * What a new row repeats. That includes a unit typed in a box, as in "450 F", unless the column
 * has a usual unit, which a bare number must go on meaning.
 */
function startOfRowAfter(rows, table) {
  const repeated = repeatedFrom(table.cellsOf(rows.at(-1)), table.carried);
  for (const field of fieldsIn(table.rowAt(rows.length - 1))) {
    const { column } = parsePath(field.dataset.field);
    const unit = requiredUnit(field);
    if (unit && !table.carried.includes(column)) repeated[column] = { value: "", unit };
  }
  return repeated;
}
