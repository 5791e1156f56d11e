// The chooser of runs above a form, and the dialog that adds, renames and deletes them.
import { part } from "../form/dom.js";
import { forget, onChangeInAnotherTab } from "./answers.js";
import { confirmDeleting, openListDialog } from "./list-dialog.js";
import { addRun, chooseRun, currentRun, listRun, RUNS, runsOf, unlistRun } from "./runs.js";
import { keyOf } from "./sites.js";

const FRAGMENT = "#run=";

const namedRuns = (form) => runsOf(form.id).map((it) => ({ ...it, name: it.name || "Run 1" }));

/** Most sites have one run of a worksheet, and so need no chooser. */
function showRuns(form) {
  const [runs, { id }] = [namedRuns(form), currentRun(form.id)];
  const options = runs.map((it) => new Option(it.name, it.id, false, it.id === id));
  part(form.element, "run").replaceChildren(...options);
  for (const each of form.element.querySelectorAll('[data-part="several-runs"]')) {
    each.hidden = runs.length < 2;
  }
  part(form.element, "one-run").hidden = runs.length > 1;
}

export const addressOfRun = (page, id) => `${page}${FRAGMENT}${encodeURIComponent(id)}`;

/** Goes to the run that the page's address names, if it names one of this form's. */
export function followLinkToRun(form) {
  const run = runsOf(form.id).find((it) => addressOfRun("", it.id) === location.hash);
  if (!run) return;
  chooseRun(form.id, run.id);
  // Or a reload would go back to it from another run.
  history.replaceState(history.state, "", location.pathname);
  requestAnimationFrame(() => form.element.scrollIntoView());
}

export function mountRunChooser(form, signal) {
  const chooser = part(form.element, "run");
  const chosen = () => {
    chooseRun(form.id, chooser.value);
    form.reopen();
  };
  const changedElsewhere = (key) => {
    if (key !== keyOf(RUNS)) return;
    if (currentRun(form.id).id === form.runId) showRuns(form);
    else form.reopen("That run was deleted in another tab.");
  };
  showRuns(form);
  chooser.addEventListener("change", chosen, { signal });
  form.addEventListener("site", () => showRuns(form), { signal });
  onChangeInAnotherTab(changedElsewhere, signal);
}

export function manageRuns(form) {
  const add = ({ inputs, carried }) => {
    addRun(form.id);
    form.startAfresh(inputs, carried);
  };
  const remove = async (id) => {
    if (!confirmDeleting("Delete this run's answers?")) return;
    await deleteRun(id);
    await form.reopen();
  };
  openListDialog(form.element.parentElement, "runs-dialog", {
    entries: () => namedRuns(form),
    rename: (id, name) => {
      listRun({ id, worksheet: form.id, name: name || "Unnamed run" });
      showRuns(form);
    },
    actions: {
      "add-run": () => add({ inputs: form.blankAnswers(), carried: [] }),
      "copy-run": () => add(structuredClone(form.answers)),
      "delete-run": remove,
    },
  });
}

export async function deleteRun(id) {
  const own = keyOf(id);
  const forgetting = forget((key) => key === own || key.startsWith(`${own}:`));
  unlistRun(id); // after its answers have gone, so that another tab does not find them again
  await forgetting.catch(() => {}); // blocked storage holds nothing
}
