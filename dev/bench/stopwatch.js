// Runs before the page's own scripts, and notes when things first happen on the page's clock.
window.stopwatch = { keystrokes: [] };

const { stopwatch } = window;
let keyDown = null;
const firstAnswer = Promise.withResolvers();
stopwatch.answered = firstAnswer.promise;
setTimeout(() => firstAnswer.reject(new Error("no verdict within a minute")), 60_000);
firstAnswer.promise.catch(() => {}); // most pages have no verdict to wait for

const pressed = (event) => {
  keyDown = event.timeStamp;
};
document.addEventListener("keydown", pressed, true);

new MutationObserver(() => {
  const verdict = document.querySelector("[data-verdict]");
  if (!verdict || verdict.timed) return;
  verdict.timed = true;
  verdict.getBoundingClientRect(); // counts the layout too
  firstAnswer.resolve(performance.now());
  if (keyDown !== null) stopwatch.keystrokes.push(performance.now() - keyDown);
  keyDown = null;
}).observe(document, { subtree: true, childList: true, attributes: true });
