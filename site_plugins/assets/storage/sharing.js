// Answers leave the device in a file, a packet or a link, and come back as a site of their own.
//
// Python writes and reads them all, so that the page and the command line take the same files.
import { saveFile } from "../form/dom.js";
import { fileName } from "../form/file-names.js";
import { TRY_AGAIN } from "./changes.js";
import { forPython, goToRun, named } from "./runs.js";
import { store } from "./store.js";

const LONGEST_LINK = 4000; // mail and chat programs cut longer ones

/** Saves the file that Python writes for `request`. Says whether Python was there to answer. */
export async function download(view, request) {
  const [site, run] = [store.site, request.run && view.run]; // the user may go to another meanwhile
  const reply = await view.calculator.ask(request);
  if (reply?.name) {
    const content = reply.text ?? Uint8Array.from(atob(reply.base64), (it) => it.charCodeAt(0));
    saveFile(new File([content], fileName(site, reply.name, run), { type: reply.type }));
  } else view.notice.show(reply?.refusal ?? TRY_AGAIN);
  return reply !== null;
}

/** Saves a form's run, or the overview's whole site. */
export async function save(view) {
  const site = forPython(store.site);
  const request = view.run
    ? { action: "save-run", ...view.subject }
    : { action: "save-site", site };
  if ((await download(view, request)) || site.runs.length === 0) return;
  // The document is a saved site already, so the work can be kept even when Python cannot run.
  const name = fileName(site, "whole-site.json");
  saveFile(new File([JSON.stringify(site)], name, { type: "application/json" }));
  view.notice.show("The calculator is not running, so the whole site was saved as it stands.");
}

export async function shareLink(form) {
  const reply = await form.calculator.ask({ action: "share", ...form.subject });
  if (!reply?.answers) return form.notice.show(reply?.refusal ?? TRY_AGAIN);
  const link = new URL(`${location.pathname}#answers=${reply.answers}`, location).href;
  if (link.length > LONGEST_LINK) {
    await save(form);
    const why = "These answers are too long for a link, so they were saved to a file. Send that.";
    return form.notice.show(why);
  }
  const copied = await navigator.clipboard?.writeText(link).then(
    () => "Copied.",
    () => null,
  );
  form.notice.showLink(
    `${copied ?? "Copy this link."} Whoever has it can read your answers.`,
    link,
  );
}

export const openFile = (view, file) =>
  openSaved(view, file.name.replace(/\.\w+$/, ""), { size: file.size }, file);

export async function openLink(form, link) {
  await openSaved(form, "From a link", { link });
  form.element.scrollIntoView();
}

async function openSaved(view, otherwiseNamed, request, file) {
  const reply = await view.calculator.ask({ action: "open", ...request }, file);
  if (!view.element.isConnected) return; // the user left while Python loaded
  // Or a reload would open the link a second time.
  if (reply && named().answers) history.replaceState(history.state, "", location.pathname);
  if (!reply?.site) return view.notice.show(reply?.refusal ?? TRY_AGAIN);
  const { site, isARun } = reply;
  const own = store.site.runs.length > 0 && store.site.name;
  store.add({ ...site, name: site.name || String(site.details?.site_name ?? otherwiseNamed) });
  const whereabouts = own ? ` Your own answers are still under “${own}”.` : "";
  const said = `That opened as the site “${store.site.name}”.${whereabouts}`;
  goToRun(isARun ? site.runs[0] : undefined, said);
}
