// Connects the overview's events to what they do.
import { carryOffer, receiveCarried } from "../form/carrying.js";
import { part, saveFile } from "../form/dom.js";
import { python } from "../python/client.js";
import { onAnyChange, onChangeInAnotherTab } from "../storage/answers.js";
import { askToKeepStorage } from "../storage/persistence.js";
import { deleteRun } from "../storage/run-chooser.js";
import { listRun } from "../storage/runs.js";
import { fileName, openFile, passOn } from "../storage/sharing.js";
import { manageSites, mountSiteChooser, showSites } from "../storage/site-chooser.js";
import { currentSite } from "../storage/sites.js";
import { Overview } from "./overview.js";

const TRY_AGAIN = "Try again once the calculator is running.";

/** By `data-action`. Each gets the overview and its button. */
const ACTIONS = {
  sites: manageSites,
  save,
  packet: downloadPacket,
  open: (overview) => part(overview.element, "saved-file").click(),
  "update-all": updateAll,
  "remove-run": removeRun,
  undo,
  dismiss: (overview) => overview.notice.hide(),
  retry: (overview) => {
    python.start();
    overview.refresh();
  },
  stop: () => python.stop(),
};

/** `signal` aborts when the user leaves the page. */
export async function mountOverview(element, signal) {
  const overview = new Overview(element, signal);
  const on = (type, listener) => element.addEventListener(type, listener, { signal });
  for (const each of element.querySelectorAll("button")) each.disabled = false;
  mountSiteChooser(overview, signal);
  on("click", ({ target }) => {
    if (target.dataset.answers) carryOffer(target.dataset, target.dataset.origin);
    else ACTIONS[target.dataset.action]?.(overview, target);
  });
  on("input", ({ target }) => {
    if (target.type !== "file" || target.files.length === 0) return;
    openFile(overview, target.files[0], openSaved);
    target.value = ""; // so that the same file can be chosen again
  });
  on("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  on("drop", (event) => {
    const [file] = event.dataTransfer.files;
    if (!file) return;
    event.preventDefault(); // or the browser would leave the page to show it
    openFile(overview, file, openSaved);
  });
  onAnyChange(() => overview.refresh(), signal);
  onChangeInAnotherTab(() => overview.notice.hide(), signal); // Undo would write over that tab's work
  await overview.refresh();
  if (!signal.aborted) receiveCarried(overview, ({ saved }) => openSaved(overview, saved), signal);
}

async function save(overview) {
  const [{ name }, { runs }] = [currentSite(), overview];
  const reply = await overview.calculator.ask({ action: "save-site", name, runs });
  // Python only tidies the file, so the work can be saved even when it cannot run.
  const site = reply?.site ?? { format: 1, kind: "site", name, runs };
  const text = `${JSON.stringify(site)}\n`;
  saveFile(new File([text], `${fileName(name, "whole site")}.json`, { type: "application/json" }));
}

async function downloadPacket(overview) {
  const { name } = currentSite();
  const reply = await overview.calculator.ask({ action: "site-packet", name, runs: overview.runs });
  if (!reply?.packet) overview.notice.show(reply?.refusal ?? TRY_AGAIN);
  else
    saveFile(new File([reply.packet], `${fileName(name, "packet")}.html`, { type: "text/html" }));
}

async function openSaved(overview, saved) {
  const reply = await overview.calculator.ask({ action: "open-site", base64: saved.base64 });
  if (!overview.element.isConnected) return; // the user left while Python loaded
  if (!reply?.site) {
    passOn(overview, reply, { ...saved, apart: true });
    return;
  }
  const own = overview.runs.length > 0 ? currentSite().name : null;
  const storing = overview.stored.add(reply.site);
  showSites(overview);
  await storing;
  const whereabouts = own ? ` Your own answers are still under “${own}”.` : "";
  overview.reopen(`The file opened as the site “${currentSite().name}”.${whereabouts}`);
  askToKeepStorage();
}

async function updateAll(overview) {
  const [before, { id }] = [overview.runs, currentSite()];
  const reply = await overview.calculator.ask({ action: "update-all", runs: before });
  if (!overview.element.isConnected || currentSite().id !== id) return;
  if (before !== overview.runs) {
    updateAll(overview); // the reply lacks what changed meanwhile
  } else if (!reply?.runs) {
    overview.notice.show(reply?.refusal ?? TRY_AGAIN);
  } else {
    const earlier = before.filter((run) => reply.runs.some((it) => it.id === run.id));
    await overview.stored.write(reply.runs);
    announce(overview, reply.said, earlier);
  }
}

async function removeRun(overview, pressed) {
  const card = pressed.closest("[data-run]");
  const run = overview.runs.find((it) => it.id === card.dataset.run);
  await deleteRun(run.id);
  announce(overview, `“${card.querySelector("h2").textContent}” was removed.`, [run]);
  overview.refresh();
}

/** The button that was pressed has gone, so the focus moves to Undo. */
function announce(overview, text, earlier) {
  overview.notice.show(text, earlier);
  overview.element.querySelector('[data-action="undo"]').focus({ preventScroll: true });
}

function undo(overview) {
  const runs = overview.notice.undo();
  for (const run of runs) listRun(run);
  overview.stored.write(runs);
}
