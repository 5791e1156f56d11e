// A site can hold several runs of one worksheet, such as one for each stack.
//
// A worksheet's first run has the worksheet's id, and is listed only once it has a name.
import { isObject } from "../form/answers.js";
import { loadAnswers } from "./answers.js";
import { attempt, keyOf } from "./sites.js";

/** Stands where a run's id does in a storage key. */
export const RUNS = "runs";

// These stand in while storage is full or blocked.
const unstoredLists = new Map();
const chosen = new Map();

/** `counts` has the last number given to each worksheet's runs, so that no id is used twice. */
function readList() {
  const key = keyOf(RUNS);
  const list = unstoredLists.get(key) ?? attempt(() => JSON.parse(localStorage.getItem(key)));
  const isWhole = list?.format === 1 && Array.isArray(list.runs) && isObject(list.counts);
  return isWhole ? list : { format: 1, runs: [], counts: {} };
}

function writeList(changes) {
  const [key, list] = [keyOf(RUNS), { ...readList(), ...changes }];
  unstoredLists.set(key, list);
  attempt(() => {
    localStorage.setItem(key, JSON.stringify(list));
    unstoredLists.delete(key);
  });
}

/** Each is `{ id, worksheet, name }`. */
export const listedRuns = () => readList().runs;

export const runWithId = (id) =>
  listedRuns().find((it) => it.id === id) ?? { id, worksheet: id, name: "" };

/** There is always at least one. */
export function runsOf(worksheet) {
  const listed = listedRuns().filter((it) => it.worksheet === worksheet);
  if (listed.some((it) => it.id === worksheet)) return listed;
  const hasFirst = listed.length === 0 || attempt(() => localStorage.getItem(keyOf(worksheet)));
  return hasFirst ? [runWithId(worksheet), ...listed] : listed;
}

/** The run that this tab shows. */
export function currentRun(worksheet) {
  const key = keyOf(`${worksheet}:run`);
  const id = chosen.get(key) ?? attempt(() => sessionStorage.getItem(key));
  const runs = runsOf(worksheet);
  return runs.find((it) => it.id === id) ?? runs[0];
}

export function chooseRun(worksheet, id) {
  const key = keyOf(`${worksheet}:run`);
  chosen.set(key, id);
  attempt(() => sessionStorage.setItem(key, id));
}

/** An id that no run of this worksheet has had, with its number. */
export function newRunId(worksheet) {
  const { counts } = readList();
  const number = (counts[worksheet] ?? 1) + 1;
  writeList({ counts: { ...counts, [worksheet]: number } });
  return { id: `${worksheet}-${number}`, number };
}

/** Adds a run beside the worksheet's others, and goes to it. */
export function addRun(worksheet, name = "") {
  for (const run of runsOf(worksheet)) listRun({ ...run, name: run.name || "Run 1" });
  const { id, number } = newRunId(worksheet);
  listRun({ id, worksheet, name: name || `Run ${number}` });
  chooseRun(worksheet, id);
}

/** Lists a run, or renames one that is listed. */
export function listRun({ id, worksheet, name }) {
  const [runs, run] = [listedRuns(), { id, worksheet, name }];
  const index = runs.findIndex((it) => it.id === id);
  writeList({ runs: index < 0 ? [...runs, run] : runs.with(index, run) });
}

export const unlistRun = (id) => writeList({ runs: listedRuns().filter((it) => it.id !== id) });

/** A run with its kept `inputs` and `carried`, and any `trouble` in reading them. */
export const withAnswers = async (run) => ({
  ...run,
  ...(await loadAnswers(keyOf(run.id), run.worksheet)),
});
