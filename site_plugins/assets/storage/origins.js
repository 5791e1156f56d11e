// The runs that a form took figures from. Python checks the figures against them.
import addresses from "../addresses.js";
import { hasAnswers } from "../form/answers.js";
import { runWithId, withAnswers } from "./runs.js";

/** Every run that the `carried` records come from, directly or through others. */
export async function upstreamOf(carried) {
  const found = new Map();
  const waiting = carried.map((it) => it.from);
  for (const id of waiting) {
    const run = runWithId(id);
    if (found.has(id) || !Object.hasOwn(addresses, run.worksheet)) continue;
    found.set(id, await withAnswers(run));
    waiting.push(...found.get(id).carried.map((it) => it.from));
  }
  return [...found.values()].filter((it) => hasAnswers(it.inputs));
}

/** The part of a request that lets Python check the carried figures, if there are any. */
export const originsOf = async (carried) =>
  carried.length === 0 ? undefined : { carried, upstream: await upstreamOf(carried) };
