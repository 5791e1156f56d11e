// The changes to a site that are more than typing: Python's buttons, and Undo.
import { button, part } from "../form/dom.js";
import { mergeSites, same } from "./merge.js";
import { forPython, goToRun, newRun, runWithId } from "./runs.js";
import { store } from "./store.js";

export const TRY_AGAIN = "Try again once the calculator is running.";

/** Takes back the site's last change, and goes to where that was made. */
export function undo(view, { redoing = false } = {}) {
  const { done, undone } = store.kept;
  const [from, to] = redoing ? [undone, done] : [done, undone];
  if (from.length === 0) return;
  const step = store.reverse(from, to);
  if (!step) {
    view.notice.show("That has since been changed in another tab, so it stays as it is.");
    return;
  }
  const said = `${redoing ? "Done again" : "Undone"}: ${step.said ?? "An answer was changed."}`;
  const offer = redoing ? "undo" : "redo";
  const isElsewhere = step.run && view.run && step.run.id !== view.run.id && runWithId(step.run.id);
  if (isElsewhere || (step.path && view.run && step.run.worksheet !== view.id)) {
    goToRun(step.run, said, offer);
  } else if (step.path && view.run) {
    view.notice.hide();
    view.goTo(step.path, "nearest");
  } else {
    view.notice.show(said, offer);
  }
}

/** Has Python make a change that one of its buttons describes. */
export async function changeSite(view, change, { isInResult = false } = {}) {
  const [kept, sent] = [store.kept, forPython(store.site)];
  const linking = change.kind === "link" && {
    run: view.run?.id,
    new_id: newRun(change.worksheet).id,
  };
  const request = { action: "change", site: sent, change: { ...linking, ...change } };
  const reply = await view.calculator.ask(request);
  if (kept !== store.kept || !view.element.isConnected) return;
  if (!reply?.site) return view.notice.show(reply?.refusal ?? TRY_AGAIN);
  if (reply.choices.length > 0) return view.notice.ask(reply.said, reply.choices);
  if (!same(sent.runs, store.site.runs)) return changeSite(view, change); // more was typed meanwhile
  const run = reply.site.runs.find((it) => it.id === reply.goTo);
  if (reply.said) {
    const step = { said: reply.said, run: run ?? view.run };
    store.change(mergeSites(sent, reply.site, store.site), step);
  }
  if (run) return goToRun(run, reply.said, "undo");
  if (isInResult) view.result.scrollsToNext = true;
  view.notice.show(reply.said, "undo");
  // The button that was pressed is about to go.
  button(part(view.element, "notice"), "undo").focus({ preventScroll: true });
}
