// Runs before the page's own scripts, and notes when things first happen on the page's clock.
window.stopwatch = { keystrokes: [] };

const { stopwatch } = window;
let keyDown = null;

window.Worker = class extends Worker {
  constructor(url, options) {
    super(url, options);
    if (String(url).endsWith("/python/worker.js")) stopwatch.started ??= performance.now();
  }
};

const pressed = (event) => {
  keyDown = event.timeStamp;
};
document.addEventListener("keydown", pressed, true);

new MutationObserver(() => {
  if (document.querySelector('form[data-state="ready"]')) stopwatch.ready ??= performance.now();
  const verdict = document.querySelector("[data-verdict]");
  if (!verdict || verdict.timed) return;
  verdict.timed = true;
  verdict.getBoundingClientRect(); // counts the layout too
  stopwatch.answered ??= performance.now();
  if (keyDown !== null) stopwatch.keystrokes.push(performance.now() - keyDown);
  keyDown = null;
}).observe(document, { subtree: true, childList: true, attributes: true });
