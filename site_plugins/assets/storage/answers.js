// Answers are kept on the device as saved worksheets, the format that `downwind run` reads.
// Those that took figures from another run also have `carried`, as in a saved site.
import { hasAnswers, isObject } from "../form/answers.js";
import { readLarge, removeLarge, writeLarge } from "./large.js";

const FORMAT = 1;
// localStorage holds about 5 million characters in all, and a quarter's readings are 7 million.
const MOST_CHARACTERS = 300_000;
const LONGEST_MARKER = 1000;

// Answers that the browser has not stored, or not yet, still survive instant navigation.
const unstored = new Map();
const thisTab = new EventTarget();

export const asSaved = (worksheet, inputs) => ({ format: FORMAT, worksheet, inputs });

/** Gives `{ inputs, carried, trouble }`, where `trouble` is a message for the user or empty. */
export async function loadAnswers(key, worksheet) {
  if (unstored.has(key)) return unstored.get(key);
  try {
    const stored = localStorage.getItem(key);
    const text = parsed(stored)?.large ? await readLarge(key) : stored;
    const saved = stored === null ? asSaved(worksheet, {}) : parsed(text);
    const { format, inputs, carried = [] } = saved ?? {};
    const isWhole = isObject(inputs) && Array.isArray(carried) && carried.every(isCarried);
    if (format === FORMAT && isWhole) return { inputs, carried, trouble: "" };
    localStorage.setItem(`${key}:unreadable`, text ?? stored);
    return { inputs: {}, carried: [], trouble: UNREADABLE };
  } catch {
    return { inputs: {}, carried: [], trouble: NOT_KEPT };
  }
}

const isCarried = (record) => typeof record?.from === "string" && isObject(record.answers);

/** Gives a message for the user if the answers could not be kept, or else empty. */
export async function keepAnswers(key, worksheet, { inputs, carried }) {
  const pending = { inputs, carried, trouble: "" };
  unstored.set(key, pending);
  thisTab.dispatchEvent(new CustomEvent("change", { detail: key }));
  try {
    const saved = asSaved(worksheet, inputs);
    let text = JSON.stringify(carried.length > 0 ? { ...saved, carried } : saved);
    const isLarge = text.length > MOST_CHARACTERS;
    if (isLarge) {
      await writeLarge(key, text);
      if (unstored.get(key) !== pending) return ""; // newer answers have overtaken these
      // It changes each time, so that other tabs hear of it.
      text = JSON.stringify({ format: FORMAT, worksheet, large: Date.now() });
    }
    const earlier = localStorage.getItem(key);
    // Parsing a long table at every keystroke is slow, and a marker is short.
    const wasLarge = earlier?.length < LONGEST_MARKER && parsed(earlier)?.large;
    if (hasAnswers(inputs) || carried.length > 0) localStorage.setItem(key, text);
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

/** `listener` gets the key of whatever another tab has changed. */
export function onChangeInAnotherTab(listener, signal) {
  window.addEventListener("storage", ({ key }) => listener(key), { signal });
}

/** The same, for this tab too. A page that comes back from the history may have missed any key. */
export function onAnyChange(listener, signal) {
  onChangeInAnotherTab(listener, signal);
  thisTab.addEventListener("change", ({ detail }) => listener(detail), { signal });
  window.addEventListener("pageshow", ({ persisted }) => persisted && listener(null), { signal });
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
