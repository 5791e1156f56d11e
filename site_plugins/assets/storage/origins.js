// The runs that a form took figures from. Python checks the figures against them.
import addresses from "../addresses.js";
import { hasAnswers } from "../form/answers.js";
import { runWithId, withAnswers } from "./runs.js";

/** The record of figures whose origin did not come along, which Python says it cannot check. */
export const LEFT_BEHIND = [{ from: "left-behind", answers: {} }];

/** Every run that the `carried` records come from, directly or through others. */
async function everyOriginOf(carried) {
  const found = new Map();
  const waiting = carried.map((it) => it.from);
  for (const id of waiting) {
    const run = runWithId(id);
    if (found.has(id) || !Object.hasOwn(addresses, run.worksheet)) continue;
    found.set(id, await withAnswers(run));
    waiting.push(...found.get(id).carried.map((it) => it.from));
  }
  return [...found.values()];
}

/** The same, less those that have been cleared or removed. */
export const upstreamOf = async (carried) =>
  (await everyOriginOf(carried)).filter((it) => hasAnswers(it.inputs));

/** Whether the run `id` feeds the origin of `record`, even if its own answers have been cleared. */
export const feedsOriginOf = async (id, record) =>
  [record, ...(await everyOriginOf([record])).flatMap((it) => it.carried)].some(
    (it) => it.from === id,
  );

/** The part of a request that lets Python check the carried figures, if there are any. */
export const originsOf = async (carried) =>
  carried.length === 0 ? undefined : { carried, upstream: await upstreamOf(carried) };
