// For when the form's own code fails to arrive. A browser never retries a failed import, so only a
// reload can mend that, and what was typed has to be carried across it.

const keyOf = (form) => `downwind ${location.pathname} ${form.dataset.worksheet} reloading`;
const controlsIn = (form) => [...form.querySelectorAll("input, select, textarea")];
const stateOf = (control) => (control.type === "radio" ? "checked" : "value");

export function offerReload(form) {
  form.dataset.state = "failed";
  const status = form.querySelector('[data-part="status"]');
  const retry = status.querySelector('[data-action="retry"]');
  status.querySelector("p").textContent = "This form could not load. Check your connection.";
  status.hidden = retry.hidden = false;
  retry.addEventListener("click", () => {
    const typed = controlsIn(form).map((it) => [it.name, it[stateOf(it)]]);
    try {
      sessionStorage.setItem(keyOf(form), JSON.stringify(typed));
    } finally {
      location.reload();
    }
  });
}

export function restoreAfterReload(form) {
  let typed = null;
  try {
    typed = JSON.parse(sessionStorage.getItem(keyOf(form)));
    sessionStorage.removeItem(keyOf(form));
  } catch {
    // Storage is blocked, which the form reports once it runs.
  }
  const controls = controlsIn(form);
  // A newer build may have other controls, and a value must not land in the wrong one.
  if (String(typed?.map(([name]) => name)) !== String(controls.map((it) => it.name))) return;
  controls.forEach((control, index) => {
    control[stateOf(control)] = typed[index][1];
  });
}
