// The runs in a site's document, the one that each form shows, and the address that names it.
import addresses from "../addresses.js";
import { goToPage, OVERVIEW, SITE } from "../navigation.js";
import { store } from "./store.js";

export const MOST_RUNS = 1000;

const chosen = new Map();
const keyOf = (worksheet) => `${store.kept.id} ${worksheet}`;

export const runsOf = (worksheet) => store.site.runs.filter((it) => it.worksheet === worksheet);

export const runWithId = (id) => store.site.runs.find((it) => it.id === id);

export const feedsAnother = (id) =>
  store.site.runs.some((run) => run.links?.some((link) => link.from === id));

/** A run that is not in the site yet. */
export function newRun(worksheet) {
  const ids = new Set(store.site.runs.map((it) => it.id));
  let id = worksheet;
  for (let number = 2; ids.has(id); number += 1) id = `${worksheet}-${number}`;
  return { id, worksheet, inputs: {} };
}

/** The run that this tab shows, which is a new one until something is typed. */
export function currentRun(worksheet) {
  const runs = runsOf(worksheet);
  return runs.find((it) => it.id === chosen.get(keyOf(worksheet))) ?? runs[0] ?? newRun(worksheet);
}

export const chooseRun = ({ worksheet, id }) => chosen.set(keyOf(worksheet), id);

/** A copy of the site with `run` added, or in place of the one with its id. */
export function withRun(site, run) {
  const index = site.runs.findIndex((it) => it.id === run.id);
  return { ...site, runs: index < 0 ? [...site.runs, run] : site.runs.with(index, run) };
}

/** The site as Python takes it. Given a run's id, only it and those that feed it have their answers. */
export function forPython({ stopwatches, ...site }, id) {
  if (id === undefined) return site;
  const byId = new Map(site.runs.map((run) => [run.id, run]));
  const needed = new Set([id]);
  for (const each of needed) for (const link of byId.get(each)?.links ?? []) needed.add(link.from);
  return { ...site, runs: site.runs.map((it) => (needed.has(it.id) ? it : { ...it, inputs: {} })) };
}

/** The ids that the page's address has, as `{ site, run }`. */
export const named = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

/** The address of a run's form, or with no run, that of the site's overview. */
export function addressOf(run) {
  const ids = new URLSearchParams({ site: store.kept.id, ...(run && { run: run.id }) });
  return new URL(`${run ? addresses[run.worksheet] : OVERVIEW}#${ids}`, SITE);
}

/** Makes the page's address name what is on show, unless it is pointing to a part of the text. */
export function nameInTheAddress(run) {
  if (location.hash && !named().site && !named().run) return;
  const hash = store.site.runs.length > 0 ? addressOf(run).hash : "";
  if (hash !== location.hash) history.replaceState(history.state, "", location.pathname + hash);
}

/** Gives each of Python's links to a run its address. */
export function addressLinksIn(element) {
  for (const link of element.querySelectorAll("[data-opens]")) {
    link.href = addressOf({ id: link.dataset.opens, worksheet: link.dataset.runOf });
  }
}

let arrival = null;

/** Goes to a run's form, or with no run, to the overview. `notice` is shown there. */
export function goToRun(run, ...notice) {
  const address = addressOf(run);
  arrival = { place: run?.worksheet ?? OVERVIEW, notice };
  if (address.pathname !== location.pathname) return goToPage(address);
  history.replaceState(history.state, "", address);
  dispatchEvent(new Event("hashchange"));
}

/** Shows the notice that `goToRun` left for this form or overview, if it left one. */
export function announceArrival(view) {
  if (arrival?.place !== view.id) return;
  if (arrival.notice[0]) view.notice.show(...arrival.notice);
  arrival = null;
}
