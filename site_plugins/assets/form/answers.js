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
