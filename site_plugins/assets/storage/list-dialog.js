// The dialog that renames, adds and deletes a device's sites, or a worksheet's runs.
import { button, part } from "../form/dom.js";

/**
 * Opens the template called `name` within `home`. `entries` gives each `{ id, name }` to show.
 * Each of the `actions` gets the id of its button's entry, if it has one.
 */
export function openListDialog(home, name, { entries, rename, actions }) {
  const dialog = part(home, name).content.firstElementChild.cloneNode(true);
  const blank = part(dialog, "entry").content.firstElementChild;
  const list = part(dialog, "entries");
  const draw = () => {
    const cards = entries().map((entry) => {
      const card = blank.cloneNode(true);
      card.dataset.entry = entry.id;
      card.querySelector("input").value = entry.name;
      card.querySelector("button").ariaLabel = `Delete ${entry.name}`;
      return card;
    });
    list.replaceChildren(...cards);
  };
  const idOf = (control) => control.closest("[data-entry]")?.dataset.entry;

  dialog.addEventListener("click", async ({ target }) => {
    const { action } = target.dataset;
    if (action === "close") dialog.close();
    if (!actions[action]) return;
    const count = entries().length;
    await actions[action](idOf(target));
    if (!dialog.open) return;
    draw();
    if (entries().length > count) list.lastElementChild.querySelector("input").select();
    else button(dialog, "close").focus();
  });
  dialog.addEventListener("input", ({ target }) => rename(idOf(target), target.value.trim()));
  dialog.addEventListener("close", () => dialog.remove());
  draw();
  home.append(dialog);
  dialog.showModal();
  return dialog;
}
