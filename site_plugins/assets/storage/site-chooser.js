// The chooser of sites above a form, and the dialog that adds, renames and deletes them.
import { part } from "../form/dom.js";
import { forget } from "./answers.js";
import { confirmDeleting, openListDialog } from "./list-dialog.js";
import { LEFT_BEHIND } from "./origins.js";
import {
  addSite,
  belongsTo,
  chooseSite,
  currentSite,
  LIST,
  renameSite,
  sites,
  unlistSite,
} from "./sites.js";

// The forms on a page all show the same site. The overview stands in for a form here.
const forms = new Set();

export function showSites(form) {
  const { id } = currentSite();
  const options = sites().map((it) => new Option(it.name, it.id, false, it.id === id));
  part(form.element, "site").replaceChildren(...options);
}

/** Adds a site and goes to it, with `answers` in this form. */
export function startSite(form, name, answers, carried = []) {
  addSite(name);
  for (const each of forms) {
    showSites(each);
    if (each === form) each.startAfresh(answers, carried);
    else each.reopen();
  }
}

function reopenAll() {
  for (const each of forms) {
    showSites(each);
    each.reopen();
  }
}

export function mountSiteChooser(form, signal) {
  forms.add(form);
  signal.addEventListener("abort", () => forms.delete(form));
  const chooser = part(form.element, "site");
  chooser.disabled = false;
  showSites(form);
  const chosen = () => {
    chooseSite(chooser.value);
    reopenAll();
  };
  chooser.addEventListener("change", chosen, { signal });
  const changedElsewhere = ({ key }) => {
    if (key !== LIST) return;
    const shown = chooser.value;
    showSites(form);
    if (chooser.value !== shown) form.reopen("That site was deleted in another tab.");
  };
  window.addEventListener("storage", changedElsewhere, { signal });
}

export function manageSites(form) {
  const add = (...answers) => startSite(form, `Site ${sites().length + 1}`, ...answers);
  const remove = async (question, matches, ids) => {
    if (!confirmDeleting(question)) return;
    for (const id of ids) unlistSite(id);
    await forget(matches).catch(() => {}); // blocked storage holds nothing
    reopenAll();
  };
  openListDialog(form.element.parentElement, "sites-dialog", {
    entries: sites,
    rename: (id, name) => {
      renameSite(id, name || "Unnamed site");
      for (const each of forms) showSites(each);
    },
    actions: {
      "add-site": () => add({}),
      "copy-site": () => add(structuredClone(form.inputs), form.isInDoubt ? LEFT_BEHIND : []),
      "delete-site": (id) =>
        remove("Delete this site's answers to every worksheet?", (key) => belongsTo(id, key), [id]),
      "clear-all": () =>
        remove(
          "Delete every site and all answers from this device?",
          (key) => key.startsWith("downwind:"),
          sites().map((it) => it.id),
        ),
    },
  });
}
