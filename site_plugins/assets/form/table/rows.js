// Operations on a table's rows of answers. Nothing here touches the page.
import { hasAnswers, isObject, textOf } from "../answers.js";

/** The rows of the table `name` within `inputs`. There is always one to type in. */
export function rowsOf(inputs, name) {
  let rows = Array.isArray(inputs[name]) ? inputs[name] : [];
  if (!rows.every(isObject)) rows = rows.filter(isObject);
  inputs[name] = rows.length > 0 ? rows : [{}];
  return inputs[name];
}

/** What a new row takes from the row above: the `carried` columns, and each chosen unit. */
export function repeatedFrom(above, carried) {
  const repeated = {};
  for (const [column, typed] of Object.entries(above)) {
    if (carried.includes(column)) repeated[column] = structuredClone(typed);
    else if (isObject(typed) && typed.unit) repeated[column] = { value: "", unit: typed.unit };
  }
  return repeated;
}

/** Adds `row` after the rows that hold anything. Returns its index. */
export function addRow(inputs, name, row) {
  inputs[name] = rowsOf(inputs, name).filter(hasAnswers);
  return inputs[name].push(row) - 1;
}

/** A copy of `rows` with `typed` in one column, from the row `first` to the row `last`. */
export function withCellsSet(rows, { column, first, last }, typed) {
  return rows.map((row, index) => {
    if (index < first || index > last) return row;
    const copy = { ...row };
    if (typed === undefined) delete copy[column];
    else copy[column] = typed;
    return copy;
  });
}

/**
 * `rows`, less one for each of `present` that has the very same answers. A file that grows with
 * each sampling event repeats the rows that were taken from it before.
 */
export function rowsNotAmong(present, rows) {
  if (present.length === 0) return rows;
  const unmatched = new Map();
  for (const key of present.map(fingerprint)) unmatched.set(key, (unmatched.get(key) ?? 0) + 1);
  return rows.filter((row) => {
    const key = fingerprint(row);
    const count = unmatched.get(key) ?? 0;
    if (count > 0) unmatched.set(key, count - 1);
    return count === 0;
  });
}

function fingerprint({ $id, ...row }) {
  const cells = Object.entries(row).map(([name, typed]) => {
    const unit = isObject(typed) ? typed.unit : "";
    return textOf(typed) === "" ? "" : `${name}=${textOf(typed)} ${unit ?? ""}`.trim();
  });
  return JSON.stringify(cells.filter(Boolean).sort());
}
