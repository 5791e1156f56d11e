// The stopwatches' faces and buttons. Their columns and reminders come from the worksheet.
import { part, setText } from "../form/dom.js";
import { Watch } from "./watch.js";

const TICK_MS = 250;

const clock = (seconds) => `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;

export function mountStopwatches(element, run, addRow, signal) {
  const { columns, watching, resting } = JSON.parse(element.dataset.settings);
  const watch = new Watch(run);
  const [watchButton, seenButton] = element.querySelectorAll("button");
  let awake = null;

  function show() {
    const { watched, seen, rested } = watch.read();
    setText(part(element, "watched"), clock(rested === null ? watched : 0));
    setText(part(element, "seen"), clock(seen));
    setText(watchButton, watch.watching ? "Stop and record" : "Start watching");
    setText(seenButton, watch.seeing ? "Emissions stopped" : "Emissions visible");
    seenButton.disabled = !watch.watching;
    element.classList.toggle("dw-stopwatches--seeing", watch.seeing);

    const [stages, elapsed] = rested === null ? [watching, watched] : [resting, rested];
    const stage = stages.findLast((it) => elapsed >= it.after);
    const onABreak = rested !== null && stage !== stages.at(-1);
    setText(part(element, "rested"), onABreak ? `Break: ${clock(rested)}` : "");
    const unkept = watch.kept ? "" : " This browser cannot keep the times, so do not reload.";
    const reminder = part(element, "reminder");
    if (reminder.textContent !== stage.text + unkept && stage.after > 0) remind();
    setText(reminder, stage.text + unkept);
  }

  async function keepAwake() {
    await awake?.release();
    const wanted = watch.watching && !document.hidden && !signal.aborted;
    awake = wanted ? await navigator.wakeLock?.request("screen").catch(() => null) : null;
  }

  function startOrStop() {
    if (!watch.watching) return watch.start();
    const { began, watched, seen, periods } = watch.stop();
    if (watched === 0) return;
    addRow({
      [columns.watched]: clock(watched),
      [columns.seen]: clock(seen),
      [columns.began]: began.toTimeString().slice(0, 8),
      [columns.seen_when]: periods.map((it) => it.map(clock).join("-")).join(", "),
    });
  }

  const on = (target, type, listener) => {
    const then = (event) => {
      listener(event);
      show();
      keepAwake();
    };
    target.addEventListener(type, then, { signal });
  };
  on(watchButton, "click", startOrStop);
  on(seenButton, "click", () => watch.watching && watch.mark());
  on(document, "visibilitychange", () => {});
  const ticking = setInterval(show, TICK_MS);
  signal.addEventListener("abort", () => {
    clearInterval(ticking);
    keepAwake();
  });
  watchButton.disabled = false;
  show();
  keepAwake();
}

/** The observer's eyes are on the source, not on the screen. */
function remind() {
  if (navigator.userActivation?.hasBeenActive) navigator.vibrate?.([200, 100, 200]);
}
