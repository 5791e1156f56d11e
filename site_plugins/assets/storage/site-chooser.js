// The chooser of sites above a form, and the dialog that adds, renames and deletes them.
import { button, part } from "../form/dom.js";
import { forget } from "./answers.js";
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

// The forms on a page all show the same site.
const forms = new Set();

function showSites(form) {
  const { id } = currentSite();
  const options = sites().map((it) => new Option(it.name, it.id, false, it.id === id));
  part(form.element, "site").replaceChildren(...options);
}

/** Adds a site and goes to it, with `answers` in this form. */
export function startSite(form, name, answers) {
  addSite(name);
  for (const each of forms) {
    showSites(each);
    if (each === form) each.startAfresh(answers);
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
  const home = form.element.parentElement;
  const dialog = part(home, "sites-dialog").content.firstElementChild.cloneNode(true);
  const card = part(dialog, "site-card").content.firstElementChild;
  const draw = () => {
    const cards = sites().map(({ id, name }) => {
      const each = card.cloneNode(true);
      each.dataset.site = id;
      each.querySelector("input").value = name;
      each.querySelector("button").ariaLabel = `Delete ${name}`;
      return each;
    });
    part(dialog, "sites").replaceChildren(...cards);
  };
  const add = (answers) => {
    startSite(form, `Site ${sites().length + 1}`, answers);
    draw();
    part(dialog, "sites").lastElementChild.querySelector("input").select();
  };
  const remove = async (question, matches, ids) => {
    if (!confirm(`${question} This cannot be undone.`)) return;
    for (const id of ids) unlistSite(id);
    await forget(matches).catch(() => {}); // blocked storage holds nothing
    reopenAll();
    draw();
    button(dialog, "close").focus();
  };
  const actions = {
    close: () => dialog.close(),
    "add-site": () => add({}),
    "copy-site": () => add(structuredClone(form.inputs)),
    "delete-site": ({ dataset: { site } }) =>
      remove("Delete this site's answers to every worksheet?", (key) => belongsTo(site, key), [
        site,
      ]),
    "clear-all": () =>
      remove(
        "Delete every site and all answers from this device?",
        (key) => key.startsWith("downwind:"),
        sites().map((it) => it.id),
      ),
  };
  dialog.addEventListener("click", ({ target }) =>
    actions[target.dataset.action]?.(target.closest("[data-site]")),
  );
  dialog.addEventListener("input", ({ target }) => {
    renameSite(target.closest("[data-site]").dataset.site, target.value.trim() || "Unnamed site");
    for (const each of forms) showSites(each);
  });
  dialog.addEventListener("close", () => dialog.remove());
  draw();
  home.append(dialog);
  dialog.showModal();
}
