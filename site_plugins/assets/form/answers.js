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

export function setAnswer(inputs, path, typed) {
  const { name, row, column } = parsePath(path);
  const [holder, key] = row === undefined ? [inputs, name] : [inputs[name][row], column];
  if (typed === "") delete holder[key];
  else holder[key] = typed;
}

export const isObject = (value) =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** An answer is text, or `{ value, unit }` when a unit was chosen beside it. */
export const textOf = (typed) => String((isObject(typed) ? typed.value : typed) ?? "");

/** Whether anything has been typed. A unit chosen beside an empty box is not yet an answer. */
export function hasAnswers(typed) {
  if (typed?.value === "" && typed.unit) return false;
  return typeof typed === "object" && typed !== null
    ? Object.values(typed).some(hasAnswers)
    : textOf(typed) !== "";
}

const LONG_TABLE = 1000;

/** A request for a draft, with its long tables as `columns`, which Python takes in far faster. */
export function withLongTablesApart(request) {
  if (request.origins) return request; // carried figures are checked against the rows as saved
  const [inputs, columns] = [{ ...request.inputs }, {}];
  for (const [name, rows] of Object.entries(inputs)) {
    if (!Array.isArray(rows) || rows.length < LONG_TABLE || !rows.every(isObject)) continue;
    const names = new Set();
    for (const row of rows) for (const column in row) names.add(column);
    const cellsOf = (column) => [column, rows.map((row) => row[column] ?? null)];
    columns[name] = Object.fromEntries([...names].map(cellsOf));
    delete inputs[name];
  }
  return { ...request, inputs, columns };
}
