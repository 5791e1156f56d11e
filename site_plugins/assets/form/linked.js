// The figures that a run takes from others. Python works them out, and the form shows and locks them.
//
// They are never among the form's answers. A linked row has a place there, marked with its origin's
// id and its own, which holds only what the user has added to it.

import { same } from "../storage/merge.js";
import { answerAt, hasAnswers, parsePath } from "./answers.js";

const NONE = { answers: {}, rows: {} };

export const isLinked = (row) => "$from" in row;

export class Linked {
  #given = NONE;

  /** Takes `linked` from Python's reply, and says whether it differs from the last. */
  update(linked = NONE) {
    const differs = !same(linked, this.#given);
    this.#given = linked;
    return differs;
  }

  /** `{ from, locked, shown }` for a row that a link gives, or else undefined. */
  rowOf(table, row) {
    return row?.$from && this.#given.rows[table]?.[`${row.$from}/${row.$row ?? ""}`];
  }

  /** A row's cells as the user sees them. */
  cellsOf(table, row) {
    const given = this.rowOf(table, row);
    return given ? { ...given.shown, ...row, ...given.locked } : row;
  }

  /** What the input at `path` shows, as `{ typed, from }`. Only a locked one has `from`. */
  at(inputs, path) {
    const { name, row: index, column } = parsePath(path);
    if (index === undefined) return this.#given.answers[name] ?? { typed: inputs[name] };
    const row = inputs[name]?.[index] ?? {};
    const given = this.rowOf(name, row);
    const from = given && column in given.locked ? given.from : undefined;
    return { typed: this.cellsOf(name, row)[column], from };
  }

  /** `inputs` with the linked answers that are outside tables. */
  around(inputs) {
    const answers = Object.entries(this.#given.answers).map(([name, it]) => [name, it.typed]);
    return { ...inputs, ...Object.fromEntries(answers) };
  }

  /** The title of a run whose figure `inputs` would type over, if there is one. */
  typedOverBy(inputs) {
    const paths = Object.keys(this.#given.answers);
    for (const name of Object.keys(this.#given.rows)) {
      inputs[name]?.forEach((row, index) => {
        if (isLinked(row)) paths.push(...Object.keys(row).map((it) => `${name}[${index}].${it}`));
      });
    }
    const typed = paths.filter((path) => hasAnswers(answerAt(inputs, path)));
    return typed.map((path) => this.at(inputs, path).from).find(Boolean);
  }
}
