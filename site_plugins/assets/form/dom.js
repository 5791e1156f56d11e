// Small helpers for finding and changing the elements of a form.

export const part = (within, name) => within.querySelector(`[data-part="${name}"]`);

export const button = (within, action) => within.querySelector(`[data-action="${action}"]`);

/** The wrapper of each field on show. Its `data-field` is the input's path. */
export const fieldsIn = (within) => [...within.querySelectorAll("[data-field]")];

export function saveFile(file) {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000); // the download starts in its own time
}

/** The element of a field that takes the focus. */
export function controlOf(field) {
  const main = field.querySelector('.dw-choice, [type="text"], textarea');
  return main ?? field.querySelector("input:checked") ?? field.querySelector("input");
}

/** Focuses a field, and scrolls it into view by as little as will do, or to the `center`. */
export function focusField(field, block = "nearest") {
  const control = controlOf(field);
  control.focus({ preventScroll: true });
  control.scrollIntoView({ block, inline: "nearest" });
}

/** Rewriting the same text would make a screen reader repeat it. */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}
