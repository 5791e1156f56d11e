// Answers are kept on the device as saved worksheets, the format that `downwind run` reads.
import { hasAnswers, isObject } from "../form/answers.js";
import { readLarge, removeLarge, writeLarge } from "./large.js";
import { keyOf } from "./sites.js";

const FORMAT = 1;
// localStorage holds about 5 million characters in all, and a quarter's readings are 7 million.
const MOST_CHARACTERS = 300_000;

// Answers that the browser has not stored, or not yet, still survive instant navigation.
const unstored = new Map();

export const asSaved = (worksheet, inputs) => ({ format: FORMAT, worksheet, inputs });

/** Gives `{ inputs, trouble }`, where `trouble` is a message for the user or empty. */
export async function loadAnswers(key, worksheet) {
  if (unstored.has(key)) return unstored.get(key);
  try {
    const stored = localStorage.getItem(key);
    const text = parsed(stored)?.large ? await readLarge(key) : stored;
    const saved = stored === null ? asSaved(worksheet, {}) : parsed(text);
    if (saved?.format === FORMAT && isObject(saved.inputs)) return { ...saved, trouble: "" };
    localStorage.setItem(`${key}:unreadable`, text ?? stored);
    return { inputs: {}, trouble: UNREADABLE };
  } catch {
    return { inputs: {}, trouble: NOT_KEPT };
  }
}

/** Gives a message for the user if the answers could not be kept, or else empty. */
export async function keepAnswers(key, worksheet, inputs) {
  const pending = { inputs, trouble: "" };
  unstored.set(key, pending);
  try {
    let text = JSON.stringify(asSaved(worksheet, inputs));
    const isLarge = text.length > MOST_CHARACTERS;
    if (isLarge) {
      await writeLarge(key, text);
      if (unstored.get(key) !== pending) return ""; // newer answers have overtaken these
      // It changes each time, so that other tabs hear of it.
      text = JSON.stringify({ format: FORMAT, worksheet, large: Date.now() });
    }
    const wasLarge = parsed(localStorage.getItem(key))?.large;
    if (hasAnswers(inputs)) localStorage.setItem(key, text);
    else localStorage.removeItem(key);
    if (wasLarge && !isLarge) removeLarge((it) => it === key); // only once its successor is stored
    unstored.delete(key);
  } catch {
    pending.trouble = NOT_KEPT;
  }
  return pending.trouble;
}

/** Removes everything that is kept under a key for which `matches` is true. */
export async function forget(matches) {
  for (const key of [...unstored.keys()].filter(matches)) unstored.delete(key);
  for (const storage of [localStorage, sessionStorage]) {
    for (const key of Object.keys(storage).filter(matches)) storage.removeItem(key);
  }
  await removeLarge(matches);
}

export function onChangeInAnotherTab(worksheet, listener, signal) {
  const changed = (event) => event.key === keyOf(worksheet) && listener();
  window.addEventListener("storage", changed, { signal });
}

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

const NOT_KEPT =
  "This browser's storage is full or blocked, so your answers will be lost if you reload or " +
  "close the page. Save them to a file.";
const UNREADABLE =
  "The answers kept in this browser are damaged or come from a newer Downwind. They have been " +
  "set aside, and the form starts blank.";
