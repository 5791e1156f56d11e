// Answers are kept on the device as saved worksheets, the format that `downwind run` reads.
import { hasAnswers, isObject } from "./answers.js";

const FORMAT = 1;

// Answers that the browser would not store still survive instant navigation.
const unstored = new Map();

const keyOf = (worksheet) => `downwind:${worksheet}`;

/** Gives `{ inputs, trouble }`, where `trouble` is a message for the user or empty. */
export function loadAnswers(worksheet) {
  if (unstored.has(worksheet)) return { inputs: unstored.get(worksheet), trouble: NOT_KEPT };
  try {
    const text = localStorage.getItem(keyOf(worksheet));
    const inputs = text === null ? {} : inputsIn(text);
    if (inputs) return { inputs, trouble: "" };
    localStorage.setItem(`${keyOf(worksheet)}:unreadable`, text);
    return { inputs: {}, trouble: UNREADABLE };
  } catch {
    return { inputs: {}, trouble: NOT_KEPT };
  }
}

/** Gives a message for the user if the answers could not be kept, or else empty. */
export function keepAnswers(worksheet, inputs) {
  try {
    const saved = JSON.stringify({ format: FORMAT, worksheet, inputs });
    if (hasAnswers(inputs)) localStorage.setItem(keyOf(worksheet), saved);
    else localStorage.removeItem(keyOf(worksheet));
    unstored.delete(worksheet);
    return "";
  } catch {
    unstored.set(worksheet, inputs);
    return NOT_KEPT;
  }
}

export function onChangeInAnotherTab(worksheet, listener, signal) {
  const changed = (event) => event.key === keyOf(worksheet) && listener();
  window.addEventListener("storage", changed, { signal });
}

function inputsIn(text) {
  try {
    const saved = JSON.parse(text);
    return saved.format === FORMAT && isObject(saved.inputs) ? saved.inputs : null;
  } catch {
    return null;
  }
}

const NOT_KEPT =
  "This browser's storage is full or blocked, so your answers will be lost if you reload or " +
  "close the page. Print it to keep a copy.";
const UNREADABLE =
  "The answers kept in this browser are damaged or come from a newer Downwind. They have been " +
  "set aside, and the form starts blank.";
