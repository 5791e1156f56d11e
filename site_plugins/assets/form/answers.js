// The answers as typed, shaped like a saved worksheet's `inputs` and addressed by path.

/** `points[2].flow` gives `{ name: "points", row: 2, column: "flow" }`. */
export function parsePath(path) {
  const [, name, row, column] = path.match(/^([^[]*)(?:\[(\d+)\]\.?(.*))?/);
  return { name, row: row === undefined ? undefined : Number(row), column };
}

export function answerAt(inputs, path) {
  const { name, row, column } = parsePath(path);
  return row === undefined ? inputs[name] : inputs[name]?.[row]?.[column];
}

/** A row is replaced and not altered, since the site's earlier versions share it. */
export function setAnswer(inputs, path, typed) {
  const { name, row, column } = parsePath(path);
  if (row !== undefined) {
    inputs[name] ??= []; // advice may fill in a table's first row
    inputs[name][row] = { ...inputs[name][row] };
  }
  const [holder, key] = row === undefined ? [inputs, name] : [inputs[name][row], column];
  if (typed === "") delete holder[key];
  else holder[key] = typed;
}

/** A copy that `setAnswer` can change, and that rows can join and leave. */
export const copyOf = (inputs) =>
  Object.fromEntries(
    Object.entries(inputs).map(([name, typed]) => [
      name,
      Array.isArray(typed) ? [...typed] : typed,
    ]),
  );

export const isObject = (value) =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** An answer is text, or `{ value, unit }` when a unit was chosen beside it. */
export const textOf = (typed) => String((isObject(typed) ? typed.value : typed) ?? "");

/** Whether anything has been typed. A unit chosen beside an empty box is not yet an answer. */
export function hasAnswers(typed) {
  if (typed?.value === "" && typed.unit) return false;
  if (Array.isArray(typed)) return typed.some(hasAnswers);
  if (!isObject(typed)) return textOf(typed) !== "";
  return Object.keys(typed).some((key) => key !== "$id" && hasAnswers(typed[key]));
}

const LONG_TABLE = 1000;

/** A request for a draft, with its long tables as `columns`, which Python takes in far faster. */
export function withLongTablesApart(request) {
  const run = request.site.runs.find((it) => it.id === request.run);
  if (run.links) return request; // linked rows are placed among the rows as saved
  const [inputs, columns] = [{ ...run.inputs }, {}];
  for (const [name, rows] of Object.entries(inputs)) {
    if (!Array.isArray(rows) || rows.length < LONG_TABLE || !rows.every(isObject)) continue;
    const names = new Set();
    for (const row of rows) for (const column in row) names.add(column);
    const cellsOf = (column) => [column, rows.map((row) => row[column] ?? null)];
    columns[name] = Object.fromEntries([...names].map(cellsOf));
    delete inputs[name];
  }
  const runs = request.site.runs.map((it) => (it === run ? { ...run, inputs } : it));
  return { ...request, site: { ...request.site, runs }, columns };
}
