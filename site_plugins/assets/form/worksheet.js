// Connects a form's events to what they do.

import { loaded } from "../release.js";
import { manageRuns, mountRunChooser } from "../storage/run-chooser.js";
import { named } from "../storage/runs.js";
import { store } from "../storage/store.js";
import { connect, share } from "../storage/view.js";
import { part } from "./dom.js";
import { Form } from "./form.js";
import { mountChoiceMenus } from "./table/choice-menu.js";
import { TableKeyboard } from "./table/keyboard.js";
import { indexOfRow } from "./table/table.js";

/** By `data-action`. Each gets the form, the table that its button is in, and the button. */
const ACTIONS = {
  example: (form) =>
    form.startOver(JSON.parse(form.element.dataset.example), "The example replaced your answers."),
  clear: (form) => form.startOver({}, "Your answers were cleared."),
  runs: manageRuns,
  "see-result": (form) => form.result.goTo(),
  widen: (form) => form.result.toggleWidth(),
  fold: (form, _, pressed) => form.disclosures.toggle(pressed),
  "print-report": printReport,
  "choose-file": (_, table) => table.element.querySelector('[type="file"]').click(),
  "paste-table": (form, table) => form.tableEditor.readFile(table),
  "blank-workbook": (form, table) =>
    share(form, "download", { action: "blank", table: table.name }),
  "add-row": (form, table) => form.tableEditor.addRow(table),
  "remove-row": (form, table, pressed) => form.tableEditor.removeRow(table, indexOfRow(pressed)),
  "earlier-rows": (_, table) => table.turnPage(-1),
  "later-rows": (_, table) => table.turnPage(1),
};

/** `signal` aborts when the user leaves the page. */
export async function mountWorksheet(element, signal) {
  const form = new Form(element, signal);
  const on = (type, listener) => element.addEventListener(type, listener, { signal });
  const address = named();
  await store.show(address.site);
  if (signal.aborted) return;
  form.open(address);
  // The stopwatches' code comes later, and a press before then would be lost.
  const buttons = element.querySelectorAll("button:not(.dw-stopwatches *, .dw-pager *)");
  for (const each of buttons) each.disabled = false;
  on("drop", (event) => dropped(form, event)); // first, so that a table gets its own files
  connect(form, signal);
  mountRunChooser(form, signal);

  on("input", (event) => edited(form, event));
  // A program may have chosen a file while the site was being read.
  for (const target of element.querySelectorAll('[type="file"]')) edited(form, { target });
  on("click", (event) => clicked(form, event));
  document.addEventListener("paste", (event) => pasted(form, event), { signal });
  on("submit", (event) => {
    event.preventDefault();
    form.messages.checkAll();
    form.compute();
    form.result.goTo();
  });
  showErrorsOnLeaving(form, signal);
  on("focusout", () => document.hasFocus() && store.kept.endTyping());
  const isFirstForm = element === document.querySelector("form[data-worksheet]");
  const followLink = () =>
    isFirstForm && named().answers && share(form, "openLink", named().answers);
  window.addEventListener("hashchange", followLink, { signal });
  followLink();
  if (form.tables.size > 0) mountChoiceMenus(element, signal);
  for (const table of form.tables.values()) {
    new TableKeyboard(form.tableEditor, table, signal);
    mountStopwatches(form, table, signal);
  }

  if (form.isBlank) whenNear(element, () => form.compute(), signal);
}

async function mountStopwatches(form, table, signal) {
  const element = part(table.element, "stopwatches");
  if (!element) return;
  const code = await loaded(import("../stopwatches/stopwatches.js"));
  if (!code) {
    form.notice.show("The stopwatches could not load. Check your connection, and reload.");
    return;
  }
  // Each site and run has its own, so that a stretch watched at one is never recorded at another.
  let mounted = null;
  const mount = () => {
    mounted?.abort();
    mounted = new AbortController();
    const record = (row) => form.tableEditor.appendRow(table, row);
    code.mountStopwatches(element, form.run.id, record, mounted.signal);
  };
  if (signal.aborted) return;
  form.addEventListener("run", mount, { signal });
  signal.addEventListener("abort", () => mounted.abort());
  mount();
}

