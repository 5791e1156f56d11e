// The current site as a whole: reading its runs from the device, and writing runs back.
import { hasAnswers } from "../form/answers.js";
import { keepAnswers } from "../storage/answers.js";
import { listedRuns, listRun, newRunId, runsOf, withAnswers } from "../storage/runs.js";
import { SiteDetails } from "../storage/site-details.js";
import { addSite, keyOf, sites } from "../storage/sites.js";

export class StoredSite {
  #worksheets;

  /** For each worksheet by id, `worksheets` has its `starting` answers and its site `details`. */
  constructor(worksheets) {
    this.#worksheets = worksheets;
  }

  /** Gives the `runs` that are begun, as a saved site has them, and any `trouble` in reading them. */
  async read() {
    const listed = listedRuns().filter((it) => Object.hasOwn(this.#worksheets, it.worksheet));
    const all = [...listed, ...Object.keys(this.#worksheets).flatMap(runsOf)];
    const distinct = [...new Map(all.map((it) => [it.id, it])).values()];
    const loaded = await Promise.all(distinct.map(withAnswers));
    const runs = loaded
      .filter((run) => listed.some((it) => it.id === run.id) || this.#isBegun(run))
      .map(({ id, name, worksheet, inputs: kept, carried }) => {
        const inputs = { ...kept };
        this.#detailsOf(worksheet).applyTo(inputs, keyOf(id));
        return { id, name, worksheet, inputs, carried };
      });
    return { runs, trouble: loaded.find((it) => it.trouble)?.trouble ?? "" };
  }

  /** Gives a message for the user if they could not be kept, or else empty. */
  async write(runs) {
    const troubles = runs.map(({ id, worksheet, inputs, carried = [] }) => {
      this.#detailsOf(worksheet).noteAnswers(inputs, keyOf(id));
      return keepAnswers(keyOf(id), worksheet, { inputs, carried });
    });
    return (await Promise.all(troubles)).find(Boolean) ?? "";
  }

  /** Adds a saved site to the device and goes to it. No other site is touched. */
  add(saved) {
    addSite(unusedName(saved.name || "From a file"));
    // The file's ids may be any text, and ours are parts of storage keys.
    const ids = new Map();
    for (const run of saved.runs) {
      const alike = saved.runs.filter((it) => it.worksheet === run.worksheet);
      const id = alike[0] === run ? run.worksheet : newRunId(run.worksheet).id;
      ids.set(run.id, id);
      listRun({ id, worksheet: run.worksheet, name: run.name ?? (alike.length > 1 ? run.id : "") });
      const given = Object.keys(run.inputs).filter((it) => hasAnswers(run.inputs[it]));
      this.#detailsOf(run.worksheet).share(given, run.inputs, keyOf(id));
    }
    const renamed = (record) => ({
      ...record,
      from: ids.get(record.from) ?? `removed:${record.from}`,
    });
    return this.write(
      saved.runs.map((run) => ({
        ...run,
        id: ids.get(run.id),
        carried: run.carried?.map(renamed),
      })),
    );
  }

  #isBegun({ worksheet, inputs, carried }) {
    const { starting, details } = this.#worksheets[worksheet];
    const isOwn = ([name, typed]) =>
      hasAnswers(typed) && typed !== starting[name] && !details.includes(name);
    return carried.length > 0 || Object.entries(inputs).some(isOwn);
  }

  #detailsOf(worksheet) {
    return new SiteDetails(this.#worksheets[worksheet].details);
  }
}

function unusedName(name, number = 1) {
  const candidate = number > 1 ? `${name} (${number})` : name;
  return sites().some((it) => it.name === candidate) ? unusedName(name, number + 1) : candidate;
}
