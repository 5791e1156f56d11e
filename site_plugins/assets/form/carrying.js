// Takes answers that a result offers to the form that they are for, on this page or another.
import addresses from "../addresses.js";
import { goToPage, OVERVIEW } from "../navigation.js";

const KEY = "downwind:carrying";
const forms = new Map();
// Instant navigation keeps this module. A full page load does not, and then storage stands in.
let waiting = null;

/** `worksheet` may also be `OVERVIEW`, which takes a saved site. */
export function carry(worksheet, load) {
  if (forms.has(worksheet)) {
    forms.get(worksheet)(load);
    return;
  }
  waiting = { worksheet, load };
  try {
    sessionStorage.setItem(KEY, JSON.stringify(waiting));
  } catch {
    // Storage is blocked, which the form has reported.
  }
  goToPage(addresses[worksheet] ?? OVERVIEW);
}

/** Carries what a button of Python's offers. `origin` is the id of the run that offers it. */
export function carryOffer({ carryTo, answers, rowKey, tracked }, origin, worksheet = carryTo) {
  const load = { answers: JSON.parse(answers), rowKey };
  carry(worksheet, tracked === undefined ? load : { ...load, origin });
}

/** `take` gets whatever is carried to this form, now or later. */
export function receiveCarried(form, take, signal) {
  forms.set(form.id, take);
  signal.addEventListener("abort", () => forms.delete(form.id));
  let carried = waiting;
  try {
    carried ??= JSON.parse(sessionStorage.getItem(KEY));
    if (carried?.worksheet === form.id) sessionStorage.removeItem(KEY);
  } catch {
    // As above.
  }
  if (carried?.worksheet !== form.id) return;
  waiting = null;
  take(carried.load);
}
