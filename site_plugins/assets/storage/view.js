// What a form and the overview share: the site on show, the buttons about it, and opening a file.
import { button, part, setText } from "../form/dom.js";
import { python } from "../python/client.js";
import { loaded } from "../release.js";
import { changeSite, undo } from "./changes.js";
import { announceArrival, forPython, named } from "./runs.js";
import { manageSites, showOptions } from "./site-chooser.js";
import { store } from "./store.js";

/** By `data-action`. Each gets the view. */
const ACTIONS = {
  sites: manageSites,
  undo,
  redo: (view) => undo(view, { redoing: true }),
  open: (view) => part(view.element, "saved-file").click(),
  save: (view) => share(view, "save"),
  share: (view) => share(view, "shareLink"),
  packet: (view) => share(view, "download", { action: "site-packet", site: forPython(store.site) }),
  dismiss: (view) => view.notice.hide(),
  stop: () => python.stop(),
  retry: (view) => {
    part(view.element, "panel")?.focus({ preventScroll: true });
    python.start();
    view.compute();
  },
};

/** Calls a function of sharing.js, which few visits need. */
export async function share(view, name, given) {
  const code = await loaded(import("./sharing.js"));
  if (code) code[name](view, given);
  else view.notice.show("That could not load. Check your connection, and reload.");
}

/** `view` is a form or the overview. Its `follow` is called whenever the store changes. */
export function connect(view, signal) {
  const { element } = view;
  const on = (target, type, listener) => target.addEventListener(type, listener, { signal });
  const [chooser, banner, picker] = ["site", "storage", "saved-file"].map((it) =>
    part(element, it),
  );
  const undoButton = button(element, "undo");
  const showState = () => {
    showOptions(chooser, store.sites, store.kept.id);
    undoButton.toggleAttribute("disabled", store.kept.done.length === 0);
    banner.toggleAttribute("hidden", store.trouble === "");
    setText(banner, store.trouble);
    if (store.news) view.notice.show(store.news);
    store.news = "";
  };
  on(store, "change", ({ detail: by }) => {
    if (by !== view) view.follow(by);
    showState();
  });
  on(window, "hashchange", async () => {
    const wanted = named();
    if (!wanted.site && !wanted.run) return;
    await store.show(wanted.site);
    view.goToAddress(wanted);
    announceArrival(view);
  });
  chooser.disabled = false;
  on(chooser, "change", () => store.show(chooser.value));
  on(element, "click", ({ target }) => {
    const { change, action } = target.dataset;
    const isInResult = view.result && part(element, "panel").contains(target);
    if (change) changeSite(view, JSON.parse(change), { isInResult });
    else ACTIONS[action]?.(view);
  });

  const openPicked = () => {
    if (picker.files.length > 0) share(view, "openFile", picker.files[0]);
    picker.value = ""; // so that the same file can be chosen again
  };
  on(picker, "input", openPicked);
  openPicked(); // a program may have chosen one while the site was being read
  on(element, "dragover", (it) => it.dataTransfer.types.includes("Files") && it.preventDefault());
  on(element, "drop", (event) => {
    const [file] = event.dataTransfer.files;
    if (!file || event.defaultPrevented) return;
    event.preventDefault(); // or the browser would leave the page to show it
    share(view, "openFile", file);
  });

  // The browser's own undo knows only one box, and would change that when the user meant a paste.
  on(document, "keydown", (event) => {
    const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
    const isOurs = element.contains(event.target) || event.target === document.body;
    if (!isOurs || event.defaultPrevented || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    undo(view, { redoing: key === "y" || event.shiftKey });
  });
  on(element, "beforeinput", (event) => {
    if (!event.inputType.startsWith("history")) return;
    event.preventDefault();
    undo(view, { redoing: event.inputType === "historyRedo" });
  });
  showState();
  announceArrival(view);
}