function printReport({ element }) {
  const worksheet = element.closest(".dw-worksheet");
  const mark = (printing) => {
    worksheet.classList.toggle("dw-report", printing);
    worksheet.parentElement.classList.toggle("dw-printing-report", printing);
  };
  mark(true);
  addEventListener("afterprint", () => mark(false), { once: true });
  print();
}

function edited(form, { target }) {
  const field = target.closest("[data-field]");
  if (field) form.edit(field, target);
  const table = target.files?.length > 0 && tableAt(form, target);
  if (table) {
    form.tableEditor.readFile(table, target.files[0]);
    target.value = ""; // so that the same file can be chosen again
  }
}

const tableAt = (form, target) => form.tables.get(target.closest("[data-table]")?.dataset.table);

function dropped(form, event) {
  const [file, another] = event.dataTransfer.files;
  if (!file || /\.(json|html)$/i.test(file.name)) return;
  event.preventDefault(); // or the browser would leave the page to show it
  const table = tableAt(form, event.target) ?? [...form.tables.values()][0];
  if (!table) form.notice.show("This form has no table to read a file into.");
  else if (another) form.notice.show("Drop one file at a time. Each can add to the rows.");
  else form.tableEditor.readFile(table, file);
}

function clicked(form, event) {
  const { target } = event;
  const link = target.closest("[data-go-to]");
  if (link) {
    event.preventDefault();
    event.stopPropagation(); // or Material would treat it as navigation
    form.goTo(link.dataset.goTo);
    return;
  }
  const { answers, addsRows, export: kind, tableName: table } = target.dataset;
  if (answers) form.takeAnswers(JSON.parse(answers), { addsRows: addsRows !== undefined });
  if (kind) share(form, "download", { action: "export", ...form.subject, kind, table });
  const pressed = target.closest("[data-action]");
  ACTIONS[pressed?.dataset.action]?.(form, tableAt(form, target), pressed);
}

function pasted(form, event) {
  const text = event.clipboardData.getData("text/plain");
  // Where the focus is on a choice's button, the event goes to the page and not to the button.
  const onChoice = document.activeElement?.matches(".dw-choice") && !event.target.matches("input");
  const field = (onChoice ? document.activeElement : event.target).closest("[data-field]");
  if (!form.element.contains(field)) return;
  const isSeveralCells = /[\t\n]/.test(text.replace(/[\r\n]+$/, ""));
  if (field.closest("[data-table]") && (isSeveralCells || onChoice)) {
    event.preventDefault();
    form.tableEditor.paste(field.dataset.field, text);
  } else if (field.matches(".dw-field--quantity") && /[\t\n]/.test(text.trim())) {
    // The box would join the cells with a space, and 80 and 120 would become 80,120.
    event.preventDefault();
    form.notice.show("That is more than one cell. Paste a single value here.");
  }
}

function showErrorsOnLeaving(form, signal) {
  // An error that appeared in the middle of a click would push the clicked control away.
  let pressing = false;
  const show = () => pressing || form.showMessages();
  const release = () => {
    if (!pressing) return;
    setTimeout(() => {
      pressing = false;
      show();
    });
  };
  const press = () => {
    pressing = true;
  };
  document.addEventListener("mousedown", press, { signal, capture: true });
  for (const type of ["mouseup", "keydown"]) document.addEventListener(type, release, { signal });

  const left = ({ target, relatedTarget }) => {
    const field = target.closest("[data-field]");
    if (!field || !document.hasFocus()) return;
    if (!field.contains(relatedTarget)) form.messages.left(field.dataset.field);
    show();
  };
  form.element.addEventListener("focusout", left, { signal });
}

function whenNear(element, listener, signal) {
  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some((it) => it.isIntersecting)) return;
      observer.disconnect();
      listener();
    },
    { rootMargin: "150% 0px" },
  );
  observer.observe(element);
  signal.addEventListener("abort", () => observer.disconnect());
}
