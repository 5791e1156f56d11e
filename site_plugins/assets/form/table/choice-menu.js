// In a table, a choice is a button that shows the answer and opens a menu of radios.
//
// A closed menu is clipped, not removed. Whatever reaches for one of its radios directly, such as
// voice control or a program that drives the page, scrolls or focuses it, and that opens it.

const GAP = 2;

const isOpen = (menu) => menu.matches(":popover-open");
const buttonOf = (menu) => menu.previousElementSibling;

export function mountChoiceMenus(form, signal) {
  // Several of these events do not bubble.
  const on = (type, listener) => form.addEventListener(type, listener, { signal, capture: true });
  const onMenu = (type, listener) =>
    on(type, (event) => {
      const menu = event.target.closest(".dw-menu");
      if (menu) listener(menu, event);
    });

  onMenu("scroll", (menu) => menu.scrollTop > 0 && open(menu));
  onMenu("focusin", open);
  let lastOpened = null;
  onMenu("beforetoggle", (menu, { newState }) => {
    if (newState !== "open") return;
    lastOpened = menu;
    place(menu);
  });
  onMenu("toggle", (menu) => {
    menu.scrollTop = 0;
    if (!isOpen(menu)) return;
    place(menu);
    if (menu.contains(document.activeElement)) return;
    (menu.querySelector(":checked") ?? menu.querySelector("input")).focus({ preventScroll: true });
  });
  // The arrow keys click a radio too, and should leave the menu open.
  onMenu("mouseup", (menu) => setTimeout(() => close(menu)));
  onMenu("keydown", pressedInMenu);
  onMenu("focusout", (menu, { relatedTarget }) => {
    const isElsewhere = relatedTarget && !menu.parentElement.contains(relatedTarget);
    if (isElsewhere && !relatedTarget.contains(menu) && isOpen(menu)) menu.hidePopover();
  });
  on("keydown", (event) => event.target.matches(".dw-choice") && chooseByLetter(event));

  const follow = () => lastOpened && isOpen(lastOpened) && place(lastOpened);
  document.addEventListener("scroll", follow, { signal, capture: true, passive: true });
}

function open(menu) {
  if (!isOpen(menu)) menu.showPopover();
}

function close(menu) {
  if (!isOpen(menu)) return;
  buttonOf(menu).focus({ preventScroll: true });
  menu.hidePopover();
}

/** Under its button, or above it where the window ends. */
function place(menu) {
  const { left, top, bottom, width } = buttonOf(menu).getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const fitsBelow = bottom + GAP + menu.offsetHeight <= clientHeight;
  const x = Math.min(left, clientWidth - menu.offsetWidth);
  const y = fitsBelow ? bottom + GAP : top - GAP - menu.offsetHeight;
  for (const [name, pixels] of Object.entries({ x, y, least: width })) {
    menu.style.setProperty(`--dw-menu-${name}`, `${Math.max(0, pixels)}px`);
  }
}

function pressedInMenu(menu, event) {
  if (event.key === "Enter" || event.key === " ") event.target.click();
  if (!["Enter", " ", "Escape", "Tab"].includes(event.key)) return;
  if (event.key !== "Tab") event.preventDefault();
  close(menu);
}

/** A letter picks the next option that starts with it, and Delete takes the answer back. */
function chooseByLetter(event) {
  const { key, target, ctrlKey, metaKey, altKey } = event;
  const radios = [...target.nextElementSibling.querySelectorAll("input")];
  const current = radios.findIndex((it) => it.checked);
  if (key === "Delete" || key === "Backspace") {
    if (current < 0 || target.closest(".dw-field--selected")) return;
    radios[current].checked = false;
    radios[current].dispatchEvent(new Event("input", { bubbles: true }));
  } else if (/^\S$/.test(key) && !(ctrlKey || metaKey || altKey)) {
    const startsWithKey = (radio) =>
      radio.parentElement.textContent.trim().toLowerCase().startsWith(key.toLowerCase());
    [...radios.slice(current + 1), ...radios].find(startsWithKey)?.click();
  }
}
