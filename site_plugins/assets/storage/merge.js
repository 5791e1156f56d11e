// Joins two versions of a site that grew from one, so that neither's changes are lost.
import { isObject } from "../form/answers.js";

class Conflict extends Error {}

export const same = (one, other) => one === other || JSON.stringify(one) === JSON.stringify(other);

/** The site with both sets of changes, or null if the two changed one answer in different ways. */
export function mergeSites(base, mine, theirs) {
  if (base === theirs) return mine;
  if (base === mine) return theirs;
  // A prefix keeps an id that is a number from being sorted to the front.
  const keyed = (site) => ({
    ...site,
    runs: Object.fromEntries(site.runs.map((run) => [`id ${run.id}`, run])),
  });
  try {
    const site = merge(...[base, mine, theirs].map(keyed));
    return { ...site, runs: Object.values(site.runs) };
  } catch (error) {
    if (error instanceof Conflict) return null;
    throw error;
  }
}

function merge(base, mine, theirs) {
  if (same(base, mine) || same(mine, theirs)) return theirs;
  if (same(base, theirs)) return mine;
  if (isObject(mine) && isObject(theirs)) {
    const keys = Object.keys({ ...theirs, ...mine });
    const entries = keys.map((key) => [key, merge(base?.[key], mine[key], theirs[key])]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }
  // Once a row has come or gone, a place in one list is another row in the other.
  if (![base, mine, theirs].every((it) => Array.isArray(it) && it.length === mine.length)) {
    throw new Conflict();
  }
  return mine.map((row, index) => merge(base[index], row, theirs[index]));
}
