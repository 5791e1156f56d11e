// The chooser of runs above a form, and the dialog that adds, renames and deletes them.
import { part } from "../form/dom.js";
import { changeSite } from "./changes.js";
import { openListDialog } from "./list-dialog.js";
import { chooseRun, MOST_RUNS, newRun, runsOf, runWithId, withRun } from "./runs.js";
import { showOptions } from "./site-chooser.js";
import { store } from "./store.js";

function namedRuns(form) {
  const runs = runsOf(form.id).length > 0 ? runsOf(form.id) : [form.run];
  const unnamed = (run, index) => (run.id.startsWith(form.id) ? `Run ${index + 1}` : run.id);
  return runs.map((run, index) => ({ ...run, name: run.name || unnamed(run, index) }));
}

export function mountRunChooser(form, signal) {
  const chooser = part(form.element, "run");
  const [one, several] = ["one-run", "several-runs"].map((name) => part(form.element, name));
  // Most sites have one run of a worksheet, and so need no chooser.
  const show = () => {
    const runs = namedRuns(form);
    const entries = runs.map((it) => ({ id: it.id, name: it.name + (it.trial ? " (trial)" : "") }));
    showOptions(chooser, entries, form.run.id);
    if (one.hidden === runs.length > 1) return;
    one.hidden = runs.length > 1;
    several.hidden = !one.hidden;
  };
  const chosen = () => {
    chooseRun(runWithId(chooser.value));
    form.follow();
  };
  show();
  chooser.addEventListener("change", chosen, { signal });
  store.addEventListener("change", show, { signal });
  form.addEventListener("run", show, { signal });
}

export function manageRuns(form) {
  const add = (answers) => {
    if (store.site.runs.length >= MOST_RUNS) {
      form.notice.show(`A site has at most ${MOST_RUNS.toLocaleString("en")} runs.`);
      return;
    }
    const others = namedRuns(form);
    store.change(others.reduce(withRun, store.site));
    const run = { ...answers, ...newRun(form.id), name: `Run ${others.length + 1}` };
    run.inputs = answers.inputs;
    chooseRun(run);
    store.change(withRun(store.site, run), { said: "A run was added.", run });
  };
  const dialog = openListDialog(form.element.parentElement, "runs-dialog", {
    entries: () => namedRuns(form),
    rename: (id, name) => {
      store.change(
        withRun(store.site, { ...(runWithId(id) ?? form.run), name: name || "Unnamed run" }),
      );
    },
    actions: {
      "add-run": () => add({ inputs: {} }),
      "copy-run": () => add(form.run),
      "delete-run": async (id) => {
        dialog.close(); // the notice may have a question, and always has Undo
        if (runWithId(id)) await changeSite(form, { kind: "remove", run: id });
      },
    },
  });
}
