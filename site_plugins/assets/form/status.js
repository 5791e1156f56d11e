// Says what the calculator is doing, whenever that is anything but standing ready.
import { button, part, setText } from "./dom.js";

const KEPT = "Your answers are still here.";
const FAILURES = {
  load: `The calculator could not load. Check your connection. ${KEPT}`,
  crash: `The calculator stopped unexpectedly. ${KEPT}`,
  stopped: `You stopped the calculation. ${KEPT}`,
};

export function showStatus(form, python, { slow, fault }) {
  const box = part(form, "status");
  const { state } = python;
  const busy = state === "ready" && slow;
  let text = "";
  if (state === "failed") text = FAILURES[python.failure];
  else if (state === "loading") text = "Loading the calculator. You can start typing.";
  else if (busy) text = "Working…";
  else if (fault) text = `A fault in Downwind kept it from computing this. ${KEPT}`;

  if (form.dataset.state !== state) form.dataset.state = state;
  box.hidden = text === "";
  setText(box.querySelector("p"), text);
  button(box, "retry").hidden = state !== "failed";
  button(box, "stop").hidden = !busy;
  const bar = box.querySelector("progress");
  bar.hidden = state !== "loading" && !(busy && python.done !== null);
  bar.value = python.done ?? python.progress;
}
